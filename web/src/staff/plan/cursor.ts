// The plan is one stop of the Tab key. Its cursor is on a bar, on a free night, or on a room's name.
import { type Bar, barAt, clamp, type Lane } from "./lanes";

/** The column of the rooms' names. Column -1 has the stays that leave on the first day shown. */
export const nameColumn = -2;

/** What is kept from one fetch to the next. */
export interface Cursor {
  laneKey: string;
  column: number;
  barId?: string;
}

export interface Place {
  lane: Lane;
  column: number;
  bar?: Bar;
}

export function placeAt(lane: Lane, column: number): Place {
  if (column === nameColumn && lane.room) return { lane, column };
  const bar = barAt(lane, Math.max(column, -1));
  return bar ? { lane, column: Math.max(column, -1), bar } : column < 0 ? placeAt(lane, 0) : { lane, column };
}

export function cursorAt({ lane, column, bar }: Place): Cursor {
  return { laneKey: lane.key, column, barId: bar?.id };
}

/** The cursor follows its bar to wherever anybody has moved it. There must be a lane. */
export function placeOf({ laneKey, column, barId }: Cursor, lanes: Lane[], days: number): Place {
  const own = lanes.find(({ key }) => key === laneKey) ?? (lanes[0] as Lane);
  const here = placeAt(own, Math.min(column, days - 1));
  if (!barId || here.bar?.id === barId) return here;
  for (const lane of [own, ...lanes]) {
    const bar = lane.bars.find(({ id }) => id === barId);
    if (bar) return { lane, bar, column: clamp(column, bar.start, Math.min(bar.end, days) - 1) };
  }
  return here;
}

/** The place that an element of the plan stands for. */
export function placeOfElement(target: EventTarget | null, lanes: Lane[]): Place | undefined {
  const element = (target as Element | null)?.closest<HTMLElement>("[data-column]");
  const lane = laneOfElement(element, lanes);
  return lane && placeAt(lane, Number(element?.dataset.column));
}

export function laneOfElement(element: Element | null | undefined, lanes: Lane[]): Lane | undefined {
  const laneKey = element?.closest<HTMLElement>("[data-lane]")?.dataset.lane;
  return lanes.find(({ key }) => key === laneKey);
}

const rowsByKey: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

/** The lane that a key leads to, if it is one that goes up or down. */
export function laneAfter(key: string, lane: Lane, lanes: Lane[]): Lane | undefined {
  const rows = rowsByKey[key];
  return rows ? lanes[clamp(lanes.indexOf(lane) + rows, 0, lanes.length - 1)] : undefined;
}

/** Where a key takes the cursor. A bar is one step, however long it is. */
export function placeAfter(key: string, place: Place, lanes: Lane[], days: number): Place | undefined {
  const { lane, column, bar } = place;
  if (key === "Home") return placeAt(lane, nameColumn);
  if (key === "End") return placeAt(lane, days - 1);
  if (key === "ArrowRight") return placeAt(lane, Math.min(bar?.end ?? column + 1, days - 1));
  if (key === "ArrowLeft") {
    const before = (bar?.start ?? column) - 1;
    return placeAt(lane, before >= 0 || (before === -1 && barAt(lane, -1)) ? before : nameColumn);
  }
  const next = laneAfter(key, lane, lanes);
  return next && placeAt(next, column);
}
