import type { ComponentChildren, VNode } from "preact";
import { negated } from "./amounts";
import { api, ok } from "./api";
import { chargedRows, type Folio, type FolioRow, type Line, paidRows } from "./folio-rows";
import { formatInstant, formatMoney } from "./format";
import { t } from "./language";

export function getFolio(reservationId: string): Promise<Folio> {
  return ok(api.GET("/reservations/{reservationId}/folio", { params: { path: { reservationId } } }));
}

interface FolioProps {
  folio: Folio;
  /** What can be done to a line that staff posted. */
  action?: (line: Line) => ComponentChildren;
}

function Section({
  folio,
  action,
  rows,
  name,
  sum,
}: FolioProps & { rows: FolioRow[]; name: string; sum: string }): VNode {
  return (
    <tbody>
      {rows.map(({ title, details, amount, line }, number) => (
        <tr key={line?.id ?? number}>
          <th scope="row">
            {title} <small class="muted">{details.join(" · ")}</small>
          </th>
          <td>
            {formatMoney(amount, folio.currency)}
            {line && action?.(line)}
          </td>
        </tr>
      ))}
      <tr class="sum">
        <th scope="row">{name}</th>
        <td>{formatMoney(sum, folio.currency)}</td>
      </tr>
    </tbody>
  );
}

function Balance({ folio: { balance, currency } }: FolioProps): VNode {
  const overpaid = Number(balance) < 0;
  return (
    <tr class={Number(balance) === 0 ? "settled" : undefined}>
      <th scope="row">{overpaid ? t("To be refunded", "A devolver") : t("Balance", "Saldo")}</th>
      <td>{formatMoney(overpaid ? negated(balance) : balance, currency)}</td>
    </tr>
  );
}

export function PendingRefunds({ folio: { pendingRefunds, currency } }: FolioProps): VNode {
  return (
    <>
      {pendingRefunds.map(({ id, amount, requestedAt }) => (
        <p key={id} class="notice captioned">
          {t("Refund under way", "Devolución en curso")}: {formatMoney(amount, currency)}{" "}
          <small>
            {formatInstant(requestedAt)} ·{" "}
            {t(
              "It enters the bill once the provider has made it.",
              "Entra en la cuenta cuando el proveedor la completa.",
            )}
          </small>
        </p>
      ))}
    </>
  );
}

export function FolioTable(props: FolioProps): VNode {
  const { folio } = props;
  return (
    <table class="breakdown folio" aria-label={t("Bill", "Cuenta")}>
      <Section {...props} rows={chargedRows(folio)} name={t("Charged", "Total de cargos")} sum={folio.charged} />
      <Section {...props} rows={paidRows(folio)} name={t("Paid", "Pagado")} sum={folio.paid} />
      <tfoot>
        <Balance folio={folio} />
      </tfoot>
    </table>
  );
}
