import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { api, connection, ok } from "../shared/api";
import { Form } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { useInterval } from "../shared/load";
import { type Reservation, StayCard } from "../shared/reservation";
import { policyInWords } from "./lodging";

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
  const settle = (status: "created" | "cancelled") => () => setOwnStatus(reservation, status).finally(onChanged);
  return (
    <Page title={t("Confirm your reservation", "Confirme su reserva")}>
      <div class="columns">
        <Card title={t("We are holding it for you", "La estamos reteniendo para usted")}>
          {reservation.expiresAt && <Countdown until={reservation.expiresAt} onOver={onChanged} />}
          <p>{policyInWords(reservation.cancellationPolicy)}</p>
          <div class="actions">
            <Form action={settle("created")} submit={t("Confirm the reservation", "Confirmar la reserva")} />
            <Form action={settle("cancelled")} submit={t("Let it go", "Liberarla")} tone="quiet" />
          </div>
        </Card>
        <StayCard reservation={reservation} />
      </div>
    </Page>
  );
}
