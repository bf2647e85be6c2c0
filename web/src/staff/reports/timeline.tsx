import type { VNode } from "preact";
import type { Schemas } from "../../shared/api";
import { formatInstant } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";

export type Step = Pick<Schemas["TimelineStep"], "eventId" | "type" | "at" | "summary"> & {
  actor: Pick<Schemas["Actor"], "kind" | "name">;
};

const eventNames: Record<string, string> = {
  "region.added": t("Region added", "Región agregada"),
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
  "reservation.made": t("Reservation made", "Reserva hecha"),
  "reservation.status_changed": t("Status changed", "Estado cambiado"),
  "reservation.changed": t("Stay changed", "Estadía cambiada"),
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

export function Timeline({ steps }: { steps: Step[] }): VNode {
  if (steps.length === 0) return <Empty>{t("Nothing has happened yet.", "Todavía no pasó nada.")}</Empty>;
  return (
    <ol class="timeline">
      {steps.map(({ eventId, type, at, actor, summary }) => (
        <li key={eventId}>
          <b>{eventNames[type.split(".").slice(1, -1).join(".")] ?? type}</b>{" "}
          <small class="muted">
            {formatInstant(at)} · {t("by", "por")} {actor.name ?? actorNames[actor.kind]}
          </small>
          <p class="muted">{summary}</p>
        </li>
      ))}
    </ol>
  );
}
