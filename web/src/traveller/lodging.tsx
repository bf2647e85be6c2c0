import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { today } from "../shared/days";
import { Filters } from "../shared/form";
import { t } from "../shared/language";
import { Card, Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { policyInWords } from "../shared/policy";
import { ReviewText, Score, Stars } from "../shared/rating";
import { type StayRequest, StayRequestFields } from "../shared/stay-request";
import { Availability } from "./availability";
import { HeldRoom } from "./held-room";
import { capacityInWords, Price } from "./offers";
import { offerOf, stayRequestIn, unlessFiltersAreWrong } from "./search";
import { Picture } from "./tile";
import { WhyNot } from "./why-not";

type Lodging = Schemas["Lodging"];

function Gallery({ lodging }: { lodging: Lodging }): VNode {
  const [shown, show] = useState(0);
  return (
    <div class="gallery">
      <Picture url={lodging.images[shown]} alt={lodging.name} />
      <div>
        {lodging.images.length > 1 &&
          lodging.images.map((url, number) => (
            <button key={number} type="button" aria-pressed={number === shown} onClick={() => show(number)}>
              <Picture url={url} alt={`${t("Picture", "Imagen")} ${number + 1}`} />
            </button>
          ))}
      </div>
    </div>
  );
}

function RoomOption({
  offer,
  option,
  stay,
}: {
  offer: Schemas["Offer"];
  option: Schemas["OfferOption"];
  stay: StayRequest;
}): VNode {
  return (
    <div class="card option">
      <div>
        <h2>{option.name}</h2>
        <small class="muted">{capacityInWords(option)}</small>{" "}
        {option.unitsLeft !== null && option.unitsLeft <= 3 && (
          <span class="badge held">{t(`Only ${option.unitsLeft} left`, `Disponibles: ${option.unitsLeft}`)}</span>
        )}
      </div>
      <Price option={option} currency={offer.currency} stay={stay} />
      <a
        class="button"
        href={new Query().link({ ...stay, roomType: option.roomType }, `/lodgings/${offer.lodging.id}/book`)}
        onClick={unlessFiltersAreWrong}
        aria-label={`${t("Book", "Reservar")}: ${option.name}`}
      >
        {t("Book", "Reservar")}
      </a>
    </div>
  );
}

function Rooms({ lodging, stay }: { lodging: Lodging; stay: StayRequest }): VNode {
  const found = useLoad(() => offerOf(lodging.id, stay), [lodging.id, stay]);
  return (
    <>
      <Filters live submit={t("See prices", "Ver precios")} errors={found.problem?.errors}>
        <StayRequestFields stay={stay} earliest={today(lodging.timeZone)} />
      </Filters>
      <HeldRoom onReleased={() => location.reload()} />
      <Loaded from={found}>
        {(offer) => (
          <>
            {offer?.options.map((option) => (
              <RoomOption key={option.roomType} offer={offer} option={option} stay={stay} />
            ))}
            {offer && <p class="notice">{policyInWords(lodging.cancellationPolicy, stay.checkIn, lodging.timeZone)}</p>}
            {offer?.options.length !== lodging.roomTypes.length && (
              <Card
                title={
                  offer
                    ? t("Not for that stay", "No disponibles para esa estadía")
                    : t("That stay cannot be booked", "Esa estadía no se puede reservar")
                }
              >
                <WhyNot lodging={lodging} stay={stay} />
              </Card>
            )}
          </>
        )}
      </Loaded>
    </>
  );
}

function Neighbours({ lodging, stay }: { lodging: Lodging; stay: StayRequest }): VNode | null {
  const query = { spot: lodging.spotId, pageSize: 1 };
  const total = useLoad(() => ok(api.GET("/lodgings", { params: { query } })), query).result?.value.total ?? 0;
  if (total < 2) return null;
  return (
    <a href={new Query().link(stay, `/spots/${lodging.spotId}`)}>
      {t("Other lodgings nearby", "Otros alojamientos de la zona")}
    </a>
  );
}

function Reviews({ lodgingId }: { lodgingId: string }): VNode {
  const params = { path: { lodgingId }, query: { page: useQuery().number("page", 1), pageSize: 5 } };
  const reviews = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/reviews", { params })), params);
  return (
    <Card title={t("Reviews", "Reseñas")}>
      <Loaded from={reviews}>
        {(page) => (
          <>
            {page.total === 0 && <Empty>{t("Nobody has reviewed it yet.", "Todavía no tiene reseñas.")}</Empty>}
            {page.items.map((review) => (
              <ReviewText key={review.id} review={review} />
            ))}
            <Pager of={page} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function LodgingPage(): VNode {
  const id = usePathId();
  const stay = stayRequestIn(useQuery());
  return (
    <Loaded from={useLoad(() => getLodging(id), id)}>
      {(lodging) => (
        <Page
          title={lodging.name}
          lead={
            <>
              <Stars stars={lodging.stars} /> {lodging.address}
            </>
          }
          tools={<Score {...lodging} />}
        >
          <div class="columns">
            <Gallery key={lodging.id} lodging={lodging} />
            <div class="stack">
              <p class="prose lede">{lodging.description}</p>

              <Rooms lodging={lodging} stay={stay} />
              <Neighbours lodging={lodging} stay={stay} />
            </div>
          </div>
          <div class="columns">
            <Availability key={lodging.id} lodging={lodging} stay={stay} />
            <Reviews lodgingId={lodging.id} />
          </div>
        </Page>
      )}
    </Loaded>
  );
}
