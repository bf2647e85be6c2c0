import type { ComponentChildren, VNode } from "preact";
import type { Schemas } from "./api";
import type { Priced } from "./breakdown";
import { countryName } from "./country";
import { formatMoney } from "./format";
import { t } from "./language";
import { basePlan, planName } from "./plans";
import { NonRefundable } from "./policy";

/** How a stay is sold, as a reservation and any quote say it. */
export type Sale = Pick<
  Schemas["Reservation"],
  "currency" | "breakdown" | "ratePlan" | "ratePlanName" | "extras" | "residence" | "deposit" | "cancellationPolicy"
>;

/** Whether the total is more than the rooms' price. */
export function isItemised({ breakdown }: Pick<Priced, "breakdown">): boolean {
  return breakdown.some(({ kind }) => kind !== "room");
}

/** A free extra has no line in the breakdown, so the lodging names it. */
function extraNames({ breakdown, extras }: Sale, lodging?: Schemas["Lodging"]): string[] {
  const charged = breakdown.filter(({ kind }) => kind === "extra");
  const free = extras.filter((code) => !charged.some((line) => line.code === code));
  return [
    ...charged.map(({ name }) => name),
    ...free.map((code) => lodging?.extras.find((extra) => extra.code === code)?.name ?? code),
  ];
}

function Rate({ sale }: { sale: Sale }): VNode {
  return (
    <>
      {planName(sale.ratePlan, sale.ratePlanName)} <NonRefundable policy={sale.cancellationPolicy} />
    </>
  );
}

/** Rows for Facts. A stay at the base rate with nothing added has none. */
export function saleFacts(sale: Sale, lodging?: Schemas["Lodging"]): [string, ComponentChildren][] {
  const showsRate = sale.ratePlan !== basePlan || sale.cancellationPolicy.refundable === false || isItemised(sale);
  return [
    [t("Rate", "Tarifa"), showsRate && <Rate key="rate" sale={sale} />],
    [t("Extras", "Extras"), extraNames(sale, lodging).join(", ")],
    [t("Residence", "Residencia"), sale.residence && countryName(sale.residence)],
    [
      t("Deposit", "Seña"),
      Number(sale.deposit) > 0 && `${formatMoney(sale.deposit, sale.currency)} ${t("of the total", "del total")}`,
    ],
  ];
}
