import type { VNode } from "preact";
import { totalOf } from "../shared/amounts";
import type { Schemas } from "../shared/api";
import { Breakdown } from "../shared/breakdown";
import { roomNameIn } from "../shared/catalogue";
import { formatNights, formatNumber, formatParty, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Card, Facts } from "../shared/layout";
import { pricesByResidence } from "../shared/plans";
import { policyInWords } from "../shared/policy";
import { isItemised, saleFacts } from "../shared/sale";
import { anotherRoomLink, checkoutLink, maxPicks } from "./picks";
import { Price, whatIsIncluded } from "./price";
import type { QuotedRoom } from "./quote";
import type { Search } from "./search";
import { Picture } from "./tile";

interface Props {
  lodging: Schemas["Lodging"];
  search: Search;
  rooms: QuotedRoom[];
}

function RoomSummary({ lodging, search, rooms, room }: Props & { room: QuotedRoom }): VNode {
  const { order, quote } = room;
  const name = roomNameIn(lodging, order.roomType);
  const others = rooms.filter((each) => each !== room).map(({ pick }) => pick);
  // A guest from abroad should see that they are being priced as a resident.
  const residence = quote.residence ?? (pricesByResidence(lodging) ? lodging.country : null);
  const unused = t("not valid for this room and rate", "no es válido para esta habitación y tarifa");
  return (
    <section class="stack summary">
      <Facts
        rows={[
          [t("Rooms", "Habitaciones"), `${formatNumber(order.rooms)} × ${name}`],
          [t("Guests", "Huéspedes"), formatParty(order.guests)],
          ...saleFacts({ ...quote, residence }, lodging),
          [t("Promo code", "Código"), search.promoCode && (order.promoCode ?? `${search.promoCode}: ${unused}`)],
        ]}
      />
      {isItemised(quote) || others.length > 0 ? (
        <Breakdown priced={quote} />
      ) : (
        <Price total={quote.total} currency={quote.currency} stay={search} />
      )}
      <small class={quote.cancellationPolicy.refundable === false ? "fault" : "muted"}>
        {policyInWords(quote.cancellationPolicy, search.checkIn, lodging.timeZone)}
      </small>
      {others.length > 0 && (
        <a href={checkoutLink(lodging.id, search, others)} aria-label={`${t("Remove", "Quitar")}: ${name}`}>
          {t("Remove", "Quitar")}
        </a>
      )}
    </section>
  );
}

/** What is about to be booked, and its price. */
export function Summary(props: Props): VNode {
  const { lodging, search, rooms } = props;
  const { checkIn, checkOut } = search;
  const picks = rooms.map(({ pick }) => pick);
  const hasVariety = lodging.roomTypes.length > 1 || lodging.ratePlans.length > 0;
  return (
    <Card title={lodging.name}>
      <Picture url={lodging.images[0]} />
      <Facts rows={[[t("Dates", "Fechas"), `${formatStay(checkIn, checkOut)} · ${formatNights(checkIn, checkOut)}`]]} />
      {rooms.map((room, place) => (
        <RoomSummary key={place} {...props} room={room} />
      ))}
      {rooms.length > 1 && (
        <Price
          total={totalOf(rooms.map(({ quote }) => quote))}
          currency={lodging.currency}
          stay={search}
          notes={[t("For all the rooms", "Por todas las habitaciones"), whatIsIncluded(lodging)]}
        />
      )}
      {hasVariety && rooms.length < maxPicks && (
        <a href={anotherRoomLink(lodging.id, search, picks)}>{t("Add another room", "Agregar otra habitación")}</a>
      )}
    </Card>
  );
}
