// What the front desk's events did, in the reader's language.
import { sumOf } from "../../shared/amounts";
import type { Day } from "../../shared/days";
import { type Method, methodNames } from "../../shared/folio-rows";
import { formatMoney, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { type Presence, presenceNames } from "../desk/presence";

/** Each type of event has only some of these. */
export interface DeskData {
  booking?: { presence?: Presence; assignments?: { checkIn: Day; checkOut: Day; names: string[] }[] };
  previousPresence?: Presence;
  room?: string;
  condition?: "clean" | "dirty";
  currency?: string;
  amount?: string;
  method?: Method;
  items?: { description: string; amount: string }[];
  reverses?: string;
  invoice?: { number: string; total: string; currency: string; reverses?: { number: string } | null };
}

function roomsOf({ booking }: DeskData): string[] {
  return (booking?.assignments ?? []).map(
    ({ names, checkIn, checkOut }) => `${names.join(", ")} (${formatStay(checkIn, checkOut)})`,
  );
}

function paymentOf({ amount = "0", currency = "", method = "other" }: DeskData): string[] {
  return [formatMoney(amount, currency), methodNames[method]];
}

const partsByType: Record<string, (data: DeskData) => string[]> = {
  "reservation.rooms_assigned": (data) => (roomsOf(data).length > 0 ? roomsOf(data) : [t("No room", "Sin habitación")]),
  "reservation.presence_changed": (data) => [
    `${presenceNames[data.previousPresence ?? "expected"]} → ${presenceNames[data.booking?.presence ?? "expected"]}`,
    ...roomsOf(data),
  ],
  "room.condition_set": ({ room = "", condition }) => [
    room,
    condition === "dirty" ? t("Dirty", "Sucia") : t("Clean", "Limpia"),
  ],
  "folio.charged": ({ items = [], currency = "", reverses }) => [
    items[0]?.description ?? "",
    formatMoney(sumOf(items.map(({ amount }) => amount)), currency),
    ...(reverses ? [t("reverses an earlier charge", "anula un cargo anterior")] : []),
  ],
  "folio.paid": paymentOf,
  "folio.refunded": paymentOf,
  "invoice.issued": ({ invoice }) =>
    invoice
      ? [
          invoice.number,
          formatMoney(invoice.total, invoice.currency),
          ...(invoice.reverses ? [`${t("reverses", "anula la")} ${invoice.reverses.number}`] : []),
        ]
      : [],
};

/** Nothing, if the event is not one of the desk's. `type` has no prefix or version. */
export function deskSummaryOf(type: string, data: DeskData): string | undefined {
  return partsByType[type]?.(data).join(" · ");
}
