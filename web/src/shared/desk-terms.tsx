// What only staff may ask for in a booking or a change.
import type { VNode } from "preact";
import { Check } from "./fields";
import type { Values } from "./form";
import { t } from "./language";
import { NumberInput } from "./number-input";

export function deskTermsIn(values: Values): { nightlyPrice?: string; overrideRules?: true } {
  return {
    nightlyPrice: values.text("nightlyPrice") || undefined,
    overrideRules: values.checked("overrideRules") || undefined,
  };
}

export function NightlyPrice({ currency }: { currency: string }): VNode {
  return (
    <NumberInput
      name="nightlyPrice"
      label={t("Agreed price", "Precio acordado")}
      hint={t("For a room and a night, in place of the rate.", "Por habitación y noche, en lugar de la tarifa.")}
      currency={currency}
    />
  );
}

export function OverrideRules(): VNode {
  return (
    <Check
      name="overrideRules"
      label={t(
        "Ignore stay rules, closures and the booking window",
        "Ignorar las reglas de estadía, los cierres y el plazo de reserva",
      )}
    />
  );
}
