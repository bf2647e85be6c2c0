import type { VNode } from "preact";
import { divided } from "../shared/amounts";
import type { Schemas } from "../shared/api";
import { daysBetween } from "../shared/days";
import { formatMoney, formatNights } from "../shared/format";
import { t } from "../shared/language";
import type { StayRequest } from "../shared/stay-request";

/** Nothing, for a lodging that has only its rates. */
export function whatIsIncluded({ taxes, extras }: Schemas["Lodging"]): string | undefined {
  const fees = extras.some((extra) => extra.mandatory);
  if (taxes.length === 0) return fees ? t("Fees included", "Cargos incluidos") : undefined;
  return fees
    ? t("Taxes and fees included", "Impuestos y cargos incluidos")
    : t("Taxes included", "Impuestos incluidos");
}

interface PriceProps {
  total: string;
  currency: string;
  stay: StayRequest;
  notes?: (string | false | null | undefined)[];
}

export function Price({ total, currency, stay: { checkIn, checkOut }, notes = [] }: PriceProps): VNode {
  return (
    <p class="price">
      <b>{formatMoney(total, currency)}</b>
      <small class="muted">
        {formatNights(checkIn, checkOut)} · {formatMoney(divided(total, daysBetween(checkIn, checkOut)), currency)}{" "}
        {t("a night", "por noche")}
      </small>
      {notes.filter(Boolean).map((note) => (
        <small key={note} class="muted">
          {note}
        </small>
      ))}
    </p>
  );
}
