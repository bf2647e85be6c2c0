import type { VNode } from "preact";
import type { Schemas } from "../../shared/api";
import { formatInstant } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";
import { type DeskData, deskSummaryOf } from "./desk-summaries";
import { type PaymentData, paymentSummaryOf } from "./payment-summaries";
import { type EventData, summaryOf } from "./summaries";

export type Step = Pick<Schemas["TimelineStep"], "eventId" | "type" | "at" | "data" | "editedFields"> & {
  actor: Pick<Schemas["Actor"], "kind" | "name">;
};

const eventNames: Record<string, string> = {
  "region.added": t("Region added", "Región agregada"),
  "region.renamed": t("Region renamed", "Región renombrada"),
  "region.removed": t("Region removed", "Región quitada"),
  "category.added": t("Category added", "Categoría agregada"),
  "spot.added": t("Spot added", "Lugar agregado"),
  "spot.edited": t("Spot edited", "Lugar editado"),
  "spot.retired": t("Spot retired", "Lugar retirado"),
  "lodging.registered": t("Lodging registered", "Alojamiento registrado"),
  "lodging.edited": t("Lodging edited", "Alojamiento editado"),
  "lodging.deleted": t("Lodging deleted", "Alojamiento eliminado"),
  "calendar.written": t("Calendar changed", "Calendario modificado"),
  "block.added": t("Rooms blocked", "Habitaciones bloqueadas"),
  "block.removed": t("Block removed", "Bloqueo quitado"),
  "promo_code.added": t("Promo code added", "Código promocional agregado"),
  "promo_code.removed": t("Promo code removed", "Código promocional quitado"),
  "reservation.made": t("Reservation made", "Reserva hecha"),
  "reservation.status_changed": t("Status changed", "Estado cambiado"),
  "reservation.changed": t("Reservation changed", "Reserva modificada"),
  "reservation.imported": t("Reservation imported", "Reserva importada"),
  "reservation.contact_erased": t("Personal data erased", "Datos personales borrados"),
  "reservation.rooms_assigned": t("Rooms assigned", "Habitaciones asignadas"),
  "reservation.presence_changed": t("Check-in or check-out", "Llegada o salida"),
  "reservation.note_added": t("Note added", "Nota agregada"),
  "room.condition_set": t("Housekeeping", "Limpieza"),
  "folio.charged": t("Charge posted", "Cargo registrado"),
  "folio.paid": t("Payment taken", "Pago recibido"),
  "folio.refunded": t("Payment refunded", "Pago reembolsado"),
  "lodging.payment_provider_set": t("Payment account changed", "Cuenta de pagos cambiada"),
  "checkout.changed": t("Payment page", "Página de pago"),
  "refund.changed": t("Online refund", "Devolución en línea"),
  "payment_problem.changed": t("Payment problem", "Problema con un pago"),
  "invoice.issued": t("Invoice or credit note issued", "Factura o nota de crédito emitida"),
  "review.posted": t("Review posted", "Reseña publicada"),
  "review.moderated": t("Review moderated", "Reseña moderada"),
};

const actorNames: Record<Step["actor"]["kind"], string> = {
  anonymous: t("a traveller", "un viajero"),
  guest: t("the guest", "el huésped"),
  system: t("the system", "el sistema"),
  account: t("staff", "el personal"),
  key: t("an API key", "una clave de API"),
};

const shortType = (type: string): string => type.split(".").slice(1, -1).join(".");

/** With `named`, each step says which of the lodgings it is about. */
export function Timeline({
  steps,
  lodgings,
  named,
}: {
  steps: Step[];
  lodgings: Schemas["Lodging"][];
  named?: boolean;
}): VNode {
  function describe({ type, data: untyped, editedFields }: Step): string {
    const data = untyped as EventData;
    const lodging = lodgings.find(({ id }) => id === data.lodgingId);
    const summary =
      deskSummaryOf(shortType(type), untyped as DeskData) ??
      paymentSummaryOf(shortType(type), untyped as PaymentData) ??
      summaryOf(data, editedFields, lodging);
    return [...new Set([named && lodging?.name, summary])].filter(Boolean).join(" · ");
  }

  if (steps.length === 0) return <Empty>{t("Nothing has happened yet.", "Todavía no pasó nada.")}</Empty>;
  return (
    <ol class="timeline">
      {steps.map((step) => (
        <li key={step.eventId}>
          <b>{eventNames[shortType(step.type)] ?? step.type}</b>{" "}
          <small class="muted">
            {formatInstant(step.at)} · {t("by", "por")} {step.actor.name ?? actorNames[step.actor.kind]}
          </small>
          <p class="muted">{describe(step)}</p>
        </li>
      ))}
    </ol>
  );
}
