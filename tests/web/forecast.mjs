import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { inDays } from "./stage.mjs";

/** Every other night has 6 rooms booked early and the last 4 on its eve. The nights between sell 1. */
async function addBusyAndQuietNights(stage, lodging) {
  const rows = [];
  for (let night = -120; night <= 20; night++) {
    const stay = (rooms, ahead) => ({
      reference: `${night}/${ahead}`,
      lodging,
      checkIn: inDays(night),
      nights: 1,
      rooms,
      adults: rooms,
      total: 100,
      bookedAt: inDays(night - ahead),
    });
    const busy = night % 2 === 0;
    rows.push(stay(busy ? 6 : 1, 30));
    if (busy && night <= 0) rows.push(stay(4, 1));
  }
  const { id } = await stage.call("POST", "/imports/reservations", rows);
  while (!["done", "failed"].includes((await stage.call("GET", `/imports/${id}`)).state)) await setTimeout(100);
}

export function forecastJourneys(stage) {
  it("staff read the forecast, and go from a night that should sell out to its price", () =>
    stage.visit({}, async (staff) => {
      const roomTypes = [{ code: "double", name: "Double", units: 10, price: "100" }];
      const { id } = await stage.addLodging({ name: "Hotel Pronóstico", roomTypes });
      await staff.enter(`/staff/reports/forecast?of=lodging:${id}&from=${inDays(10)}&to=${inDays(13)}`);
      await staff.sees("There is too little history");

      await addBusyAndQuietNights(stage, id);
      await staff.page.reload();
      await staff.sees("Likely to sell out: 2 nights");
      await staff.sees("Likely to stay empty: 2 nights");
      assert.deepEqual(await staff.page.locator(".figures dd").allInnerTexts(), ["14", "22", "—", "55%"]);
      await staff.page.locator(".chart canvas").waitFor();
      await staff.page.getByRole("table", { name: "How far off it has been" }).waitFor();
      await staff.inspect("report-forecast");

      const [download] = await Promise.all([staff.page.waitForEvent("download"), staff.press("Download CSV")]);
      assert.match(readFileSync(await download.path(), "utf8"), new RegExp(`\\n${inDays(10)},6,10,`));

      await staff.page.getByRole("table", { name: "Likely to sell out" }).getByRole("link").first().click();
      assert.equal(await staff.field("First night").inputValue(), inDays(10));
      assert.match(await staff.page.locator(".month .chosen").innerText(), /100\s+4 free/);
    }));
}
