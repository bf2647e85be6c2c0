import type { Schemas } from "../../shared/api";
import { roomNameIn } from "../../shared/catalogue";
import { countryName } from "../../shared/country";
import { fieldName } from "../../shared/field-names";
import { formatDay, formatMoney, formatNumber, formatRate, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { basePlan } from "../../shared/plans";
import { type Status, statusNames } from "../../shared/reservation";
import { discountInWords } from "../prices/promo-codes";

type Lodging = Schemas["Lodging"] | undefined;
type Booking = Pick<
  Schemas["Reservation"],
  "roomType" | "rooms" | "checkIn" | "checkOut" | "total" | "currency" | "status"
> & { sale?: Sale | null };
type Discount = Pick<Schemas["PromoCode"], "percent" | "amount">;

/** How a booking was sold. One at the standard rate with nothing added has none. */
interface Sale {
  ratePlan: string;
  ratePlanName: string;
  extras: { name: string }[];
  residence?: string | null;
  promo?: Discount | null;
}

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
  group?: unknown;
  promo?: Discount;
  score?: number;
  hidden?: boolean;
  leftEarly?: boolean;
  buyersKeptUntil?: string;
}

function choicesOf({ ratePlan, ratePlanName, extras, residence, promo }: Sale): string[] {
  return [
    ...(ratePlan === basePlan ? [] : [ratePlanName]),
    ...new Set(extras.map(({ name }) => `+ ${name}`)),
    ...(promo ? [t("with a promo code", "con código promocional")] : []),
    ...(residence ? [`${t("lives in", "reside en")} ${countryName(residence)}`] : []),
  ];
}

function termsOf({ rooms, roomType, checkIn, checkOut, total, currency, sale }: Booking, lodging: Lodging): string {
  return [
    `${formatNumber(rooms)} × ${roomNameIn(lodging, roomType)}`,
    formatStay(checkIn, checkOut),
    ...(sale ? choicesOf(sale) : []),
    formatMoney(total, currency),
  ].join(" · ");
}

function bookingSummary(
  booking: Booking,
  { previous, previousStatus, contact, group, leftEarly }: EventData,
  lodging: Lodging,
): string {
  const terms = termsOf(booking, lodging);
  if (previousStatus) return `${terms} · ${statusNames[previousStatus]} → ${statusNames[booking.status]}`;
  if (group) return `${terms} · ${t("in a group", "en grupo")} · ${statusNames[booking.status]}`;
  if (!previous) return `${terms} · ${statusNames[booking.status]}`;
  const before = termsOf(previous, lodging);
  const why = leftEarly ? `${t("Left early", "Salió antes")} · ` : "";
  if (before !== terms) return `${why}${terms} (${t("it was", "antes")} ${before})`;
  return contact ? t("The guest's details were corrected.", "Se corrigieron los datos del huésped.") : terms;
}

const calendarRules = [
  "price",
  "units",
  "closed",
  "minStay",
  "maxStay",
  "closedToArrival",
  "closedToDeparture",
] as const;

function calendarSummary(entry: Entry, lodging: Lodging): string {
  const rules = calendarRules.flatMap((rule) => {
    const value = entry[rule];
    if (value === undefined) return [];
    if (value === null) return `${fieldName(rule)}: ${t("as usual", "como siempre")}`;
    if (rule === "closed") return value ? t("Closed", "Cerrada") : t("Open", "Abierta");
    if (typeof value === "boolean")
      return `${fieldName(rule)}: ${value ? t("closed", "cerradas") : t("open", "abiertas")}`;
    return `${fieldName(rule)}: ${formatRate(String(value))}`;
  });
  const days = entry.weekdays?.length ? [t("on some weekdays", "algunos días de la semana")] : [];
  return [roomNameIn(lodging, entry.roomType), formatStay(entry.from, entry.to), ...days, ...rules].join(" · ");
}

/** What an event did, in the reader's language. The server's own `summary` is in English. */
export function summaryOf(data: EventData, editedFields: string[], lodging: Lodging): string {
  const { booking, entry, block, details, promo, score, hidden, buyersKeptUntil } = data;
  if (booking) return bookingSummary(booking, data, lodging);
  if (entry) return calendarSummary(entry, lodging);
  if (block)
    return `${formatNumber(block.rooms)} × ${roomNameIn(lodging, block.roomType)} · ${formatStay(block.from, block.to)}`;
  if (buyersKeptUntil)
    return `${t("Invoices keep their buyer until", "Las facturas conservan su comprador hasta el")} ${formatDay(buyersKeptUntil)}`;
  if (promo) return discountInWords(promo);
  if (editedFields.join() === "open") return details?.open ? t("Opened", "Abierto") : t("Closed", "Cerrado");
  if (editedFields.length > 0)
    return editedFields.map((field) => fieldName(field === "spotId" ? "spot" : field)).join(", ");
  if (score) return t(`${score} of 5`, `${score} de 5`);
  if (hidden !== undefined) return hidden ? t("Hidden", "Oculta") : t("Shown again", "Visible de nuevo");
  return data.name ?? details?.name ?? "";
}
