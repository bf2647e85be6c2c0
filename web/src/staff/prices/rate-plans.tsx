import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../shared/api";
import { Check, Select } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import type { Lodging } from "../lodgings";
import { nonRefundable, PolicyFields, policyIn } from "../policy-fields";
import { formatPercentage, PercentInput } from "./percent-input";
import { CodeAndName, CodeChips, type Coded, codedIn, type Rules } from "./rule-fields";
import { RuleList, rowPaths } from "./rule-list";

type Plan = Schemas["RatePlan"];
type TypedPlan = Rules["ratePlans"][number];

// Staff choose the direction and type no sign, so that a forgotten minus cannot turn a discount into a surcharge.
const adjustments: [string, string][] = [
  ["-percent", t("A percentage less", "Un porcentaje menos")],
  ["+percent", t("A percentage more", "Un porcentaje más")],
  ["-amount", t("An amount less", "Un importe menos")],
  ["+amount", t("An amount more", "Un importe más")],
  ["none", t("The same", "La misma")],
];

function adjustmentOf({ percent, amount }: Plan): string {
  if (percent !== null) return percent < 0 ? "-percent" : "+percent";
  if (amount !== null) return amount.startsWith("-") ? "-amount" : "+amount";
  return "none";
}

export function ratePlansIn(values: Values): TypedPlan[] {
  return rowPaths(values, "ratePlans").map((at) => {
    const sign = values.text(`${at}.adjustment`).startsWith("-") ? "-" : "";
    const [percent, amount] = [values.text(`${at}.percent`), values.text(`${at}.amount`)];
    return {
      ...codedIn(values, at),
      percent: percent ? Number(sign + percent) : null,
      amount: amount ? sign + amount : null,
      roomTypes: values.list(`${at}.roomTypes`),
      extras: values.list(`${at}.extras`),
      cancellationPolicy: policyIn(values, `${at}.cancellationPolicy`) ?? null,
      depositPercent: values.numberOrNull(`${at}.depositPercent`),
      minStay: values.numberOrNull(`${at}.minStay`),
      minDays: values.numberOrNull(`${at}.minDays`),
      public: values.checked(`${at}.public`),
    };
  });
}

function gistOf({ percent, amount, cancellationPolicy, public: isPublic }: TypedPlan, currency: string): string {
  const size = Math.abs(Number(percent));
  const change = amount ? formatMoney(String(amount).replace("-", ""), currency) : size > 0 && formatPercentage(size);
  return [
    change && `${Number(amount ?? percent) < 0 ? "−" : "+"}${change}`,
    cancellationPolicy?.refundable === false && nonRefundable,
    !isPublic && t("Private", "Privado"),
  ]
    .filter(Boolean)
    .join(" · ");
}

function Adjustment({ at, plan, currency }: { at: string; plan?: Plan; currency: string }): VNode {
  const [adjustment, setAdjustment] = useState(plan ? adjustmentOf(plan) : "-percent");
  return (
    <div class="row">
      <Select
        name={`${at}.adjustment`}
        label={t("Nightly rate", "Tarifa por noche")}
        value={adjustment}
        onChange={setAdjustment}
        choices={adjustments}
      />
      {adjustment.endsWith("percent") && (
        <PercentInput
          name={`${at}.percent`}
          label={t("Percentage", "Porcentaje")}
          value={plan?.percent == null ? null : Math.abs(plan.percent)}
          max={adjustment === "-percent" ? 100 : 1000}
          required
        />
      )}
      {adjustment.endsWith("amount") && (
        <NumberInput
          name={`${at}.amount`}
          label={t("Amount", "Importe")}
          value={plan?.amount?.replace("-", "")}
          currency={currency}
          required
        />
      )}
    </div>
  );
}

function PlanFields({
  at,
  plan,
  lodging,
  extras,
}: {
  at: string;
  plan?: Plan;
  lodging: Lodging;
  extras: Coded[];
}): VNode {
  return (
    <>
      <CodeAndName at={at} saved={plan} />
      <Adjustment at={at} plan={plan} currency={lodging.currency} />
      <PolicyFields at={`${at}.cancellationPolicy`} policy={plan?.cancellationPolicy} inheritable />
      <CodeChips
        name={`${at}.roomTypes`}
        label={t("Only with these rooms", "Solo con estas habitaciones")}
        hint={t("With none ticked, it is sold with all.", "Si no marca ninguna, se vende con todas.")}
        among={lodging.roomTypes}
        values={plan?.roomTypes}
      />
      <CodeChips
        name={`${at}.extras`}
        label={t("Comes with", "Viene con")}
        hint={t("Each is added at its own price.", "Cada uno se suma a su propio precio.")}
        among={extras}
        values={plan?.extras}
      />
      <div class="row">
        <NumberInput name={`${at}.minStay`} label={t("Min. stay", "Estadía mínima")} min={1} value={plan?.minStay} />
        <NumberInput name={`${at}.minDays`} label={t("Days of notice", "Días de anticipación")} value={plan?.minDays} />
        <PercentInput
          name={`${at}.depositPercent`}
          label={t("Own deposit, in %", "Seña propia, en %")}
          value={plan?.depositPercent}
        />
      </div>
      <Check
        name={`${at}.public`}
        label={t("Show it to all travellers", "Mostrarlo a todos los viajeros")}
        checked={plan?.public ?? true}
      />
    </>
  );
}

const words = {
  title: t("Rate plans", "Planes de tarifa"),
  lead: t(
    "Other ways to sell the same rooms, besides the standard rate. A plan that is not shown to all is for staff, and for a promo code that names it.",
    "Otras formas de vender las mismas habitaciones, además de la tarifa estándar. Un plan que no se muestra a todos es para el personal y para un código promocional que lo nombre.",
  ),
  add: t("Add a plan", "Agregar un plan"),
  unnamed: t("New plan", "Plan nuevo"),
};

export function RatePlans({ lodging, typed }: { lodging: Lodging; typed: Rules }): VNode {
  return (
    <RuleList
      name="ratePlans"
      words={words}
      saved={lodging.ratePlans}
      typed={typed.ratePlans}
      gist={(plan) => gistOf(plan, lodging.currency)}
    >
      {(at, plan) => <PlanFields at={at} plan={plan} lodging={lodging} extras={typed.extras} />}
    </RuleList>
  );
}
