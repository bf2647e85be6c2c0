import assert from "node:assert/strict";
import { it } from "node:test";
import { file, inDays } from "./stage.mjs";

const compact = (day) => day.replaceAll("-", "");

/** One owner's first hour, step by step on one server. */
export function ownerJourneys(stage, locale) {
  const t = (english, spanish) => (locale.startsWith("es") ? spanish : english);
  const visit = (journey) => stage.visit({ locale, timezoneId: "UTC" }, journey);
  const inn = () => stage.lodging("higuera");

  it("one form makes an inn bookable, and the site opens on it under its name", () =>
    visit(async (owner) => {
      await owner.page.goto("/");
      await owner.sees(t("nothing to book here yet", "nada para reservar"));
      await owner.enter("/staff");
      await owner.sees(t("There is no lodging yet", "Todavía no hay ningún alojamiento"));
      await owner.inspect(`owner-welcome.${locale}`);
      await owner.follow(t("Set up your lodging", "Configurar su alojamiento"));
      await owner.fill({
        [t("Name", "Nombre")]: "La Higuera",
        [t("Stars", "Estrellas")]: 3,
        [t("Description", "Descripción")]: "Dos habitaciones sobre la plaza.",
        [t("Town or place", "Localidad o lugar")]: "Tilcara",
        [t("Region", "Región")]: "Jujuy",
        [t("Kind of place", "Tipo de lugar")]: "Montaña",
        [t("Address", "Dirección")]: "Belgrano 1",
        [t("Time zone", "Zona horaria")]: "Mars/Olympus",
        [t("Room name", "Nombre de la habitación")]: "Doble jardín",
        [t("How many of them", "Cuántas hay")]: 2,
        [t("Price of a night", "Precio por noche")]: 80,
      });
      await owner.refused(400, async () => {
        await owner.press(t("Open for bookings", "Abrir a reservas"));
        await owner.page.locator("[name=timeZone][aria-invalid=true]").waitFor();
      });
      await owner.fill({ [t("Time zone", "Zona horaria")]: "UTC" });
      await owner.inspect(`owner-form.${locale}`);
      await owner.press(t("Open for bookings", "Abrir a reservas"));
      await owner.sees(t("What is left", "Lo que falta"));
      await owner.page.reload();
      await owner.sees("smtp-url");
      await owner.inspect(`owner-what-is-left.${locale}`);
      assert.equal((await stage.call("GET", "/spots")).total, 1);

      await owner.page.goto("/");
      await owner.at("La Higuera");
      await owner.sees(t("Sleeps 2", "Para 2 personas"));
      await owner.inspect(`owner-site.${locale}`);
      assert.equal(await owner.page.title(), "La Higuera");
      await owner.page.goBack();
      await owner.sees(t("What is left", "Lo que falta"));
    }));

  it("regions can be renamed and removed, and the site too can be renamed", () =>
    visit(async (owner) => {
      await owner.enter("/staff/spots");
      const region = (name) => owner.page.locator("details", { hasText: name });
      for (const name of ["Este", "Jujuy"]) await owner.page.getByText(name, { exact: true }).last().click();
      await region(/^Este/)
        .getByRole("button", { name: t("Remove the region", "Quitar la región") })
        .click();
      await region(/^Este/).waitFor({ state: "detached" });
      await region("Jujuy").getByRole("textbox").fill("Quebrada");
      await region("Jujuy")
        .getByRole("button", { name: t("Rename", "Renombrar") })
        .click();
      await owner.page.getByRole("cell", { name: "Quebrada" }).waitFor();
      await owner.refused(409, async () => {
        await region("Quebrada")
          .getByRole("button", { name: t("Remove the region", "Quitar la región") })
          .click();
        await owner.sees(t("The region has spots", "La región tiene lugares"));
      });
      await owner.inspect(`owner-regions.${locale}`);
      await owner.follow(t("Site", "Sitio"));
      await owner.fill({ [t("Name of the site", "Nombre del sitio")]: "Posada <b>Higuera</b>" });
      await owner.press(t("Save", "Guardar"));
      await owner.page.locator(".brand").getByText("Posada <b>Higuera</b>").waitFor();
      await owner.inspect(`owner-site-name.${locale}`);
    }));

  it("a published calendar closes only full nights, and passes on the other channels' stays", () =>
    visit(async (owner) => {
      const path = `/lodgings/${(await inn()).id}`;
      await owner.enter(`/staff${path}/feeds`);
      const addFeed = async (name) => {
        await owner.fill({ [t("Channel", "Canal")]: name });
        await owner.press(t("Add the calendar", "Agregar el calendario"));
        await owner.page
          .getByRole("heading", { name: `${name} · Doble jardín` })
          .first()
          .waitFor();
      };
      await addFeed("Airbnb");
      for (const [place, name] of ["airbnb", "Booking.com"].entries()) {
        await owner.fill({ [t("For", "Para")]: name });
        await owner.press(t("Publish a calendar", "Publicar un calendario"));
        await owner.page.locator(".copyable").nth(place).waitFor();
      }
      await addFeed("Booking");
      await owner.page.getByRole("checkbox", { name: "Booking", checked: true }).waitFor();
      const feeds = new Map((await stage.call("GET", `${path}/feeds`)).items.map(({ id, name }) => [id, name]));
      const links = (await stage.call("GET", `${path}/calendar-links`)).items;
      assert.deepEqual(
        links
          .map(({ name, onlyFullNights, feedIds }) => [name, onlyFullNights, feedIds.map((id) => feeds.get(id))])
          .sort(),
        [
          ["Booking.com", true, ["Airbnb"]],
          ["airbnb", true, ["Booking"]],
        ],
      );
      await owner.inspect(`owner-calendars.${locale}`);
    }));

  it("an oversold night stands out, and the report and the events explain the channel's stays", () =>
    visit(async (owner) => {
      const { id } = await inn();
      const contact = { firstName: "First", lastName: "Last", email: "guest@example.com" };
      const stay = { checkIn: inDays(40), checkOut: inDays(41) };
      await stage.call("POST", "/reservations", { lodgingId: id, ...stay, rooms: 2, guests: { adults: 2 }, contact });
      await owner.enter(`/staff/lodgings/${id}/feeds`);
      const event = `BEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:${compact(inDays(40))}\nDTEND;VALUE=DATE:${compact(inDays(43))}\nEND:VEVENT`;
      await owner
        .field(t("Calendar file", "Archivo de calendario"))
        .setInputFiles(file("a.ics", `BEGIN:VCALENDAR\n${event}\nEND:VCALENDAR\n`));
      await owner.press(t("Upload", "Subir"));
      await owner.sees(t("Clashes with a reservation", "En conflicto con una reserva"));
      await owner.page.goto(`/staff/lodgings/${id}/calendar?month=${inDays(40)}`);
      await owner.page.locator(".oversold").getByText(t("1 oversold", "1 de más")).waitFor();
      await owner.inspect(`owner-oversold.${locale}`);
      await owner.page.goto(`/staff/reports/occupancy?from=${inDays(41)}&to=${inDays(42)}`);
      await owner.sees(t("Blocked room-nights: 2.", "Noches bloqueadas: 2."));
      await owner.inspect(`owner-occupancy.${locale}`);
      await owner.follow(t("Events", "Eventos"));
      await owner.sees(t(/^La Higuera · 2 × Doble jardín .* Booked$/, /^La Higuera · 2 × Doble jardín .* Reservada$/));
      await owner.sees(t("Region renamed", "Región renombrada"));
      await owner.inspect(`owner-events.${locale}`);
    }));

  it("the import page speaks the reader's language, with no option or field name", () =>
    visit(async (owner) => {
      await owner.enter("/staff/import?kind=reservations");
      const rows = "ref,arrival,nights,total,status\nA,03/04/2020,1,10,ok\nB,2020-01-02,1,10,Peruttu\n";
      await owner.page.locator("[name=file]").setInputFiles(file("stays.csv", rows));
      await owner.press(t("Preview", "Vista previa"));
      await owner.sees(t("does not say which lodging", "no dice de qué alojamiento"));
      await owner.choose(t("Lodging", "Alojamiento"), "La Higuera");
      await owner.press(t("Preview", "Vista previa"));
      await owner.sees(t("choose the order under “Dates”", "elija el orden en «Fechas»"));
      await owner.sees(t("“Peruttu” is not known", "No se conoce «Peruttu»"));
      assert.doesNotMatch(await owner.page.locator("main").innerText(), /--|\b[a-z]+[A-Z]/);
      await owner.inspect(`owner-import.${locale}`);
    }));
}
