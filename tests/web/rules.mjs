// Staff set up how a lodging is priced, and then sell and report under those rules.
import assert from "node:assert/strict";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

const contact = { firstName: "First", lastName: "Last", email: "guest@example.com" };
const stay = { checkIn: inDays(20), checkOut: inDays(21) };

/** A value in every field that the Prices tab has. */
const everyRule = {
  country: "UY",
  depositPercent: 12.5,
  cancellationPolicy: { refundable: false },
  extras: [
    { code: "breakfast", name: "Breakfast", price: "20", per: "person_night" },
    { code: "cleaning", name: "Cleaning", price: "50", mandatory: true },
  ],
  ratePlans: [
    {
      code: "friends",
      name: "Friends",
      amount: "-500",
      roomTypes: ["double"],
      cancellationPolicy: { freeDays: 3, feePercent: 40 },
      depositPercent: 0,
      minStay: 1,
      minDays: 2,
      public: false,
    },
    { code: "bb", name: "Bed and breakfast", percent: 2.125, extras: ["breakfast"] },
  ],
  taxes: [
    { code: "vat", name: "VAT", percent: 10, on: ["room", "breakfast"], residentsOnly: true },
    { code: "city", name: "City tax", amount: "3", per: "person", minAge: 16, maxNights: 7, from: "2020-01-01" },
    { code: "levy", name: "Levy", bands: [{ from: "100", amount: "5" }], to: "2020-12-31" },
  ],
};

const card = (staff, name) => staff.page.locator("section", { has: staff.page.getByRole("heading", { name }) });
const rule = (staff, name) => staff.page.getByRole("group", { name, exact: true });
const fieldIn = (part, label) => part.getByLabel(label, { exact: true });

async function fillIn(part, fields) {
  for (const [label, value] of Object.entries(fields)) await fieldIn(part, label).fill(String(value));
}

/** Presses the button that adds a rule, and names the new one. */
async function addRule(staff, button, fields) {
  await staff.press(button);
  await staff.page.locator(".rule input:focus").fill(fields.Name);
  await fillIn(rule(staff, fields.Name), fields);
  return rule(staff, fields.Name);
}

const sampleTotals = (staff, total) => staff.page.locator(".sample [aria-busy=false] tfoot").getByText(total).waitFor();

async function save(staff, button = "Save") {
  const [response] = await Promise.all([
    staff.page.waitForResponse((each) => each.request().method() === "PATCH"),
    staff.page.waitForResponse((each) => each.request().method() === "GET" && /lodgings\/[^/]+$/.test(each.url())),
    staff.press(button),
  ]);
  return response.request().postDataJSON();
}

async function addTaxAndPlan(staff) {
  await sampleTotals(staff, "1,500.00");
  await addRule(staff, "Add a tax", { Name: "VAT", Code: "vat", Percentage: "8.875" });
  await sampleTotals(staff, "1,633.13");
  await staff.page.locator(".sample .facts").getByText("1,500.00").waitFor();

  const plan = await addRule(staff, "Add a plan", { Name: "Saver", Code: "saver", Percentage: 20 });
  await fieldIn(plan, "Cancelling").selectOption("Non-refundable");
  await staff.choose("Rate", "Saver");
  await sampleTotals(staff, "1,306.50");
}

async function addCode(staff) {
  const codes = card(staff, "Promo codes");
  await fillIn(codes, { "New code": "HALF", Percentage: 50, "Most uses": 3, "Last day to book": inDays(30) });
  await sampleTotals(staff, "653.25");
  await staff.inspect("staff-prices");
  await staff.press("Add the code");
  await codes.getByRole("row", { name: /HALF −50% .* 0 \/ 3/ }).waitFor();
  await sampleTotals(staff, "1,306.50");
}

async function addBandsAndExtra(staff) {
  await addRule(staff, "Add an extra", { Name: "Linen", Code: "linen", Price: 40 });
  await fieldIn(card(staff, "Sample price"), "Linen").check();
  await sampleTotals(staff, "1,540.00");

  const tax = await addRule(staff, "Add a tax", { Name: "Levy", Code: "levy" });
  await fieldIn(tax, "Kind").selectOption("An amount by price");
  await fieldIn(tax, "Charged").selectOption("per person and night");
  await fillIn(tax, { "From a price of": 0, Amount: 2 });
  await sampleTotals(staff, "1,544.00");
  await staff.press("Add a band");
  await fieldIn(tax, "Amount").nth(1).fill("7");
  await fieldIn(tax, "From a price of").nth(1).fill("700");
  await sampleTotals(staff, "1,554.00");
}

async function misorderTaxes(staff) {
  const tax = await addRule(staff, "Add a tax", { Name: "VAT", Code: "vat", Percentage: 10 });
  await fieldIn(tax, "Levy").check();
  await sampleTotals(staff, "1,705.40");
  const fault = tax.locator("[data-field$='.on']").getByText("is neither an extra nor an earlier tax");
  await staff.refused(400, async () => {
    await tax.getByRole("button", { name: "Move up" }).click();
    await fault.waitFor();
  });
  await staff.inspect("staff-prices-refused");
  await tax.getByRole("button", { name: "Move down" }).click();
  await sampleTotals(staff, "1,705.40");
  assert.equal(await fault.count(), 0);
}

async function bookPrivatePlan(staff) {
  await staff.follow("New reservation");
  await staff.choose("Rate", "Friends (private)");
  await staff.field("Breakfast").check();
  await staff.choose("Residence", "Argentina");
  await staff.fill({ "Check-in": stay.checkIn, "Ages under 18": 15, "Promo code": "diez" });
  await staff.press("See the price");
  // The room is 900, breakfast 40 and cleaning 50. One guest pays the city tax, and neither pays VAT.
  await staff.sees("US$993.00");
  await staff.fill({ "First name": "Ana", "Last name": "Sosa", "E-mail": contact.email });
  await staff.inspect("staff-new-reservation");
  await staff.press("Book");
  await staff.at("Ana Sosa");
}

export function ruleJourneys(stage) {
  async function lodgingWith(fields) {
    const { id } = await stage.addLodging(fields);
    const path = `/lodgings/${id}`;
    return { id, path, saved: () => stage.call("GET", path) };
  }

  it("staff add a tax, a plan and a code, and see what each does before they save it", () =>
    stage.visit({}, async (staff) => {
      const { path, saved } = await lodgingWith({ name: "Las Reglas" });
      await staff.enter(`/staff${path}`);
      await staff.follow("Prices");
      await addTaxAndPlan(staff);
      await addCode(staff);
      assert.deepEqual((await saved()).taxes, []);

      assert.deepEqual(Object.keys(await save(staff)), ["ratePlans", "taxes"]);
      const { taxes, ratePlans } = await saved();
      assert.deepEqual([taxes[0].percent, taxes[0].on], [8.875, ["room"]]);
      assert.deepEqual([ratePlans[0].percent, ratePlans[0].cancellationPolicy.refundable], [-20, false]);

      await card(staff, "Promo codes").getByRole("button", { name: "Remove" }).click();
      await staff.sees("There are no codes.");
      await staff.follow("Events");
      for (const words of ["Promo code removed", "Las Reglas · −50%", "Las Reglas · Rate plans, Taxes"])
        await staff.sees(words);
    }));

  it("taxes are worked out in their order, and a wrong order is marked at its field", () =>
    stage.visit({}, async (staff) => {
      const { path, saved } = await lodgingWith({ name: "Los Tramos" });
      await staff.enter(`/staff${path}/prices`);
      await addBandsAndExtra(staff);
      await misorderTaxes(staff);
      await rule(staff, "Linen").getByRole("button", { name: "Remove" }).click();
      await sampleTotals(staff, "1,665.40");
      assert.equal(await staff.page.locator(":focus").innerText(), "Add an extra");
      await save(staff);
      const [levy, vat] = (await saved()).taxes;
      assert.deepEqual([levy.bands[1], vat.on], [{ from: "700.00", amount: "7.00" }, ["room", "levy"]]);
    }));

  it("neither editor changes a rule that was not edited, and a new currency asks for each amount", () =>
    stage.visit({ locale: "es-UY" }, async (staff) => {
      const { path, saved } = await lodgingWith({ name: "Todo Junto", ...everyRule });
      await staff.enter(`/staff${path}/prices`);
      await staff.refused(400, async () => {
        await staff.choose("País", "—");
        await rule(staff, "VAT").getByText("Primero elija el país del alojamiento.").waitFor();
      });
      await staff.choose("País", "Chile");
      for (const name of ["Friends", "Breakfast", "Levy"]) await rule(staff, name).locator("summary").click();
      await staff.inspect("staff-prices.es-UY");
      assert.deepEqual(await save(staff, "Guardar"), { country: "CL" });

      await staff.follow("Datos");
      await staff.fill({ Teléfono: "+598 3" });
      assert.deepEqual(await save(staff, "Guardar"), { phone: "+598 3" });

      await staff.fill({ Precio: 400 });
      await staff.refused(400, async () => {
        await staff.press("Guardar");
        await staff.sees("el plan «Friends», en Precios. Dejaría el precio de double por debajo de cero.");
      });

      await staff.fill({ Moneda: "UYU", Friends: 200, Breakfast: 800, Cleaning: "2.000", "City tax": 120 });
      await staff.fill({ "Levy, tramo 1, desde": "4.000", "Levy, tramo 1": 200 });
      for (const price of await fieldIn(staff.page, "Precio").all()) await price.fill("60.000");
      await staff.inspect("staff-new-currency");
      await save(staff, "Guardar");
      const { ratePlans, extras, taxes } = await saved();
      assert.deepEqual(
        [ratePlans[0].amount, ratePlans[1].percent, extras[1].price, taxes[1].amount, taxes[2].bands],
        ["-200.00", 2.125, "2000.00", "120.00", [{ from: "4000.00", amount: "200.00" }]],
      );
    }));

  it("staff make a lodging non-refundable, and close a day to arrivals", () =>
    stage.visit({}, async (staff) => {
      const { path, saved } = await lodgingWith({ name: "Sin Vuelta" });
      await staff.enter(`/staff${path}`);
      await staff.choose("Cancelling", "Non-refundable");
      await save(staff);
      assert.equal((await saved()).cancellationPolicy.refundable, false);

      await staff.page.goto(`/staff${path}/calendar?month=${stay.checkIn}`);
      await staff.fill({ "First night": stay.checkIn, "Last night": stay.checkIn });
      await staff.choose("Arrivals", "Closed");
      await staff.choose("Departures", "Closed");
      await staff.press("Apply");
      await staff.page.getByRole("button", { name: "No arrival No departure" }).waitFor();
      await staff.inspect("staff-closed-to-arrival");
      await staff.page.getByRole("checkbox", { name: "Departures" }).check();
      await staff.press("Apply");
      await staff.page.getByRole("button", { name: /No arrival$/ }).waitFor();
      await staff.follow("Events");
      await staff.sees("Arrivals: closed · Departures: closed");
    }));

  it("staff book a private plan with a code, change it, and find its extras and taxes in the reports", () =>
    stage.visit({}, async (staff) => {
      const { id, path } = await lodgingWith({ name: "El Mostrador", ...everyRule });
      await stage.call("POST", `${path}/promo-codes`, { code: "DIEZ", percent: 10 });
      await staff.enter(`/staff/reservations?lodging=${id}`);
      await bookPrivatePlan(staff);
      await card(staff, "Terms").getByText("DIEZ").waitFor();
      await staff.sees("Free until 3 days before arrival, then 40%");
      await staff.sees("Friends · + Breakfast · + Cleaning · with a promo code · lives in Argentina · US$993.00");
      await staff.inspect("staff-reservation-sale");

      await staff.choose("Rate", "Standard rate");
      await staff.field("Remove the present promo code").check();
      await staff.press("See the new price");
      await staff.press("Confirm the change");
      await card(staff, "Terms").getByText("Non-refundable").waitFor();
      await card(staff, "Terms").getByText("DIEZ").waitFor({ state: "detached" });

      const period = `of=lodging:${id}&from=${stay.checkIn}&to=${stay.checkIn}`;
      await staff.page.goto(`/staff/reports/occupancy?${period}`);
      for (const figure of ["RevenueUS$1,500.00", "ExtrasUS$90.00", "TaxesUS$3.00", "Cancellation feesUS$0.00"])
        await staff.page.locator(".figures div", { hasText: figure }).waitFor();
      await staff.page.goto(`/staff/reports/pace?${period}`);
      await staff.page.getByRole("row", { name: "Extras US$90.00" }).waitFor();
    }));

  it("a reservation leads to the others of its group", () =>
    stage.visit({}, async (staff) => {
      const { id } = await lodgingWith({ name: "La Barra" });
      const reservations = ["double", "suite"].map((roomType) => ({ roomType, guests: { adults: 2 } }));
      const group = await stage.call("POST", "/reservation-groups", { lodgingId: id, ...stay, contact, reservations });
      await staff.enter(`/staff/reservations/${group.reservations[0].id}`);
      await staff.follow("1 × suite");
      await staff.page.getByRole("link", { name: "1 × double" }).waitFor();
      assert.equal(await staff.field("Room type").inputValue(), "suite");
      await staff.sees("in a group");
      await staff.inspect("staff-group");
    }));
}
