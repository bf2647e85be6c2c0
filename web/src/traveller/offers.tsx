import type { VNode } from "preact";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getSpot } from "../shared/catalogue";
import { addDays, today } from "../shared/days";
import { Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatMoney, formatNumber } from "../shared/format";
import { count, t } from "../shared/language";
import { Card, Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { mapSwitchLabel, placeOf } from "../shared/map";
import { basePlan, planName } from "../shared/plans";
import { PriceFields } from "../shared/price-fields";
import { Score, Stars } from "../shared/rating";
import { StayRequestFields } from "../shared/stay-request";
import { Amenities } from "./features";
import { HeldRoom } from "./held-room";
import { OffersMap } from "./offers-map";
import { Price } from "./price";
import { hasPromo, PromoOutcome, WithoutCode } from "./promo";
import { type Search, searchIn, unlessFiltersAreWrong } from "./search";
import { Picture } from "./tile";
import { WhyNot } from "./why-not";
import { hasWishes, WishFields, wishesIn } from "./wishes";

export function capacityInWords({ maxGuests }: Schemas["OfferOption"]): string {
  return maxGuests === null
    ? ""
    : t(`Sleeps ${formatNumber(maxGuests)}`, `Para ${count(maxGuests, "persona|personas")}`);
}

/** The reasons of the spot's first lodgings, for a search that found nothing. */
function NothingFree({ spot, search }: { spot: string; search: Search }): VNode {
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
              <WhyNot lodging={lodging} search={search} />
            </Card>
          ))}
        </>
      )}
    </Loaded>
  );
}

/** The plan's catch if it has one, and otherwise its name. */
function planInBrief({ ratePlan, name, cancellationPolicy, promoApplied }: Schemas["PlanOffer"]): string {
  const brief =
    cancellationPolicy.refundable === false ? t("non-refundable", "sin reembolso") : planName(ratePlan, name);
  return promoApplied ? `${brief}, ${t("with your code", "con su código")}` : brief;
}

/** The price is the base plan's, by which the list is sorted. A note names any plan that costs less. */
function notesOn(currency: string, { plans, total }: Schemas["OfferOption"]) {
  const cheaper = plans.find((plan) => Number(plan.total) < Number(total));
  return [
    plans.some((plan) => plan.ratePlan === basePlan && plan.promoApplied) && t("With your code", "Con su código"),
    cheaper && `${t("Or", "O")} ${formatMoney(cheaper.total, currency)}: ${planInBrief(cheaper)}`,
  ];
}

function distanceInWords({ distanceKm }: Schemas["Offer"]): string {
  if (distanceKm == null) return "";
  const km = formatNumber(distanceKm, distanceKm < 10 ? 1 : 0);
  return t(`${km} km from the area's centre`, `A ${km} km del centro de la zona`);
}

function OfferRow({ offer, search }: { offer: Schemas["Offer"]; search: Search }): VNode {
  const {
    lodging,
    options: [cheapest],
  } = offer;
  return (
    <li class="tile offer card">
      <Picture url={lodging.images[0]} />
      <div>
        <h2>
          <a href={new Query().link(search, `/lodgings/${lodging.id}`)} onClick={unlessFiltersAreWrong}>
            {lodging.name}
          </a>{" "}
          <Stars stars={lodging.stars} />
        </h2>
        <small class="muted">{[lodging.address, distanceInWords(offer)].filter(Boolean).join(" · ")}</small>
        <p class="clamped">{lodging.description}</p>
        <Amenities amenities={lodging.amenities} />
        {cheapest && <p>{[cheapest.name, capacityInWords(cheapest)].filter(Boolean).join(" · ")}</p>}
        <p>
          <Score {...lodging} />
        </p>
      </div>
      {cheapest && (
        <Price
          total={cheapest.total}
          currency={offer.currency}
          stay={search}
          notes={notesOn(offer.currency, cheapest)}
        />
      )}
    </li>
  );
}

type OfferPage = { items: Schemas["Offer"][]; page: number; pageSize: number; total: number };

function OfferList({ page, search }: { page: OfferPage; search: Search }): VNode {
  return (
    <>
      {page.total > 0 && (
        <small class="muted">
          {t(
            "Prices are for the whole stay, taxes and mandatory fees included.",
            "Los precios son por toda la estadía, con impuestos y cargos obligatorios incluidos.",
          )}
        </small>
      )}
      <ul class="stack">
        {page.items.map((offer) => (
          <OfferRow key={offer.lodging.id} offer={offer} search={search} />
        ))}
      </ul>
      <Pager of={page} />
    </>
  );
}

function NoOffers({ spot, search }: { spot?: string; search: Search }): VNode {
  const address = useQuery();
  if (spot && !hasWishes(wishesIn(address))) return <NothingFree spot={spot} search={search} />;
  return (
    <Empty>
      {t(
        "No lodging here matches. Try other dates, fewer filters or a wider area.",
        "Ningún alojamiento de aquí coincide. Pruebe con otras fechas, menos filtros o una zona más amplia.",
      )}
    </Empty>
  );
}

/** A search that names no order has the nearest first in an area, and otherwise the cheapest. */
function SortSelect({ sort, inArea }: { sort?: string; inArea: boolean }): VNode {
  const choices: [string, string][] = [
    [inArea ? "price" : "", t("Price", "Precio")],
    ["score", t("Score", "Puntaje")],
    ["stars", t("Stars", "Estrellas")],
  ];
  if (inArea) choices.unshift(["", t("Distance", "Distancia")]);
  return <Select name="sort" label={t("Sort by", "Ordenar por")} value={sort ?? ""} choices={choices} />;
}

/** The offers of a spot, or else of the area in the address, or else of the whole site. */
function Offers({ spot, withMap }: { spot?: Schemas["Spot"]; withMap: boolean }): VNode {
  const address = useQuery();
  const search = searchIn(address);
  const wishes = wishesIn(address);
  const query = {
    spot: spot?.id,
    bbox: spot ? undefined : address.text("bbox"),
    ...search,
    ...wishes,
    sort: address.oneOf("sort", ["price", "score", "stars"]),
    page: address.number("page", 1),
    pageSize: withMap ? 50 : undefined,
  };
  const offers = useLoad(() => ok(api.GET("/offers", { params: { query } })), query);
  const items = offers.result?.value.items ?? [];
  // Totals in several currencies are refused, in words that name those currencies.
  const named = offers.problem?.errors?.currency?.join().match(/\b[A-Z]{3}\b/g);
  const more = (
    <>
      <WishFields wishes={wishes} currencies={named ?? items.map(({ currency }) => currency)} />
      <PriceFields given={search} agesName="age" />
    </>
  );

  return (
    <>
      <Filters live submit={t("Search", "Buscar")} errors={offers.problem?.errors} more={more}>
        <StayRequestFields stay={search} earliest={addDays(today(), -1)} />
        <SortSelect sort={query.sort} inArea={Boolean(query.bbox)} />
      </Filters>
      <HeldRoom onReleased={offers.reload} />
      <div class={withMap ? "beside-map" : undefined}>
        {withMap && <OffersMap offers={items} search={search} area={query.bbox} around={spot ? placeOf(spot) : []} />}
        <Loaded from={offers}>
          {(page) => (
            <>
              {page.total === 0 && <NoOffers spot={spot?.id} search={search} />}
              {page.total > 0 && search.promoCode && !offers.pending && (
                <PromoOutcome code={search.promoCode} applied={page.items.some(hasPromo)} />
              )}
              <OfferList page={page} search={search} />
            </>
          )}
        </Loaded>
      </div>
      <WithoutCode after={offers.problem} />
    </>
  );
}

export function SpotPage(): VNode {
  const id = usePathId();
  const address = useQuery();
  const withMap = address.has("map");
  const mapSwitch = (
    <a class="button quiet" href={address.link({ map: withMap ? undefined : 1 })}>
      {mapSwitchLabel(withMap)}
    </a>
  );
  return (
    <Loaded from={useLoad(() => getSpot(id), id)}>
      {(spot) => (
        <Page title={spot.name} lead={spot.description} tools={mapSwitch}>
          <Offers spot={spot} withMap={withMap} />
        </Page>
      )}
    </Loaded>
  );
}

export function MapPage(): VNode {
  return (
    <Page title={t("Lodgings on the map", "Alojamientos en el mapa")}>
      <Offers withMap />
    </Page>
  );
}
