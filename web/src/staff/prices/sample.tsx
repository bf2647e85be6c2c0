import type { VNode } from "preact";
import { api, ok, type Problem, type Schemas } from "../../shared/api";
import { Breakdown } from "../../shared/breakdown";
import { addDays, today } from "../../shared/days";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { Card, Facts } from "../../shared/layout";
import { type Load, useLoad } from "../../shared/load";
import { explain, explainFieldError } from "../../shared/messages";
import { type Draft, useSettled, Watched } from "../draft";
import { LiveErrors } from "../field-errors";
import type { Lodging } from "../lodgings";
import { inOwnWords } from "../phrases";
import { StayFields, stayIn, type WantedStay } from "../stay-fields";
import { type Coded, type Rules, standardRate } from "./rule-fields";

type Trial = Schemas["PricePreviewInput"];

interface Sample {
  price: Schemas["PriceView"];
  withCode: boolean;
  /** The same stay's total under the saved rules and without a code, if they can price it. */
  savedTotal?: string;
}

function isSaved({ ratePlan, extras }: WantedStay, lodging: Lodging): boolean {
  const has = (rules: Coded[], code: string): boolean => rules.some((rule) => rule.code === code);
  return (
    has([standardRate, ...lodging.ratePlans], ratePlan ?? standardRate.code) &&
    (extras ?? []).every((code) => has(lodging.extras, code))
  );
}

async function sampleOf(trial: Trial, lodging: Lodging): Promise<Sample> {
  const params = { path: { lodgingId: lodging.id } };
  const priceOf = (body: Trial): Promise<Sample["price"]> =>
    ok(api.POST("/lodgings/{lodgingId}/price-preview", { params, body }));
  const { changes, promo, ...stay } = trial;
  const price = await priceOf(trial);
  const compares = (promo || Object.keys(changes ?? {}).length > 0) && isSaved(stay, lodging);
  const saved = compares ? await priceOf(stay).catch(() => undefined) : undefined;
  return { price, withCode: Boolean(promo), savedTotal: saved?.total };
}

/** There is no trial, and so no sample, while a field is empty or cannot be read. */
export function useSample(lodging: Lodging, typed: Trial | undefined): Load<Sample | undefined> {
  const [trial, saved] = useSettled([typed, lodging] as const);
  const sample = useLoad(async () => trial && sampleOf(trial, saved), [trial, saved.version]);
  return { ...sample, pending: sample.pending || JSON.stringify(typed) !== JSON.stringify(trial) };
}

function Price({ sample: { price, withCode, savedTotal } }: { sample: Sample }): VNode {
  const money = (amount: string): string => formatMoney(amount, price.currency);
  return (
    <>
      <Breakdown priced={price} />
      <Facts
        rows={[
          [t("Deposit", "Seña"), Number(price.deposit) > 0 && money(price.deposit)],
          [t("Promo code", "Código promocional"), withCode && t("The new one", "El nuevo")],
          [t("Total as saved", "Total según lo guardado"), savedTotal && money(savedTotal)],
        ]}
      />
    </>
  );
}

function whyNoPrice(problem: Problem): string {
  // The field that is marked may be out of sight.
  const faults = Object.values(problem.errors).flat().map(inOwnWords).map(explainFieldError);
  if (problem.code === "promo_code_not_valid")
    return t(
      "The new code is not for this stay. Try other dates or another rate.",
      "El código nuevo no vale para esta estadía. Pruebe otras fechas u otra tarifa.",
    );
  return [explain(problem), ...new Set(faults)].join(" ");
}

function Outcome({ of: { result, problem, pending } }: { of: Load<Sample | undefined> }): VNode {
  const waiting = pending
    ? t("Loading…", "Cargando…")
    : t("Fill in the fields to see a price.", "Complete los campos para ver un precio.");
  return (
    <div class="outcome" role="status" aria-busy={pending}>
      {problem && <p class="notice bad">{whyNoPrice(problem)}</p>}
      {result?.value && <Price sample={result.value} />}
      {!problem && !result?.value && <p class="muted">{waiting}</p>}
    </div>
  );
}

interface SampleProps {
  lodging: Lodging;
  rules: Rules;
  sample: Load<Sample | undefined>;
  onDraft: (draft: Draft<WantedStay>) => void;
}

export function SampleCard({ lodging, rules, sample, onDraft }: SampleProps): VNode {
  return (
    <Card title={t("Sample price", "Precio de ejemplo")}>
      <Outcome of={sample} />
      <form onSubmit={(event) => event.preventDefault()}>
        <LiveErrors errors={sample.problem?.errors ?? {}}>
          <Watched read={stayIn} onDraft={onDraft} choices={rules}>
            <StayFields roomTypes={lodging.roomTypes} rules={rules} checkIn={addDays(today(lodging.timeZone), 7)} />
          </Watched>
        </LiveErrors>
      </form>
    </Card>
  );
}
