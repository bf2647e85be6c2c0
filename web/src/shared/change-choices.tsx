import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "./api";
import { Check, Chips, Select } from "./fields";
import type { Values } from "./form";
import { t } from "./language";
import { onlyChanged } from "./patch";
import { basePlan, extraInWords, optionalExtras, planName } from "./plans";
import { PriceFields } from "./price-fields";
import type { Reservation } from "./reservation";

type Lodging = Schemas["Lodging"];

/** The reservation's own plan is among them even if it is private or has been removed. */
function planChoices(reservation: Reservation, lodging?: Lodging): [string, string][] {
  const offered = lodging?.ratePlans.map(({ code, name }): [string, string] => [code, name]) ?? [];
  const own = planName(reservation.ratePlan, reservation.ratePlanName);
  return [...new Map([[basePlan, planName(basePlan)], ...offered, [reservation.ratePlan, own]])];
}

/** A chosen extra that is no longer on offer stays until the guest drops it. */
function extraChoices(reservation: Reservation, plan: string, lodging?: Lodging): [string, string][] {
  const offered = lodging
    ? optionalExtras(lodging, plan).map((extra): [string, string] => [
        extra.code,
        extraInWords(extra, lodging.currency),
      ])
    : [];
  const kept = reservation.extras
    .filter((code) => plan === reservation.ratePlan || !lodging?.extras.some((extra) => extra.code === code))
    .map((code): [string, string] => [code, reservation.breakdown.find((line) => line.code === code)?.name ?? code]);
  return [...new Map([...kept, ...offered])];
}

/** What ChangeChoices holds, as far as it differs from the reservation. */
export function changedChoicesIn(values: Values, reservation: Reservation): Schemas["ReservationPatchInput"] {
  const choices = {
    ratePlan: values.text("ratePlan") || reservation.ratePlan,
    extras: values.list("extras").sort(),
    residence: values.text("residence") || null,
  };
  return {
    ...onlyChanged(choices, { ...reservation, extras: [...reservation.extras].sort() }),
    promoCode: values.text("promoCode").trim() || (values.checked("withoutPromoCode") ? null : undefined),
  };
}

/** The fields of a change that say how the stay is sold. */
export function ChangeChoices({ reservation, lodging }: { reservation: Reservation; lodging?: Lodging }): VNode {
  const [plan, setPlan] = useState(reservation.ratePlan);
  const plans = planChoices(reservation, lodging);
  const extras = extraChoices(reservation, plan, lodging);
  return (
    <>
      {plans.length > 1 && (
        <Select name="ratePlan" label={t("Rate", "Tarifa")} value={plan} choices={plans} onChange={setPlan} />
      )}
      {extras.length > 0 && (
        <Chips name="extras" label={t("Extras", "Extras")} choices={extras} values={reservation.extras} />
      )}
      <PriceFields
        lodging={lodging}
        given={{ residence: reservation.residence, age: reservation.guests.ages ?? [] }}
        agesName="guests.ages"
      >
        {reservation.promoId && (
          <Check name="withoutPromoCode" label={t("Remove the present promo code", "Quitar el código actual")} />
        )}
      </PriceFields>
    </>
  );
}
