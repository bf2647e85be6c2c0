// Carries out a move, as a change of the reservation and then an assignment of rooms.
import { api, ok, Problem, type Schemas } from "../../shared/api";
import { addDays, type Day } from "../../shared/days";
import { t } from "../../shared/language";
import { explain, explainFieldError } from "../../shared/messages";
import type { Reservation } from "../../shared/reservation";
import { runsOf } from "../../shared/runs";
import type { Plan } from "./lanes";
import { getRooms } from "./live";
import { changeOf, type Move, nightsOf, occupantOf } from "./move";
import { guestName } from "./words";

/** The most nights that the server gives rooms for at once. */
const mostNights = 92;

/** Its message is in the reader's language. */
class Refusal extends Error {}

export function inWords(thrown: unknown): string {
  if (thrown instanceof Refusal) return thrown.message;
  const problem = Problem.of(thrown);
  return Object.values(problem.errors).flat().map(explainFieldError).join(" ") || explain(problem);
}

export interface Proposal {
  reservation: Reservation;
  change: Schemas["ReservationPatchInput"];
  quote: Schemas["ChangeQuote"];
}

async function reservationOf({ stay }: Move): Promise<Reservation> {
  const path = { reservationId: stay.reservationId };
  const reservation = await ok(api.GET("/reservations/{reservationId}", { params: { path } }));
  if (reservation.checkIn === stay.checkIn && reservation.checkOut === stay.checkOut) return reservation;
  throw new Refusal(t("Somebody else has just changed its dates.", "Otra persona acaba de cambiarle las fechas."));
}

/**
 * The rooms that the stay can have on its new nights, best first: the one that it was dropped on, then any others of
 * its own, then the next ones down. It asks the server, since the stay may reach beyond the nights that are shown.
 */
async function freeRooms(move: Move, plan: Plan, { nights }: Reservation): Promise<string[]> {
  const { stay, to } = move;
  const [from, until] = nightsOf(move, plan);
  if (!to.room || from === until) return [];
  const { name } = to.room;
  const last = addDays(from, Math.min(move.end - move.start, mostNights) - 1);
  const rooms = (await getRooms(plan.lodging.id, from, last)).items.filter((room) => room.roomType === to.type.code);
  const at = rooms.findIndex((room) => room.name === name);
  const occupant = occupantOf(rooms[at]?.stays ?? [], move, plan);
  if (occupant) {
    const guest = guestName(occupant);
    throw new Refusal(
      t(`${guest} has room ${name} on one of those nights.`, `${guest} ocupa la ${name} alguna de esas noches.`),
    );
  }
  const free = [...rooms.slice(at), ...rooms.slice(0, at).reverse()]
    .filter(({ stays }) => stays.every((each) => each.reservationId === stay.reservationId || each.until <= from))
    .map((room) => room.name);
  const own = nights.flatMap((night) => night.rooms).filter((each) => each !== move.origin.room?.name);
  const names = [...new Set([name, ...own.filter((each) => free.includes(each)), ...free])];
  if (new Set([...names, ...own]).size >= stay.rooms) return names;
  throw new Refusal(
    t(
      `It needs ${stay.rooms} rooms, and fewer are free on all of those nights.`,
      `Necesita ${stay.rooms} habitaciones, y no hay tantas libres todas esas noches.`,
    ),
  );
}

interface Assignment {
  names: string[];
  from: Day;
  until: Day;
}

/** A stay of several rooms keeps its other ones, which may differ from night to night. */
function assignmentsFor(move: Move, plan: Plan, { nights }: Reservation, free: string[]): Assignment[] {
  const [from, until] = nightsOf(move, plan);
  const { origin, to, stay } = move;
  if (!origin.room && !to.room) return [];
  const changed = nights.flatMap(({ date, rooms }): Assignment[] => {
    const wanted = to.room ? [to.room.name, ...rooms.filter((name) => name !== origin.room?.name), ...free] : [];
    const names = [...new Set(wanted)].slice(0, stay.rooms).sort();
    const moves = from <= date && date < until && String(names) !== String([...rooms].sort());
    return moves ? [{ names, from: date, until: addDays(date, 1) }] : [];
  });
  return runsOf(
    changed,
    (before, night) => before.until === night.from && String(before.names) === String(night.names),
  ).map((run) => ({ ...run[0], until: addDays(run[0].from, run.length) }));
}

async function assign(move: Move, plan: Plan, reservation: Reservation, free: string[]): Promise<void> {
  const params = { path: { reservationId: reservation.id } };
  for (const { names, from, until } of assignmentsFor(move, plan, reservation, free)) {
    // Left out, it means tonight, and the earlier nights that have no room get this one too.
    const body = { names, until, from: from === plan.today && !move.origin.room ? undefined : from };
    await ok(api.PUT("/reservations/{reservationId}/rooms", { params, body }));
  }
}

/** False if the price was declined. A refusal is thrown, and says what became of the stay. */
export async function drop(move: Move, plan: Plan, agrees: (to: Proposal) => Promise<boolean>): Promise<boolean> {
  const guest = guestName(move.stay);
  let outcome = t(`${guest} was not moved.`, `No se movió a ${guest}.`);
  try {
    let reservation = await reservationOf(move);
    let free = await freeRooms(move, plan, reservation);
    const change = changeOf(move, plan);
    if (change) {
      const params = { path: { reservationId: reservation.id } };
      const quote = await ok(api.POST("/reservations/{reservationId}/quote", { params, body: change }));
      if (!(await agrees({ reservation, change, quote }))) return false;
      // The question may have been open for long.
      free = await freeRooms(move, plan, await reservationOf(move));
      const body = { ...change, expectedTotal: quote.total };
      reservation = await ok(api.PATCH("/reservations/{reservationId}", { params, body }));
      outcome = t(
        `The stay of ${guest} was changed, but it did not get that room.`,
        `La estadía de ${guest} se cambió, pero no quedó en esa habitación.`,
      );
    }
    await assign(move, plan, reservation, free);
    return true;
  } catch (thrown) {
    throw new Refusal(`${outcome} ${inWords(thrown)}`);
  }
}
