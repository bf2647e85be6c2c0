import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { Query, useQuery } from "../shared/address";
import { api, connection, ok, Problem, type Schemas } from "../shared/api";
import { ChangeCard } from "../shared/change";
import { Copyable } from "../shared/copyable";
import { Chips, Input, TextArea } from "../shared/fields";
import { getFolio } from "../shared/folio";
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
import { DepositDue } from "./deposit";
import { GroupCard } from "./group";
import { HoldPage, setOwnStatus } from "./hold";
import { LostCode } from "./lost-code";
import { groupWith, heldAmong, reservationWith } from "./own";
import { type Outcome, OutcomeNotice, outcomes, PaymentReturn } from "./payment-return";
import { refundInWords } from "./refund";

interface Props {
  reservation: Reservation;
  onChanged: () => void;
}

function costInWords({ depositDue }: Reservation, fee: string, terms: Schemas["CancellationTerms"]): string {
  if (Number(fee) > 0)
    return `${t("Cancelling now costs", "Cancelar ahora cuesta")} ${formatMoney(fee, terms.currency)}.`;
  if (depositDue) return t("Cancelling is free until you pay.", "Cancelar es gratis mientras no pague.");
  const day = formatDay(terms.freeUntil);
  return t(`Cancelling is free until the end of ${day}.`, `Cancelar es gratis hasta el ${day} inclusive.`);
}

/** What the guest can still do: change, or cancel after seeing the fee and the refund. */
function SelfService({ reservation, onChanged }: Props): VNode {
  const params = { path: { reservationId: reservation.id } };
  const found = useLoad(
    () =>
      Promise.all([ok(api.GET("/reservations/{reservationId}/cancellation", { params })), getFolio(reservation.id)]),
    reservation.version,
  );
  return (
    <Loaded from={found}>
      {([terms, folio]) => {
        if (terms.fee === null)
          return (
            <p class="notice">
              {t(
                "To change this stay now, please call the lodging.",
                "Para cambiar esta estadía, llame al alojamiento.",
              )}
            </p>
          );
        const cost = `${costInWords(reservation, terms.fee, terms)} ${refundInWords(folio, terms.fee)}`.trim();
        return (
          <>
            <ChangeCard reservation={reservation} onChanged={onChanged} />
            <Card title={t("Cancel", "Cancelar")}>
              <p>
                {!reservation.depositDue && <NonRefundable policy={reservation.cancellationPolicy} />} {cost}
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

function Booked({ reservation }: { reservation: Reservation }): VNode {
  const unpaid = reservation.status === "pending_payment";
  return (
    <section class={unpaid ? "confirmation unpaid stack" : "confirmation stack"}>
      <h2>
        {unpaid ? t("Waiting for your payment", "Esperamos su pago") : t("You are booked", "Su reserva está hecha")}
      </h2>
      <p>{t("Keep this code: it is the key to your reservation.", "Guarde este código: es la llave de su reserva.")}</p>
      <Copyable text={reservation.code ?? ""} />
      <p class="prose">{reservation.confirmationMessage}</p>
    </section>
  );
}

interface DetailsProps extends Props {
  group: Reservation[];
  outcome?: Outcome;
  justConfirmed: boolean;
  onOpen: (code: string | null) => void;
}

function Details({ reservation, group, outcome, justConfirmed, onChanged, onOpen }: DetailsProps): VNode {
  const standing = takesRooms(reservation.status);
  // Each room of a group has its own deposit, so paying one leads to the next.
  const unpaid = [reservation, ...group].find(({ depositDue }) => depositDue);
  return (
    <Page
      title={t("My reservation", "Mi reserva")}
      tools={
        <button type="button" class="quiet" onClick={() => onOpen(null)}>
          {t("Open another", "Abrir otra")}
        </button>
      }
    >
      {outcome && <OutcomeNotice outcome={outcome} reservation={reservation} />}
      {(reservation.status === "expired" || !reservation.wasConfirmed) && (
        <p class="notice bad" role="alert">
          {reservation.status === "expired"
            ? t("The time ran out, and the room was released.", "Se venció el plazo y la habitación se liberó.")
            : t("The room was released.", "La habitación se liberó.")}{" "}
          <a href={bookAgainLink(reservation)}>{t("Book again", "Reservar de nuevo")}</a>
        </p>
      )}
      {unpaid && (
        <DepositDue
          key={`due ${unpaid.id}`}
          reservation={unpaid}
          group={group}
          atOnce={justConfirmed}
          onChanged={onChanged}
        />
      )}
      {standing && !unpaid && <Booked reservation={reservation} />}
      {reservation.groupId && reservation.wasConfirmed && (
        <GroupCard group={group} shown={reservation} onOpen={onOpen} />
      )}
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
          {reservation.wasConfirmed && !reservation.depositDue && (
            <ReviewCard reservation={reservation} onChanged={onChanged} />
          )}
        </div>
      </div>
    </Page>
  );
}

interface OpenedProps {
  code: string;
  /** How the visit to the provider's page ended, if the guest has just come from there. */
  outcome?: Outcome;
  onOpen: (code: string | null) => void;
}

function Opened({ code, outcome, onOpen }: OpenedProps): VNode {
  // Before the effects of the cards, which ask for more with the code.
  useLayoutEffect(() => {
    connection.bearer = code;
    connection.onUnauthenticated = () => onOpen(null);
    return () => {
      connection.bearer = null;
    };
  }, [code]);
  const own = useLoad(() => groupWith(code), code);
  const [justConfirmed, setJustConfirmed] = useState(false);
  // What was true of the last step is not said or done again after the next.
  function moveOn(next: string | null): void {
    setJustConfirmed(false);
    onOpen(next);
    if (next === code) own.reload();
  }
  return (
    <Loaded from={own}>
      {(group) => {
        const reservation = group.find((each) => each.code === code) ?? (group[0] as Reservation);
        if (reservation.status === "held")
          return (
            <HoldPage
              reservation={reservation}
              hold={heldAmong(group)}
              onChanged={own.reload}
              onConfirmed={() => setJustConfirmed(true)}
            />
          );
        return (
          <Details
            reservation={reservation}
            group={group}
            outcome={outcome}
            justConfirmed={justConfirmed}
            onChanged={() => moveOn(code)}
            onOpen={moveOn}
          />
        );
      }}
    </Loaded>
  );
}

export function MyReservation(): VNode {
  const [code, setCode] = useState(keptCode);
  const [outcome, setOutcome] = useState<Outcome>();
  const address = useQuery();
  const { route } = useLocation();
  const returned = address.oneOf("payment", outcomes);
  function use(next: string | null): void {
    keepCode(next);
    setCode(next);
    setOutcome(returned);
    if (returned) route("/reservation", true);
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

  if (returned) return <PaymentReturn reservationId={address.text("id") ?? ""} outcome={returned} onKnown={use} />;
  if (code) return <Opened code={code} outcome={outcome} onOpen={use} />;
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
