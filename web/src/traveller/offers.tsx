import type { VNode } from "preact";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getSpot } from "../shared/catalogue";
import { Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatMoney, formatNights } from "../shared/format";
import { t } from "../shared/language";
import { Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Score, Stars } from "../shared/rating";
import { type StayRequest, StayRequestFields } from "../shared/stay-request";
import { stayRequestIn } from "./search";
import { Picture } from "./tile";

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
          <a href={new Query().link(stay, `/lodgings/${lodging.id}`)}>{lodging.name}</a> <Stars stars={lodging.stars} />
        </h2>
        <small class="muted">{lodging.address}</small>
        <p class="clamped">{lodging.description}</p>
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
          <Filters submit={t("Search", "Buscar")} errors={offers.problem?.errors}>
            <StayRequestFields stay={stay} />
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
          <Loaded from={offers}>
            {(page) => (
              <>
                {page.items.length === 0 && (
                  <Empty>
                    {t(
                      "Nothing is free for that stay. Try other dates.",
                      "No hay nada libre para esa estadía. Pruebe con otras fechas.",
                    )}
                  </Empty>
                )}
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
