// A traveller meets rate plans, extras, taxes, promo codes and group bookings.
import assert from "node:assert/strict";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

const room = (code, name, price, units) => ({ code, name, units, maxGuests: 3, price, pricing: "per_room" });
const roomTypes = [room("double", "Doble", "110", 5), room("suite", "Suite", "220", 1)];
const stay = `checkIn=${inDays(40)}&checkOut=${inDays(42)}`;

const rules = {
  country: "UY",
  ratePlans: [
    { code: "saver", name: "Ahorro", percent: -10, cancellationPolicy: { refundable: false } },
    { code: "club", name: "Club", percent: -50, public: false },
  ],
  extras: [
    { code: "breakfast", name: "Desayuno", price: "10", per: "person_night" },
    { code: "cleaning", name: "Limpieza", price: "20", per: "stay", mandatory: true },
  ],
  taxes: [
    { code: "iva", name: "IVA", percent: 10, included: true, residentsOnly: true },
    { code: "city", name: "Tasa", amount: "2", per: "person", minAge: 16 },
  ],
};

async function addHotel(stage, name) {
  const { id } = await stage.addLodging({ name, roomTypes, ...rules });
  await stage.call("POST", `/lodgings/${id}/promo-codes`, { code: "VERANO", percent: 20 });
  return id;
}

async function reservationsAt(stage, id) {
  const { items } = await stage.call("GET", `/reservations?lodging=${id}`);
  return items.sort((one, other) => one.roomType.localeCompare(other.roomType));
}

/** An amount in dollars, in either language. */
const dollars = (amount) => new RegExp(`US\\$\\s?${amount.replace(".", "[.,]")}`);

/** The rows of a breakdown once it has that total, such as "IVA 18.00". */
async function breakdownOf(guest, total) {
  const table = guest.page.locator(".breakdown", { has: guest.page.locator("tfoot", { hasText: dollars(total) }) });
  await table.waitFor();
  const rows = await table.locator("tbody tr").allInnerTexts();
  return rows.map((row) => row.replace(/\s+US\$\s?/, " ").replace(",", "."));
}

const option = (guest, name) => guest.page.locator(".option", { has: guest.page.getByRole("heading", { name }) });
const costs = (part, amount) => part.locator(".price b").getByText(dollars(amount)).waitFor();
const unfold = (guest) => guest.page.locator(".price-fields summary").last().click();

function journeysIn(stage, locale) {
  const t = (english, spanish) => (locale.startsWith("es") ? spanish : english);
  const visit = (journey) => stage.visit({ locale, timezoneId: "UTC" }, journey);
  const [promoCode, email] = [t("Promo code", "Código promocional"), t("E-mail", "Correo electrónico")];
  const accommodation = t("Accommodation", "Alojamiento");

  async function hold(guest) {
    const names = { [t("First name", "Nombre")]: "Ana", [t("Last name", "Apellido")]: "Paz" };
    await guest.fill({ ...names, [email]: "ana@example.com" });
    await guest.press(t("Continue", "Continuar"));
    await guest.at(t("Confirm your reservation", "Confirme su reserva"));
  }

  async function confirm(guest) {
    await guest.press(t("Confirm the reservation", "Confirmar la reserva"));
    await guest.sees(t("You are booked", "Su reserva está hecha"));
  }

  it(`a traveller books under a plan with a promo code and an extra, and changes them, in ${locale}`, () =>
    visit(async (guest) => {
      const id = await addHotel(stage, `Plans ${locale}`);
      await guest.page.goto(`/lodgings/${id}?${stay}`);
      const double = option(guest, "Doble");
      await costs(double, "248.00");
      await guest.sees(t("Taxes and fees included", "Impuestos y cargos incluidos"));
      await guest.sees(t("Non-refundable: if you cancel", "Sin reembolso: si cancela"));
      await unfold(guest);
      await guest.fill({ [promoCode]: "verano" });
      await guest.page.keyboard.press("Enter");
      await costs(double, "204.00");
      await double.getByRole("radio", { name: "Ahorro" }).check();
      await double.getByLabel("Desayuno").check();
      await costs(double, "226.40");
      await guest.inspect(`prices-lodging.${locale}`);

      // 110 less 10% less 20% is 79.20 a night, of which 7.20 is tax.
      const lines = [`${accommodation} 144.00`, "Desayuno 40.00", "Limpieza 20.00", "IVA 14.40", "Tasa 8.00"];
      await guest.follow(`${t("Book", "Reservar")}: Doble`);
      assert.deepEqual(await breakdownOf(guest, "226.40"), lines);
      await guest.inspect(`prices-checkout.${locale}`);
      await guest.page.goBack();
      await costs(double, "226.40");
      await guest.page.goForward();
      await hold(guest);
      await guest.sees(t("Non-refundable: if you cancel", "Sin reembolso: si cancela"));
      await confirm(guest);
      assert.deepEqual(await breakdownOf(guest, "226.40"), lines);
      const [made] = await reservationsAt(stage, id);
      assert.deepEqual([made.ratePlan, made.extras, made.total], ["saver", ["breakfast"], "226.40"]);

      await guest.page.getByLabel("Desayuno").uncheck();
      await unfold(guest);
      await guest.field(t("Remove the present promo code", "Quitar el código actual")).check();
      await guest.choose(t("Country of residence", "País de residencia"), "Argentina");
      await guest.fill({ [t("Ages under 18", "Edades de menores")]: "14" });
      await guest.press(t("See the new price", "Ver el nuevo precio"));
      assert.deepEqual(await breakdownOf(guest, "204.00"), [`${accommodation} 180.00`, "Limpieza 20.00", "Tasa 4.00"]);
      await guest.page.getByRole("status").getByText(t("Non-refundable", "Sin reembolso")).waitFor();
      await guest.inspect(`prices-change.${locale}`);
      await guest.press(t("Confirm the change", "Confirmar el cambio"));
      await guest.page.locator(".facts").getByText("Argentina").waitFor();
      const [{ total, extras, promoId, residence, guests }] = await reservationsAt(stage, id);
      assert.deepEqual([total, extras, promoId, residence, guests.ages], ["204.00", [], null, "AR", [14]]);
    }));

  it(`two rooms are held, corrected and confirmed together, then changed one by one, in ${locale}`, () =>
    visit(async (guest) => {
      const id = await addHotel(stage, `Group ${locale}`);
      await guest.page.goto(`/lodgings/${id}?${stay}`);
      await guest.follow(`${t("Book", "Reservar")}: Suite`);
      await guest.follow(t("Add another room", "Agregar otra habitación"));
      await guest.sees(t("There are not enough of these left.", "No quedan suficientes de este tipo."));
      await guest.fill({ [t("Adults", "Adultos")]: 1 });
      await option(guest, "Doble").getByRole("radio", { name: "Ahorro" }).check();
      await costs(option(guest, "Doble"), "222.00");
      await guest.inspect(`group-lodging.${locale}`);
      await guest.follow(`${t("Add", "Agregar")}: Doble`);
      await guest.at(t("Your details", "Sus datos"));
      await costs(guest.page, "690.00");
      await guest.inspect(`group-checkout.${locale}`);

      await hold(guest);
      await guest.sees(dollars("690.00"));
      await guest.page.locator(".correction summary").last().click();
      await guest.page.getByLabel(email).last().fill("paz@example.com");
      await guest.page.keyboard.press("Enter");
      await guest.page.getByText("Ana Paz · paz@example.com").nth(1).waitFor();
      await guest.inspect(`group-hold.${locale}`);
      await confirm(guest);
      await guest.inspect(`group-booked.${locale}`);
      const [double, suite] = await reservationsAt(stage, id);
      const terms = ({ status, ratePlan, guests, total, groupId }) => [status, ratePlan, guests.adults, total, groupId];
      assert.ok(suite.groupId);
      assert.deepEqual([double, suite].map(terms), [
        ["created", "saver", 1, "222.00", suite.groupId],
        ["created", "base", 2, "468.00", suite.groupId],
      ]);

      await guest.choose(t("Rate", "Tarifa"), "Ahorro");
      await guest.page.getByLabel("Desayuno").check();
      await guest.press(t("See the new price", "Ver el nuevo precio"));
      await guest.page.getByRole("status").getByText(t("Non-refundable", "Sin reembolso")).waitFor();
      await guest.press(t("Confirm the change", "Confirmar el cambio"));
      await guest.page.locator(".members").getByText(dollars("464.00")).waitFor();

      await guest.page.getByRole("button", { name: /^Doble/ }).click();
      await guest.sees(new RegExp(`${t("Cancelling now costs", "Cancelar ahora cuesta")} ${dollars("222.00").source}`));
      await guest.press(t("Cancel the reservation", "Cancelar la reserva"));
      await guest.page.locator(".members .cancelled").waitFor();
      const statuses = (await reservationsAt(stage, id)).map(({ status }) => status);
      assert.deepEqual(statuses, ["cancelled", "created"]);
    }));
}

async function fillInContact(guest) {
  await guest.fill({ "First name": "Ana", "Last name": "Paz", "E-mail": "ana@example.com" });
}

export function priceJourneys(stage) {
  for (const locale of ["en-GB", "es-UY"]) journeysIn(stage, locale);

  it("a search keeps residence, ages and a code in its address, and takes them to the lodging", () =>
    stage.visit({}, async (guest) => {
      const id = await addHotel(stage, "Searched");
      const { spotId } = await stage.call("GET", `/lodgings/${id}`);
      await stage.call("POST", `/lodgings/${id}/promo-codes`, { code: "SOCIOS", percent: 10, ratePlans: ["club"] });
      await guest.page.goto(`/spots/${spotId}?${stay}&children=1`);
      const offer = guest.page.locator(".offer", { hasText: "Searched" });
      await costs(offer, "248.00");
      await offer.getByText("Or US$226.00: non-refundable").waitFor();
      await guest.sees("taxes and mandatory fees included");
      await unfold(guest);
      await guest.choose("Country of residence", "Brazil");
      await guest.fill({ "Ages under 18": "4, 15", "Promo code": "SOCIOS" });
      await guest.press("Search");
      await offer.getByText("Or US$114.00: Club, with your code").waitFor();
      assert.match(guest.page.url(), /promoCode=SOCIOS&residence=BR&age=4&age=15/);
      await guest.page.reload();
      await costs(offer, "224.00");
      await guest.inspect("prices-search");

      await guest.follow("Searched");
      await costs(option(guest, "Doble"), "114.00");
      await guest.refused(400, async () => {
        await guest.fill({ Children: 0 });
        await guest.page.keyboard.press("Tab");
        await guest.page.locator("[data-field=age]").getByText("Must fit the counts").waitFor();
      });
      await guest.fill({ "Ages under 18": "" });
      await guest.page.keyboard.press("Tab");
      await costs(option(guest, "Doble"), "118.00");
    }));

  it("a group's new price is shown before it is held, and its hold is let go whole", () =>
    stage.visit({}, async (guest) => {
      const id = await addHotel(stage, "Released");
      await guest.page.goto(`/lodgings/${id}/book?${stay}&roomType=double&room=roomType%3Dsuite`);
      await costs(guest.page, "716.00");
      await fillInContact(guest);
      await stage.call("PATCH", `/lodgings/${id}`, { extras: [] });
      await guest.refused(409, async () => {
        await guest.press("Continue");
        await guest.sees("The price has changed.");
      });
      await costs(guest.page, "676.00");
      await guest.press("Continue");
      await guest.at("Confirm your reservation");
      await guest.page.goto(`/lodgings/${id}`);
      await guest.sees(/Suite \+ Doble, Released .* US\$676\.00/);
      await guest.follow("Go on with it");
      await guest.at("Confirm your reservation");
      await guest.press("Let it go");
      await guest.sees("The room was released.");
      const statuses = (await reservationsAt(stage, id)).map(({ status }) => status);
      assert.deepEqual(statuses, ["cancelled", "cancelled"]);
    }));

  it("a lodging with only its rates shows no plans, extras or breakdown, and explains a closed day", () =>
    stage.visit({}, async (guest) => {
      const { id } = await stage.addLodging({ name: "Plain", roomTypes });
      const onDay = (days) => ({ roomType: "double", from: inDays(days), to: inDays(days) });
      await stage.call("PATCH", `/lodgings/${id}/calendar`, { ...onDay(50), closedToArrival: true });
      await stage.call("PATCH", `/lodgings/${id}/calendar`, { ...onDay(43), closedToDeparture: true });
      await guest.page.goto(`/lodgings/${id}?checkIn=${inDays(50)}`);
      await guest.sees("It takes no arrivals on that day.");
      await guest.page.goto(`/lodgings/${id}?${stay}`);
      await costs(option(guest, "Doble"), "220.00");
      assert.equal(await guest.page.locator(".option input, [data-field=residence], [data-field=age]").count(), 0);
      await guest.inspect("plain-lodging");
      await guest.follow("Book: Doble");
      await fillInContact(guest);
      assert.equal(await guest.page.locator(".breakdown").count(), 0);
      await guest.inspect("plain-checkout");
      await guest.press("Continue");
      await guest.press("Confirm the reservation");
      await guest.fill({ "Check-out": inDays(43) });
      assert.equal(await guest.page.locator(".breakdown, [name=ratePlan], [name=extras]").count(), 0);
      await guest.refused(409, async () => {
        await guest.press("See the new price");
        await guest.sees("The lodging takes no departures on that day.");
      });
    }));

  it("a wrong promo code is said to be wrong, and changes no price", () =>
    stage.visit({}, async (guest) => {
      const id = await addHotel(stage, "Mistyped");
      await guest.page.goto(`/lodgings/${id}?${stay}&promoCode=INVIERNO`);
      await guest.sees("The code INVIERNO is not valid for this stay.");
      await guest.refused(409, async () => {
        await guest.follow("Book: Doble");
        await guest.sees("INVIERNO: not valid for this room and rate");
      });
      await fillInContact(guest);
      await guest.press("Continue");
      await guest.press("Confirm the reservation");
      await unfold(guest);
      await guest.fill({ "Promo code": "INVIERNO" });
      await guest.refused(409, async () => {
        await guest.press("See the new price");
        await guest.sees("That promo code is not valid for this stay.");
      });
      const [{ total, promoId }] = await reservationsAt(stage, id);
      assert.deepEqual([total, promoId], ["248.00", null]);
    }));
}

/** It uses up this address's guesses, so no journey with a promo code can follow it. */
export function guessingJourney(stage) {
  it("after too many wrong promo codes, a traveller can go on without one", () =>
    stage.visit({}, async (guest) => {
      const id = await addHotel(stage, "Guessed");
      const wrong = `${stay}&promoCode=INVIERNO`;
      await guest.refused(429, async () => {
        // A guess comes back every few seconds, and the page may be the one to get it.
        const words = guest.page.getByText("Too many wrong promo codes");
        for (let round = 0; round < 10 && !(await words.isVisible()); round++) {
          const guess = () => guest.page.request.get(`/api/v1/offers?lodging=${id}&adults=2&${wrong}`);
          for (let guesses = 0; guesses < 200 && (await guess()).ok(); ) guesses++;
          await guest.page.goto(`/lodgings/${id}?${wrong}`);
          await guest.sees(/Too many wrong promo codes|is not valid for this stay/);
        }
      });
      await guest.inspect("prices-guessed");
      await guest.follow("Go on without the code");
      await costs(option(guest, "Doble"), "248.00");
      assert.equal(await guest.field("Promo code").inputValue(), "");
    }));
}
