import assert from "node:assert/strict";
import { it } from "node:test";
import { file, inDays } from "./stage.mjs";

const correctPast = "Also correct nights that have passed";

async function previewStay(staff, lodging, checkOut) {
  const rows = `reference,lodging,checkIn,checkOut,total\nA-1,${lodging},${inDays(-2)},${checkOut},500\n`;
  await staff.page.goto("/staff/import?kind=reservations");
  await staff.field("CSV, Excel, JSON or XML").setInputFiles(file("stays.csv", rows));
  await staff.press("Preview");
}

async function moveAndCorrect(staff) {
  await staff.field(correctPast).waitFor();
  await staff.choose("Room type", "suite");
  await staff.press("See the new price");
  await staff.sees("US$6,200.00");
  await staff.press("Confirm the change");
  await staff.sees(/^1 room · double · /);
  await staff.sees(/^1 room · suite · /);
  await staff.inspect("staff-moved");

  await staff.fill({ "Check-in": inDays(1) });
  await staff.refused(400, async () => {
    await staff.press("See the new price");
    await staff.sees("unless past nights are corrected too");
  });
  await staff.fill({ "Check-in": inDays(-1) });
  await staff.field(correctPast).check();
  await staff.refused(400, async () => {
    await staff.press("See the new price");
    await staff.sees("The guest has changed rooms");
  });
  await staff.choose("Room type", "double");
  await staff.press("See the new price");
  await staff.press("Confirm the change");
  await staff.sees("4 nights");
}

async function blockThePast(staff) {
  const card = staff.page.locator("section", { hasText: "Block rooms" });
  await card.getByLabel("First night").waitFor();
  assert.equal(await staff.page.getByLabel(correctPast).count(), 0);
  await card.getByLabel("First night").fill(inDays(-5));
  await card.getByLabel("Last night").fill(inDays(-5));
  await staff.refused(400, async () => {
    await staff.press("Block rooms");
    await staff.sees("Those nights have passed");
  });
  await card.getByLabel(correctPast).check();
  await staff.press("Block rooms");
  await card.getByRole("table").getByLabel(correctPast).check();
  await staff.inspect("staff-past-block");
  await staff.press("Remove");
  await staff.sees("None this month.");
}

export function pastJourneys(stage) {
  it("staff move a guest in mid-stay, correct the past on purpose, and keep that through an import", () =>
    stage.visit({}, async (staff) => {
      const { id } = await stage.addLodging({ name: "El Ayer" });
      await staff.enter("/staff");
      await staff.at("Arrivals and departures");
      await previewStay(staff, id, inDays(3));
      await staff.press("Import");
      await staff.sees("Imported");
      await staff.page.goto(`/staff/reservations?lodging=${id}`);
      await staff.follow("No name");
      await moveAndCorrect(staff);

      await previewStay(staff, id, inDays(4));
      await staff.page.getByRole("table", { name: "Conflicts" }).getByText("Stay", { exact: true }).waitFor();
      await staff.inspect("staff-conflicts");

      await staff.page.goto(`/staff/lodgings/${id}/calendar?month=${inDays(-5)}`);
      await blockThePast(staff);
    }));

  it("a guest is told that a fee stays owed before moving the stay", () =>
    stage.visit({ locale: "es-UY" }, async (guest) => {
      const { id } = await stage.addLodging({ name: "La Deuda", cancellationPolicy: { freeDays: 7, feePercent: 100 } });
      const { code } = await stage.call("POST", "/reservations", {
        lodgingId: id,
        roomType: "double",
        checkIn: inDays(2),
        checkOut: inDays(3),
        guests: { adults: 2 },
        contact: { firstName: "Ana", lastName: "Luz", email: "guest@example.com" },
      });
      await guest.page.goto("/reservation");
      await guest.fill({ "Código de reserva": code });
      await guest.press("Abrir");
      await guest.fill({ Llegada: inDays(60), Salida: inDays(61) });
      await guest.press("Ver el nuevo precio");
      await guest.sees(/al menos US\$\s1\.500,00/);
      await guest.inspect("fee-owed");
      await guest.press("Confirmar el cambio");
      await guest.sees("Cargo mínimo por cancelación");
      await guest.inspect("fee-kept");
    }));
}
