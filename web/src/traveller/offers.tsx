import type { VNode } from "preact";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getSpot } from "../shared/catalogue";
import { addDays, today } from "../shared/days";
import { Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatMoney, formatNights, formatNumber } from "../shared/format";
import { count, t } from "../shared/language";
import { Card, Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Score, Stars } from "../shared/rating";
import { type StayRequest, StayRequestFields } from "../shared/stay-request";
import { HeldRoom } from "./held-room";
import { stayRequestIn, unlessFiltersAreWrong } from "./search";
import { Picture } from "./tile";
import { WhyNot } from "./why-not";

export function Price({
  option,
  currency,
  stay,
}: {
  option: Schemas["OfferOption"];
  currency: string;
  stay: StayRequest;
}): VNode {
  return (
    <p class="price">
      <b>{formatMoney(option.total, currency)}</b>
      <small class="muted">
        {formatNights(stay.checkIn, stay.checkOut)} · {formatMoney(option.pricePerNight, currency)}{" "}
        {t("a night", "por noche")}
      </small>
    </p>
  );
}

export function capacityInWords({ maxGuests }: Schemas["OfferOption"]): string {
  return maxGuests === null
    ? ""
    : t(`Sleeps ${formatNumber(maxGuests)}`, `Para ${count(maxGuests, "persona|personas")}`);
}

/** The reasons of the spot's first lodgings, for a search that found nothing. */
function NothingFree({ spot, stay }: { spot: string; stay: StayRequest }): VNode {
  const query = { spot, pageSize: 5 };
  return (
    <Loaded from={useLoad(() => ok(api.GET("/lodgings", { params: { query } })), query)}>
      {({ items }) => (
        <>
          <Empty>
            {items.length > 0
              ? t("No lodging here can take that stay.", "Ningún alojamiento de aquí admite esa estadía.")
              : t("There are no lodgings here yet.", "Todavía no hay alojamientos aquí.")}
          </Empty>
          {items.map((lodging) => (
            <Card key={lodging.id} title={lodging.name}>
              <WhyNot lodging={lodging} stay={stay} />
            </Card>
          ))}
        </>
      )}
    </Loaded>
  );
}

function OfferRow({ offer, stay }: { offer: Schemas["Offer"]; stay: StayRequest }): VNode {
  const {
    lodging,
    options: [cheapest],
  } = offer;
  return (
    <li class="tile offer card">
      <Picture url={lodging.images[0]} />
      <div>
        <h2>
          <a href={new Query().link(stay, `/lodgings/${lodging.id}`)} onClick={unlessFiltersAreWrong}>
            {lodging.name}
          </a>{" "}
          <Stars stars={lodging.stars} />
        </h2>
        <small class="muted">{lodging.address}</small>
        <p class="clamped">{lodging.description}</p>
        {cheapest && <p>{[cheapest.name, capacityInWords(cheapest)].filter(Boolean).join(" · ")}</p>}
        <p>
          <Score {...lodging} />
        </p>
      </div>
      {cheapest && <Price option={cheapest} currency={offer.currency} stay={stay} />}
    </li>
  );
}

export function SpotPage(): VNode {
  const id = usePathId();
  const address = useQuery();
  const stay = stayRequestIn(address);
  const query = {
    spot: id,
    ...stay,
    sort: address.oneOf("sort", ["price", "score", "stars"]),
    page: address.number("page", 1),
  };
  const spot = useLoad(() => getSpot(id), id);
  const offers = useLoad(() => ok(api.GET("/offers", { params: { query } })), query);

  return (
    <Loaded from={spot}>
      {({ name, description }) => (
        <Page title={name} lead={description}>
          <Filters live submit={t("Search", "Buscar")} errors={offers.problem?.errors}>
            <StayRequestFields stay={stay} earliest={addDays(today(), -1)} />
            <Select
              name="sort"
              label={t("Sort by", "Ordenar por")}
              value={query.sort}
              choices={[
                ["price", t("Price", "Precio")],
                ["score", t("Score", "Puntaje")],
                ["stars", t("Stars", "Estrellas")],
              ]}
            />
          </Filters>
          <HeldRoom onReleased={offers.reload} />
          <Loaded from={offers}>
            {(page) => (
              <>
                {page.total === 0 && <NothingFree spot={id} stay={stay} />}
                <ul class="stack">
                  {page.items.map((offer) => (
                    <OfferRow key={offer.lodging.id} offer={offer} stay={stay} />
                  ))}
                </ul>
                <Pager of={page} />
              </>
            )}
          </Loaded>
        </Page>
      )}
    </Loaded>
  );
}
