import type { VNode } from "preact";
import { api, ok, type Schemas } from "../../shared/api";
import { Form } from "../../shared/form";
import { formatInstant, formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { Loaded, useLoad } from "../../shared/load";

type PaymentProblem = Schemas["ReservationProblem"];
export type ProblemKind = PaymentProblem["kind"];

export const problemNames: Record<ProblemKind, string> = {
  refund_failed: t("A refund failed", "Falló una devolución"),
  dispute: t("A payment is disputed", "Hay un pago en disputa"),
  wrong_amount: t("A payment is not for the amount asked", "Un pago no es por el importe pedido"),
  wrong_currency: t("A payment came in another currency", "Llegó un pago en otra moneda"),
  overpaid: t("More was paid than is owed", "Se pagó más de lo que se debe"),
  refund_not_recorded: t("A refund is missing from the bill", "Falta una devolución en la cuenta"),
};

const advice: Record<ProblemKind, string> = {
  refund_failed: t(
    "The guest does not have the money. Unless they dispute the payment, refund it again, or another way.",
    "El huésped no recibió el dinero. Salvo que dispute el pago, devuélvalo de nuevo, o por otro medio.",
  ),
  dispute: t("Answer it on the provider's site.", "Responda en el sitio del proveedor."),
  wrong_amount: t("Check the bill's balance.", "Revise el saldo de la cuenta."),
  wrong_currency: t("Settle it on the provider's site.", "Resuélvalo en el sitio del proveedor."),
  overpaid: t("Check whether to refund the difference.", "Revise si corresponde devolver la diferencia."),
  refund_not_recorded: t("Compare the bill with the provider's site.", "Compare la cuenta con el sitio del proveedor."),
};

interface RowProps {
  problem: PaymentProblem;
  linked: boolean;
  onDismissed: () => void;
}

function ProblemRow({ problem, linked, onDismissed }: RowProps): VNode {
  const { id, reservationId, kind, amount, currency, detail, providerId, at } = problem;
  const params = { path: { reservationId, problemId: id } };
  const dismiss = (): Promise<void> =>
    ok(api.DELETE("/reservations/{reservationId}/payment-problems/{problemId}", { params })).then(onDismissed);
  return (
    <li>
      <p>
        <b>
          {problemNames[kind]}: {formatMoney(amount, currency)}.
        </b>{" "}
        {advice[kind]} <small>{[formatInstant(at), detail, providerId].filter(Boolean).join(" · ")}</small>
      </p>
      <div class="actions">
        {linked && <a href={`/staff/reservations/${reservationId}`}>{t("Open the reservation", "Abrir la reserva")}</a>}
        <Form
          action={dismiss}
          tone="link"
          submit={t("Dismiss", "Descartar")}
          confirm={t("Dismiss it? This moves no money.", "¿Descartarlo? Esto no mueve dinero.")}
        />
      </div>
    </li>
  );
}

interface ProblemsProps {
  of: { lodging?: string; reservation?: string };
  /** The list is fetched again when this changes. */
  revision?: unknown;
  onDismissed?: () => void;
}

/** It takes no room while there are none. A long list shows its first page, and the rest as those are dismissed. */
export function PaymentProblems({ of, revision, onDismissed }: ProblemsProps): VNode | null {
  const found = useLoad(() => ok(api.GET("/payment-problems", { params: { query: of } })), [of, revision]);
  if (!found.problem && !found.result?.value.total) return null;
  return (
    <Loaded from={found}>
      {({ items, total }) => (
        <section class="notice bad stack payment-problems">
          <h2>
            {t("Payment problems", "Problemas con pagos")} <span class="badge">{total}</span>
          </h2>
          <ul class="entries">
            {items.map((problem) => (
              <ProblemRow
                key={problem.id}
                problem={problem}
                linked={!of.reservation}
                onDismissed={onDismissed ?? found.reload}
              />
            ))}
          </ul>
        </section>
      )}
    </Loaded>
  );
}
