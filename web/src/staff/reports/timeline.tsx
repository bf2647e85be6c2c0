import type { VNode } from "preact";
import type { Schemas } from "../../shared/api";
import { formatInstant } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";

import { useLodging } from "../../shared/load";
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
  function describe({ data: untyped, editedFields }: Step): string {
    const data = untyped as EventData;
    const lodging = lodgings.find(({ id }) => id === data.lodgingId);
    return [...new Set([named && lodging?.name, summaryOf(data, editedFields, lodging)])].filter(Boolean).join(" · ");
  }

  if (steps.length === 0) return <Empty>{t("Nothing has happened yet.", "Todavía no pasó nada.")}</Empty>;
  return (
    <ol class="timeline">
      {steps.map((step) => (
        <li key={step.eventId}>
          <b>{eventNames[step.type.split(".").slice(1, -1).join(".")] ?? step.type}</b>{" "}
          <small class="muted">
            {formatInstant(step.at)} · {t("by", "por")} {step.actor.name ?? actorNames[step.actor.kind]}
          </small>
          <p class="muted">{describe(step)}</p>
        </li>
      ))}
    </ol>
  );
}

export function LodgingTimeline({ lodgingId, steps }: { lodgingId: string; steps: Step[] }): VNode {
  const lodging = useLodging(lodgingId);
  return <Timeline steps={steps} lodgings={lodging ? [lodging] : []} />;
}
