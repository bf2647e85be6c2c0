import type { Schemas } from "./api";
import { addDays, type Day, daysBetween } from "./days";
import { count, locale, t } from "./language";
import { writeNumber } from "./numbers";

const medium: Intl.DateTimeFormatOptions = { day: "numeric", month: "short", year: "numeric" };

export function formatDay(day: Day, options = medium): string {
  return new Date(day).toLocaleDateString(locale, { ...options, timeZone: "UTC" });
}

export function formatMonth(day: Day): string {
  return formatDay(day, { month: "long", year: "numeric" });
}

export function formatStay(checkIn: Day, checkOut: Day): string {
  return new Intl.DateTimeFormat(locale, { ...medium, timeZone: "UTC" }).formatRange(
    new Date(checkIn),
    new Date(checkOut),
  );
}

export function formatNights(checkIn: Day, checkOut: Day): string {
  return count(daysBetween(checkIn, checkOut), t("night|nights", "noche|noches"));
}

export function formatInstant(instant: string): string {
  return new Date(instant).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
}

/** With the decimals that the server gave, which are the currency's. */
export function formatMoney(amount: string, currency: string, currencyDisplay?: "code"): string {
  const digits = amount.split(".")[1]?.length ?? 0;
  const options = {
    style: "currency",
    currency,
    currencyDisplay,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  } as const;
  return new Intl.NumberFormat(locale, options).format(amount as Intl.StringNumericLiteral);
}

export function formatNumber(amount: number | string, decimals = 0): string {
  return Number(amount).toLocaleString(locale, { maximumFractionDigits: decimals });
}

/** For a calendar's small cells: no currency, and no decimals if it is whole. */
export function formatRate(amount: string): string {
  return writeNumber(amount.replace(/\.0+$/, ""));
}

export function formatPercent(share: number): string {
  return share.toLocaleString(locale, { style: "percent", maximumFractionDigits: 1 });
}

export function formatParty(party: Schemas["PartyWithAges"]): string {
  const kinds: [number, string][] = [
    [party.adults, t("adult|adults", "adulto|adultos")],
    [party.children, t("child|children", "niño|niños")],
    [party.babies, t("baby|babies", "bebé|bebés")],
    [party.retirees, t("retiree|retirees", "jubilado|jubilados")],
  ];
  const counts = kinds.flatMap(([amount, forms]) => (amount > 0 ? [count(amount, forms)] : [])).join(", ");
  return party.ages?.length ? `${counts} (${t("under 18", "menores")}: ${party.ages.join(", ")})` : counts;
}

/** From Monday. */
export const weekdayNames: string[] = [0, 1, 2, 3, 4, 5, 6].map((days) =>
  formatDay(addDays("2024-01-01", days), { weekday: "short" }),
);
