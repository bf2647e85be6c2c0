import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../shared/api";
import { Check, Select } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import { Faultable } from "../field-errors";
import type { Lodging } from "../lodgings";
import { NightLimits, nightsInWords } from "./night-limits";
import { formatPercentage, PercentInput } from "./percent-input";
import { CodeAndName, CodeChips, type Coded, codedIn, type Rules } from "./rule-fields";
import { RuleList, rowPaths } from "./rule-list";
import { bandsIn, TaxBands } from "./tax-bands";

type Tax = Schemas["Tax"];
type TypedTax = Rules["taxes"][number];

const room: Coded = { code: "room", name: t("The room", "La habitación") };

const kinds: [string, string][] = [
  ["percent", t("A percentage", "Un porcentaje")],
  ["amount", t("A fixed amount", "Un importe fijo")],
  ["bands", t("An amount by price", "Un importe según el precio")],
];

const vatChoices: [string, string][] = [
  ["", t("By its code and terms", "Según su código y condiciones")],
  ["true", t("As VAT", "Como IVA")],
  ["false", t("As a levy", "Como tasa")],
];

const unitNames: Record<Tax["per"], string> = {
  room: t("per room and night", "por habitación y noche"),
  person: t("per person and night", "por persona y noche"),
};

function kindOf({ percent, amount }: Tax): string {
  if (percent !== null) return "percent";
  return amount !== null ? "amount" : "bands";
}

export function taxesIn(values: Values): TypedTax[] {
  return rowPaths(values, "taxes").map((at) => ({
    ...codedIn(values, at),
    percent: values.numberOrNull(`${at}.percent`),
    amount: values.text(`${at}.amount`) || null,
    bands: bandsIn(values, `${at}.bands`),
    per: values.text(`${at}.per`) === "person" ? "person" : "room",
    included: values.checked(`${at}.included`),
    on: values.list(`${at}.on`),
    minAge: values.numberOrNull(`${at}.minAge`),
    maxNights: values.numberOrNull(`${at}.maxNights`),
    from: values.text(`${at}.from`) || null,
    to: values.text(`${at}.to`) || null,
    residentsOnly: values.checked(`${at}.residentsOnly`),
    vat: values.text(`${at}.vat`) ? values.text(`${at}.vat`) === "true" : undefined,
  }));
}

function gistOf(tax: TypedTax, currency: string): string {
  const unit = unitNames[tax.per ?? "room"];
  return [
    tax.percent != null && formatPercentage(Number(tax.percent)),
    tax.amount && `${formatMoney(String(tax.amount), currency)} ${unit}`,
    tax.bands?.length && `${t("By price", "Según el precio")}, ${unit}`,
    tax.included && t("Included", "Incluido"),
    tax.residentsOnly && t("Residents only", "Solo residentes"),
    nightsInWords(tax),
  ]
    .filter(Boolean)
    .join(" · ");
}

interface TaxProps {
  at: string;
  tax?: Tax;
  currency: string;
  /** What a percentage can be of. */
  bases: Coded[];
}

function Rate({ at, tax, currency, bases }: TaxProps): VNode {
  const [kind, setKind] = useState(tax ? kindOf(tax) : "percent");
  return (
    <>
      <div class="row">
        <Select name={`${at}.kind`} label={t("Kind", "Tipo")} value={kind} onChange={setKind} choices={kinds} />
        {kind === "percent" && (
          <PercentInput name={`${at}.percent`} label={t("Percentage", "Porcentaje")} value={tax?.percent} required />
        )}
        {kind === "percent" && (
          <Select
            name={`${at}.vat`}
            label={t("On invoices", "En las facturas")}
            value={String(tax?.vat ?? "")}
            choices={vatChoices}
          />
        )}
        {kind === "amount" && (
          <NumberInput
            name={`${at}.amount`}
            label={t("Amount", "Importe")}
            value={tax?.amount}
            currency={currency}
            required
          />
        )}
        {kind !== "percent" && (
          <Select
            name={`${at}.per`}
            label={t("Charged", "Se cobra")}
            value={tax?.per}
            choices={Object.entries(unitNames)}
          />
        )}
      </div>
      {kind === "bands" && <TaxBands name={`${at}.bands`} saved={tax?.bands} currency={currency} />}
      {kind === "percent" && (
        <>
          <CodeChips
            name={`${at}.on`}
            label={t("It is a percentage of", "Es un porcentaje de")}
            hint={t("With none ticked, of the room.", "Si no marca nada, de la habitación.")}
            among={bases}
            values={tax?.on.length ? tax.on : [room.code]}
          />
          <Check
            name={`${at}.included`}
            label={t("My prices include it already", "Mis precios ya lo incluyen")}
            checked={tax?.included}
          />
        </>
      )}
    </>
  );
}

function TaxFields(props: TaxProps): VNode {
  const { at, tax } = props;
  return (
    <>
      <CodeAndName at={at} saved={tax} />
      <Rate {...props} />
      <Faultable name={`${at}.residentsOnly`}>
        <Check
          name={`${at}.residentsOnly`}
          label={t("Guests who live abroad do not pay it", "No lo pagan quienes residen en el exterior")}
          checked={tax?.residentsOnly}
        />
      </Faultable>
      <div class="row">
        <NumberInput
          name={`${at}.minAge`}
          label={t("Paid from the age of", "Se paga desde la edad de")}
          max={120}
          value={tax?.minAge}
        />
        <NumberInput
          name={`${at}.maxNights`}
          label={t("Most nights paid", "Máximo de noches que se pagan")}
          min={1}
          value={tax?.maxNights}
        />
      </div>
      <NightLimits prefix={`${at}.`} saved={tax} />
    </>
  );
}

const words = {
  title: t("Taxes", "Impuestos"),
  lead: t(
    "They are worked out in this order, so a tax can be on those above it. When a rate changes, give the old one a last night and add the new one with the same code.",
    "Se calculan en este orden, así que un impuesto puede gravar a los anteriores. Cuando cambie una tasa, póngale una última noche a la vieja y agregue la nueva con el mismo código.",
  ),
  add: t("Add a tax", "Agregar un impuesto"),
  unnamed: t("New tax", "Impuesto nuevo"),
};

export function Taxes({ lodging: { taxes, currency }, typed }: { lodging: Lodging; typed: Rules }): VNode {
  return (
    <RuleList
      name="taxes"
      words={words}
      saved={taxes}
      typed={typed.taxes}
      gist={(tax) => gistOf(tax, currency)}
      ordered
    >
      {(at, tax, index) => (
        <TaxFields
          at={at}
          tax={tax}
          currency={currency}
          bases={[room, ...typed.extras, ...typed.taxes.slice(0, index)]}
        />
      )}
    </RuleList>
  );
}
