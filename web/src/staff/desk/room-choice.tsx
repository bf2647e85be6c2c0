import type { VNode } from "preact";
import { api, ok, Problem, type Schemas } from "../../shared/api";
import { addDays, type Day, daysBetween } from "../../shared/days";
import { Select } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { t } from "../../shared/language";
import { Loaded, useLoad } from "../../shared/load";

type Room = Schemas["PlannedRoom"];

/** Nights on which a stay has the same number of rooms of one type. `until` is the first night after them. */
export interface Nights {
  from: Day;
  until: Day;
  roomType: string;
  rooms: number;
}

interface ChoiceProps {
  lodgingId: string;
  /** Its own rooms count as free. */
  reservationId?: string;
  nights: Nights;
  chosen: string[];
}

/** The most nights that the server lists at once. It still refuses a room that is taken after them. */
const mostNights = 92;

async function freeRooms({
  lodgingId,
  reservationId,
  nights: { from, until, roomType },
}: ChoiceProps): Promise<Room[]> {
  const to = addDays(from, Math.min(daysBetween(from, until), mostNights) - 1);
  const params = { path: { lodgingId }, query: { from, to } };
  const { items } = await ok(api.GET("/lodgings/{lodgingId}/rooms", { params }));
  const isFree = ({ stays }: Room): boolean =>
    stays.every((stay) => stay.reservationId === reservationId || stay.until <= from);
  return items.filter((room) => room.roomType === roomType && isFree(room));
}

/** All of the stay's rooms, or none. */
export function roomNamesIn(values: Values): string[] {
  const names = values.list("names");
  if (names.every((name) => name === "")) return [];
  if (!names.includes("") && new Set(names).size === names.length) return names;
  throw new Problem("invalid_request", "", {
    names: [
      t("choose a different room in each field, or none", "elija una habitación distinta en cada campo, o ninguna"),
    ],
  });
}

function labelOf({ name, condition }: Room): string {
  return condition === "dirty" ? `${name} (${t("dirty", "sucia")})` : name;
}

/** A field for each of the stay's rooms, which offers those that are free on all the nights. */
export function RoomChoice(props: ChoiceProps): VNode {
  const { nights, chosen } = props;
  const free = useLoad(() => freeRooms(props), nights);
  function field(rooms: Room[], index: number): VNode {
    const wanted = chosen[index];
    const gone = wanted && !rooms.some(({ name }) => name === wanted);
    return (
      <Select
        key={index}
        name="names"
        label={`${t("Room", "Habitación")} ${nights.rooms > 1 ? index + 1 : ""}`.trim()}
        hint={
          gone
            ? t(`${wanted} is not available for this stay.`, `${wanted} no está disponible para esta estadía.`)
            : undefined
        }
        value={wanted}
        choices={[
          ["", t("None yet", "Sin asignar")],
          ...rooms.map((room): [string, string] => [room.name, labelOf(room)]),
        ]}
      />
    );
  }
  return (
    <>
      <Loaded from={free}>
        {(rooms) => <div class="row">{Array.from({ length: nights.rooms }, (_, index) => field(rooms, index))}</div>}
      </Loaded>
      {/* A form that is sent before the free rooms have come must not lose the chosen ones. */}
      {!free.result && chosen.map((name) => <input key={name} type="hidden" name="names" value={name} />)}
    </>
  );
}
