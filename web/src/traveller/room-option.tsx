import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../shared/address";
import type { Schemas } from "../shared/api";
import { t } from "../shared/language";
import { Loaded, useLoad } from "../shared/load";
import { basePlan, optionalExtras } from "../shared/plans";
import { capacityInWords } from "./offers";
import { checkoutLink, earlierPicksIn, pickIn, type RoomPick } from "./picks";
import { ExtrasChoice, type Plan, PlanChoice } from "./plan-choice";
import { Price, whatIsIncluded } from "./price";
import { quoteRoom } from "./quote";
import { type Search, unlessFiltersAreWrong } from "./search";

interface OptionProps {
  lodging: Schemas["Lodging"];
  option: Schemas["OfferOption"];
  search: Search;
  /** Whether the room lists its plans with their terms, even if it has only one. */
  showsPlans: boolean;
}

interface Choice {
  ratePlan?: string;
  extra: string[];
}

/** The address keeps the latest choice, so that Back from checkout finds it. */
function useChoice(roomType: string): [Choice, (change: Partial<Choice>) => void] {
  const { route } = useLocation();
  const address = useQuery();
  const [choice, setChoice] = useState<Choice>(address.get("roomType") === roomType ? pickIn(address) : { extra: [] });
  function choose(change: Partial<Choice>): void {
    const { ratePlan, extra } = { ...choice, ...change };
    setChoice({ ratePlan, extra });
    route(address.link({ roomType, ratePlan, extra }), true);
  }
  return [choice, choose];
}

/** Until one is chosen it is the base plan, unless the promo code is only for others. */
function planOf({ plans }: Schemas["OfferOption"], chosen?: string): Plan | undefined {
  const candidates = plans.some((plan) => plan.promoApplied) ? plans.filter((plan) => plan.promoApplied) : plans;
  return (
    plans.find(({ ratePlan }) => ratePlan === chosen) ??
    candidates.find(({ ratePlan }) => ratePlan === basePlan) ??
    candidates[0]
  );
}

/** An offer has no optional extras, so with any the price is a quote's. */
function PickedPrice({ lodging, search, plan, pick }: OptionProps & { plan?: Plan; pick: RoomPick }): VNode {
  const asked = { ...search, promoCode: plan?.promoApplied ? search.promoCode : undefined };
  const quoted = useLoad(() => quoteRoom(lodging.id, asked, pick), [asked, pick]);
  const notes = [whatIsIncluded(lodging), t("With your extras", "Con sus extras")];
  return (
    <Loaded from={quoted}>
      {({ quote }) => <Price total={quote.total} currency={quote.currency} stay={search} notes={notes} />}
    </Loaded>
  );
}

function BookLink({ lodging, option, search, pick }: OptionProps & { pick: RoomPick }): VNode {
  const earlier = earlierPicksIn(useQuery());
  const picks = [...earlier, pick];
  const wanted = picks.reduce((sum, each) => sum + (each.roomType === option.roomType ? each.rooms : 0), 0);
  if (earlier.length > 0 && wanted > (option.unitsLeft ?? Infinity))
    return <p class="muted">{t("There are not enough of these left.", "No quedan suficientes de este tipo.")}</p>;
  const verb = earlier.length > 0 ? t("Add", "Agregar") : t("Book", "Reservar");
  return (
    <a
      class="button"
      href={checkoutLink(lodging.id, search, picks)}
      onClick={unlessFiltersAreWrong}
      aria-label={`${verb}: ${option.name}`}
    >
      {verb}
    </a>
  );
}

export function RoomOption(props: OptionProps): VNode {
  const { lodging, option, search, showsPlans } = props;
  const [choice, choose] = useChoice(option.roomType);
  const plan = planOf(option, choice.ratePlan);
  const ratePlan = plan?.ratePlan ?? basePlan;
  const extras = optionalExtras(lodging, ratePlan);
  const extra = extras.map(({ code }) => code).filter((code) => choice.extra.includes(code));
  const pick = { ...pickIn(useQuery()), roomType: option.roomType, ratePlan, extra };
  return (
    <div class="card option">
      <header>
        <h2>{option.name}</h2>
        <small class="muted">{capacityInWords(option)}</small>{" "}
        {option.unitsLeft !== null && option.unitsLeft <= 3 && (
          <span class="badge held">{t(`Only ${option.unitsLeft} left`, `Disponibles: ${option.unitsLeft}`)}</span>
        )}
      </header>
      {showsPlans && (
        <PlanChoice
          lodging={lodging}
          option={option}
          checkIn={search.checkIn}
          chosen={ratePlan}
          onChoose={(code) => choose({ ratePlan: code })}
        />
      )}
      {extras.length > 0 && (
        <ExtrasChoice
          extras={extras}
          currency={lodging.currency}
          chosen={extra}
          onChoose={(codes) => choose({ ratePlan, extra: codes })}
        />
      )}
      <div aria-live={extras.length > 0 ? "polite" : undefined}>
        {extra.length > 0 ? (
          <PickedPrice {...props} plan={plan} pick={pick} />
        ) : (
          <Price
            total={plan?.total ?? option.total}
            currency={lodging.currency}
            stay={search}
            notes={[whatIsIncluded(lodging), plan?.promoApplied && t("With your code", "Con su código")]}
          />
        )}
      </div>
      <BookLink {...props} pick={pick} />
    </div>
  );
}
