import assert from "node:assert/strict";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

const markup = "<img src=x onerror=alert(1)>";

async function findAndHold(guest) {
  await guest.page.goto("/");
  await guest.sees("Cabo Polonio");
  await guest.inspect("home");
  await guest.follow("Este");
  await guest.sees("Dunas móviles");
  await guest.inspect("spots");
  await guest.field("Naturaleza").check();
  await guest.fill({ Keywords: "POLONIO" });
  await guest.press("Filter");
  await guest.page.getByText("José Ignacio").waitFor({ state: "detached" });
  await guest.follow("Cabo Polonio");

  await guest.at("Cabo Polonio");
  await guest.fill({ "Check-in": inDays(200), "Check-out": inDays(203), Children: 1 });
  await guest.press("Search");
  await guest.sees("3 nights");
  await guest.sees("Unrated");
  await guest.inspect("offers");
  await guest.follow("Ranchos del Lobo Dormido");
  await guest.sees(/^[A-Z]\. [A-Z]\.$/);
  await guest.inspect("lodging");

  await guest.follow("Book: Rancho");
  await guest.fill({ "First name": markup, "Last name": "Ñandú", "E-mail": "a..b@example.com" });
  await guest.refused(400, async () => {
    await guest.press("Continue");
    await guest.page.locator("[data-field='contact.email']").getByText("Must be an e-mail address.").waitFor();
  });
  await guest.inspect("checkout");
  await guest.fill({ "E-mail": "guest@example.com" });
  await guest.page.getByRole("button", { name: "Continue" }).dblclick();
  await guest.sees(/^1[45]:\d\d$/);
  await guest.inspect("hold");
}

export function travellerJourneys(stage) {
  it("a traveller far from Uruguay books, comes back with the code, changes, reviews and cancels", () =>
    stage.visit({ timezoneId: "America/Los_Angeles" }, async (guest) => {
      await findAndHold(guest);
      await guest.press("Confirm the reservation");
      await guest.sees("¡Gracias por su reserva!");
      await guest.sees("+598 4000 0005");
      await guest.sees(new RegExp(`^${Number(inDays(200).slice(8))}\\b.* 3 nights`));
      await guest.inspect("confirmation");
      const made = (await stage.call("GET", `/reservations?from=${inDays(200)}`)).items;
      assert.deepEqual(
        made.map(({ checkIn, status }) => [checkIn, status]),
        [[inDays(200), "created"]],
      );

      const code = await guest.page.locator("code").innerText();
      await guest.press("Open another");
      await guest.inspect("code");
      await guest.fill({ "Reservation code": code.toLowerCase() });
      await guest.page.keyboard.press("Enter");
      await guest.fill({ "Check-out": inDays(204) });
      await guest.press("See the new price");
      await guest.press("Confirm the change");
      await guest.sees("4 nights");

      await guest.field("5").check();
      await guest.fill({ "How was it?": `Lovely ${markup}` });
      await guest.press("Publish the review");
      await guest.sees(`Lovely ${markup}`);
      await guest.sees("Cancelling is free until the end of");
      await guest.press("Cancel the reservation");
      await guest.page.locator(".timeline").getByText("Cancelled").waitFor();
      await guest.inspect("cancelled");
    }));

  it("a hold runs out in front of a traveller who reads Spanish", () =>
    stage.visit({ locale: "es-UY", timezoneId: "Pacific/Auckland" }, async (guest) => {
      const { id } = await stage.lodging("garza");
      await stage.call("PATCH", `/lodgings/${id}`, { holdSeconds: 2 });
      await guest.page.goto(`/lodgings/${id}/book?roomType=cabin&checkIn=${inDays(150)}&checkOut=${inDays(157)}`);
      await guest.sees(/US\$\s562,50/);
      await guest.fill({ Nombre: "Sin", Apellido: "Apuro", "Correo electrónico": "guest@example.com" });
      await guest.press("Continuar");
      await guest.sees("Se venció el plazo");
      await guest.press("English");
      await guest.sees("The time ran out");
      assert.equal(await guest.page.getByText("Your review").count(), 0);
    }));

  it("a view says when it is empty or has failed, and the first load is under 100 kB", () =>
    stage.visit({}, async (guest) => {
      await guest.page.goto("/", { waitUntil: "networkidle" });
      const bytes = await guest.page.evaluate(() =>
        performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0),
      );
      assert.ok(bytes > 10_000 && bytes < 100_000, `${bytes} bytes`);

      await guest.page.keyboard.press("Tab");
      await guest.page.keyboard.press("Enter");
      await guest.page.keyboard.press("Tab");
      await guest.page.keyboard.type("atlantis\n");
      await guest.sees("No place matches.");
      const openNothing = () => guest.page.goto("/lodgings/gone").then(() => guest.sees("We could not find that."));
      // The page itself is not found, and nor is the lodging that its script asks for.
      await guest.refused(404, openNothing, 2);
    }));
}
