import type { VNode } from "preact";
import { Group } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import type { Lodging } from "../lodgings";

type RuleLists = Partial<Pick<Lodging, "ratePlans" | "extras" | "taxes">>;

/** The lodging's lists that hold amounts, with each amount replaced. `path` is the amount's in a patch. */
function mapAmounts(lodging: Lodging, replace: (path: string, label: string, amount: string) => string): RuleLists {
  const ratePlans = lodging.ratePlans.map((plan, index) => ({
    ...plan,
    amount: plan.amount && replace(`ratePlans[${index}].amount`, plan.name, plan.amount),
  }));
  const extras = lodging.extras.map((extra, index) => ({
    ...extra,
    price: replace(`extras[${index}].price`, extra.name, extra.price),
  }));
  const taxes = lodging.taxes.map((tax, index) => ({
    ...tax,
    amount: tax.amount && replace(`taxes[${index}].amount`, tax.name, tax.amount),
    bands: tax.bands.map(({ from, amount }, band) => {
      const at = `taxes[${index}].bands[${band}]`;
      const name = `${tax.name}, ${t("band", "tramo")} ${band + 1}`;
      return {
        from: replace(`${at}.from`, `${name}, ${t("from", "desde")}`, from),
        amount: replace(`${at}.amount`, name, amount),
      };
    }),
  }));
  return {
    ...(ratePlans.some(({ amount }) => amount !== null) && { ratePlans }),
    ...(extras.length > 0 && { extras }),
    ...(taxes.some(({ percent }) => percent === null) && { taxes }),
  };
}

/** What a patch must repeat when it changes the currency. A discount stays a discount. */
export function restatedRulesIn(values: Values, lodging: Lodging): RuleLists {
  return mapAmounts(lodging, (path, _, before) => (before.startsWith("-") ? "-" : "") + values.text(path));
}

/** A field for each amount of the lodging's plans, extras and taxes, to be typed again in a new currency. */
export function RestatedAmounts({ lodging, currency }: { lodging: Lodging; currency: string }): VNode | null {
  const fields: VNode[] = [];
  mapAmounts(lodging, (path, label, amount) => {
    const hint = `${t("It was", "Era")} ${formatMoney(amount.replace("-", ""), lodging.currency, "code")}`;
    fields.push(<NumberInput key={path} name={path} label={label} hint={hint} currency={currency} required />);
    return amount;
  });
  if (fields.length === 0) return null;
  return (
    <Group
      name="restatedAmounts"
      label={t("Plans, extras and taxes, in the new currency", "Planes, extras e impuestos, en la nueva moneda")}
    >
      <div class="row wide">{fields}</div>
    </Group>
  );
}
