import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Query } from "../shared/address";
import { api, connection, ok, Problem } from "../shared/api";
import { ChangeCard } from "../shared/change";
import { Copyable } from "../shared/copyable";
import { Chips, Input, TextArea } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatDay, formatMoney } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { NonRefundable } from "../shared/policy";
import { ReviewText } from "../shared/rating";
import { HistoryCard, type Reservation, StayCard, takesRooms } from "../shared/reservation";
import { BillCard } from "./bill";
import { keepCode, keptCode } from "./code";
import { GroupCard } from "./group";
import { HoldPage, setOwnStatus } from "./hold";
import { LostCode } from "./lost-code";
import { groupWith, heldAmong, reservationWith } from "./own";

interface Props {
  reservation: Reservation;
  onChanged: () => void;
}

/** What the guest can still do: change, or cancel after seeing the fee. */
function SelfService({ reservation, onChanged }: Props): VNode {
  const params = { path: { reservationId: reservation.id } };
  const terms = useLoad(
    () => ok(api.GET("/reservations/{reservationId}/cancellation", { params })),
    reservation.version,
  );
  return (
    <Loaded from={terms}>
      {({ fee, currency, freeUntil }) => {
        if (fee === null)
          return (
            <p class="notice">
              {t(
                "To change this stay now, please call the lodging.",
                "Para cambiar esta estadía, llame al alojamiento.",
              )}
            </p>
          );
        const cost =
          Number(fee) === 0
            ? t(
                `Cancelling is free until the end of ${formatDay(freeUntil)}.`,
                `Cancelar es gratis hasta el ${formatDay(freeUntil)} inclusive.`,
              )
            : `${t("Cancelling now costs", "Cancelar ahora cuesta")} ${formatMoney(fee, currency)}.`;
        return (
          <>
            <ChangeCard reservation={reservation} onChanged={onChanged} />
            <Card title={t("Cancel", "Cancelar")}>
              <p>
                <NonRefundable policy={reservation.cancellationPolicy} /> {cost}
              </p>
              <Form
                action={() => setOwnStatus(reservation, "cancelled").then(onChanged)}
                tone="danger"
                submit={t("Cancel the reservation", "Cancelar la reserva")}
                confirm={`${cost} ${t("Cancel the reservation?", "¿Cancelar la reserva?")}`}
              />
            </Card>
          </>
        );
      }}
    </Loaded>
  );
}

function OwnReview({ reservationId }: { reservationId: string }): VNode {
  const review = useLoad(() =>
    ok(api.GET("/reservations/{reservationId}/review", { params: { path: { reservationId } } })),
  );
  return <Loaded from={review}>{(posted) => <ReviewText review={posted} />}</Loaded>;
}

function ReviewCard({ reservation, onChanged }: Props): VNode {
  async function post(values: Values): Promise<void> {
    const body = { score: values.number("score"), text: values.text("text") };
    await ok(
      api.POST("/reservations/{reservationId}/review", { params: { path: { reservationId: reservation.id } }, body }),
    );
    onChanged();
  }
  return (
    <Card title={t("Your review", "Su reseña")}>
      {reservation.reviewed ? (
        <OwnReview reservationId={reservation.id} />
      ) : (
        <Form action={post} tone="quiet" submit={t("Publish the review", "Publicar la reseña")}>
          <Chips
            single
            name="score"
            label={t("Score", "Puntaje")}
            choices={["1", "2", "3", "4", "5"].map((score) => [score, score])}
          />
          <TextArea
            name="text"
            label={t("How was it?", "¿Cómo estuvo?")}
            hint={t("It is published under your name.", "Se publica con su nombre.")}
            required
          />
        </Form>
      )}
    </Card>
  );
}

function bookAgainLink({ lodgingId, checkIn, checkOut, rooms, guests, residence }: Reservation): string {
  const { ages, ...party } = guests;
  const search = { checkIn, checkOut, rooms, ...party, age: ages ?? [], residence: residence ?? undefined };
  return new Query().link(search, `/lodgings/${lodgingId}`);
}

interface DetailsProps extends Props {
  onLeave: () => void;
  children: ComponentChildren;
}

function Details({ reservation, onChanged, onLeave, children }: DetailsProps): VNode {
  const standing = takesRooms(reservation.status);
  return (
    <Page
      title={t("My reservation", "Mi reserva")}
      tools={
        <button type="button" class="quiet" onClick={onLeave}>
          {t("Open another", "Abrir otra")}
        </button>
      }
    >
      {(reservation.status === "expired" || !reservation.wasConfirmed) && (
        <p class="notice bad" role="alert">
          {reservation.status === "expired"
            ? t("The time ran out, and the room was released.", "Se venció el plazo y la habitación se liberó.")
            : t("The room was released.", "La habitación se liberó.")}{" "}
          <a href={bookAgainLink(reservation)}>{t("Book again", "Reservar de nuevo")}</a>
        </p>
      )}
      {standing && (
        <section class="confirmation stack">
          <h2>{t("You are booked", "Su reserva está hecha")}</h2>
          <p>
            {t("Keep this code: it is the key to your reservation.", "Guarde este código: es la llave de su reserva.")}
          </p>
          <Copyable text={reservation.code ?? ""} />
          <p class="prose">{reservation.confirmationMessage}</p>
        </section>
      )}
      {children}
      <div key={reservation.id} class="columns">
        <div class="stack">
          <StayCard reservation={reservation} onChanged={onChanged} />
          <HistoryCard reservation={reservation} />
        </div>
        <div class="stack">
          {reservation.wasConfirmed && <BillCard reservation={reservation} />}
          {standing && reservation.presence === "expected" && (
            <SelfService reservation={reservation} onChanged={onChanged} />
          )}
          {reservation.presence === "in_house" && (
            <p class="notice">
              {t(
                "You are checked in. To change your stay, please ask at the front desk.",
                "Su llegada está registrada. Para cambiar la estadía, consulte en recepción.",
              )}
            </p>
          )}
          {reservation.wasConfirmed && <ReviewCard reservation={reservation} onChanged={onChanged} />}
        </div>
      </div>
    </Page>
  );
}

function Opened({ code, onOpen }: { code: string; onOpen: (code: string | null) => void }): VNode {
  // Before the effects of the cards, which ask for more with the code.
  useLayoutEffect(() => {
    connection.bearer = code;
    connection.onUnauthenticated = () => onOpen(null);
    return () => {
      connection.bearer = null;
    };
  }, [code]);
  const own = useLoad(() => groupWith(code), code);
  return (
    <Loaded from={own}>
      {(group) => {
        const reservation = group.find((each) => each.code === code) ?? (group[0] as Reservation);
        if (reservation.status === "held")
          return <HoldPage reservation={reservation} hold={heldAmong(group)} onChanged={own.reload} />;
        return (
          <Details reservation={reservation} onChanged={own.reload} onLeave={() => onOpen(null)}>
            {reservation.groupId && reservation.wasConfirmed && (
              <GroupCard group={group} shown={reservation} onOpen={onOpen} />
            )}
          </Details>
        );
      }}
    </Loaded>
  );
}

export function MyReservation(): VNode {
  const [code, setCode] = useState(keptCode);
  function use(next: string | null): void {
    keepCode(next);
    setCode(next);
  }

  async function open(values: Values): Promise<void> {
    const typed = values.text("code").replace(/[^0-9a-z]/gi, "");
    try {
      await reservationWith(typed);
    } catch (thrown) {
      if (Problem.of(thrown).code !== "unauthenticated") throw thrown;
      throw new Problem("invalid_request", "", {
        code: [t("no reservation has that code", "ninguna reserva tiene ese código")],
      });
    }
    use(typed);
  }

  if (code) return <Opened code={code} onOpen={use} />;
  return (
    <div class="narrow">
      <Page title={t("My reservation", "Mi reserva")}>
        <div class="card">
          <Form action={open} submit={t("Open", "Abrir")}>
            <Input
              name="code"
              label={t("Reservation code", "Código de reserva")}
              hint={t("It is in your confirmation e-mail.", "Está en su correo de confirmación.")}
              autocomplete="off"
              spellcheck={false}
              required
            />
          </Form>
        </div>
        <LostCode />
      </Page>
    </div>
  );
}
