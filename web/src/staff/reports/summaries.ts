import type { Schemas } from "../../shared/api";
import { roomNameIn } from "../../shared/catalogue";
import { fieldName } from "../../shared/field-names";
import { formatMoney, formatNumber, formatRate, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { type Status, statusNames } from "../../shared/reservation";

type Lodging = Schemas["Lodging"] | undefined;
type Booking = Pick<
  Schemas["Reservation"],
  "roomType" | "rooms" | "checkIn" | "checkOut" | "total" | "currency" | "status"
>;
type Entry = Schemas["CalendarPatchInput"] & { roomType: string };

/** The parts of an event's data that the app shows. Each type has only some of them. */
export interface EventData {
  lodgingId?: string;
  name?: string;
  details?: { name: string; open?: boolean };
  booking?: Booking;
  previous?: Booking | null;
  previousStatus?: Status;
  contact?: unknown;
  entry?: Entry;
  block?: Schemas["Block"];
  score?: number;
  hidden?: boolean;
}

function termsOf({ rooms, roomType, checkIn, checkOut, total, currency }: Booking, lodging: Lodging): string {
  return `${formatNumber(rooms)} × ${roomNameIn(lodging, roomType)} · ${formatStay(checkIn, checkOut)} · ${formatMoney(total, currency)}`;
}

function bookingSummary(booking: Booking, { previous, previousStatus, contact }: EventData, lodging: Lodging): string {
  const terms = termsOf(booking, lodging);
  if (previousStatus) return `${terms} · ${statusNames[previousStatus]} → ${statusNames[booking.status]}`;
  if (!previous) return `${terms} · ${statusNames[booking.status]}`;
  const before = termsOf(previous, lodging);
  if (before !== terms) return `${terms} (${t("it was", "antes")} ${before})`;
  return contact ? t("The guest's details were corrected.", "Se corrigieron los datos del huésped.") : terms;
}

function calendarSummary(entry: Entry, lodging: Lodging): string {
  const rules = (["price", "units", "closed", "minStay", "maxStay"] as const).flatMap((rule) => {
    const value = entry[rule];
    if (value === undefined) return [];
    if (value === null) return `${fieldName(rule)}: ${t("as usual", "como siempre")}`;
    if (typeof value === "boolean") return value ? t("Closed", "Cerrada") : t("Open", "Abierta");
    return `${fieldName(rule)}: ${formatRate(String(value))}`;
  });
  const days = entry.weekdays?.length ? [t("on some weekdays", "algunos días de la semana")] : [];
  return [roomNameIn(lodging, entry.roomType), formatStay(entry.from, entry.to), ...days, ...rules].join(" · ");
}

/** What an event did, in the reader's language. The server's own `summary` is in English. */
export function summaryOf(data: EventData, editedFields: string[], lodging: Lodging): string {
  const { booking, entry, block, details, score, hidden } = data;
  if (booking) return bookingSummary(booking, data, lodging);
  if (entry) return calendarSummary(entry, lodging);
  if (block)
    return `${formatNumber(block.rooms)} × ${roomNameIn(lodging, block.roomType)} · ${formatStay(block.from, block.to)}`;
  if (editedFields.join() === "open") return details?.open ? t("Opened", "Abierto") : t("Closed", "Cerrado");
  if (editedFields.length > 0)
    return editedFields.map((field) => fieldName(field === "spotId" ? "spot" : field)).join(", ");
  if (score) return t(`${score} of 5`, `${score} de 5`);
  if (hidden !== undefined) return hidden ? t("Hidden", "Oculta") : t("Shown again", "Visible de nuevo");
  return data.name ?? details?.name ?? "";
}
