import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Schemas } from "../../shared/api";
import { Group } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import { markEdited, rowPaths, useRows } from "./rule-list";

type Band = Schemas["TaxBand"];

export function bandsIn(values: Values, name: string): Band[] {
  return rowPaths(values, name).map((at) => ({ from: values.text(`${at}.from`), amount: values.text(`${at}.amount`) }));
}

export function TaxBands({ name, saved = [], currency }: { name: string; saved?: Band[]; currency: string }): VNode {
  const list = useRef<HTMLDivElement>(null);
  const { rows, isFull, add, remove } = useRows(saved.length > 0 ? saved : [undefined], () => markEdited(list.current));
  const amount = { currency, required: true };
  return (
    <Group
      name={name}
      label={t("Bands, lowest first", "Tramos, de menor a mayor")}
      hint={t(
        "The night's room price for each guest, without tax, picks the band. Below the first there is no tax.",
        "El tramo depende del precio de la noche por huésped, sin impuestos. Por debajo del primero no hay impuesto.",
      )}
    >
      <div ref={list} class="rules">
        {rows.map(({ key, saved: band }, index) => {
          const at = `${name}[${index}]`;
          return (
            <div key={key} class="row">
              <input type="hidden" name={`${name}.row`} value={at} />
              <NumberInput
                name={`${at}.from`}
                label={t("From a price of", "Desde un precio de")}
                value={band?.from}
                {...amount}
              />
              <NumberInput name={`${at}.amount`} label={t("Amount", "Importe")} value={band?.amount} {...amount} />
              {rows.length > 1 && (
                <div class="actions">
                  <button type="button" class="link" onClick={() => remove(index)}>
                    {t("Remove the band", "Quitar el tramo")}
                  </button>
                </div>
              )}
            </div>
          );
        })}
        {!isFull && (
          <p>
            <button type="button" class="link" onClick={add}>
              {t("Add a band", "Agregar un tramo")}
            </button>
          </p>
        )}
      </div>
    </Group>
  );
}
