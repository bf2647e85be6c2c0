import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { addDays, daysBetween, today } from "../shared/days";
import { Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatDay, formatNumber, formatPercent, formatRate } from "../shared/format";
import { t } from "../shared/language";
import { Card, Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { isUnavailable, MonthGrid, type Night, nightsOfMonth } from "../shared/month";
import { ReviewText, Score, Stars } from "../shared/rating";
import { type StayRequest, StayRequestFields } from "../shared/stay-request";
import { Price } from "./offers";
import { offerOf, stayRequestIn } from "./search";
import { Picture } from "./tile";

type Lodging = Schemas["Lodging"];

export function policyInWords({ freeDays, feePercent }: Schemas["CancellationPolicy"]): string {
  if (feePercent === 0) return t("Free cancellation.", "Cancelación gratuita.");
  return t(
    `Free cancellation until ${formatNumber(freeDays)} days before arrival; after that, ${formatPercent(feePercent / 100)} of the total.`,
    `Cancelación gratuita hasta ${formatNumber(freeDays)} días antes de la llegada; después, el ${formatPercent(feePercent / 100)} del total.`,
  );
}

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

function Rooms({ lodging, stay }: { lodging: Lodging; stay: StayRequest }): VNode {
  const offer = useLoad(() => offerOf(lodging.id, stay), [lodging.id, stay]);
  return (
    <>
      <Filters submit={t("See prices", "Ver precios")} errors={offer.problem?.errors}>
        <StayRequestFields stay={stay} />
      </Filters>
      <Loaded from={offer}>
        {(found) =>
          found?.options.map((option) => (
            <div key={option.roomType} class="card option">
              <div>
                <h2>{option.name}</h2>
                {option.unitsLeft !== null && option.unitsLeft <= 3 && (
                  <span class="badge held">
                    {t(`Only ${option.unitsLeft} left`, `Disponibles: ${option.unitsLeft}`)}
                  </span>
                )}
              </div>
              <Price option={option} currency={found.currency} stay={stay} />
              <a
                class="button"
                href={new Query().link({ ...stay, roomType: option.roomType }, `/lodgings/${lodging.id}/book`)}
                aria-label={`${t("Book", "Reservar")}: ${option.name}`}
              >
                {t("Book", "Reservar")}
              </a>
            </div>
          )) ?? (
            <Empty>
              {t(
                "Nothing is free for that stay. The calendar shows other dates.",
                "No hay nada libre para esa estadía. El calendario muestra otras fechas.",
              )}
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}

function Availability({ lodging, stay }: { lodging: Lodging; stay: StayRequest }): VNode {
  const address = useQuery();
  const month = address.day("month", stay.checkIn).slice(0, 8);
  const nights = useLoad(() => nightsOfMonth(lodging.id, `${month}01`), [lodging.id, month]);
  const [code, choose] = useState(lodging.roomTypes[0]?.code);
  const perGuest = lodging.roomTypes.find((room) => room.code === code)?.pricing === "per_guest";

  function cell(night: Night): VNode {
    const number = <b>{Number(night.date.slice(8))}</b>;
    if (night.date < today(lodging.timeZone)) return <span class="muted">{number}</span>;
    if (isUnavailable(night))
      return (
        <span>
          {number}
          <small>{night.closed ? t("Closed", "Cerrado") : t("Full", "Lleno")}</small>
        </span>
      );
    const checkOut = addDays(night.date, Math.max(1, daysBetween(stay.checkIn, stay.checkOut)));
    const chosen = night.date >= stay.checkIn && night.date < stay.checkOut;
    return (
      <a
        class={chosen ? "chosen" : undefined}
        title={formatDay(night.date)}
        href={address.link({ checkIn: night.date, checkOut })}
      >
        {number}
        <small>{formatRate(night.price)}</small>
      </a>
    );
  }

  return (
    <Card title={t("Availability", "Disponibilidad")}>
      {lodging.roomTypes.length > 1 && (
        <Select
          name="shownRoom"
          label={t("Room type", "Tipo de habitación")}
          choices={lodging.roomTypes.map((room) => [room.code, room.name])}
          onChange={choose}
        />
      )}
      <Loaded from={nights}>
        {(items) => <MonthGrid nights={items.filter((night) => night.roomType === code)} cell={cell} />}
      </Loaded>
      <small class="muted">
        {lodging.currency}{" "}
        {perGuest
          ? t("for each adult and night", "por adulto y por noche")
          : t("for each room and night", "por habitación y por noche")}
      </small>
    </Card>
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
              <p class="notice">{policyInWords(lodging.cancellationPolicy)}</p>
              <Rooms lodging={lodging} stay={stay} />
              <a href={new Query().link(stay, `/spots/${lodging.spotId}`)}>
                {t("Other lodgings nearby", "Otros alojamientos de la zona")}
              </a>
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
