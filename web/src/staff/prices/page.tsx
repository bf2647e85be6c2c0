import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";
import { onlyChanged } from "../../shared/patch";
import type { Draft } from "../draft";
import { errorsWithin } from "../field-errors";
import { type Lodging, LodgingTabs } from "../lodgings";
import type { WantedStay } from "../stay-fields";
import { PromoCodes, type PromoTerms } from "./promo-codes";
import type { Rules } from "./rule-fields";
import { RulesForm, rulesOf } from "./rules-form";
import { SampleCard, useSample } from "./sample";

/** A new code counts in the sample once it does something, even before it has its text. */
function promoToTry(terms?: PromoTerms): PromoTerms | undefined {
  return terms?.percent || terms?.amount ? terms : undefined;
}

function Prices({ lodging, onSaved }: { lodging: Lodging; onSaved: () => void }): VNode {
  const [rules, setRules] = useState<Draft<Rules>>({ value: rulesOf(lodging), complete: true });
  const [promo, setPromo] = useState<Draft<PromoTerms>>();
  const [stay, setStay] = useState<Draft<WantedStay>>();
  // A seller has all of its fields or none, which the browser does not check.
  const isSellerWhole = Object.values(rules.value.seller ?? {}).every(Boolean);
  const trial =
    rules.complete && isSellerWhole && stay?.complete
      ? { ...stay.value, changes: onlyChanged(rules.value, lodging), promo: promoToTry(promo?.value) }
      : undefined;
  const sample = useSample(lodging, trial);
  const errors = sample.problem?.errors ?? {};
  return (
    <div class="prices">
      <RulesForm
        lodging={lodging}
        typed={rules.value}
        errors={errorsWithin(errors, "changes.")}
        onDraft={setRules}
        onSaved={onSaved}
      />
      <div class="sample">
        <SampleCard lodging={lodging} rules={rules.value} sample={sample} onDraft={setStay} />
      </div>
      <PromoCodes lodging={lodging} errors={errorsWithin(errors, "promo.")} onDraft={setPromo} />
    </div>
  );
}

export function PricesPage(): VNode {
  return (
    <LodgingTabs>
      {(lodging, reload) =>
        lodging.roomTypes.length > 0 ? (
          <Prices key={lodging.id} lodging={lodging} onSaved={reload} />
        ) : (
          <Empty>{t("Add a room type first.", "Primero agregue un tipo de habitación.")}</Empty>
        )
      }
    </LodgingTabs>
  );
}
