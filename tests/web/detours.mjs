// What a traveller does off the straight path.
import assert from "node:assert/strict";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

const room = (code, name, units) => ({ code, name, units, maxGuests: 2, price: "100", pricing: "per_room" });

function journeysIn(stage, locale) {
  const t = (english, spanish) => (locale.startsWith("es") ? spanish : english);
  const visit = (journey) => stage.visit({ locale, timezoneId: "UTC" }, journey);
  const [checkIn, checkOut, email] = [
    t("Check-in", "Llegada"),
    t("Check-out", "Salida"),
    t("E-mail", "Correo electrónico"),
  ];
  const book = (guest, name) => guest.follow(`${t("Book", "Reservar")}: ${name}`);

  it(`a hold survives Back, a reload and a typo, and another replaces it, in ${locale}`, () =>
    visit(async (guest) => {
      const { id } = await stage.addLodging({
        name: `Detour ${locale}`,
        roomTypes: [room("attic", "Altillo", 1), room("patio", "Patio", 1)],
        cancellationPolicy: { freeDays: 7, feePercent: 50 },
      });
      await guest.page.goto(`/lodgings/${id}`);
      await guest.fill({ [checkIn]: inDays(30) });
      assert.equal(await guest.field(checkOut).inputValue(), inDays(32));
      await guest.sees(t("Free cancellation until the end of", "Cancelación gratuita hasta el"));
      await guest.fill({ [checkIn]: inDays(3), [checkOut]: inDays(4) });
      await book(guest, "Altillo");
      await guest.sees(t("too close for free cancellation", "muy próxima para cancelarla gratis"));
      await guest.fill({
        [t("First name", "Nombre")]: "First",
        [t("Last name", "Apellido")]: "Last",
        [email]: "gest@example.com",
      });
      await guest.page.reload();
      await guest.press(t("Español", "English"));
      await guest.press(t("English", "Español"));
      await guest.press(t("Continue", "Continuar"));
      await guest.sees("gest@example.com");

      await guest.page.goBack();
      await guest.page.locator(".held-room").getByText("Altillo").waitFor();
      await guest.inspect(`detour-back.${locale}`);
      await book(guest, "Patio");
      await guest.sees(t("This replaces your hold", "Esto reemplaza su retención"));
      await guest.inspect(`detour-checkout.${locale}`);
      await guest.press(t("Continue", "Continuar"));
      await guest.page
        .getByText(t("Correct the name, e-mail or phone", "Corregir el nombre, el correo o el teléfono"))
        .click();
      await guest.fill({ [email]: "guest@example.com" });
      await guest.press(t("Save the correction", "Guardar la corrección"));
      await guest.sees("First Last · guest@example.com");
      await guest.inspect(`detour-hold.${locale}`);
      await guest.press(t("Confirm the reservation", "Confirmar la reserva"));
      await guest.press(t("Copy", "Copiar"));
      await guest.sees(t("Copied", "Copiado"));
      await guest.fill({ [checkIn]: inDays(60) });
      await guest.press(t("See the new price", "Ver el nuevo precio"));
      await guest.sees(t("which is already owed", "que ya se adeudan"));
      await guest.inspect(`detour-change.${locale}`);
      const made = (await stage.call("GET", `/reservations?lodging=${id}`)).items;
      assert.deepEqual(made.map((each) => [each.roomName, each.checkIn, each.checkOut, each.status]).sort(), [
        ["Altillo", inDays(3), inDays(4), "cancelled"],
        ["Patio", inDays(3), inDays(4), "created"],
      ]);

      const code = await guest.page.locator("code").innerText();
      await guest.press(t("Open another", "Abrir otra"));
      for (const from of ["/reservation", "/spots"]) {
        await guest.page.goto(from);
        await guest.page.goto(`/reservation#${code}`);
        await guest.sees(t("You are booked", "Su reserva está hecha"));
        assert.equal(new URL(guest.page.url()).hash, "");
      }
    }));

  it(`a stay that is refused says why and leads to one that works, in ${locale}`, () =>
    visit(async (guest) => {
      const { id } = await stage.addLodging({ name: `Rules ${locale}`, roomTypes: [room("double", "Doble", 5)] });
      const month = `${inDays(90).slice(0, 7)}-`;
      await stage.call("PATCH", `/lodgings/${id}/calendar`, { from: `${month}01`, to: `${month}28`, minStay: 4 });
      await guest.page.goto(`/lodgings/${id}?month=${month}01`);
      for (const [day, prompt] of [
        [10, t("day you leave", "día de salida")],
        [12, t("day you arrive", "día de llegada")],
      ]) {
        await guest.page
          .locator(".month button")
          .nth(day - 1)
          .click();
        await guest.sees(prompt);
      }
      assert.equal(await guest.field(checkOut).inputValue(), `${month}12`);
      await guest.sees(t("the shortest stay is 4 nights", "la estadía mínima es de 4 noches"));
      await guest.fill({ [t("Adults", "Adultos")]: 3 });
      await guest.page.keyboard.press("Tab");
      await guest.sees(t("your party needs more rooms", "su grupo necesita más habitaciones"));
      await guest.inspect(`detour-why-not.${locale}`);
      await guest.page.locator("nav.chips a").first().click();
      await book(guest, "Doble");
      await guest.sees("2 × Doble");
      await guest.sees(t("4 nights", "4 noches"));
    }));

  it(`the home page finds lodgings and regions by name, and keeps its dates, in ${locale}`, () =>
    visit(async (guest) => {
      await guest.page.goto("/");
      await guest.fill({ [checkIn]: inDays(170), [t("Where to?", "¿Adónde va?")]: "metropol" });
      await guest.inspect(`detour-home.${locale}`);
      await guest.press(t("Search", "Buscar"));
      await guest.page.getByRole("heading", { name: "Metropolitana", level: 2 }).waitFor();
      await guest.page.goBack();
      await guest.fill({ [t("Where to?", "¿Adónde va?")]: "claraboyas" });
      await guest.press(t("Search", "Buscar"));
      await guest.sees("Hotel Tres Claraboyas");
      await guest.inspect(`detour-found.${locale}`);
      await guest.follow("Hotel Tres Claraboyas");
      assert.equal(await guest.field(checkIn).inputValue(), inDays(170));
      await guest.refused(404, async () => {
        await guest.page.goto("/no/such/page");
        await guest.at(t("There is no such page", "Esta página no existe"));
      });
      await guest.inspect(`detour-unknown.${locale}`);
    }));
}

export function detourJourneys(stage) {
  for (const locale of ["en-GB", "es-UY"]) journeysIn(stage, locale);

  it("the API's reference describes a booking's fields and refusals, with a request to copy", () =>
    stage.visit({}, async (reader) => {
      await reader.page.goto("/docs#postReservations");
      const card = reader.page.locator("#postReservations");
      await card.getByText("The total that the guest has agreed to.").waitFor();
      await card.locator(".refusals").getByText("sold_out").waitFor();
      await card.getByRole("button", { name: "Copy" }).click();
      await reader.sees("Copied");
      await reader.inspect("reference");
    }));
}
