import type { VNode } from "preact";
import type { Schemas } from "../../shared/api";
import { Check, Select } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import type { Lodging } from "../lodgings";
import { CodeAndName, codedIn, type Rules } from "./rule-fields";
import { RuleList, rowPaths } from "./rule-list";

type Extra = Schemas["Extra"];
type TypedExtra = Rules["extras"][number];

const unitNames: Record<Extra["per"], string> = {
  stay: t("per stay", "por estadía"),
  night: t("per night", "por noche"),
  person: t("per person", "por persona"),
  person_night: t("per person and night", "por persona y noche"),
};

export function extrasIn(values: Values): TypedExtra[] {
  return rowPaths(values, "extras").map((at) => ({
    ...codedIn(values, at),
    price: values.text(`${at}.price`),
    per: values.text(`${at}.per`) as Extra["per"],
    mandatory: values.checked(`${at}.mandatory`),
  }));
}

function gistOf({ price, per, mandatory }: TypedExtra, currency: string): string {
  const cost = price && `${formatMoney(String(price), currency)} ${unitNames[per ?? "stay"]}`;
  return [cost, mandatory && t("Mandatory", "Obligatorio")].filter(Boolean).join(" · ");
}

function ExtraFields({ at, extra, currency }: { at: string; extra?: Extra; currency: string }): VNode {
  return (
    <>
      <CodeAndName at={at} saved={extra} />
      <div class="row">
        <NumberInput
          name={`${at}.price`}
          label={t("Price", "Precio")}
          value={extra?.price}
          currency={currency}
          required
        />
        <Select
          name={`${at}.per`}
          label={t("Charged", "Se cobra")}
          hint={t("Babies are free.", "Los bebés no pagan.")}
          value={extra?.per}
          choices={Object.entries(unitNames)}
        />
      </div>
      <Check
        name={`${at}.mandatory`}
        label={t("Every stay pays it", "Lo pagan todas las estadías")}
        checked={extra?.mandatory}
      />
    </>
  );
}

const words = {
  title: t("Extras", "Extras"),
  lead: t(
    "What is sold with a room, such as breakfast or a cleaning fee.",
    "Lo que se vende con la habitación, como el desayuno o la limpieza final.",
  ),
  add: t("Add an extra", "Agregar un extra"),
  unnamed: t("New extra", "Extra nuevo"),
};

export function Extras({ lodging, typed }: { lodging: Lodging; typed: Rules }): VNode {
  return (
    <RuleList
      name="extras"
      words={words}
      saved={lodging.extras}
      typed={typed.extras}
      gist={(extra) => gistOf(extra, lodging.currency)}
    >
      {(at, extra) => <ExtraFields at={at} extra={extra} currency={lodging.currency} />}
    </RuleList>
  );
}
