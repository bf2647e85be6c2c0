import type { ComponentChildren, VNode } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { AgesInput } from "./ages-input";
import type { Schemas } from "./api";
import { CountrySelect, countryName } from "./country";
import { Input } from "./fields";
import { FieldErrors } from "./form";
import { locale, t } from "./language";
import { pricesByAge, pricesByResidence } from "./plans";

interface PriceFieldsProps {
  /** Leaves out what does not change that lodging's prices. */
  lodging?: Schemas["Lodging"];
  given: { promoCode?: string; residence?: string | null; age: number[] };
  /** The path of the ages in the request that is sent. */
  agesName: string;
  children?: ComponentChildren;
}

function summaryOf(asksResidence: boolean, asksAges: boolean): string {
  return new Intl.ListFormat(locale).format([
    t("Promo code", "Código promocional"),
    ...(asksResidence ? [t("residence", "residencia")] : []),
    ...(asksAges ? [t("children's ages", "edades de los menores")] : []),
  ]);
}

/** What changes the price for only some guests. It is folded away until one of its fields has a value or an error. */
export function PriceFields({ lodging, given, agesName, children }: PriceFieldsProps): VNode {
  const { promoCode, residence, age: ages } = given;
  const asksResidence = !lodging || pricesByResidence(lodging) || Boolean(residence);
  const asksAges = !lodging || pricesByAge(lodging) || ages.length > 0;
  const errors = useContext(FieldErrors);
  const inUse = Boolean(promoCode || residence || ages.length > 0 || errors.promoCode || errors[agesName]);
  const [open, setOpen] = useState(inUse);
  useEffect(() => setOpen((before) => before || inUse), [inUse]);
  return (
    <details
      class="price-fields"
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      onInvalidCapture={({ currentTarget }) => currentTarget.toggleAttribute("open", true)}
    >
      <summary>{summaryOf(asksResidence, asksAges)}</summary>
      <div class="row">
        <Input
          name="promoCode"
          label={t("Promo code", "Código promocional")}
          value={promoCode}
          autocomplete="off"
          autocapitalize="characters"
          spellcheck={false}
        />
        {asksResidence && (
          <CountrySelect
            name="residence"
            label={t("Country of residence", "País de residencia")}
            hint={t("Visitors from abroad may pay less tax.", "Quien vive en el exterior puede pagar menos impuestos.")}
            none={lodging?.country ? countryName(lodging.country) : t("The lodging's", "El del alojamiento")}
            value={residence}
          />
        )}
        {asksAges && <AgesInput name={agesName} value={ages} />}
      </div>
      {children}
    </details>
  );
}
