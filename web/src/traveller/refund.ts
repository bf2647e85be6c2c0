import { sumOf } from "../shared/amounts";
import type { Folio } from "../shared/folio-rows";
import { formatMoney } from "../shared/format";
import { t } from "../shared/language";
import { onlinePayments, paidBeyond } from "../shared/online";

/** What cancelling at that fee gives back. Only what was paid online goes back by itself. */
export function refundInWords(folio: Folio, fee: string): string {
  const online = sumOf(onlinePayments(folio).flatMap(({ left }) => left ?? []));
  if (Number(online) === 0) return "";
  const charges = folio.lines.filter(({ kind }) => kind === "charge").map(({ amount }) => amount);
  const spare = paidBeyond(folio, [fee, ...charges]);
  if (Number(spare) <= 0) return t("What you have paid is not refunded.", "Lo que pagó no se devuelve.");
  const amount = formatMoney(Number(spare) < Number(online) ? spare : online, folio.currency);
  return t(`${amount} will be refunded the way you paid.`, `Se le devolverán ${amount} por el medio con que pagó.`);
}
