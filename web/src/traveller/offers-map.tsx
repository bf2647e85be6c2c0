import type { VNode } from "preact";
import { useLocation } from "preact-iso";
import { Query, useQuery } from "../shared/address";
import type { Schemas } from "../shared/api";
import { formatMoney, formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { MapView, type Pin, type Place, placeOf } from "../shared/map";
import type { Search } from "./search";

interface OffersMapProps {
  offers: Schemas["Offer"][];
  search: Search;
  /** The `bbox` that was searched. */
  area?: string;
  /** What to show if no offer has a place. */
  around: Place[];
}

function pinOf({ lodging, total, currency }: Schemas["Offer"], search: Search): Pin[] {
  const href = new Query().link(search, `/lodgings/${lodging.id}`);
  const price = formatMoney(total.replace(/\.0+$/, ""), currency);
  const offer = { name: lodging.name, price, href, total: Number(total), currency };
  return placeOf(lodging).map((place) => ({ ...place, offer }));
}

/** It shows the offers that are listed beside it, and no others. */
export function OffersMap({ offers, search, area, around }: OffersMapProps): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const pins = offers.flatMap((offer) => pinOf(offer, search));
  const places = pins.flatMap(placeOf);
  const unplaced = formatNumber(offers.length - pins.length);
  return (
    <div class="offers-map">
      <MapView
        pins={pins}
        view={area ?? (places.length > 0 ? places : around)}
        onSearch={(bbox) => route(address.link({ bbox, map: undefined }, "/map"))}
      />
      {pins.length < offers.length && (
        <small class="muted">
          {t(`Listed, but not on the map: ${unplaced}.`, `En la lista, pero no en el mapa: ${unplaced}.`)}
        </small>
      )}
    </div>
  );
}
