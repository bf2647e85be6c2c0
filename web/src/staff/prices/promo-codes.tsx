import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../../shared/address";
import { api, ok, type Schemas } from "../../shared/api";
import { endOfDay } from "../../shared/days";
import { Input, Select } from "../../shared/fields";
import { Form, type Values } from "../../shared/form";
import { formatInstant, formatMoney, formatNumber, formatRate } from "../../shared/format";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { useLoad } from "../../shared/load";
import { NumberInput } from "../../shared/number-input";
import { type Draft, Watched } from "../draft";
import { type Errors, LiveErrors } from "../field-errors";
import type { Lodging } from "../lodgings";
import { type Column, PagedTable } from "../table";
import { NightLimits, nightsInWords } from "./night-limits";
import { formatPercentage, PercentInput } from "./percent-input";
import { CodeChips, planNameIn, standardRate } from "./rule-fields";

type PromoCode = Schemas["PromoCode"];
export type PromoTerms = Schemas["PromoFieldsInput"];

export function discountInWords({ percent, amount }: Pick<PromoCode, "percent" | "amount">, currency?: string): string {
  if (percent != null) return `−${formatPercentage(percent)}`;
  if (!amount) return t("No discount", "Sin descuento");
  return `−${currency ? formatMoney(amount, currency) : formatRate(amount)} ${t("per night", "por noche")}`;
}

function conditionsOf(promo: PromoCode, lodging: Lodging): string {
  const nights = nightsInWords(promo);
  return [
    nights && `${t("Nights", "Noches")} ${nights}`,
    promo.expiresAt && `${t("Book by", "Reservar hasta el")} ${formatInstant(promo.expiresAt)}`,
    promo.ratePlans.map((code) => planNameIn(lodging, code)).join(", "),
  ]
    .filter(Boolean)
    .join(" · ");
}

function usesOf({ uses, maxUses }: PromoCode): string {
  return maxUses === null ? formatNumber(uses) : `${formatNumber(uses)} / ${formatNumber(maxUses)}`;
}

function termsIn(values: Values, timeZone: string): PromoTerms {
  const lastDay = values.text("expiresAt");
  return {
    percent: values.numberOrNull("percent") ?? undefined,
    amount: values.text("amount") || undefined,
    from: values.text("from") || undefined,
    to: values.text("to") || undefined,
    expiresAt: lastDay ? endOfDay(lastDay, timeZone) : undefined,
    maxUses: values.numberOrNull("maxUses") ?? undefined,
    ratePlans: values.list("ratePlans"),
  };
}

const kinds: [string, string][] = [
  ["percent", t("A percentage", "Un porcentaje")],
  ["amount", t("An amount each night", "Un importe por noche")],
  ["none", t("None: it opens a plan", "Ninguno: habilita un plan")],
];

function PromoFields({ lodging }: { lodging: Lodging }): VNode {
  const [kind, setKind] = useState("percent");
  return (
    <>
      <div class="row">
        <Input name="code" label={t("New code", "Código nuevo")} maxLength={40} autocomplete="off" required />
        <Select name="kind" label={t("Discount", "Descuento")} value={kind} onChange={setKind} choices={kinds} />
        {kind === "percent" && <PercentInput name="percent" label={t("Percentage", "Porcentaje")} required />}
        {kind === "amount" && (
          <NumberInput name="amount" label={t("Amount", "Importe")} currency={lodging.currency} required />
        )}
      </div>
      <NightLimits />
      <div class="row">
        <Input
          name="expiresAt"
          type="date"
          label={t("Last day to book", "Último día para reservar")}
          max="9998-12-31"
        />
        <NumberInput name="maxUses" label={t("Most uses", "Máximo de usos")} min={1} max={1_000_000} />
      </div>
      <CodeChips
        name="ratePlans"
        label={t("Only for these plans", "Solo para estos planes")}
        hint={t("It opens a private plan that you tick.", "Si marca un plan privado, el código lo habilita.")}
        among={[standardRate, ...lodging.ratePlans]}
      />
    </>
  );
}

interface PromoProps {
  lodging: Lodging;
  errors: Errors;
  onDraft: (draft: Draft<PromoTerms>) => void;
}

function NewCode({ lodging, errors, onDraft, onAdded }: PromoProps & { onAdded: () => void }): VNode {
  const [added, setAdded] = useState(0);
  const read = (values: Values): PromoTerms => termsIn(values, lodging.timeZone);
  async function add(values: Values): Promise<void> {
    const body = { code: values.text("code").trim(), ...read(values) };
    await ok(api.POST("/lodgings/{lodgingId}/promo-codes", { params: { path: { lodgingId: lodging.id } }, body }));
    setAdded(added + 1);
    onAdded();
  }
  return (
    <Form action={add} tone="quiet" submit={t("Add the code", "Agregar el código")} done={t("Added.", "Agregado.")}>
      <LiveErrors errors={errors}>
        <Watched key={added} read={read} onDraft={onDraft}>
          <PromoFields lodging={lodging} />
        </Watched>
      </LiveErrors>
    </Form>
  );
}

export function PromoCodes(props: PromoProps): VNode {
  const { lodging } = props;
  const params = { path: { lodgingId: lodging.id }, query: { page: useQuery().number("page", 1) } };
  const codes = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/promo-codes", { params })), params);
  const remove = (code: string): Promise<void> =>
    ok(api.DELETE("/lodgings/{lodgingId}/promo-codes/{code}", { params: { path: { ...params.path, code } } })).then(
      codes.reload,
    );
  const columns: Column<PromoCode>[] = [
    [t("Code", "Código"), (promo) => promo.code || t("Its text is lost", "Se perdió su texto")],
    [t("Discount", "Descuento"), (promo) => discountInWords(promo, lodging.currency)],
    [t("Conditions", "Condiciones"), (promo) => conditionsOf(promo, lodging)],
    [t("Uses", "Usos"), usesOf, "number"],
    [
      t("Action", "Acción"),
      ({ code }) =>
        code && (
          <Form
            action={() => remove(code)}
            tone="link"
            submit={t("Remove", "Quitar")}
            confirm={t(
              `Remove ${code}? Reservations that used it keep their price.`,
              `¿Quitar ${code}? Las reservas que lo usaron mantienen su precio.`,
            )}
          />
        ),
    ],
  ];
  const title = t("Promo codes", "Códigos promocionales");
  return (
    <Card title={title}>
      <PagedTable label={title} from={codes} columns={columns} empty={t("There are no codes.", "No hay códigos.")} />
      <NewCode {...props} onAdded={codes.reload} />
    </Card>
  );
}
