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
import { basePlan, planName } from "../shared/plans";
import { PriceFields } from "../shared/price-fields";
import { Score, Stars } from "../shared/rating";
import { StayRequestFields } from "../shared/stay-request";
import { HeldRoom } from "./held-room";
import { Price } from "./price";
import { hasPromo, PromoOutcome, WithoutCode } from "./promo";
import { type Search, searchIn, unlessFiltersAreWrong } from "./search";
import { Picture } from "./tile";
import { WhyNot } from "./why-not";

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
        <small class="muted">{lodging.address}</small>
        <p class="clamped">{lodging.description}</p>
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

export function SpotPage(): VNode {
  const id = usePathId();
  const address = useQuery();
  const search = searchIn(address);
  const query = {
    spot: id,
    ...search,
    sort: address.oneOf("sort", ["price", "score", "stars"]),
    page: address.number("page", 1),
  };
  const spot = useLoad(() => getSpot(id), id);
  const offers = useLoad(() => ok(api.GET("/offers", { params: { query } })), query);

  return (
    <Loaded from={spot}>
      {({ name, description }) => (
        <Page title={name} lead={description}>
          <Filters
            live
            submit={t("Search", "Buscar")}
            errors={offers.problem?.errors}
            more={<PriceFields given={search} agesName="age" />}
          >
            <StayRequestFields stay={search} earliest={addDays(today(), -1)} />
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
                {page.total === 0 && <NothingFree spot={id} search={search} />}
                {page.total > 0 && search.promoCode && !offers.pending && (
                  <PromoOutcome code={search.promoCode} applied={page.items.some(hasPromo)} />
                )}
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
            )}
          </Loaded>
          <WithoutCode after={offers.problem} />
        </Page>
      )}
    </Loaded>
  );
}
