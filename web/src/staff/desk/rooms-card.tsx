import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok } from "../../shared/api";
import { roomNameIn } from "../../shared/catalogue";
import { addDays, type Day, daysBetween, today } from "../../shared/days";
import { Select } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { formatDay, formatNights, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { type Reservation, takesRooms } from "../../shared/reservation";
import { runsOf } from "../../shared/runs";
import { DialogForm } from "./dialog";
import type { DeskProps } from "./props";
import { type Nights, RoomChoice, roomNamesIn } from "./room-choice";

/** Nights that are spent in the same rooms. */
type Part = Nights & { names: string[] };

function partsOf({ nights, earlierRooms, rooms }: Reservation): Part[] {
  const each = nights.map(({ date, roomType, rooms: names }) => ({
    from: date,
    roomType,
    names,
    rooms: earlierRooms?.find(({ checkOut }) => date < checkOut)?.rooms ?? rooms,
  }));
  const keyOf = (night: Omit<Part, "until">): string => JSON.stringify([night.roomType, night.rooms, night.names]);
  return runsOf(each, (before, night) => keyOf(before) === keyOf(night)).map((run) => ({
    ...run[0],
    until: addDays(run[0].from, run.length),
  }));
}

interface PartProps extends DeskProps {
  part: Part;
  /** The first of its nights that has not passed. */
  first: Day;
}

function AssignmentFields({ reservation, part, first }: PartProps): VNode {
  const [from, setFrom] = useState(first);
  const days = Array.from({ length: daysBetween(first, part.until) }, (_, index) => addDays(first, index));
  return (
    <>
      <Select
        name="from"
        label={t("From the night of", "Desde la noche del")}
        choices={days.map((day) => [day, formatDay(day)])}
        onChange={setFrom}
      />
      <RoomChoice
        lodgingId={reservation.lodgingId}
        reservationId={reservation.id}
        nights={{ ...part, from }}
        chosen={part.names}
      />
      <small class="muted">
        {t(
          "For a room of another type, change the stay first.",
          "Para una habitación de otro tipo, primero cambie la estadía.",
        )}
      </small>
    </>
  );
}

function Assign(props: PartProps): VNode {
  const { reservation, part, onChanged } = props;
  async function save(values: Values): Promise<void> {
    const body = { names: roomNamesIn(values), from: values.text("from"), until: part.until };
    await ok(
      api.PUT("/reservations/{reservationId}/rooms", { params: { path: { reservationId: reservation.id } }, body }),
    );
  }
  return (
    <DialogForm
      title={part.names.length > 0 ? t("Move", "Cambiar de habitación") : t("Assign a room", "Asignar habitación")}
      tone="quiet"
      action={save}
      submit={t("Save the room", "Guardar la habitación")}
      onClosed={onChanged}
    >
      <AssignmentFields {...props} />
    </DialogForm>
  );
}

/** It is left out where rooms have no names. */
export function RoomsCard(props: DeskProps): VNode | null {
  const { reservation, lodging } = props;
  const parts = partsOf(reservation);
  const isNamed = ({ roomType }: Part): boolean =>
    Boolean(lodging?.roomTypes.find(({ code }) => code === roomType)?.roomNames.length);
  if (!takesRooms(reservation.status) || !parts.some((part) => isNamed(part) || part.names.length > 0)) return null;
  const now = today(lodging?.timeZone);
  return (
    <Card title={t("Rooms", "Habitaciones")}>
      <ul class="entries">
        {parts.map((part) => (
          <li key={part.from}>
            <p>
              <b>{part.names.join(", ") || t("No room yet", "Sin asignar")}</b> · {roomNameIn(lodging, part.roomType)}
              <small class="muted">
                {formatStay(part.from, part.until)} · {formatNights(part.from, part.until)}
              </small>
            </p>
            {isNamed(part) && part.until > now && reservation.presence !== "departed" && (
              <Assign {...props} part={part} first={addDays(part.from, Math.max(0, daysBetween(part.from, now)))} />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
