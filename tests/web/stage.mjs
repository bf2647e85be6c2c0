// A real server with the demo data, and Debian's Chromium in front of it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { startProviders } from "./providers.mjs";

const require = createRequire(new URL("../../web/", import.meta.url));
const { chromium } = require("playwright-core");
const axe = require("axe-core");

export const admin = { email: "admin@example.com", password: "the admin's password" };

async function startServer(data, demo, settings) {
  const flags = ["--data", data, "--port", "0", "--demo", String(demo), "--admin-password", admin.password];
  const server = spawn(process.env.POSADA_PROGRAM, ["serve", ...flags, ...settings], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\/\/[\d.:]+/.exec(line)?.[0];
    if (url) return { server, url };
  }
  throw new Error("the server did not start");
}

/** One person's browser tab. It collects everything that the console complains of. */
class Visitor {
  complaints = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(20_000);
    page.on("console", (message) => message.type() === "error" && this.complaints.push(message.text()));
    page.on("pageerror", (error) => this.complaints.push(String(error)));
    page.on("dialog", (dialog) => dialog.accept());
  }

  press = (name) => this.page.getByRole("button", { name, exact: true }).first().click();
  follow = (name) => this.page.getByRole("link", { name, exact: true }).first().click();
  field = (label) => this.page.getByLabel(label, { exact: true }).first();
  choose = (label, choice) => this.field(label).selectOption({ label: choice });
  sees = (text) => this.page.getByText(text).locator("visible=true").first().waitFor();
  at = (name) => this.page.getByRole("heading", { name, level: 1 }).waitFor();

  async fill(fields) {
    for (const [label, value] of Object.entries(fields)) await this.field(label).fill(String(value));
  }

  /** Chromium logs every refused request, so a step that provokes one says so. */
  async refused(status, step, times = 1) {
    await step();
    const statuses = this.complaints
      .splice(0)
      .map((each) => /^Failed to load resource: .* (\d{3}) /.exec(each)?.[1] ?? each);
    assert.deepEqual(statuses, Array(times).fill(String(status)));
  }

  async logIn({ email, password }) {
    await this.page.goto("/staff");
    await this.fill({ "E-mail": email, Password: password });
    await this.press("Log in");
    await this.at("Arrivals and departures");
  }

  /** Opens a staff page as the admin, in either language. */
  async enter(path) {
    await this.page.goto(path);
    await this.page.locator("[name=email]").fill(admin.email);
    await this.page.locator("[name=password]").fill(admin.password);
    await this.page.keyboard.press("Enter");
  }

  /** Checks the screen for accessibility and for overflow on a phone. SCREENSHOTS names a folder to keep pictures in. */
  async inspect(name) {
    await this.page.waitForFunction(() => !document.querySelector(".loading, [aria-busy=true]"));
    if (!(await this.page.evaluate(() => "axe" in window))) await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`),
      [],
    );

    for (const [device, width] of [
      ["phone", 375],
      ["desktop", 1280],
    ]) {
      await this.page.setViewportSize({ width, height: 800 });
      await this.page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
      if (process.env.SCREENSHOTS)
        await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.${device}.png`), fullPage: true });
    }
    assert.deepEqual(this.complaints, []);
  }
}

export async function openStage({ demo = true, settings = [] } = {}) {
  const data = mkdtempSync(join(tmpdir(), "posada-web-"));
  const providers = await startProviders();
  const addresses = ["--stripe-url", providers.url, "--mercado-pago-url", providers.url];
  const { server, url } = await startServer(data, demo, [...addresses, ...settings]);
  const browser = await chromium.launch({
    executablePath: process.env.PATH.split(":")
      .map((folder) => join(folder, "chromium"))
      .find(existsSync),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });

  let token;
  async function call(method, path, body) {
    const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    assert.ok(response.ok, `${method} ${path}: ${await response.clone().text()}`);
    return response.status === 204 ? null : response.json();
  }
  ({ token } = await call("POST", "/sessions", admin));

  return {
    /** The API, as the admin. */
    call,
    providers,
    lodging: async (q) => (await call("GET", `/lodgings?${new URLSearchParams({ q })}`)).items[0],

    /** An open lodging in UTC, with doubles at USD 1,500 and suites at USD 2,000. */
    async addLodging(fields) {
      const { spotId, images } = (await call("GET", "/lodgings")).items[0];
      const room = (code, price) => ({ code, name: code, units: 5, price, pricing: "per_room" });
      const roomTypes = [room("double", "1500"), room("suite", "2000")];
      const listing = { spotId, images, description: "New.", stars: 3, address: "Calle 1" };
      return call("POST", "/lodgings", { ...listing, currency: "USD", timeZone: "UTC", roomTypes, ...fields });
    },

    async visit(options, journey) {
      const context = await browser.newContext({ baseURL: url, locale: "en-GB", ...options });
      const visitor = new Visitor(await context.newPage());
      await journey(visitor).finally(() => context.close());
      assert.deepEqual(visitor.complaints, []);
    },

    async close() {
      await browser.close();
      server.kill();
      await once(server, "exit");
      providers.stop();
      rmSync(data, { recursive: true });
    },
  };
}

export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** A day as YYYY-MM-DD. */
export function inDays(days) {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
}
