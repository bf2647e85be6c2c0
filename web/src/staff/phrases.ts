import { fieldName } from "../shared/field-names";
import { t } from "../shared/language";
import table from "./phrases.json";

// The server explains imports, calendars and price rules in English, and names command-line options. Each row of
// phrases.json has a part of such a text, with {} for what varies; then that part for this app, in English (null to
// keep it) and in Spanish. In those, $1 is the first {} and @1 is the field that it names. Parts come before the
// sentences around them.

function patternOf(template: string): RegExp {
  const literal = template.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
  return new RegExp(literal.replace(/\{\}$/, "(.+)").replaceAll("{}", "(.+?)"));
}

const phrases = (table as [string, string | null, string][]).map(([server, english, spanish]) => ({
  pattern: patternOf(server),
  own: t(english ?? "", spanish),
}));

export function inOwnWords(message: string): string {
  return phrases.reduce((text, { pattern, own }) => {
    const found = own ? pattern.exec(text) : null;
    if (!found) return text;
    const filled = own.replace(/([$@])(\d)/g, (_, kind, place) =>
      kind === "@" ? `“${fieldName(found[place] ?? "")}”` : (found[place] ?? ""),
    );
    return text.replace(pattern, () => filled);
  }, message);
}
