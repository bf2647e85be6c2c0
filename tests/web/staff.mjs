import assert from "node:assert/strict";
import { it } from "node:test";
import { admin, file, inDays } from "./stage.mjs";

async function addSpotAndLodging(staff) {
  const picture = file("front.png", await staff.page.screenshot({ clip: { x: 0, y: 0, width: 80, height: 50 } }));
  await staff.follow("Spots");
  await staff.fill({ "New category": "Sierras" });
  await staff.press("Add");
  await staff.sees("Sierras");
  await staff.inspect("staff-spots");
  await staff.follow("New spot");
  await staff.fill({ Name: "Villa Serrana" });
  await staff.field("Sierras").check();
  await staff.inspect("staff-spot");
  await staff.press("Save");
  await staff.at("Spots");

  await staff.follow("Lodgings");
  await staff.inspect("staff-lodgings");
  await staff.follow("New lodging");
  await staff.fill({ Name: "Casa de Piedra", Stars: 3, Description: "On the hill." });
  await staff.choose("Spot", "Villa Serrana");
  await staff.field("Upload a picture").setInputFiles(picture);
  await staff.page.getByAltText("Picture 1").waitFor();
  await staff.fill({ Address: "Camino 1", "Room name": "Double", "How many of them": 2, "Price of a night": "80.50" });
  await staff.press("Open for bookings");
  await staff.at("Casa de Piedra");
  await staff.fill({ Address: "" });
  await staff.refused(400, async () => {
    await staff.press("Save");
    await staff.page.locator("[data-field=address]").getByText("Is required for an open lodging.").waitFor();
  });
  await staff.fill({ Address: "Camino 1", Phone: "+598 1" });
  await staff.press("Save");
  await staff.sees("Saved.");
  await staff.inspect("staff-lodging");
}

async function setRatesAndFeeds(staff) {
  await staff.follow("Calendar");
  const month = await staff.page.locator(".month-head b").innerText();
  await staff.follow("Next month");
  await staff.page.getByRole("table", { name: month }).waitFor({ state: "detached" });
  await staff.page.locator(".month button").nth(9).click();
  await staff.page.locator(".month button").nth(11).click();
  await staff.fill({ Price: 99 });
  await staff.press("Apply");
  await staff.page.locator(".month").getByText("99", { exact: true }).nth(2).waitFor();
  assert.equal(await staff.page.getByRole("textbox", { name: "Price" }).inputValue(), "");
  await staff.fill({ Note: "Painting" });
  await staff.press("Block rooms");
  await staff.page.getByRole("cell", { name: "Painting" }).waitFor();
  await staff.inspect("staff-calendar");

  await staff.follow("Calendar sync");
  await staff.fill({ Channel: "Another site" });
  await staff.choose("What to block", "Stays only");
  await staff.press("Add the calendar");
  const date = (days) => inDays(days).replaceAll("-", "");
  const event = `BEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:${date(60)}\nDTEND;VALUE=DATE:${date(62)}\nEND:VEVENT`;
  const closure = event.replace("UID:1", "UID:2\nSUMMARY:Airbnb (Not available)");
  await staff
    .field("Calendar file")
    .setInputFiles(file("site.ics", `BEGIN:VCALENDAR\nVERSION:2.0\n${event}\n${closure}\nEND:VCALENDAR\n`));
  await staff.press("Upload");
  await staff.page.locator(".facts div", { hasText: /^Blocks1$/ }).waitFor();
  await staff.fill({ For: "Another site" });
  await staff.press("Publish a calendar");
  await staff.sees(/\.ics$/);
  await staff.inspect("staff-feeds");
}

export function staffJourneys(stage) {
  it("an admin sets up a lodging, with its rates and calendars", () =>
    stage.visit({}, async (staff) => {
      await staff.page.goto("/staff");
      await staff.inspect("staff-login");
      await staff.logIn(admin);
      await staff.inspect("staff-today");
      await addSpotAndLodging(staff);
      await setRatesAndFeeds(staff);
      assert.equal((await stage.lodging("casa piedra")).roomTypes[0].price, "80.50");
    }));

  it("an admin maps columns, previews an import, and then runs it", () =>
    stage.visit({}, async (staff) => {
      await staff.logIn(admin);
      await staff.follow("Import");
      const rows = "Nombre;Estrellas;Cómo llegar\nLa Lechuza;2;Ruta 10\nEl Tero;9;Ruta 9\n";
      await staff.field("CSV, Excel, JSON or XML").setInputFiles(file("list.csv", rows));
      await staff.fill({ Spot: "Cabo Polonio" });
      await staff.press("Preview");
      await staff.sees("Unused columns: Cómo llegar");
      await staff.choose("Address", "Cómo llegar");
      await staff.press("Preview");
      await staff.page.getByRole("table", { name: "Rejected rows" }).getByText("Stars").first().waitFor();
      await staff.inspect("staff-import");
      assert.equal(await stage.lodging("lechuza"), undefined);
      await staff.press("Import");
      await staff.sees("Imported");
      assert.equal((await stage.lodging("lechuza")).address, "Ruta 10");
    }));

  it("an import asks about a column that seems to matter, and about a word that it does not know", () =>
    stage.visit({}, async (staff) => {
      await staff.logIn(admin);
      await staff.follow("Import");
      await staff.follow("Past reservations");
      const rows =
        "ref,hotel,arrival,nights,total,status,Note\nW1,La Lechuza,2020-01-01,1,10,Peruttu,\nW2,La Lechuza,2020-01-02,1,10,ok,cancelled\n";
      await staff.field("CSV, Excel, JSON or XML").setInputFiles(file("stays.csv", rows));
      await staff.press("Preview");
      await staff.choose("The column “Note”", "Does not matter");
      await staff.press("Preview");
      await staff.choose("“Peruttu” means", "Cancelled");
      await staff.press("Preview");
      await staff.sees("No row was rejected.");
      await staff.inspect("staff-import-questions");
      await staff.press("Import");
      await staff.sees("Imported");
      await staff.sees("No row was rejected.");
    }));

  it("an admin hands out access, and a manager runs their own lodging only", () =>
    stage.visit({}, async (staff) => {
      const manager = { email: "desk@example.com", password: "a long password" };
      await staff.logIn(admin);
      await staff.follow("API keys");
      await staff.fill({ "What is it for?": "Warehouse" });
      await staff.press("Issue the key");
      await staff.sees(/^psk_/);
      await staff.inspect("staff-keys");
      await staff.press("Revoke");
      await staff.sees("There are no keys yet.");

      await staff.follow("Mail");
      await staff.press("Resend what failed");
      await staff.sees(/^Queued again/);
      await staff.inspect("staff-mail");

      await staff.follow("Webhooks");
      // Switched off, so that nothing is sent.
      await staff.field("Send events").uncheck();
      await staff.fill({ URL: "https://hooks.invalid/posada", "Event types": "reservation.made" });
      await staff.press("Add the webhook");
      await staff.sees(/^whsec_/);
      await staff.inspect("staff-webhooks");
      await staff.follow("https://hooks.invalid/posada");
      await staff.sees("Nothing has been sent yet.");
      await staff.inspect("staff-webhook");

      await staff.follow("Accounts");
      await staff.follow("New account");
      await staff.fill({ "E-mail": manager.email, Password: manager.password });
      await staff.choose("Role", "Manager");
      await staff.field("Hotel Tres Claraboyas").check();
      await staff.inspect("staff-account");
      await staff.press("Save");
      await staff.at("Accounts");
      await staff.inspect("staff-accounts");
      await staff.press("Log out");
      await staff.at("Staff login");

      await staff.logIn(manager);
      assert.equal(await staff.page.getByRole("link", { name: /^(Accounts|Spots|Webhooks)$/ }).count(), 0);
      await staff.follow("Reservations");
      await staff.choose("Status", "Accepted");
      await staff.press("Filter");
      await staff.inspect("staff-reservations");
      assert.deepEqual(
        [...new Set(await staff.page.locator("tbody td:nth-child(2)").allInnerTexts())],
        ["Hotel Tres Claraboyas"],
      );
      await staff.page.locator("tbody a").last().click();
      await staff.choose("New status", "Rejected");
      await staff.fill({ Description: "The roof leaks." });
      await staff.press("Save the status");
      await staff.page.locator(".timeline").getByText("The roof leaks.").waitFor();
      await staff.sees(`by ${manager.email}`);
      await staff.inspect("staff-reservation");

      await staff.follow("Reservations");
      await staff.page.locator("tbody input[type=checkbox]").last().check();
      await staff.inspect("staff-cancel-several");
      await staff.press("Cancel the chosen reservations");
      await staff.sees("Cancelled: 1.");

      await staff.follow("Lodgings");
      await staff.follow("Hotel Tres Claraboyas");
      await staff.follow("Prices");
      await staff.page.getByRole("row", { name: "VERANO −15%" }).waitFor();
      await staff.page.getByRole("table", { name: "Price breakdown" }).waitFor();
      await staff.inspect("staff-demo-prices");
      await staff.follow("Reviews");
      await staff.press("Hide");
      await staff.sees("Hidden: show it");
      await staff.inspect("staff-reviews");
    }));
}
