import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { it } from "node:test";
import { fileURLToPath } from "node:url";
import { inDays } from "./stage.mjs";

const web = new URL("../../web/", import.meta.url);
const { buildSync } = createRequire(web)("esbuild");

// Each case is what is typed, how many decimals fit, and the value or else a pattern for the refusal.
const readings = {
  "es-UY": [
    ["2.500", 2, "2500.00"],
    ["2,50", 2, "2.50"],
    [" 2500 ", 2, "2500.00"],
    ["1.234.567,8", 2, "1234567.80"],
    ["90.071.992.547.409.931,01", 2, "90071992547409931.01"],
    ["2.500", 0, "2500"],
    ["1,500", 3, "1.500"],
    ["1.500,000", 3, "1500.000"],
    ["1.500.000", 3, "1500000.000"],
    ["1.500", 3, /¿Es 1500 o 1,500\?/],
    ["2,5", 0, /número entero/],
    ...["2.50", "2,500", "0.500", "25.00,0", "1,250.50", "1,2,3", "-1", "1e3", "$5", ","].map((text) => [
      text,
      2,
      /como 1\.234,56, con hasta 2 decimales/,
    ]),
  ],
  "en-GB": [
    ["2,500", 2, "2500.00"],
    ["2.50", 2, "2.50"],
    ["1.500", 3, "1.500"],
    ["1,500", 3, /1500 or 1\.500\?/],
    ["2,50", 2, /like 1,234\.56/],
    ["2.500", 2, /at most 2 decimals/],
    ["2.500", 0, /whole number/],
  ],
  "es-ES": [["2.500", 2, "2500.00"]],
  "es-CR": [["2 500,5", 2, "2500.50"]],
  "es-MX": [["2.500", 2, /como 1,234\.56/]],
  "en-IN": [["12,34,567", 0, "1234567"]],
};

/** Runs in the browser, because its Intl is the one that decides. */
function load(visitor, name) {
  const entryPoints = [fileURLToPath(new URL(`src/shared/${name}.ts`, web))];
  const { text } = buildSync({ entryPoints, bundle: true, write: false, globalName: name }).outputFiles[0];
  return visitor.page.evaluate(`${text}; window.${name} = ${name}; null`);
}

async function checkReadings(visitor, cases) {
  await visitor.page.goto("/");
  await load(visitor, "numbers");
  const read = (...given) => visitor.page.evaluate((given) => numbers.readNumber(...given), given);
  for (const [text, decimals, expected] of cases) {
    const reading = await read(text, decimals);
    if (expected instanceof RegExp) assert.match(reading.error ?? "", expected, text);
    else {
      assert.deepEqual(reading, { value: expected }, text);
      const prefilled = await visitor.page.evaluate((value) => numbers.writeNumber(value), expected);
      assert.deepEqual(await read(prefilled, decimals), reading, prefilled);
    }
  }
}

/** Saves the lodging, and returns what was sent. */
async function save(staff) {
  const [request] = await Promise.all([
    staff.page.waitForRequest((each) => each.method() === "PATCH"),
    staff.page.waitForResponse((each) => each.request().method() === "GET" && /lodgings\//.test(each.url())),
    staff.press("Guardar"),
  ]);
  await staff.inspect("staff-amounts");
  return request.postDataJSON();
}

async function editPrices(staff, saved) {
  assert.equal(await staff.field("Precio").inputValue(), "1.500,00");
  await staff.press("Guardar");
  await staff.sees("Guardado.");
  assert.equal((await saved()).version, 1);
  await staff.fill({ Teléfono: "+598 2", "Segundos para confirmar": "3.600" });
  assert.deepEqual(await save(staff), { phone: "+598 2", holdSeconds: 3600 });

  await staff.fill({ Precio: "2.50" });
  await staff.press("Guardar");
  await staff.sees("Escríbalo como 1.234,56");
  await staff.inspect("staff-amount-refused");
  await staff.fill({ Precio: "2.500" });
  await staff.sees(/= USD\s2\.500,00/);
  await save(staff);
  assert.equal((await saved()).roomTypes[0].price, "2500.00");

  await staff.fill({ Moneda: "uyu" });
  await staff.sees("Escríbalo en la nueva moneda.");
  assert.equal(await staff.field("Precio").inputValue(), "");
  await staff.fill({ Precio: "2.500" });
  await staff.page.getByLabel("Precio", { exact: true }).last().fill("80.000");
  await staff.sees(/= UYU\s2\.500,00/);
  assert.deepEqual(Object.keys(await save(staff)), ["currency", "roomTypes"]);
}

export function numberJourneys(stage) {
  for (const [locale, cases] of Object.entries(readings))
    it(`numbers are read as ${locale} writes them`, () =>
      stage.visit({ locale }, (visitor) => checkReadings(visitor, cases)));

  it("staff type prices in Spanish, and change nothing else", () =>
    stage.visit({ locale: "es-UY" }, async (staff) => {
      const { id } = await stage.addLodging({ name: "Los Miles", description: "Dos\r\nlíneas" });
      const saved = () => stage.call("GET", `/lodgings/${id}`);
      await staff.enter(`/staff/lodgings/${id}`);
      await editPrices(staff, saved);

      await staff.fill({ Precio: "3.000" });
      await Promise.all([staff.page.waitForEvent("dialog"), staff.press("English")]);
      assert.equal(await staff.field("Price").inputValue(), "2,500.00");

      await staff.page.goto(`/staff/lodgings/${id}/calendar`);
      const night = { from: inDays(9), to: inDays(9) };
      await stage.call("PATCH", `/lodgings/${id}/calendar`, { ...night, roomType: "double", price: "9", minStay: 2 });
      await staff.fill({ "First night": night.from, "Last night": night.to });
      await staff.page.getByRole("checkbox", { name: "Price" }).check();
      await staff.press("Apply");
      await staff.sees("Applied.");
      const [{ price, minStay }] = (await stage.call("GET", `/lodgings/${id}/calendar?${new URLSearchParams(night)}`))
        .items;
      assert.deepEqual([price, minStay], ["2500.00", 2]);
    }));

  it("staff on the other side of the date line see the lodging's day", () =>
    stage.visit({ timezoneId: "Pacific/Pago_Pago" }, async (staff) => {
      const timeZone = "Pacific/Kiritimati";
      const { id } = await stage.addLodging({ name: "Atolón", timeZone });
      await staff.page.clock.setFixedTime(`${inDays(0)}T12:00:00Z`);
      await staff.enter(`/staff?lodging=${id}`);
      assert.equal(await staff.field("Day").inputValue(), inDays(1));

      await load(staff, "days");
      const endOf = (...given) => staff.page.evaluate((given) => days.endOfDay(...given), given);
      assert.equal(await endOf("2025-04-05", timeZone), "2025-04-05T09:59:59.999Z");
      // Santiago has that evening's last hour twice.
      assert.equal(await endOf("2025-04-05", "America/Santiago"), "2025-04-06T03:59:59.999Z");
    }));
}
