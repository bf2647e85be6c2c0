import type { VNode } from "preact";
import { api, ok } from "../../shared/api";
import { CountrySelect } from "../../shared/country";
import { Form, type Values } from "../../shared/form";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { onlyChanged } from "../../shared/patch";
import { type Draft, Watched } from "../draft";
import { type Errors, LiveErrors } from "../field-errors";
import type { Lodging } from "../lodgings";
import { Extras, extrasIn } from "./extras";
import { PercentInput } from "./percent-input";
import { RatePlans, ratePlansIn } from "./rate-plans";
import type { Rules } from "./rule-fields";
import { Seller, sellerIn } from "./seller";
import { Taxes, taxesIn } from "./taxes";

export function rulesOf({ country, depositPercent, ratePlans, extras, taxes, seller, invoiceYears }: Lodging): Rules {
  return { country, depositPercent, ratePlans, extras, taxes, seller, invoiceYears };
}

function rulesIn(values: Values): Rules {
  return {
    country: values.text("country") || null,
    depositPercent: values.number("depositPercent"),
    ratePlans: ratePlansIn(values),
    extras: extrasIn(values),
    taxes: taxesIn(values),
    seller: sellerIn(values),
    invoiceYears: values.number("invoiceYears"),
  };
}

function CountryAndDeposit({ lodging }: { lodging: Lodging }): VNode {
  return (
    <Card title={t("Country and deposit", "País y seña")}>
      <div class="row">
        <CountrySelect
          name="country"
          label={t("Country", "País")}
          hint={t("It tells residents from foreigners.", "Distingue a residentes de extranjeros.")}
          value={lodging.country}
        />
        <PercentInput
          name="depositPercent"
          label={t("Deposit, in %", "Seña, en %")}
          hint={t("Paid on booking, if you take payments online.", "Se paga al reservar, si cobra en línea.")}
          value={lodging.depositPercent}
        />
      </div>
    </Card>
  );
}

interface RulesProps {
  lodging: Lodging;
  typed: Rules;
  errors: Errors;
  onDraft: (draft: Draft<Rules>) => void;
  onSaved: () => void;
}

export function RulesForm({ lodging, typed, errors, onDraft, onSaved }: RulesProps): VNode {
  async function save(values: Values): Promise<void> {
    const body = onlyChanged(rulesIn(values), lodging);
    if (Object.keys(body).length === 0) return;
    const params = { path: { lodgingId: lodging.id }, header: { "If-Match": `"${lodging.version}"` } };
    await ok(api.PATCH("/lodgings/{lodgingId}", { params, body }));
    onSaved();
  }
  return (
    <Form action={save} submit={t("Save", "Guardar")} done={t("Saved.", "Guardado.")}>
      <LiveErrors errors={errors}>
        <Watched key={JSON.stringify(rulesOf(lodging))} read={rulesIn} onDraft={onDraft}>
          <CountryAndDeposit lodging={lodging} />
          <RatePlans lodging={lodging} typed={typed} />
          <Extras lodging={lodging} typed={typed} />
          <Taxes lodging={lodging} typed={typed} />
          <Seller lodging={lodging} />
        </Watched>
      </LiveErrors>
    </Form>
  );
}
