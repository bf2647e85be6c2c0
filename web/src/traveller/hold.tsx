import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { api, connection, ok } from "../shared/api";
import { Form } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { useInterval, useLodging } from "../shared/load";
import { policyInWords } from "../shared/policy";
import { type Reservation, StayCard } from "../shared/reservation";
import { keepDraft } from "./draft";

export function setOwnStatus(reservation: Reservation, status: "created" | "cancelled"): Promise<Reservation> {
  return ok(
    api.PUT("/reservations/{reservationId}/status", {
      params: { path: { reservationId: reservation.id } },
      body: { status },
    }),
  );
}

function Countdown({ until, onOver }: { until: string; onOver: () => void }): VNode {
  const secondsLeft = useCallback(
    () => Math.max(0, Math.round((Date.parse(until) - Date.now() - connection.clockOffset) / 1000)),
    [until],
  );
  const [left, setLeft] = useState(secondsLeft);
  useInterval(
    useCallback(() => {
      setLeft(secondsLeft());
      if (secondsLeft() === 0) onOver();
    }, [secondsLeft, onOver]),
    1000,
  );
  return (
    <p class="countdown" role="timer">
      {Math.floor(left / 60)}:{String(left % 60).padStart(2, "0")}
    </p>
  );
}

export function HoldPage({ reservation, onChanged }: { reservation: Reservation; onChanged: () => void }): VNode {
  const timeZone = useLodging(reservation.lodgingId)?.timeZone;
  const settle = (status: "created" | "cancelled") => async (): Promise<void> => {
    await setOwnStatus(reservation, status).finally(onChanged);
    if (status === "created") keepDraft(null);
  };
  return (
    <Page title={t("Confirm your reservation", "Confirme su reserva")}>
      <div class="columns">
        <Card title={t("We are holding it for you", "La estamos reteniendo para usted")}>
          {reservation.expiresAt && <Countdown until={reservation.expiresAt} onOver={onChanged} />}
          <p>{policyInWords(reservation.cancellationPolicy, reservation.checkIn, timeZone)}</p>
          <div class="actions">
            <Form action={settle("created")} submit={t("Confirm the reservation", "Confirmar la reserva")} />
            <Form action={settle("cancelled")} submit={t("Let it go", "Liberarla")} tone="quiet" />
          </div>
        </Card>
        <StayCard reservation={reservation} onChanged={onChanged} />
      </div>
    </Page>
  );
}
