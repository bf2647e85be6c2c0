import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

export function analystJourneys(stage) {
  it("an analyst reads the reports, moves them through time, and watches events arrive", () =>
    stage.visit({}, async (analyst) => {
      const account = { email: "analyst@example.com", password: "a long password" };
      await stage.call("POST", "/accounts", { ...account, role: "analyst" });
      await analyst.logIn(account);
      await analyst.inspect("analyst-today");
      assert.doesNotMatch(await analyst.page.locator("body").innerText(), /\b[A-Z]\. [A-Z]\.|Reservations|Import/);

      await analyst.follow("Lodging report");
      await analyst.choose("Spot", "Montevideo");
      await analyst.press("Show");
      await analyst.sees("Hotel Tres Claraboyas");
      await analyst.inspect("report-lodgings");
      const [download] = await Promise.all([analyst.page.waitForEvent("download"), analyst.press("Download CSV")]);
      assert.match(
        readFileSync(await download.path(), "utf8"),
        /^\uFEFFlodgingId,name,reservations\r\n.*,Hotel Tres Claraboyas,\d+/s,
      );

      await analyst.follow("Occupancy");
      const roomNights = async () =>
        Number((await analyst.page.locator(".figures dd").nth(1).innerText()).replaceAll(",", ""));
      await analyst.page.locator(".chart canvas").nth(1).waitFor();
      await analyst.inspect("report-occupancy");
      const now = await roomNights();
      await Promise.all([analyst.page.waitForResponse(/asOf=/), analyst.page.getByRole("slider").fill("-60")]);
      await analyst.page.reload();
      assert.ok((await roomNights()) < now);

      await analyst.follow("Pace");
      await analyst.sees("Days of lead time");
      await analyst.inspect("report-pace");

      await analyst.follow("Events");
      await analyst.sees("Live");
      const contact = { firstName: "First", lastName: "Last", email: "guest@example.com" };
      const lodgingId = (await stage.lodging("marea")).id;
      await stage.call("POST", "/reservations", {
        lodgingId,
        checkIn: inDays(140),
        checkOut: inDays(142),
        guests: { adults: 2 },
        contact,
      });
      await analyst.sees(/^Casa Marea Lenta · .* · Booked$/);
      await analyst.inspect("events");

      await analyst.follow("Projections");
      await analyst.sees("read models");
      await analyst.inspect("projections");
      await analyst.page.goto("/staff/accounts");
      await analyst.at("There is no such page");
    }));
}
