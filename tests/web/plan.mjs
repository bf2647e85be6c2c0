import assert from "node:assert/strict";
import { it } from "node:test";

/** A zone in which it is now about noon, so that the lodging's day cannot end during a test. */
const hoursAhead = 12 - new Date().getUTCHours();
const timeZone = `Etc/GMT${hoursAhead > 0 ? "-" : "+"}${Math.abs(hoursAhead)}`;
const noon = Date.now() + hoursAhead * 3_600_000;
const day = (days) => new Date(noon + days * 86_400_000).toISOString().slice(0, 10);

/** Doubles 101 to 104 at USD 100 and the suite Attic at USD 250, and ways to fill them and to read them back. */
async function openHotel(stage, name) {
  const type = (code, price, roomNames) => ({
    code,
    name: code,
    price,
    roomNames,
    units: roomNames.length,
    pricing: "per_room",
  });
  const roomTypes = [type("double", "100", ["101", "102", "103", "104"]), type("suite", "250", ["Attic"])];
  const { id } = await stage.addLodging({ name, timeZone, roomTypes });
  const assign = (stay, names) => stage.call("PUT", `/reservations/${stay}/rooms`, { names });
  return {
    id,
    assign,
    path: `/staff/plan?lodging=${id}`,
    async book(lastName, from, until, names, fields) {
      const stay = { roomType: "double", checkIn: day(from), checkOut: day(until), guests: { adults: 2 }, ...fields };
      const contact = { firstName: "Guest", lastName };
      const made = await stage.call("POST", "/reservations", { lodgingId: id, contact, overrideRules: true, ...stay });
      if (names) await assign(made.id, names);
      return made.id;
    },
    async stored(stay) {
      const { checkIn, total, nights } = await stage.call("GET", `/reservations/${stay}`);
      return { checkIn, total, rooms: nights.map(({ rooms }) => [...rooms].sort().join("+")) };
    },
  };
}

const bar = ({ page }, label) => page.getByRole("button", { name: `Guest ${label}` });
const lane = ({ page }, key) => page.locator(`[data-lane^="${key}"] .track`).first();
const says = ({ page }, role, text) => page.getByRole(role).filter({ hasText: text }).waitFor();
const hasFocus = (locator) => locator.and(locator.page().locator(":focus")).waitFor();
const settled = ({ page }) => page.locator(".board:not(.moving)").waitFor();

async function keys({ page }, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** From the middle of what is grabbed into a lane, some days to the right. The plan shows 14 days. */
async function path(grabbed, track, days) {
  const [from, to] = [await grabbed.boundingBox(), await track.boundingBox()];
  const x = from.x + from.width / 2;
  return [
    { x, y: from.y + from.height / 2 },
    { x: x + (days * to.width) / 14, y: to.y + to.height / 2 },
  ];
}

async function lift(staff, grabbed, laneKey, days = 0) {
  await settled(staff);
  const [from, to] = await path(grabbed, lane(staff, laneKey), days);
  await staff.page.mouse.move(from.x, from.y);
  await staff.page.mouse.down();
  await staff.page.mouse.move(to.x, to.y, { steps: 3 });
}

async function drag(staff, ...where) {
  await lift(staff, ...where);
  await staff.page.mouse.up();
}

async function assignByDragging(staff, hotel, stay) {
  await drag(staff, bar(staff, "A, double, no room"), "room 103");
  await says(staff, "status", "Moved Guest A: room 103");
  assert.deepEqual(await hotel.stored(stay), { checkIn: day(2), total: "200.00", rooms: ["103", "103"] });

  await drag(staff, bar(staff, "A, room 103"), "room 102");
  await says(staff, "alert", "Guest A was not moved. Guest B has room 102 on one of those nights.");
  // A block has taken the only suite on the nights a week later.
  await staff.refused(409, async () => {
    await drag(staff, bar(staff, "A, room 103"), "room Attic", 7);
    await says(staff, "alert", "Guest A was not moved. There are not enough free rooms");
  });
  await staff.inspect("plan-refused");
  assert.deepEqual(await hotel.stored(stay), { checkIn: day(2), total: "200.00", rooms: ["103", "103"] });
}

async function changeByDragging(staff, hotel, stay) {
  await drag(staff, bar(staff, "A, room 103"), "room Attic", 1);
  await says(staff, "dialog", /US\$500\.00.*It was US\$200\.00/);
  await staff.inspect("plan-price");
  await staff.press("Leave it as it is");
  await says(staff, "status", "Left where it was.");
  assert.equal((await hotel.stored(stay)).total, "200.00");

  await drag(staff, bar(staff, "A, room 103"), "room Attic", 1);
  await staff.press("Confirm the change");
  await says(staff, "status", "Moved Guest A: room Attic");
  await drag(staff, bar(staff, "A, room Attic").locator(".grip"), "room Attic", 1);
  await says(staff, "dialog", "US$750.00");
  await staff.press("Confirm the change");
  await settled(staff);
  assert.deepEqual(await hotel.stored(stay), { checkIn: day(3), total: "750.00", rooms: ["Attic", "Attic", "Attic"] });
}

async function checkInAndOut(staff) {
  await bar(staff, "A, room 101").focus();
  await keys(staff, "Enter");
  await hasFocus(staff.page.getByRole("region", { name: "Guest A" }));
  await staff.press("Check in");
  await staff.page.getByRole("link", { name: "1 In house" }).waitFor();
  await staff.inspect("plan-panel");
  await staff.press("Check out");
  await staff.press("Check out anyway");
  await staff.page.getByRole("link", { name: "1 To clean" }).waitFor();
  await keys(staff, "Escape");
  await hasFocus(bar(staff, "A, room 101"));
  await keys(staff, "Home", "Enter");
  await says(staff, "status", "Room 101 is clean.");
  await hasFocus(staff.page.getByRole("button", { name: "101, clean" }));
}

async function undoFromToday(staff, hotel) {
  await staff.page.goto(`/staff?lodging=${hotel.id}`);
  const row = staff.page.getByRole("table", { name: "Arrivals" }).getByRole("row", { name: "Guest A" });
  await row.getByRole("button", { name: "Undo the check-out" }).click();
  await row.filter({ hasText: /101.*In house.*US\$100\.00.*US\$100\.00/ }).waitFor();
  await staff.page.goto(`/staff/events?lodging=${hotel.id}`);
  await staff.sees(/^Departed → In house · 101 /);
  await staff.sees("101 · Clean");
}

export function planJourneys(stage) {
  it("staff name the rooms, and book one from the room plan", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ name: "Las Puertas", timeZone });
      await staff.enter(`/staff/plan?lodging=${id}`);
      await staff.follow("Name the rooms");
      await staff.fill({ "Numbers or names on the doors": "101-112" });
      await staff.refused(400, async () => {
        await staff.press("Save");
        await staff.sees("Give as many names as there are rooms of this type");
      });
      await staff.fill({ "Numbers or names on the doors": 'A08-A10, Garden, "1-2"' });
      await staff.press("Save");
      await staff.sees("Saved.");
      await staff.page.reload();
      await staff.sees("= 5 rooms: A08, A09, A10, Garden, 1-2");
      assert.equal(await staff.field("Numbers or names on the doors").inputValue(), 'A08-A10, Garden, "1-2"');

      await staff.follow("Room plan");
      const track = lane(staff, "room Garden");
      const { width } = await track.boundingBox();
      await track.hover({ position: { x: (width * 3.7) / 14, y: 10 } });
      await track.getByRole("button", { name: "New reservation" }).click();
      await staff.at("New reservation");
      assert.deepEqual(Object.fromEntries(new URL(staff.page.url()).searchParams), {
        lodging: id,
        roomType: "double",
        checkIn: day(2),
        checkOut: day(3),
        room: "Garden",
      });
    }));

  it("staff drag a stay to a room, are refused in words, and see a new price first", () =>
    stage.visit({}, async (staff) => {
      const hotel = await openHotel(stage, "El Arrastre");
      const stay = await hotel.book("A", 2, 4);
      await hotel.book("B", 3, 6, ["102"]);
      const block = { roomType: "suite", from: day(9), to: day(10), rooms: 1, note: "Painting" };
      await stage.call("POST", `/lodgings/${hotel.id}/blocks`, block);
      await staff.enter(hotel.path);
      await staff.sees("1 room · Painting");
      await assignByDragging(staff, hotel, stay);
      await changeByDragging(staff, hotel, stay);
    }));

  it("staff move stays by keyboard, check a guest in and out, and clean the room", () =>
    stage.visit({}, async (staff) => {
      const hotel = await openHotel(stage, "El Teclado");
      await hotel.book("A", 0, 1, ["101"]);
      const begun = await hotel.book("B", -1, 2, ["102"]);
      const pair = await hotel.book("C", 4, 6, undefined, { rooms: 2 });
      await staff.enter(`${hotel.path}&only=arriving`);
      await bar(staff, "A, room 101").waitFor();
      assert.equal(await staff.page.locator("[data-lane]").count(), 1);
      await staff.follow("1 To arrive");
      await bar(staff, "B, room 102").waitFor();
      await bar(staff, "A, room 101").focus();
      await keys(staff, "ArrowDown");
      await hasFocus(bar(staff, "B, room 102"));
      await keys(staff, "Space", "ArrowUp");
      await says(staff, "status", /Moving Guest B: room 101, .*, taken by Guest A/);
      await keys(staff, "Escape", "Space", "ArrowDown", "Enter");
      await hasFocus(bar(staff, "B, room 103"));
      assert.deepEqual((await hotel.stored(begun)).rooms, ["102", "103", "103"]);

      await bar(staff, "C, double, no room, 2 rooms").focus();
      await keys(staff, "Space", "ArrowUp", "ArrowUp", "Enter");
      await hasFocus(bar(staff, "C, room 103"));
      await keys(staff, "Space", "ArrowUp", "ArrowRight", "Shift+ArrowRight", "Enter");
      await says(staff, "dialog", "US$600.00");
      await keys(staff, "Enter");
      await hasFocus(bar(staff, "C, room 102"));
      const rooms = ["102+104", "102+104", "102+104"];
      assert.deepEqual(await hotel.stored(pair), { checkIn: day(5), total: "600.00", rooms });
      await staff.refused(409, () => checkInAndOut(staff));
      await undoFromToday(staff, hotel);
    }));

  it("the room plan follows another's changes, and keeps the focus and a drag", () =>
    stage.visit({ locale: "es-UY" }, async (staff) => {
      const hotel = await openHotel(stage, "En Vivo");
      const stay = await hotel.book("A", 2, 4, ["101"]);
      await staff.enter(hotel.path);
      await bar(staff, "A, habitación 101").focus();
      await hotel.assign(stay, ["102"]);
      await hasFocus(bar(staff, "A, habitación 102"));

      await lift(staff, bar(staff, "A, habitación 102"), "room 104");
      const fetched = staff.page.waitForResponse(async (response) =>
        response.url().includes("/rooms?") ? /"104"[^\]]*"lastName":"B"/.test(await response.text()) : false,
      );
      await hotel.book("B", 3, 5, ["104"]);
      await fetched;
      await lane(staff, "room 104").locator(".ghost").waitFor();
      assert.equal(await bar(staff, "B").count(), 0);
      await staff.page.mouse.up();
      await says(staff, "alert", "No se movió a Guest A. Guest B ocupa la 104 alguna de esas noches.");
      await bar(staff, "B, habitación 104").waitFor();
      await hasFocus(bar(staff, "A, habitación 102"));
      await staff.inspect("plan-es");
    }));

  it("a guest who was never checked out is named above the plan", () =>
    stage.visit({}, async (staff) => {
      const hotel = await openHotel(stage, "El Olvido");
      await stage.call("POST", `/reservations/${await hotel.book("A", -6, -4, ["101"])}/check-in`, {});
      await staff.enter(hotel.path);
      await staff.page.getByRole("link", { name: "Guest A (" }).waitFor();
      await staff.inspect("plan-overdue");
    }));

  it("on a tablet, a stay is held and then dragged", () =>
    stage.visit({ hasTouch: true, viewport: { width: 820, height: 1180 } }, async (staff) => {
      const hotel = await openHotel(stage, "La Tableta");
      const stay = await hotel.book("A", 2, 4, ["101"]);
      await staff.enter(hotel.path);
      const [from, to] = await path(bar(staff, "A, room 101"), lane(staff, "room 104"), 0);
      const screen = await staff.page.context().newCDPSession(staff.page);
      const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", from);
      await says(staff, "status", "Moving Guest A: room 101");
      await touch("touchMove", to);
      await says(staff, "status", "Moving Guest A: room 104");
      await touch("touchEnd");
      await says(staff, "status", "Moved Guest A: room 104");
      assert.deepEqual((await hotel.stored(stay)).rooms, ["104", "104"]);
    }));
}
