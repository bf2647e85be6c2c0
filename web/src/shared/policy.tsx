import type { VNode } from "preact";
import type { Schemas } from "./api";
import { addDays, type Day, today } from "./days";
import { formatDay, formatPercent } from "./format";
import { t } from "./language";

export function NonRefundable({ policy }: { policy: Schemas["CancellationPolicy"] }): VNode | null {
  if (policy.refundable !== false) return null;
  return <span class="badge held">{t("Non-refundable", "Sin reembolso")}</span>;
}

/** What cancelling would cost for a stay that begins on that day, if it were booked now. */
export function policyInWords(policy: Schemas["CancellationPolicy"], checkIn: Day, timeZone?: string): string {
  if (policy.refundable === false)
    return t(
      "Non-refundable: if you cancel, you pay the whole price.",
      "Sin reembolso: si cancela, paga el precio completo.",
    );
  const fee = formatPercent(policy.feePercent / 100);
  const lastFreeDay = addDays(checkIn, policy.feePercent > 0 ? -policy.freeDays : 0);
  if (lastFreeDay < today(timeZone))
    return t(
      `This stay is too close for free cancellation: cancelling costs ${fee} of the total.`,
      `Esta estadía está muy próxima para cancelarla gratis: cancelar cuesta el ${fee} del total.`,
    );
  const free = t(
    `Free cancellation until the end of ${formatDay(lastFreeDay)}`,
    `Cancelación gratuita hasta el ${formatDay(lastFreeDay)} inclusive`,
  );
  if (lastFreeDay === checkIn) return `${free}.`;
  return t(`${free}; after that, ${fee} of the total.`, `${free}; después, el ${fee} del total.`);
}
