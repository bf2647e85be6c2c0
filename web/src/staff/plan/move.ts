// Where a stay may be carried, and what dropping it there means.
import type { Schemas } from "../../shared/api";
import { addDays, type Day, daysBetween } from "../../shared/days";
import { type Bar, clamp, type Lane, type Period, type Stay } from "./lanes";

/** A stay's bar on its way. `start` and `end` are its columns in the lane `to`. */
export interface Move {
  stay: Stay;
  bar: Bar;
  origin: Lane;
  to: Lane;
  start: number;
  end: number;
}

/** Nights that have passed stay where they were, so a bar that has begun moves from tonight. */
function firstToMove(bar: Bar, { from, today }: Period): number {
  return clamp(daysBetween(from, today), bar.start, bar.end);
}

function canChangeLane(stay: Stay, today: Day): boolean {
  return stay.presence !== "departed" && stay.until > today;
}

function canShift(stay: Stay, today: Day): boolean {
  const isWhole = stay.from === stay.checkIn && stay.until === stay.checkOut;
  return isWhole && stay.presence === "expected" && stay.checkIn >= today;
}

export function canStretch(stay: Stay, today: Day): boolean {
  return stay.presence !== "departed" && stay.until === stay.checkOut && stay.until >= today;
}

/** Nothing, if the bar is a block or is over. */
export function pickUp(bar: Bar | undefined, lane: Lane, period: Period): Move | undefined {
  const stay = bar?.stay;
  if (!stay || !(canChangeLane(stay, period.today) || canStretch(stay, period.today))) return undefined;
  return { stay, bar, origin: lane, to: lane, start: firstToMove(bar, period), end: bar.end };
}

export function intoLane(move: Move, to: Lane, { today }: Period): Move {
  return to.kind !== "blocked" && canChangeLane(move.stay, today) ? { ...move, to } : move;
}

/** With its first night as near to `column` as it may be, and some of it in sight. */
export function startingAt(move: Move, column: number, { from, days, today }: Period): Move {
  if (!canShift(move.stay, today)) return move;
  const nights = move.end - move.start;
  const start = clamp(column, Math.max(daysBetween(from, today), -nights), days - 1);
  return { ...move, start, end: start + nights };
}

export function endingAt(move: Move, column: number, { today }: Period): Move {
  if (!canStretch(move.stay, today)) return move;
  // A guest who has slept here may leave today.
  const least = move.stay.checkIn < today && move.stay.from < today ? move.start : move.start + 1;
  return { ...move, end: Math.max(column, least) };
}

/** The first night that moves, and the first after them. */
export function nightsOf({ start, end }: Move, { from }: Period): [from: Day, until: Day] {
  return [addDays(from, start), addDays(from, end)];
}

/** What changes besides the room. It has a price, so it is asked about first. */
export function changeOf(move: Move, period: Period): Schemas["ReservationPatchInput"] | undefined {
  const { stay, bar, to } = move;
  const [from, until] = nightsOf(move, period);
  const shifted = move.start !== firstToMove(bar, period);
  const retyped = to.type.code !== stay.roomType;
  const change = {
    ...(shifted && { checkIn: from }),
    ...(until !== stay.until && { checkOut: until }),
    ...(retyped && { roomType: to.type.code }),
    ...(retyped && !shifted && from > stay.checkIn && { from }),
  };
  return Object.keys(change).length > 0 ? change : undefined;
}

export function changesNothing(move: Move, period: Period): boolean {
  return move.to.room?.name === move.origin.room?.name && !changeOf(move, period);
}

/** Whoever has that room on one of the nights, other than the stay that is being moved within it. */
export function occupantOf(stays: Stay[], move: Move, period: Period): Stay | undefined {
  const [from, until] = nightsOf(move, period);
  const sameRoom = move.to.room?.name === move.origin.room?.name;
  const isItself = (other: Stay): boolean => sameRoom && other.reservationId === move.stay.reservationId;
  return stays.find((other) => other.from < until && from < other.until && !isItself(other));
}
