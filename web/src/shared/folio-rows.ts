// A folio's lines as a person reads a bill. The folio has a line for each night, and more for each change of the stay.
import { negated, sumOf } from "./amounts";
import type { Schemas } from "./api";
import { addDays } from "./days";
import { formatDay, formatMoney, formatNights, formatNumber, formatStay } from "./format";
import { t } from "./language";
import { type Run, runsOf } from "./runs";

export type Folio = Schemas["Folio"];
export type Line = Folio["lines"][number];
export type Method = NonNullable<Line["method"]>;

export const methodNames: Record<Method, string> = {
  cash: t("Cash", "Efectivo"),
  card: t("Card", "Tarjeta"),
  transfer: t("Transfer", "Transferencia"),
  online: t("Online", "En línea"),
  other: t("Other", "Otro"),
};

export interface FolioRow {
  title: string;
  details: string[];
  amount: string;
  /** The line, if the row is one that staff posted. */
  line?: Line;
}

export function isOfStay({ kind }: Line): boolean {
  return kind === "room" || kind === "extra" || kind === "tax";
}

export function isReversed(line: Line, { lines }: Folio): boolean {
  return line.kind === "charge" && lines.some(({ reverses }) => reverses === line.id);
}

/** One line for each key, with the sum of its amounts. What has been taken back in full is left out. */
function netted(lines: Line[], keyOf: (line: Line) => string): Line[] {
  const sums = new Map<string, Line>();
  for (const line of lines) {
    const before = sums.get(keyOf(line));
    sums.set(keyOf(line), before ? { ...line, amount: sumOf([before.amount, line.amount]) } : line);
  }
  return [...sums.values()].filter(({ amount }) => Number(amount) !== 0);
}

function nightsRow(nights: Run<Line>, currency: string): FolioRow {
  const [{ date, description, amount }] = nights;
  const until = addDays(date, nights.length);
  return {
    title: description || t("Accommodation", "Alojamiento"),
    details: [formatStay(date, until), `${formatNights(date, until)} × ${formatMoney(amount, currency)}`],
    amount: sumOf(nights.map((night) => night.amount)),
  };
}

function stayRows({ lines, currency }: Folio): FolioRow[] {
  const ofKind = (wanted: Line["kind"]): Line[] => lines.filter(({ kind }) => kind === wanted);
  const nights = netted(ofKind("room"), ({ code, date }) => `${code} ${date}`);
  const runs = runsOf(
    nights.sort((one, other) => one.date.localeCompare(other.date)),
    (before, night) =>
      before.code === night.code && before.amount === night.amount && addDays(before.date, 1) === night.date,
  );
  const others = netted(
    [...ofKind("extra"), ...ofKind("tax"), ...ofKind("fee")],
    ({ kind, code }) => `${kind} ${code}`,
  );
  return [
    ...runs.map((run) => nightsRow(run, currency)),
    ...others.map(({ kind, description, amount }) => ({
      title: kind === "fee" ? t("Cancellation or no-show fee", "Cargo por cancelación o ausencia") : description,
      details: [],
      amount,
    })),
  ];
}

function chargeRow(line: Line, folio: Folio): FolioRow {
  const { description, quantity, date, taxes, amount, reverses } = line;
  return {
    title: quantity && quantity > 1 ? `${formatNumber(quantity)} × ${description}` : description,
    details: [
      formatDay(date),
      ...(reverses ? [t("reversal", "anulación")] : []),
      ...(isReversed(line, folio) ? [t("reversed", "anulado")] : []),
      ...taxes.map((tax) => `${t("with", "con")} ${tax.name} ${formatMoney(tax.amount, folio.currency)}`),
    ],
    amount,
    line,
  };
}

export function chargedRows(folio: Folio): FolioRow[] {
  const charges = folio.lines.filter(({ kind }) => kind === "charge");
  return [...stayRows(folio), ...charges.map((line) => chargeRow(line, folio))];
}

function paidTitle({ kind, amount }: Line): string {
  if (kind === "payment") return t("Payment", "Pago");
  return Number(amount) < 0 ? t("Failed refund, taken back", "Devolución fallida, anulada") : t("Refund", "Devolución");
}

export function paidRows({ lines }: Folio): FolioRow[] {
  return lines
    .filter(({ kind }) => kind === "payment" || kind === "refund")
    .map((line) => ({
      title: paidTitle(line),
      details: [
        formatDay(line.date),
        methodNames[line.method ?? "other"],
        line.reference ?? line.providerId ?? [],
      ].flat(),
      amount: line.kind === "refund" ? negated(line.amount) : line.amount,
      line,
    }));
}
