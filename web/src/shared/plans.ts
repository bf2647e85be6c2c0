import type { Schemas } from "./api";
import { formatMoney } from "./format";
import { t } from "./language";

type Lodging = Schemas["Lodging"];
type Extra = Schemas["Extra"];

/** The plan that every lodging has. */
export const basePlan = "base";

/** The server names the base plan in English. */
export function planName(code: string, name?: string): string {
  return code === basePlan ? t("Standard rate", "Tarifa estándar") : (name ?? code);
}

const extraUnits: Record<Extra["per"], string> = {
  stay: t("for the stay", "por estadía"),
  night: t("a night", "por noche"),
  person: t("a person", "por persona"),
  person_night: t("a person a night", "por persona y por noche"),
};

export function extraInWords({ name, price, per }: Extra, currency: string): string {
  return `${name} · ${formatMoney(price, currency)} ${extraUnits[per]}`;
}

export function extrasOfPlan(lodging: Lodging, plan: string): Extra[] {
  const codes = lodging.ratePlans.find(({ code }) => code === plan)?.extras ?? [];
  return lodging.extras.filter(({ code }) => codes.includes(code));
}

/** Those that are not mandatory and do not come with the plan. */
export function optionalExtras(lodging: Lodging, plan: string): Extra[] {
  const included = extrasOfPlan(lodging, plan);
  return lodging.extras.filter((extra) => !extra.mandatory && !included.includes(extra));
}

export function pricesByResidence({ taxes }: Lodging): boolean {
  return taxes.some((tax) => tax.residentsOnly);
}

export function pricesByAge({ taxes }: Lodging): boolean {
  return taxes.some((tax) => tax.minAge);
}
