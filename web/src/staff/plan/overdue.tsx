import type { VNode } from "preact";
import { formatDay } from "../../shared/format";
import { t } from "../../shared/language";
import type { Plan } from "./lanes";

/** Their bars are in the past, so the plan alone would not show that they were never checked out. */
export function Overdue({ plan: { overdue } }: { plan: Plan }): VNode | null {
  if (overdue.length === 0) return null;
  return (
    <p class="notice">
      {t("Still in house after their departure day:", "Siguen en casa después de su día de salida:")}
      {overdue.map(({ id, contact, checkOut }, index) => (
        <span key={id}>
          {index > 0 ? ", " : " "}
          <a href={`/staff/reservations/${id}`}>
            {contact?.firstName} {contact?.lastName} ({formatDay(checkOut)})
          </a>
        </span>
      ))}
    </p>
  );
}
