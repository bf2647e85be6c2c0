import type { VNode } from "preact";
import { Input } from "../../shared/fields";
import { formatDay } from "../../shared/format";
import { t } from "../../shared/language";

/** The nights on which a tax or a promo code holds. Either end may be open. */
interface Limits {
  from?: string | null;
  to?: string | null;
}

/** Empty if it holds on every night. */
export function nightsInWords({ from, to }: Limits): string {
  return [from && `${t("from", "desde el")} ${formatDay(from)}`, to && `${t("until", "hasta el")} ${formatDay(to)}`]
    .filter(Boolean)
    .join(" ");
}

export function NightLimits({ prefix = "", saved }: { prefix?: string; saved?: Limits }): VNode {
  return (
    <div class="row">
      <Input name={`${prefix}from`} type="date" label={t("First night", "Primera noche")} value={saved?.from} />
      <Input name={`${prefix}to`} type="date" label={t("Last night", "Última noche")} value={saved?.to} />
    </div>
  );
}
