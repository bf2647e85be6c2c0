import type { VNode } from "preact";
import { useQuery } from "../shared/address";
import type { Schemas } from "../shared/api";
import { roomNameIn } from "../shared/catalogue";
import { today } from "../shared/days";
import { Filters } from "../shared/form";
import { formatNumber, formatParty } from "../shared/format";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { policyInWords } from "../shared/policy";
import { PriceFields } from "../shared/price-fields";
import { StayRequestFields } from "../shared/stay-request";
import { HeldRoom } from "./held-room";
import { checkoutLink, earlierPicksIn } from "./picks";
import { hasPromo, PromoOutcome, WithoutCode } from "./promo";
import { RoomOption } from "./room-option";
import { offerOf, type Search } from "./search";
import { WhyNot } from "./why-not";

interface Props {
  lodging: Schemas["Lodging"];
  search: Search;
}

function PickedSoFar({ lodging, search }: Props): VNode | null {
  const picks = earlierPicksIn(useQuery());
  if (picks.length === 0) return null;
  return (
    <section class="notice picked">
      <h2>{t("Your rooms so far", "Sus habitaciones hasta ahora")}</h2>
      <ul>
        {picks.map((pick, place) => (
          <li key={place}>
            {formatNumber(pick.rooms)} × {roomNameIn(lodging, pick.roomType)} · {formatParty(pick)}
          </li>
        ))}
      </ul>
      <p>
        {t(
          "Say who stays in the next room, and add it. All have the same dates.",
          "Indique quiénes ocupan la próxima habitación y agréguela. Todas tienen las mismas fechas.",
        )}{" "}
        <a href={checkoutLink(lodging.id, search, picks)}>{t("Go on without another", "Seguir sin agregar otra")}</a>
      </p>
    </section>
  );
}

function Options({ lodging, search, offer }: Props & { offer: Schemas["Offer"] }): VNode {
  const showsPlans = offer.options.some(({ plans }) => plans.length > 1);
  return (
    <>
      {offer.options.map((option) => (
        <RoomOption key={option.roomType} lodging={lodging} option={option} search={search} showsPlans={showsPlans} />
      ))}
      {!showsPlans && (
        <p class="notice">{policyInWords(lodging.cancellationPolicy, search.checkIn, lodging.timeZone)}</p>
      )}
    </>
  );
}

/** A lodging's search form, and what it sells for that search. */
export function Rooms({ lodging, search }: Props): VNode {
  const found = useLoad(async () => ({ search, offer: await offerOf(lodging.id, search) }), [lodging.id, search]);
  return (
    <>
      <PickedSoFar lodging={lodging} search={search} />
      <Filters
        live
        submit={t("See prices", "Ver precios")}
        errors={found.problem?.errors}
        more={<PriceFields lodging={lodging} given={search} agesName="age" />}
      >
        <StayRequestFields stay={search} earliest={today(lodging.timeZone)} />
      </Filters>
      <HeldRoom onReleased={() => location.reload()} />
      <Loaded from={found}>
        {({ offer, search: { promoCode } }) => (
          <>
            {offer && promoCode && <PromoOutcome code={promoCode} applied={hasPromo(offer)} />}
            {offer && <Options lodging={lodging} search={search} offer={offer} />}
            {offer?.options.length !== lodging.roomTypes.length && (
              <Card
                title={
                  offer
                    ? t("Not for that stay", "No disponibles para esa estadía")
                    : t("That stay cannot be booked", "Esa estadía no se puede reservar")
                }
              >
                <WhyNot lodging={lodging} search={search} />
              </Card>
            )}
          </>
        )}
      </Loaded>
      <WithoutCode after={found.problem} />
    </>
  );
}
