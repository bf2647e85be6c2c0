import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { it } from "node:test";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

/** The server's sources that explain imports, calendars and price rules, with the halves of split strings joined. */
function serverTexts() {
  const folders = [
    "workflows/imports",
    "workflows/imports/files",
    "workflows/calendar_sync",
    "infra/ical",
    "commands/lodgings",
    "commands/reservations",
    "domain/pricing",
    "http/writes",
  ];
  const files = folders.flatMap((folder) => readdirSync(new URL(folder, root)).map((name) => `${folder}/${name}`));
  return files
    .filter((file) => /\.[ch]pp$/.test(file))
    .map((file) => read(file).replace(/"\s*\n\s*"/g, ""))
    .join("\n");
}

export function phraseChecks() {
  const phrases = JSON.parse(read("web/src/staff/phrases.json"));

  it("each phrase that the app rewords is still one of the server's", () => {
    const texts = serverTexts();
    // The server puts some texts together from parts.
    const parts = phrases.flatMap(([phrase]) =>
      phrase.split(/\{\}|^must |^is |^The calendar|^A row that is | was skipped/),
    );
    assert.deepEqual(
      parts.filter((part) => !texts.includes(part.trim())),
      [],
    );
  });

  it("each of the server's explanations that names a command-line option is reworded in both languages", () => {
    const strings = serverTexts()
      .match(/"(?:[^"\\\n]|\\.)*"/g)
      .join("\n");
    const options = new Set(strings.match(/(?<=[ ;])--[a-z][a-z-]+/g));
    const reworded = phrases
      .filter(([, english, spanish]) => english && !`${english}${spanish}`.includes("--"))
      .map(([phrase]) => phrase);
    assert.ok(options.size > 10);
    assert.deepEqual(
      [...options].filter((option) => !reworded.some((phrase) => phrase.includes(option))),
      [],
    );
  });
}
