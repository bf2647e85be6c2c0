import type { VNode } from "preact";
import type { Schemas } from "../shared/api";
import type { Day } from "../shared/days";
import { formatMoney } from "../shared/format";
import { t } from "../shared/language";
import { extraInWords, extrasOfPlan, planName } from "../shared/plans";
import { policyInWords } from "../shared/policy";

export type Plan = Schemas["PlanOffer"];

interface PlanProps {
  lodging: Schemas["Lodging"];
  option: Schemas["OfferOption"];
  checkIn: Day;
  chosen: string;
  onChoose: (ratePlan: string) => void;
}

function PlanRow({ plan, lodging, option, checkIn, chosen, onChoose }: PlanProps & { plan: Plan }): VNode {
  const included = extrasOfPlan(lodging, plan.ratePlan).map(({ name }) => name);
  return (
    <label class="plan">
      <input
        type="radio"
        name={`plan-${option.roomType}`}
        checked={plan.ratePlan === chosen}
        onChange={() => onChoose(plan.ratePlan)}
      />
      <b>
        {planName(plan.ratePlan, plan.name)}{" "}
        {plan.promoApplied && <span class="badge accepted">{t("With your code", "Con su código")}</span>}
      </b>
      <span>{formatMoney(plan.total, lodging.currency)}</span>
      <small class={plan.cancellationPolicy.refundable === false ? "fault" : "muted"}>
        {included.length > 0 && `${t("Includes", "Incluye")}: ${included.join(", ")}. `}
        {policyInWords(plan.cancellationPolicy, checkIn, lodging.timeZone)}
      </small>
    </label>
  );
}

export function PlanChoice(props: PlanProps): VNode {
  return (
    <fieldset class="plans" aria-label={`${t("Rate", "Tarifa")}: ${props.option.name}`}>
      {props.option.plans.map((plan) => (
        <PlanRow key={plan.ratePlan} plan={plan} {...props} />
      ))}
    </fieldset>
  );
}

interface ExtrasProps {
  extras: Schemas["Extra"][];
  currency: string;
  chosen: string[];
  onChoose: (codes: string[]) => void;
}

export function ExtrasChoice({ extras, currency, chosen, onChoose }: ExtrasProps): VNode {
  const toggle = (code: string): void =>
    onChoose(chosen.includes(code) ? chosen.filter((each) => each !== code) : [...chosen, code]);
  return (
    <fieldset class="extras">
      <legend>{t("Extras", "Extras")}</legend>
      {extras.map((extra) => (
        <label key={extra.code} class="check">
          <input type="checkbox" checked={chosen.includes(extra.code)} onChange={() => toggle(extra.code)} />{" "}
          {extraInWords(extra, currency)}
        </label>
      ))}
    </fieldset>
  );
}
