import type { VNode } from "preact";
import type { Schemas } from "./api";
import { Breakdown } from "./breakdown";
import { getLodging, roomNameIn } from "./catalogue";
import { CorrectContact, type CorrectionProps, fullName } from "./contact";
import { formatDay, formatInstant, formatMoney, formatNights, formatParty, formatStay } from "./format";
import { count, t } from "./language";
import { Card, Facts } from "./layout";
import { useLoad, useLodging } from "./load";
import { isItemised, saleFacts } from "./sale";

export type Reservation = Schemas["Reservation"];
export type Status = Reservation["status"];

export const statusNames: Record<Status, string> = {
  held: t("Held", "Retenida"),
  created: t("Booked", "Reservada"),
  pending_payment: t("Pending payment", "Pendiente de pago"),
  accepted: t("Accepted", "Aceptada"),
  rejected: t("Rejected", "Rechazada"),
  expired: t("Expired", "Expirada"),
  cancelled: t("Cancelled", "Cancelada"),
  no_show: t("No-show", "No se presentó"),
};

export function takesRooms(status: Status): boolean {
  return ["held", "created", "pending_payment", "accepted"].includes(status);
}

export function StatusBadge({ status }: { status: Status }): VNode {
  return <span class={`badge ${status}`}>{statusNames[status]}</span>;
}

function roomsInWords(rooms: number, name: string): string {
  return `${count(rooms, t("room|rooms", "habitación|habitaciones"))} · ${name}`;
}

/** After a move in mid-stay, each part of the stay has a line with its dates. */
function MovedRooms({ reservation, earlier }: { reservation: Reservation; earlier: Schemas["RoomSpan"][] }): VNode {
  const lodging = useLodging(reservation.lodgingId);
  const moved = earlier.at(-1)?.checkOut ?? reservation.checkIn;
  return (
    <>
      {[...earlier, { ...reservation, checkIn: moved }].map((part) => (
        <p key={part.checkIn}>
          {roomsInWords(part.rooms, roomNameIn(lodging, part.roomType))} · {formatStay(part.checkIn, part.checkOut)}
        </p>
      ))}
    </>
  );
}

export function StayCard({ reservation, others, onChanged, byStaff }: CorrectionProps): VNode {
  const { checkIn, checkOut, contact, currency, cancellationFee, expiresAt } = reservation;
  const minimumFee = takesRooms(reservation.status) && reservation.minimumCancellationFee;
  const { lodgingId, extras } = reservation;
  const lodging = useLoad(async () => (extras.length > 0 ? getLodging(lodgingId) : undefined), [lodgingId, extras]);
  const itemised = isItemised(reservation);
  return (
    <Card title={reservation.lodgingName}>
      <Facts
        rows={[
          [t("Status", "Estado"), <StatusBadge key="status" status={reservation.status} />],
          [t("Expires", "Vence"), expiresAt && formatInstant(expiresAt)],
          [t("Dates", "Fechas"), `${formatStay(checkIn, checkOut)} · ${formatNights(checkIn, checkOut)}`],
          [t("Guests", "Huéspedes"), formatParty(reservation.guests)],
          [
            t("Rooms", "Habitaciones"),
            reservation.earlierRooms ? (
              <MovedRooms key="rooms" reservation={reservation} earlier={reservation.earlierRooms} />
            ) : (
              roomsInWords(reservation.rooms, reservation.roomName)
            ),
          ],
          ...saleFacts(reservation, lodging.result?.value),
          [t("Promo code", "Código promocional"), reservation.promoId && t("Applied", "Aplicado")],
          [
            t("Booked by", "A nombre de"),
            contact && [fullName(contact), contact.email, contact.phone].filter(Boolean).join(" · "),
          ],
          [t("Check-in from", "Llegada desde"), !byStaff && reservation.checkInTime],
          [t("Check-out by", "Salida hasta"), !byStaff && reservation.checkOutTime],
          [t("Address", "Dirección"), !byStaff && reservation.address],
          [t("Phone", "Teléfono"), !byStaff && reservation.phone],
          [t("Total", "Total"), !itemised && <b key="total">{formatMoney(reservation.total, currency)}</b>],
          [t("Cancellation fee", "Cargo por cancelación"), cancellationFee && formatMoney(cancellationFee, currency)],
          [
            t("Minimum cancellation fee", "Cargo mínimo por cancelación"),
            minimumFee && formatMoney(minimumFee, currency),
          ],
        ]}
      />
      {itemised && <Breakdown priced={reservation} />}
      <details>
        <summary>
          {itemised
            ? t("The room's price each night", "Precio de la habitación cada noche")
            : t("Price of each night", "Precio de cada noche")}
        </summary>
        <Facts rows={reservation.nights.map((night) => [formatDay(night.date), formatMoney(night.price, currency)])} />
      </details>
      <CorrectContact reservation={reservation} others={others} onChanged={onChanged} byStaff={byStaff} />
    </Card>
  );
}

export function HistoryCard({ reservation }: { reservation: Reservation }): VNode {
  return (
    <Card title={t("Status history", "Historial de estados")}>
      <ol class="timeline">
        {reservation.history.map((step, number) => (
          <li key={number}>
            <b>{statusNames[step.status]}</b> <small class="muted">{formatInstant(step.at)}</small>
            <p class="prose">{step.description}</p>
          </li>
        ))}
      </ol>
    </Card>
  );
}
