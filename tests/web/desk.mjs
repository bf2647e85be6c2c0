import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";

// The lodgings are where it is about noon, so their day cannot end during a test.
const hoursAhead = 12 - new Date().getUTCHours();
const timeZone = `Etc/GMT${hoursAhead > 0 ? "-" : "+"}${Math.abs(hoursAhead)}`;
const noon = Date.now() + hoursAhead * 3_600_000;
const day = (days) => new Date(noon + days * 86_400_000).toISOString().slice(0, 10);
const firstInvoice = `${day(0).slice(0, 4)}-1`;

const seller = { name: "Mostrador S.A.", taxId: "210000000019", address: "Calle 1" };
const hotel = {
  timeZone,
  country: "UY",
  seller,
  roomTypes: [
    { code: "double", name: "Double", units: 3, price: "110", pricing: "per_room", roomNames: ["101", "102", "103"] },
    { code: "suite", name: "Suite", units: 1, price: "220", pricing: "per_room", roomNames: ["201"] },
  ],
  extras: [{ code: "parking", name: "Parking", price: "11", per: "stay" }],
  taxes: [{ code: "iva", name: "IVA", percent: 10, included: true, on: ["room", "parking"] }],
  cancellationPolicy: { freeDays: 7, feePercent: 50 },
};

const billRow = (visitor, name) => visitor.page.locator(".folio").getByRole("row", { name }).first().waitFor();
const doubleClick = (visitor, name) => visitor.page.getByRole("button", { name, exact: true }).dblclick();

async function download(visitor, step) {
  const [saved] = await Promise.all([visitor.page.waitForEvent("download"), step()]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
}

async function bookWalkIn(staff) {
  await staff.fill({ "Agreed price": 88 });
  await staff.press("See the price");
  await staff.fill({ "First name": "Íñigo", "Last name": "Puertas", Phone: "+598 99 123 456" });
  assert.equal(await staff.field("Room").inputValue(), "102");
  await staff.field("The guest is here: check in now").check();
  await staff.inspect("desk-walk-in");
  await staff.press("Book");
  await staff.at("Íñigo Puertas");
  await staff.sees("In house");
  await staff.sees("102 · Double");
}

async function addCharges(staff) {
  await staff.press("Add a charge");
  await staff.fill({ "What for": "Minibar", Amount: "12.50" });
  await staff.inspect("desk-charge");
  await doubleClick(staff, "Add to the bill");
  await billRow(staff, "Balance US$100.50");
  await staff.press("Add a charge");
  await staff.choose("Kind", "One of the lodging's extras");
  await staff.fill({ Quantity: 2 });
  await staff.press("Add to the bill");
  await billRow(staff, /^2 × Parking .* with IVA US\$2.00 US\$22.00/);
}

/** The first answer is lost on its way back, and the receptionist edits the form before sending it again. */
async function payDespiteLostAnswer(staff) {
  const loseAnswer = (route) => route.fetch().then(() => route.abort());
  await staff.page.route("**/payments", loseAnswer, { times: 1 });
  await staff.press("Take a payment");
  assert.equal(await staff.field("Amount").inputValue(), "122.50");
  await staff.choose("Paid by", "Card");
  await staff.press("Record the payment");
  await staff.sees("The server cannot be reached.");
  assert.match(staff.complaints.splice(0).join(), /ERR_FAILED/);
  await staff.fill({ Amount: "120" });
  await staff.refused(422, async () => {
    await staff.press("Record the payment");
    await staff.sees("The earlier attempt did go through");
  });
  await staff.press("Close");
  await billRow(staff, "Balance US$0.00");
}

async function issueInvoice(staff) {
  await staff.press("Issue an invoice");
  assert.equal(await staff.field("Billed to").inputValue(), "Íñigo Puertas");
  await staff.inspect("desk-buyer");
  await staff.press("Issue");
  await staff.sees(`Invoice ${firstInvoice} · US$122.50`);
  const pdf = await download(staff, () => staff.press("PDF"));
  assert.deepEqual([pdf.name, pdf.text.slice(0, 5)], [`invoice-${firstInvoice}.pdf`, "%PDF-"]);
}

async function findAgain(staff, lodgingId) {
  await staff.follow("Reservations");
  await staff.fill({ "Find a guest": "nobodyatall" });
  await staff.sees("No reservation matches.");
  await staff.fill({ "Find a guest": "inigo puer" });
  await staff.page.getByRole("row", { name: /^Íñigo Puertas .* 102 .* Departed/ }).waitFor();
  assert.equal(new URL(staff.page.url()).search, "");
  await staff.inspect("desk-search");

  await staff.page.goto(`/staff/invoices?lodging=${lodgingId}`);
  await staff.page.getByRole("row", { name: /Íñigo Puertas US\$112.50 US\$10.00 US\$0.00 US\$122.50/ }).waitFor();
  assert.match((await download(staff, () => staff.press("UBL"))).text, /<Invoice[\s\S]*Íñigo Puertas/);
  assert.match((await download(staff, () => staff.press("Download CSV"))).text, /Íñigo Puertas/);
  await staff.inspect("desk-invoices");
  await staff.page.goto(`/staff/reports/takings?of=lodging:${lodgingId}`);
  await staff.page.locator(".figures div", { hasText: "CardUS$122.50" }).waitFor();
  await staff.inspect("desk-takings");
}

async function moveMidStay(staff) {
  await staff.press("Assign a room");
  await staff.choose("Room", "101");
  await staff.press("Save the room");
  await staff.press("Move");
  await staff.field("From the night of").selectOption(day(2));
  await staff.choose("Room", "103");
  await staff.inspect("desk-move");
  await staff.press("Save the room");
  await staff.sees("103 · Double");

  await staff.choose("Room type", "Suite");
  await staff.fill({ "Only from the night of": day(3), "Agreed price": 165 });
  await staff.press("See the new price");
  await staff.press("Confirm the change");
  await staff.sees("No room yet · Suite");
  await billRow(staff, /^Double .* 2 nights × US\$100.00 US\$200.00/);
  await billRow(staff, /^Suite .* 1 night × US\$150.00 US\$150.00/);
}

async function putMistakesRight(staff) {
  await staff.press("Add a charge");
  await staff.choose("Kind", "An allowance, taken off the bill");
  await staff.fill({ "What for": "Noise", Amount: 5 });
  await staff.press("Add to the bill");
  await billRow(staff, "Balance US$380.00");
  await staff.press("Reverse");
  await billRow(staff, "Balance US$385.00");
  await staff.press("Take a payment");
  await doubleClick(staff, "Record the payment");
  await billRow(staff, "Paid US$385.00");

  await staff.choose("New status", "Cancelled");
  await staff.choose("Fee", "By the policy");
  await staff.press("Save the status");
  await billRow(staff, "To be refunded US$192.50");
  await staff.press("Refund");
  await staff.press("Record the refund");
  await billRow(staff, "Balance US$0.00");
  await staff.press("Issue an invoice");
  await staff.press("Issue");
  await staff.press("Credit note");
  await staff.sees(`reverses ${firstInvoice}`);

  assert.equal(await staff.field("Amount of the fee").inputValue(), "192.50");
  await staff.choose("Fee", "None");
  await staff.press("Save the status");
  await billRow(staff, "Charged US$0.00");
}

export function deskJourneys(stage) {
  const book = (lodgingId, checkIn, checkOut, contact, terms) =>
    stage.call("POST", "/reservations", {
      lodgingId,
      roomType: "double",
      checkIn,
      checkOut,
      guests: { adults: 2 },
      contact,
      ...terms,
    });

  it("a walk-in goes from the door to a paid invoice, and is found by name", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ ...hotel, name: "La Puerta", seller: null });
      await staff.enter(`/staff/lodgings/${id}/prices`);
      await staff.fill({ "Legal name": seller.name });
      await staff.sees("Fill in the fields to see a price.");
      await staff.fill({ "Tax number": seller.taxId, "Legal address": seller.address });
      await staff.page.locator(".rule summary", { hasText: "IVA" }).click();
      await staff.choose("On invoices", "As VAT");
      await staff.press("Save");
      await staff.sees("Saved.");
      assert.equal((await stage.call("GET", `/lodgings/${id}`)).taxes[0].vat, true);

      await staff.page.goto(`/staff/reservations/new?lodging=${id}&roomType=double&checkIn=${day(0)}&room=102`);
      await bookWalkIn(staff);
      await addCharges(staff);
      await staff.refused(409, async () => {
        await staff.press("Check out");
        await staff.sees("The guest would still owe US$122.50.");
      });
      await staff.inspect("desk-balance-due");
      await staff.press("Not now");
      await payDespiteLostAnswer(staff);
      await issueInvoice(staff);
      await staff.press("Check out");
      await staff.sees("Undo the check-out");
      await staff.inspect("desk-paid");

      const [stay] = (await stage.call("GET", `/reservations?lodging=${id}`)).items;
      assert.deepEqual([stay.presence, stay.contact.email, stay.contact.phone], ["departed", "", "+598 99 123 456"]);
      const { charged, paid } = await stage.call("GET", `/reservations/${stay.id}/folio`);
      assert.deepEqual([charged, paid], ["122.50", "122.50"]);
      await findAgain(staff, id);
    }));

  it("a booking against the rules loses its room meanwhile, and is made only once", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ ...hotel, name: "La Carrera" });
      const rival = await book(id, day(0), day(1), { firstName: "Eva", lastName: "Paz" });
      await staff.enter(`/staff/reservations/new?lodging=${id}&checkIn=${day(-1)}&checkOut=${day(1)}&room=101`);
      await staff.field("Ignore stay rules, closures and the booking window").check();
      await staff.press("See the price");
      await staff.fill({ "First name": "Luis", "Last name": "Tarde" });
      await staff.field("Room").waitFor();
      await stage.call("PUT", `/reservations/${rival.id}/rooms`, { names: ["101"] });
      await staff.refused(409, async () => {
        await staff.press("Book");
        await staff.sees(/^The reservation is made, but .* Another stay has that room/);
      });
      await staff.follow("Open the reservation");
      await staff.press("Check in");
      await staff.sees("102 · Double");

      await staff.page.goto(`/staff/reservations?lodging=${id}`);
      await staff.sees("Eva Paz");
      await staff.choose("Lodging", "La Carrera");
      await staff.choose("Presence", "In house");
      await staff.press("Filter");
      await staff.page.getByRole("link", { name: "Eva Paz" }).waitFor({ state: "detached" });
      await staff.sees("Luis Tarde");
      assert.equal((await stage.call("GET", `/reservations?lodging=${id}`)).total, 2);
    }));

  it("staff move a guest, put mistakes right, cancel with a fee, and erase", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ ...hotel, name: "La Enmienda" });
      const stay = await book(id, day(1), day(4), { firstName: "Ana", lastName: "Paz", email: "guest@example.com" });
      await staff.enter(`/staff/reservations/${stay.id}`);
      await moveMidStay(staff);
      await staff.fill({ "New note": "Arrives late." });
      await staff.press("Add the note");
      await staff.page.locator(".entries").getByText("Arrives late.").waitFor();
      await staff.press("Send the confirmation again");
      await staff.sees("Confirmation (copy 1)");
      await putMistakesRight(staff);
      await staff.press("Erase personal data");
      await staff.sees(/invoices keep their buyer until .*\d{4}\.$/);
      await staff.page.getByText("Arrives late.").waitFor({ state: "detached" });
      await staff.inspect("desk-erased");
    }));

  it("an arrival waits for the room's last guest, and pays only for the night of an early departure", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ ...hotel, name: "El Relevo" });
      const last = await book(id, day(-1), day(0), { firstName: "Eva", lastName: "Paz" }, { overrideRules: true });
      const next = await book(id, day(0), day(3), { firstName: "Luis", lastName: "Paz" });
      for (const stay of [last, next]) await stage.call("PUT", `/reservations/${stay.id}/rooms`, { names: ["101"] });
      await stage.call("POST", `/reservations/${last.id}/check-in`);
      await staff.enter(`/staff/reservations/${next.id}`);
      await staff.press("Check in");
      await staff.sees("The last guest of room 101 has not checked out.");
      await staff.press("Check in anyway");

      await billRow(staff, "Balance US$330.00");
      await staff.refused(409, async () => {
        await staff.press("Check out");
        await staff.press("Take the payment");
      });
      assert.equal(await staff.field("Amount").inputValue(), "110.00");
      await staff.inspect("desk-early-payment");
      await staff.press("Record the payment");
      await billRow(staff, "Paid US$110.00");
      await staff.press("Check out");
      await billRow(staff, "Balance US$0.00");
    }));

  it("a check-out can be forced and undone, even when its nights have been sold again", () =>
    stage.visit({ locale: "es-UY" }, async (staff) => {
      const roomTypes = [{ ...hotel.roomTypes[0], units: 1, roomNames: ["1"] }];
      const { id } = await stage.addLodging({ ...hotel, name: "La Vuelta", roomTypes });
      const stay = await book(id, day(0), day(3), { firstName: "Luis", lastName: "Paz" });
      await staff.enter(`/staff/reservations/${stay.id}`);
      await staff.press("Registrar la llegada");
      // The second half of a slow double click lands on whatever has taken the button's place.
      await staff.page.getByRole("button", { name: "Deshacer la llegada" }).hover();
      await staff.page.mouse.down({ clickCount: 2 });
      await staff.page.mouse.up({ clickCount: 2 });
      await staff.refused(409, async () => {
        await staff.press("Registrar la salida");
        await staff.press("Registrar la salida igual");
      });
      await staff.sees("Ya salió");
      await book(id, day(1), day(2), { firstName: "Eva", lastName: "Paz" });
      await staff.refused(409, async () => {
        await staff.press("Deshacer la salida");
        await staff.press("Deshacer y dejar la estadía más corta");
      });
      await staff.press("Deshacer la llegada");
      await staff.sees("Por llegar");
      assert.equal((await stage.call("GET", `/reservations/${stay.id}`)).checkOut, day(1));
    }));

  it("a traveller leaves a phone number, asks for a lost code, and finds the bill and its invoice", () =>
    stage.visit({ timezoneId: timeZone }, async (guest) => {
      const { id } = await stage.addLodging({ ...hotel, name: "La Cuenta" });
      const email = "bill@example.com";
      await guest.page.goto(`/lodgings/${id}/book?roomType=double&checkIn=${day(0)}&checkOut=${day(2)}`);
      await guest.fill({ "First name": "Rita", "Last name": "Paz", "E-mail": email, Phone: "099 555 111" });
      await guest.press("Continue");
      await guest.press("Confirm the reservation");
      await guest.sees("Change the stay");
      await guest.sees(`${email} · 099 555 111`);
      assert.equal(await guest.page.getByText("Your bill").count(), 0);
      const code = await guest.page.locator("code").innerText();
      const path = `/reservations/${(await stage.call("GET", `/reservations?lodging=${id}`)).items[0].id}`;

      await guest.press("Open another");
      await guest.page.getByText("Lost your code?").click();
      await guest.fill({ "The e-mail address that you booked with": email });
      await guest.press("Send my codes");
      await guest.sees("its code is on the way");
      await guest.inspect("lost-code");

      await stage.call("POST", `${path}/check-in`);
      await stage.call("POST", `${path}/payments`, { amount: "100", method: "cash" });
      await stage.call("POST", `${path}/invoices`, { buyer: { name: "Rita Paz", country: "UY" } });
      await guest.fill({ "Reservation code": code });
      await guest.press("Open");
      await billRow(guest, "Balance US$120.00");
      assert.ok((await download(guest, () => guest.press("PDF"))).text.startsWith("%PDF-"));
      assert.equal(await guest.page.getByRole("button", { name: /Cancel|new price|Refund/ }).count(), 0);
      await guest.inspect("own-bill");

      await guest.page.getByText("Correct the name, e-mail or phone").click();
      await guest.fill({ Phone: "" });
      await guest.press("Save the correction");
      await guest.sees("Saved.");
      assert.equal((await stage.call("GET", path)).contact.phone, undefined);
    }));
}
