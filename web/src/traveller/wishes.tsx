import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Query } from "../shared/address";
import { amenitiesAmong, amenityNames } from "../shared/amenities";
import { Chips, Select } from "../shared/fields";
import { t } from "../shared/language";
import { NumberInput } from "../shared/number-input";
import { site } from "../shared/site";

/** What narrows a list of offers. Its members have the same names in the address and in a search for offers. */
export interface Wishes {
  amenity: string[];
  minStars?: number;
  minTotal?: string;
  maxTotal?: string;
  currency?: string;
}

export function wishesIn(query: Query): Wishes {
  const [minTotal, maxTotal] = ["minTotal", "maxTotal"].map((name) => query.numbers(name)[0]?.toString());
  return {
    amenity: amenitiesAmong(query.getAll("amenity").flatMap((names) => names.split(","))),
    minStars: query.numbers("minStars")[0],
    minTotal,
    maxTotal,
    // It says what the totals are in. Without them it would hide lodgings for no reason.
    currency: minTotal || maxTotal ? query.text("currency") : undefined,
  };
}

export function hasWishes({ amenity, minStars, minTotal, maxTotal }: Wishes): boolean {
  return amenity.length > 0 || Boolean(minStars || minTotal || maxTotal);
}

/** A currency stays on offer after a total in another one has filtered its lodgings out. */
function CurrencySelect({ chosen, found }: { chosen?: string; found: string[] }): VNode {
  const seen = useRef(new Set<string>()).current;
  for (const currency of found) seen.add(currency);
  const currencies = [...new Set([...seen, chosen ?? site.currency])];
  return (
    <Select
      name="currency"
      label={t("Currency", "Moneda")}
      hint={t("Totals are not converted.", "Los totales no se convierten.")}
      value={chosen ?? currencies[0]}
      choices={currencies.map((each) => [each, each])}
    />
  );
}

/** It is folded away until something is wished for. */
export function WishFields({ wishes, currencies }: { wishes: Wishes; currencies: string[] }): VNode {
  const [open, setOpen] = useState(hasWishes(wishes));
  const fields = useRef<HTMLDetailsElement>(null);
  // The boxes follow the address after Back. Drawing them anew would lose the keyboard's place.
  useLayoutEffect(() => {
    for (const box of fields.current?.querySelectorAll<HTMLInputElement>("[name=amenity]") ?? [])
      box.checked = wishes.amenity.includes(box.value);
  }, [wishes.amenity.join()]);
  const atLeast = (stars: number): [string, string] => [`${stars}`, t(`${stars} or more`, `${stars} o más`)];
  return (
    <details
      ref={fields}
      class="price-fields"
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      onInvalidCapture={({ currentTarget }) => currentTarget.toggleAttribute("open", true)}
    >
      <summary>{t("Amenities, stars and total", "Servicios, estrellas y total")}</summary>
      <div class="row">
        <Select
          name="minStars"
          label={t("Stars", "Estrellas")}
          value={`${wishes.minStars ?? ""}`}
          choices={[["", t("Any", "Todas")], ...[2, 3, 4].map(atLeast), ["5", "5"]]}
        />
        <NumberInput name="minTotal" label={t("Lowest total", "Total mínimo")} value={wishes.minTotal} />
        <NumberInput name="maxTotal" label={t("Highest total", "Total máximo")} value={wishes.maxTotal} />
        <CurrencySelect chosen={wishes.currency} found={currencies} />
      </div>
      <div class="row">
        <Chips name="amenity" label={t("Amenities", "Servicios")} choices={Object.entries(amenityNames)} />
      </div>
    </details>
  );
}
