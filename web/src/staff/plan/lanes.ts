// Lays a lodging's stays and blocks out in rows. A column is a night, counted from the first that is shown.
import type { Schemas } from "../../shared/api";
import { type Day, daysBetween } from "../../shared/days";

export type Stay = Schemas["PlannedStay"];
export type Room = Schemas["RoomPlan"]["items"][number];
export type RoomType = Schemas["RoomType"];

export interface Period {
  from: Day;
  days: number;
  /** At the lodging. */
  today: Day;
}

export interface Plan extends Period {
  lodging: Schemas["Lodging"];
  rooms: Schemas["RoomPlan"];
  /** Has tonight in it, whichever nights are shown. */
  tonight: Schemas["RoomPlan"];
  blocks: Schemas["Block"][];
  /** Guests who are in house after their departure day. */
  overdue: Schemas["Reservation"][];
}

export interface Bar {
  /** The reservation's or the block's. A stay that changes rooms, or has several, has a bar in each. */
  id: string;
  start: number;
  /** The first column that it does not take. */
  end: number;
  stay?: Stay;
  block?: Schemas["Block"];
}

export interface Lane {
  key: string;
  kind: "room" | "unassigned" | "blocked";
  type: RoomType;
  room?: Room;
  bars: Bar[];
}

function stayBar(stay: Stay, from: Day): Bar {
  return { id: stay.reservationId, start: daysBetween(from, stay.from), end: daysBetween(from, stay.until), stay };
}

function blockBar(block: Schemas["Block"], from: Day): Bar {
  return { id: block.id, start: daysBetween(from, block.from), end: daysBetween(from, block.to) + 1, block };
}

/** Into as few rows as will hold them side by side. */
function packed(bars: Bar[]): Bar[][] {
  const rows: Bar[][] = [];
  for (const bar of bars.sort((one, other) => one.start - other.start || one.id.localeCompare(other.id))) {
    const row = rows.find((each) => (each.at(-1) as Bar).end <= bar.start);
    if (row) row.push(bar);
    else rows.push([bar]);
  }
  return rows;
}

/** Each type's rooms, then its stays without a room, then its blocks. */
export function lanesOf({ lodging, rooms, blocks, from }: Plan): Lane[] {
  return lodging.roomTypes.flatMap((type) => {
    const ofType = <T extends { roomType: string }>(things: T[]): T[] =>
      things.filter(({ roomType }) => roomType === type.code);
    const barsOf = (stays: Stay[]): Bar[] => stays.map((stay) => stayBar(stay, from));
    const shared = (kind: Lane["kind"], rows: Bar[][]): Lane[] =>
      rows.map((bars, number) => ({ key: `${kind} ${number} ${type.code}`, kind, type, bars }));
    const unassigned = packed(barsOf(ofType(rooms.unassigned)));
    return [
      ...ofType(rooms.items).map(
        (room): Lane => ({ key: `room ${room.name}`, kind: "room", type, room, bars: barsOf(room.stays) }),
      ),
      // An empty lane is still where a stay is dropped to take its room away.
      ...shared("unassigned", unassigned.length > 0 ? unassigned : [[]]),
      ...shared("blocked", packed(ofType(blocks).map((block) => blockBar(block, from)))),
    ];
  });
}

export function barAt(lane: Lane, column: number): Bar | undefined {
  return lane.bars.find(({ start, end }) => start <= column && column < end);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
