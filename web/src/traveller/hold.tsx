import type { VNode } from "preact";
import { api, ok } from "../shared/api";
import { Form } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { useLodging } from "../shared/load";
import { useProviderName } from "../shared/online";
import { policyInWords } from "../shared/policy";
import { type Reservation, StayCard } from "../shared/reservation";
import { Countdown } from "./countdown";
import { DepositAhead, hasDeposit } from "./deposit";
import { keepDraft } from "./draft";
import { GroupTotal } from "./group";
import { release } from "./own";

export function setOwnStatus(reservation: Reservation, status: "created" | "cancelled"): Promise<Reservation> {
  return ok(
    api.PUT("/reservations/{reservationId}/status", {
      params: { path: { reservationId: reservation.id } },
      body: { status },
    }),
  );
}

interface HoldProps {
  reservation: Reservation;
  /** All the rooms that are held together, `reservation` among them. */
  hold: Reservation[];
  onChanged: () => void;
  onConfirmed: () => void;
}

export function HoldPage({ reservation, hold, onChanged, onConfirmed }: HoldProps): VNode {
  const timeZone = useLodging(reservation.lodgingId)?.timeZone;
  const provider = useProviderName(reservation.lodgingId);
  const submit =
    provider && hold.some(hasDeposit)
      ? t("Confirm and pay the deposit", "Confirmar y pagar la seña")
      : t("Confirm the reservation", "Confirmar la reserva");

  /** Confirming one room of a group confirms them all. */
  async function confirm(): Promise<void> {
    await setOwnStatus(reservation, "created").then(onConfirmed).finally(onChanged);
    keepDraft(null);
  }

  return (
    <Page title={t("Confirm your reservation", "Confirme su reserva")}>
      <div class="columns">
        <Card title={t("We are holding it for you", "La estamos reteniendo para usted")}>
          {reservation.expiresAt && <Countdown until={reservation.expiresAt} onOver={onChanged} />}
          {hold.map(({ id, roomName, cancellationPolicy, checkIn }) => (
            <p key={id}>
              {hold.length > 1 && <b>{roomName}. </b>}
              {policyInWords(cancellationPolicy, checkIn, timeZone)}
            </p>
          ))}
          <GroupTotal group={hold} />
          <DepositAhead sales={hold} provider={provider} />
          {reservation.groupId && hold.length === 1 && (
            <p>
              {t(
                "Confirming also confirms any other rooms that are held with this one.",
                "Al confirmar también se confirman las demás habitaciones retenidas con esta.",
              )}
            </p>
          )}
          <div class="actions">
            <Form action={confirm} submit={submit} />
            <Form action={() => release(hold).finally(onChanged)} submit={t("Let it go", "Liberarla")} tone="quiet" />
          </div>
        </Card>
        <div class="stack">
          {hold.map((room) => (
            <StayCard
              key={room.id}
              reservation={room}
              others={hold.filter((other) => other !== room)}
              onChanged={onChanged}
            />
          ))}
        </div>
      </div>
    </Page>
  );
}
