import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { it } from "node:test";
import { admin, inDays } from "./stage.mjs";

const markup = "<img src=x onerror=alert(1)>";
const stay = `checkIn=${inDays(230)}&checkOut=${inDays(232)}`;

const mapOf = ({ page }) => page.getByRole("region", { name: /^Mapa?$/ });
const pin = (visitor, name) => mapOf(visitor).getByRole("button", { name });

/** Collects the address of every request from now on. */
function watchRequests({ page }) {
  const asked = [];
  page.on("request", (request) => asked.push(new URL(request.url())));
  return asked;
}

const originsOf = (asked) => [...new Set(asked.map(({ origin }) => origin))].sort();

/** Waits until the list has those lodgings, in that order. */
function lists({ page }, names) {
  return page.waitForFunction(
    (wanted) => [...document.querySelectorAll(".offer h2 a")].map((link) => link.textContent).join() === wanted,
    names.join(),
  );
}

/** A spot of its own, so that no other journey's lodgings are near. Each lodging is `[name, latitude, longitude]`. */
async function addSpot(stage, name, lodgings) {
  const { regionId, categoryIds } = (await stage.call("GET", "/spots")).items[0];
  const spot = await stage.call("POST", "/spots", { name, regionId, categoryIds });
  const added = [];
  for (const [name, latitude, longitude, more] of lodgings)
    added.push(await stage.addLodging({ spotId: spot.id, name, latitude, longitude, ...more }));
  return { spot, added };
}

const roomAt = (price) => ({ roomTypes: [{ code: "room", name: "Room", units: 5, price, pricing: "per_room" }] });

export function mapJourneys(stage) {
  it("a traveller finds a lodging on the map and books it, with no request to any other host", () =>
    stage.visit({}, async (guest) => {
      const { id, name } = await stage.lodging("lobo dormido");
      await stage.call("PATCH", `/lodgings/${id}`, { checkInTime: "14:30", amenities: ["kitchen", "pets"] });
      const asked = watchRequests(guest);
      await guest.page.goto(`/?${stay}`, { waitUntil: "networkidle" });
      assert.ok(!asked.some(({ pathname }) => pathname.startsWith("/app/map")));

      await guest.follow("Or search on the map");
      await pin(guest, name).waitFor();
      assert.match(await guest.page.locator(".land").getAttribute("d"), /(L[-\d ]+){50}/);
      await guest.inspect("map");
      await guest.press("Zoom in");
      await guest.press("Zoom out");
      await guest.press("Search this area");
      await guest.sees(/km from the area's centre/);
      await pin(guest, name).click();
      await guest.inspect("map-list");
      await mapOf(guest).getByRole("link", { name }).click();

      await guest.at(name);
      await guest.sees("Pets allowed");
      await guest.sees("14:30");
      await guest.press("Show the map");
      await mapOf(guest).locator(".dot").waitFor();
      await guest.inspect("lodging-map");
      await guest.follow("Book: Rancho");
      await guest.fill({ "First name": "Mapi", "Last name": "Rumbo", "E-mail": "guest@example.com" });
      await guest.press("Continue");
      await guest.press("Confirm the reservation");
      await guest.sees("¡Gracias por su reserva!");
      const made = (await stage.call("GET", `/reservations?lodging=${id}&from=${inDays(230)}`)).items;
      assert.deepEqual(
        made.map(({ checkIn, status }) => [checkIn, status]),
        [[inDays(230), "created"]],
      );
      assert.deepEqual(originsOf(asked), [new URL(guest.page.url()).origin]);
    }));

  it("a traveller narrows the offers by amenity, stars and total, and the map follows", () =>
    stage.visit({}, async (guest) => {
      const { spot } = await addSpot(stage, "Azores", [
        ["Cheap", 37.75, -25.7, { ...roomAt("50"), stars: 2, amenities: ["wifi"] }],
        ["Middling", 37.8, -25.2, { ...roomAt("100"), stars: 4, amenities: ["wifi", "pool"] }],
        ["Dear", 38.7, -27.2, { ...roomAt("200"), stars: 5, amenities: ["wifi", "pool"] }],
        ["Nowhere", null, null, { ...roomAt("300"), currency: "UYU" }],
      ]);
      await guest.page.goto(`/spots/${spot.id}?${stay}`);
      await guest.follow("Show the map");
      await guest.sees("Listed, but not on the map: 1.");
      await guest.page.getByText("Amenities, stars and total").click();
      await guest.field("Wi-Fi").check();
      await lists(guest, ["Cheap", "Middling", "Dear"]);
      await guest.field("Pool").check();
      await lists(guest, ["Middling", "Dear"]);
      await pin(guest, "Cheap").waitFor({ state: "detached" });
      await guest.inspect("wishes");

      await guest.choose("Stars", "5");
      await lists(guest, ["Dear"]);
      await guest.fill({ "Highest total": 250 });
      await guest.press("Search");
      await guest.sees("No lodging here matches.");
      await guest.choose("Stars", "Any");
      for (const amenity of ["Pool", "Wi-Fi"]) await guest.field(amenity).uncheck();
      await guest.fill({ "Lowest total": 150 });
      await guest.press("Search");
      await lists(guest, ["Middling"]);
      await guest.page.reload();
      await lists(guest, ["Middling"]);
      assert.equal(await pin(guest, "Middling").innerText(), "US$200");

      await guest.refused(400, async () => {
        await guest.page.goto(`/spots/${spot.id}?${stay}&maxTotal=250`);
        await guest.sees("Choose the currency of the totals.");
      });
      await guest.choose("Currency", "UYU");
      await guest.sees("No lodging here matches.");
    }));

  it("the map works by keyboard, in Spanish and across the date line, and names stay text", () =>
    stage.visit({ locale: "es-UY" }, async (guest) => {
      const { spot, added } = await addSpot(stage, "Taveuni", [
        [markup, -16.8, 179.7, roomAt("10")],
        ["Next door", -16.8, 179.7, roomAt("20")],
        ["East", -16.75, -179.7, roomAt("30")],
      ]);
      await guest.page.goto(`/spots/${spot.id}?${stay}&map=1`);
      assert.match(await pin(guest, "Next door").innerText(), /^US\$\s20 \+1$/);
      await guest.press("Buscar en esta zona");
      await guest.at("Alojamientos en el mapa");
      const [west, , east] = new URL(guest.page.url()).searchParams.get("bbox").split(",").map(Number);
      assert.ok(west > 170 && east < -170, `${west} to ${east}`);
      await guest.choose("Ordenar por", "Precio");
      await lists(guest, [markup, "Next door", "East"]);
      await guest.inspect("date-line");

      await mapOf(guest).focus();
      for (const key of ["Tab", "Enter", "Escape", "Enter", "Enter"]) await guest.page.keyboard.press(key);
      await guest.at(markup);
      assert.equal(await guest.page.locator("[rel=canonical]").count(), 0);

      await guest.page.reload();
      const data = JSON.parse(await guest.page.locator("[type='application/ld+json']").textContent());
      assert.deepEqual([data.name, new URL(data.url).pathname], [markup, `/lodgings/${added[0].id}`]);
    }));

  it("a map that could not be fetched is fetched again, and the list does without it", () =>
    stage.visit({}, async (guest) => {
      const { spotId, name } = await stage.lodging("lobo dormido");
      await guest.page.route("/app/map.js", (route) => route.fulfill({ status: 503 }), { times: 1 });
      await guest.refused(503, async () => {
        await guest.page.goto(`/spots/${spotId}?${stay}&map=1`);
        await guest.page.getByRole("heading", { name }).waitFor();
        await guest.press("Try again");
      });
      await pin(guest, name).waitFor();
    }));

  it("staff place a spot and a lodging by clicking, and say what it offers", () =>
    stage.visit({}, async (host) => {
      const { spot, added } = await addSpot(stage, "Reykjavík", [["Unplaced", null, null]]);
      const saved = () => stage.call("GET", `/lodgings/${added[0].id}`);
      await host.logIn(admin);
      await host.page.goto(`/staff/spots/${spot.id}`);
      await host.fill({ Latitude: "64,1", Longitude: "-21.9" });
      await host.press("Place it on the map");
      await mapOf(host).click({ position: { x: 200, y: 60 } });
      await host.inspect("place-spot");
      await host.press("Save");
      await host.at("Spots");
      const { latitude, longitude } = await stage.call("GET", `/spots/${spot.id}`);
      assert.ok(latitude > 64.1 && latitude < 64.5 && longitude < -21.9 && longitude > -24, `${latitude},${longitude}`);

      await host.page.goto(`/staff/lodgings/${added[0].id}`);
      await host.press("Place it on the map");
      await mapOf(host).click();
      for (const amenity of ["Step-free access", "Wi-Fi"]) await host.field(amenity).check();
      await host.fill({ "Check-in from": "15:00", "Check-out by": "10:30" });
      await host.inspect("place-lodging");
      await host.press("Save");
      await host.sees("Saved.");
      const lodging = await saved();
      assert.ok(Math.hypot(lodging.latitude - latitude, lodging.longitude - longitude) < 0.02, "it opens on its spot");
      assert.deepEqual(
        [lodging.amenities, lodging.checkInTime, lodging.checkOutTime],
        [["wifi", "step_free"], "15:00", "10:30"],
      );

      await host.fill({ Latitude: "" });
      await host.refused(400, async () => {
        await host.press("Save");
        await host.page.locator("[aria-invalid=true]").waitFor();
      });
      await mapOf(host).press("Enter");
      assert.notEqual(await host.field("Latitude").inputValue(), "");
      await host.fill({ Latitude: "", Longitude: "" });
      await host.press("Save");
      await host.sees("Saved.");
      assert.equal((await saved()).longitude, null);
    }));

  it("a closed lodging's page is not found, but its guest still sees their reservation", () =>
    stage.visit({}, async (guest) => {
      const { id } = await stage.addLodging({ name: "Closing down" });
      await guest.page.goto(`/lodgings/${id}/book?roomType=double&${stay}`);
      await guest.fill({ "First name": "Last", "Last name": "Guest", "E-mail": "guest@example.com" });
      await guest.press("Continue");
      await guest.press("Confirm the reservation");
      await guest.page.locator(".confirmation").waitFor();
      await stage.call("PATCH", `/lodgings/${id}`, { open: false });

      assert.equal((await guest.page.goto("/reservation")).status(), 200);
      await guest.sees("Cancel the reservation");
      assert.equal((await guest.page.goto(`/lodgings/${id}`)).status(), 404);
      await guest.sees("We could not find that.");
      assert.deepEqual(
        guest.complaints.splice(0).filter((complaint) => !complaint.includes(" 404 ")),
        [],
      );
    }));
}

/** Plain squares, from this machine. */
export async function startTileServer() {
  const square = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="255" height="255" fill="#dde8cf"/></svg>';
  const referrers = new Set();
  const server = createServer((request, response) => {
    referrers.add(request.headers.referer);
    response.writeHead(200, { "Content-Type": "image/svg+xml", "Cache-Control": "no-store" }).end(square);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const flags = ["--map-tiles", `${origin}/{z}/{x}/{y}.svg`, "--map-attribution", `© Squares ${markup}`];
  return { origin, referrers, flags, stop: () => server.close().closeAllConnections() };
}

export function tileJourney(stage) {
  it("tiles come from the host that is set, and the map goes on over its outline when that is down", () =>
    stage.visit({}, async (guest) => {
      const { id: regionId } = (await stage.call("GET", "/regions")).items[0];
      const categoryIds = [(await stage.call("POST", "/categories", { name: "Beach" })).id];
      const { id: spotId } = await stage.call("POST", "/spots", { name: "Rocha", regionId, categoryIds });
      const listing = { description: "New.", stars: 3, address: "Calle 1", images: ["/assets/coast.svg"] };
      const place = { latitude: -34.48, longitude: -54.33 };
      await stage.call("POST", "/lodgings", { spotId, name: "Tiled", ...listing, ...place, ...roomAt("10") });

      const asked = watchRequests(guest);
      await guest.page.goto("/map");
      await pin(guest, "Tiled").waitFor();
      await guest.page.locator(".leaflet-tile-loaded").first().waitFor();
      await guest.sees(`© Squares ${markup}`);
      await guest.inspect("tiles");
      const site = new URL(guest.page.url()).origin;
      assert.deepEqual(originsOf(asked), [site, stage.tiles.origin].sort());
      assert.deepEqual([...stage.tiles.referrers], [`${site}/`]);

      stage.tiles.stop();
      const failure = guest.page.waitForEvent("requestfailed", (request) => request.url().includes(stage.tiles.origin));
      await guest.page.reload({ waitUntil: "networkidle" });
      await failure;
      await pin(guest, "Tiled").click();
      assert.equal(await guest.page.locator(".leaflet-tile:visible").count(), 0);
      assert.ok(await guest.page.locator(".land").isVisible());
      await mapOf(guest).getByRole("link", { name: "Tiled" }).click();
      await guest.at("Tiled");
      assert.deepEqual(
        guest.complaints.splice(0).filter((complaint) => !complaint.includes("net::ERR_")),
        [],
      );
    }));
}
