// The stand-in for Stripe and Mercado Pago. tests/payments/stand_in/__main__.py describes its control API.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const inTests = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export async function startProviders() {
  const standIn = spawn("python3", ["-B", "-m", "payments.stand_in"], {
    cwd: inTests(""),
    env: { ...process.env, PATH: `${inTests("../.cache/python/bin")}:${process.env.PATH}` },
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => standIn.kill());
  for await (const url of createInterface(standIn.stdout)) {
    /** Answers with the account's books. */
    async function control(action, body) {
      const response = await fetch(`${url}/control/${action}`, { method: "POST", body: JSON.stringify(body) });
      assert.ok(response.ok, `${action}: ${await response.clone().text()}`);
      return response.json();
    }
    return { url, control, stop: () => standIn.kill() };
  }
  throw new Error("the providers' stand-in did not start");
}
