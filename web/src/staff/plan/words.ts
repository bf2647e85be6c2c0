// What the plan says, on the screen and to a screen reader.
import type { Day } from "../../shared/days";
import { formatMoney } from "../../shared/format";
import { count, locale, t } from "../../shared/language";
import { presenceNames } from "../desk/presence";
import { isArriving, isLeaving, owes } from "./glance";
import type { Lane, Period, Stay } from "./lanes";
import { type Move, nightsOf, occupantOf } from "./move";

// Thousands of bars are labelled at once, so they share one formatter.
const dates = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", timeZone: "UTC" });

export function shortDates(from: Day, until: Day): string {
  return dates.formatRange(new Date(from), new Date(until));
}

export function guestName({ firstName, lastName }: Pick<Stay, "firstName" | "lastName">): string {
  return lastName ? `${firstName} ${lastName}` : t("No name", "Sin nombre");
}

/** A long first name would push the last one out of a bar. */
export function shortName(stay: Stay): string {
  return guestName(stay).length > 10 && stay.lastName ? stay.lastName : guestName(stay);
}

export function laneName({ room, kind, type }: Lane): string {
  if (room) return t(`room ${room.name}`, `habitación ${room.name}`);
  return `${type.name}, ${kind === "blocked" ? t("blocked", "bloqueos") : t("no room", "sin habitación")}`;
}

export const stateNames = {
  expected: presenceNames.expected,
  arriving: t("Arrives today", "Llega hoy"),
  in_house: presenceNames.in_house,
  leaving: t("Leaves today", "Sale hoy"),
  departed: presenceNames.departed,
};

export function stateOf(stay: Stay, today: Day): keyof typeof stateNames {
  if (isArriving(stay, today)) return "arriving";
  return isLeaving(stay, today) ? "leaving" : stay.presence;
}

export function stayInWords(stay: Stay, lane: Lane, today: Day): string {
  return [
    guestName(stay),
    laneName(lane),
    stay.missing > 1 && count(stay.missing, t("room|rooms", "habitación|habitaciones")),
    shortDates(stay.from, stay.until),
    stateNames[stateOf(stay, today)].toLowerCase(),
    owes(stay, today) && `${t("owes", "debe")} ${formatMoney(stay.balance, stay.currency)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function targetInWords(move: Move, period: Period): string {
  return `${laneName(move.to)}, ${shortDates(...nightsOf(move, period))}`;
}

/** Said at each step of a move. */
export function stepInWords(move: Move, period: Period): string {
  const occupant = occupantOf(move.to.room?.stays ?? [], move, period);
  return [
    targetInWords(move, period),
    move.to.room && move.to.type.code !== move.stay.roomType && move.to.type.name,
    occupant && `${t("taken by", "ocupada por")} ${guestName(occupant)}`,
  ]
    .filter(Boolean)
    .join(", ");
}
