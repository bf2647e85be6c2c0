import type { VNode } from "preact";
import { useQuery } from "../shared/address";
import type { Problem, Schemas } from "../shared/api";
import { t } from "../shared/language";

export function hasPromo({ options }: Schemas["Offer"]): boolean {
  return options.some(({ plans }) => plans.some((plan) => plan.promoApplied));
}

/** A search ignores a code that does not apply, so the page says what became of it. */
export function PromoOutcome({ code, applied }: { code: string; applied: boolean }): VNode {
  return (
    <p class={applied ? "notice" : "notice bad"} role="status">
      {applied
        ? t(
            `The code ${code} is valid. The prices that have it are marked.`,
            `El código ${code} es válido. Los precios que lo incluyen están señalados.`,
          )
        : t(
            `The code ${code} is not valid for this stay. These prices are without it.`,
            `El código ${code} no es válido para esta estadía. Estos precios no lo incluyen.`,
          )}
    </p>
  );
}

/** The way out of a refusal that the promo code may have caused. */
export function WithoutCode({ after }: { after?: Problem }): VNode | null {
  const address = useQuery();
  const blamesCode = after?.code === "rate_limited" || after?.code === "promo_code_not_valid";
  if (!blamesCode || !address.text("promoCode")) return null;
  return <a href={address.link({ promoCode: undefined })}>{t("Go on without the code", "Seguir sin el código")}</a>;
}
