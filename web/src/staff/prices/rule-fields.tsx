import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../shared/api";
import { Chips, Input, type Labelled } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { t } from "../../shared/language";
import { basePlan, planName } from "../../shared/plans";

/** A room type, a plan, an extra or a tax. */
export interface Coded {
  code: string;
  name: string;
}

/** The parts of a lodging that its Prices tab edits. */
export type Rules = Pick<Schemas["LodgingPatchInput"], "country" | "depositPercent" | "seller" | "invoiceYears"> & {
  ratePlans: Schemas["RatePlanFieldsInput"][];
  extras: Schemas["ExtraFieldsInput"][];
  taxes: Schemas["TaxFieldsInput"][];
};

export const standardRate: Coded = { code: basePlan, name: planName(basePlan) };

export function planNameIn(lodging: Schemas["Lodging"] | undefined, code: string): string {
  return [standardRate, ...(lodging?.ratePlans ?? [])].find((plan) => plan.code === code)?.name ?? code;
}

/** As the choices of a Select. A rule that is still being typed may lack either part. */
export function byCode(things: Coded[]): [string, string][] {
  return [...new Map(things.filter(({ code }) => code).map(({ code, name }) => [code, name || code]))];
}

export function codedIn(values: Values, at: string): Coded {
  return { code: values.text(`${at}.code`), name: values.text(`${at}.name`) };
}

/** A saved code cannot be edited, since reservations and other rules refer to it. */
export function CodeAndName({ at, saved }: { at: string; saved?: Coded }): VNode {
  return (
    <div class="row">
      <Input
        name={`${at}.name`}
        label={t("Name", "Nombre")}
        hint={t("Travellers see it.", "Lo ven los viajeros.")}
        value={saved?.name}
        maxLength={200}
        required
      />
      <Input
        name={`${at}.code`}
        label={t("Code", "Código")}
        hint={t("A short key, for the API.", "Una clave corta, para la API.")}
        value={saved?.code}
        readOnly={Boolean(saved)}
        maxLength={40}
        required
      />
    </div>
  );
}

/** A ticked code stays after its rule has gone. Dropping it would change a price unseen; keeping it gets an error. */
export function CodeChips({
  among,
  values = [],
  ...labelled
}: Labelled & { among: Coded[]; values?: string[] }): VNode {
  const [ticked, setTicked] = useState(values);
  const gone = ticked.filter((code) => !among.some((each) => each.code === code));
  const choices = byCode([...among, ...gone.map((code) => ({ code, name: code }))]);
  function note({ target }: Event): void {
    const { value, checked } = target as HTMLInputElement;
    setTicked(checked ? [...ticked, value] : ticked.filter((code) => code !== value));
  }
  return (
    <div onChange={note} hidden={choices.length === 0}>
      <Chips {...labelled} choices={choices} values={ticked} />
    </div>
  );
}
