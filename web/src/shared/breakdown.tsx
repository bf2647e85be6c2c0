import type { VNode } from "preact";
import { formatMoney } from "./format";
import { t } from "./language";

/** A reservation, or any quote. */
export interface Priced {
  currency: string;
  total: string;
  breakdown: { kind: string; name: string; amount: string }[];
}

/** What the total is made of. Rooms and extras are net of tax, so the rows add up. */
export function Breakdown({ priced: { breakdown, total, currency } }: { priced: Priced }): VNode {
  // After a move in mid-stay, each room type has a row.
  const oneType = breakdown.filter(({ kind }) => kind === "room").length === 1;
  return (
    <table class="breakdown" aria-label={t("Price breakdown", "Detalle del precio")}>
      <tbody>
        {breakdown.map(({ kind, name, amount }, number) => (
          <tr key={number}>
            <th scope="row">{kind === "room" && oneType ? t("Accommodation", "Alojamiento") : name}</th>
            <td>{formatMoney(amount, currency)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{t("Total", "Total")}</th>
          <td>{formatMoney(total, currency)}</td>
        </tr>
      </tfoot>
    </table>
  );
}
