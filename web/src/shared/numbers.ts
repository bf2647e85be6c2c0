// Numbers as people type them. The API's form, such as "2500.50", is always text, so no digit is lost to a float.
import { locale, t } from "./language";

/** A number in the API's form, or why the text was refused. */
export type Reading = { value: string; error?: never } | { value?: never; error: string };

// These are ISO 4217's decimals, as in domain/money.cpp. Intl's follow everyday use and differ between browsers.
const currenciesByDecimals: [number, string][] = [
  [0, "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"],
  [3, "BHD IQD JOD KWD LYD OMR TND"],
  [4, "CLF UYW"],
];

export function decimalsOf(currency: string): number {
  return currenciesByDecimals.find(([, codes]) => codes.split(" ").includes(currency))?.[0] ?? 2;
}

const grouping = new Intl.NumberFormat(locale, { useGrouping: true });
const decimalMark = grouping.formatToParts(0.5).find(({ type }) => type === "decimal")?.value ?? ".";

/** Writes a number from the API in the reader's language, with all its decimals. */
export function writeNumber(value: string | number): string {
  const [whole = "", fraction] = String(value).split(".");
  return grouping.format(BigInt(whole)) + (fraction ? decimalMark + fraction : "");
}

/** Some countries group digits with a space or an apostrophe that no keyboard has. */
function withPlainMarks(text: string): string {
  return text.replace(/\s/g, " ").replaceAll("’", "'");
}

function isWhole(text: string): boolean {
  const digits = text.replace(/\D/g, "");
  return digits !== "" && (text === digits || withPlainMarks(text) === withPlainMarks(writeNumber(digits)));
}

/** Reads a number that is not negative, in the reader's language, and gives it exactly that many decimals. */
export function readNumber(typed: string, decimals: number): Reading {
  const text = typed.trim();
  const [whole = "", fraction = "", ...rest] = text.split(decimalMark);
  const digits = whole.replace(/\D/g, "");
  const wellFormed = isWhole(whole) && /^\d*$/.test(fraction) && rest.length === 0;
  // Zeros count as decimals too: whoever types 2.500 where two fit may well mean thousands.
  if (!wellFormed || fraction.length > decimals) return { error: howToWrite(decimals) };
  if (decimals >= 3 && /^\d+[.,]\d+$/.test(whole) && text === whole) {
    const small = whole.replace(/\D/, decimalMark);
    return {
      error: t(
        `Do you mean ${digits} or ${small}? Write one of those.`,
        `¿Es ${digits} o ${small}? Escriba uno de los dos.`,
      ),
    };
  }
  return { value: `${BigInt(digits)}${decimals > 0 ? "." : ""}${fraction.padEnd(decimals, "0")}` };
}

function howToWrite(decimals: number): string {
  if (decimals === 0) return t("Write a whole number, without decimals.", "Escriba un número entero, sin decimales.");
  const example = writeNumber(`1234.${"5678".slice(0, decimals)}`);
  return t(
    `Write it like ${example}, with at most ${decimals} decimals.`,
    `Escríbalo como ${example}, con hasta ${decimals} decimales.`,
  );
}
