// The way back from the provider's page. Arriving proves nothing: only the provider's notice to the server does.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, ok, withCode } from "../shared/api";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { onlinePayments } from "../shared/online";
import { type Reservation, takesRooms } from "../shared/reservation";
import { keptCode } from "./code";
import { groupWith } from "./own";

export const outcomes = ["done", "cancelled"] as const;
export type Outcome = (typeof outcomes)[number];

const pauseMilliseconds = 2000;
const mostLooks = 30;

async function ownWithId(id: string): Promise<Reservation | undefined> {
  const code = keptCode();
  return code ? (await groupWith(code)).find((member) => member.id === id) : undefined;
}

async function isRecorded({ id, code }: Reservation): Promise<boolean> {
  const request = { params: { path: { reservationId: id } }, headers: withCode(code) };
  const folio = await ok(api.GET("/reservations/{reservationId}/folio", request));
  return !folio.checkout && onlinePayments(folio).length > 0;
}

function TakingLong({ onAgain }: { onAgain: () => void }): VNode {
  return (
    <>
      <p>
        {t(
          "This is taking longer than usual. If you paid, do not pay again: your reservation will show the payment as soon as we hear of it. You can close this page.",
          "Está demorando más de lo habitual. Si pagó, no vuelva a pagar: su reserva mostrará el pago en cuanto nos llegue el aviso. Puede cerrar esta página.",
        )}
      </p>
      <div class="actions">
        <button type="button" onClick={onAgain}>
          {t("Check again", "Comprobar de nuevo")}
        </button>
        <a href="/reservation">{t("See my reservation", "Ver mi reserva")}</a>
      </div>
    </>
  );
}

function Waiting({ reservation, onRecorded }: { reservation: Reservation; onRecorded: () => void }): VNode {
  const [looks, setLooks] = useState(0);
  useEffect(() => {
    if (looks === mostLooks) return;
    let wanted = true;
    async function look(): Promise<void> {
      const recorded = await isRecorded(reservation).catch(() => false);
      if (wanted) recorded ? onRecorded() : setLooks(looks + 1);
    }
    const timer = setTimeout(look, looks === 0 ? 0 : pauseMilliseconds);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [looks]);
  return (
    <div class="card stack" role="status">
      {looks < mostLooks ? (
        <p>{t("We are waiting for word of your payment…", "Estamos esperando el aviso de su pago…")}</p>
      ) : (
        <TakingLong onAgain={() => setLooks(0)} />
      )}
    </div>
  );
}

/** For a link that staff made, or a provider's app that comes back in another tab. */
function WithoutReservation({ outcome }: { outcome: Outcome }): VNode {
  return (
    <div class="card stack">
      <p>
        {outcome === "done"
          ? t(
              "Thank you. Your reservation will show the payment as soon as we hear of it. Open it with its code to check.",
              "Gracias. Su reserva mostrará el pago en cuanto nos llegue el aviso. Ábrala con su código para comprobarlo.",
            )
          : t(
              "The payment was not completed. To try again, use the same link, or open your reservation with its code.",
              "El pago no se completó. Para intentarlo de nuevo, use el mismo enlace o abra su reserva con el código.",
            )}
      </p>
      <a href="/reservation">{t("Open my reservation", "Abrir mi reserva")}</a>
    </div>
  );
}

interface ReturnProps {
  reservationId: string;
  outcome: Outcome;
  onKnown: (code: string | null) => void;
}

export function PaymentReturn({ reservationId, outcome, onKnown }: ReturnProps): VNode {
  const found = useLoad(() => ownWithId(reservationId), reservationId);
  const own = found.result?.value;
  const open = (): void => onKnown(own?.code ?? null);
  useEffect(() => {
    if (own && outcome === "cancelled") open();
  }, [own]);
  return (
    <div class="narrow">
      <Page title={t("Your payment", "Su pago")}>
        <Loaded from={found}>
          {() =>
            own ? (
              outcome === "done" && <Waiting reservation={own} onRecorded={open} />
            ) : (
              <WithoutReservation outcome={outcome} />
            )
          }
        </Loaded>
      </Page>
    </div>
  );
}

function outcomeInWords(outcome: Outcome, { status }: Reservation): string {
  if (outcome === "cancelled") return t("The payment was not completed.", "El pago no se completó.");
  if (takesRooms(status)) return t("We have received your payment.", "Recibimos su pago.");
  if (status === "expired")
    return t(
      "Your payment came too late to keep the room, so it is being refunded.",
      "Su pago llegó demasiado tarde para conservar la habitación, así que se lo estamos devolviendo.",
    );
  return t(
    "We have received your payment, but the reservation has ended. Whatever you do not owe is being refunded.",
    "Recibimos su pago, pero la reserva ya no está vigente. Le estamos devolviendo lo que no deba.",
  );
}

export function OutcomeNotice({ outcome, reservation }: { outcome: Outcome; reservation: Reservation }): VNode {
  return (
    <p class="notice" role="status">
      {outcomeInWords(outcome, reservation)}
    </p>
  );
}
