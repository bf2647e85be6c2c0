// The reservations whose codes this tab has.
import { api, ok, withCode } from "../shared/api";
import type { Reservation } from "../shared/reservation";
import { codesKeptWith, keptCode } from "./code";

export function reservationWith(code: string | null | undefined): Promise<Reservation> {
  return ok(api.GET("/reservations/mine", { headers: withCode(code) }));
}

/** The reservation, and the rest of its group if this tab booked it. */
export function groupWith(code: string): Promise<Reservation[]> {
  return Promise.all(codesKeptWith(code).map(reservationWith));
}

export function heldAmong(reservations: Reservation[]): Reservation[] {
  return reservations.filter(({ status }) => status === "held");
}

/** The rooms that this tab has held, if they still are. */
export async function standingHold(): Promise<Reservation[]> {
  const code = keptCode();
  return code ? heldAmong(await groupWith(code).catch(() => [])) : [];
}

async function cancelUnchanged({ id, code, version }: Reservation): Promise<void> {
  const params = { path: { reservationId: id }, header: { "If-Match": `"${version}"` } };
  await ok(
    api.PUT("/reservations/{reservationId}/status", { params, headers: withCode(code), body: { status: "cancelled" } }),
  );
}

/** It is refused if the hold has been confirmed meanwhile, as in another tab. */
export async function release(hold: Reservation[]): Promise<void> {
  for (const reservation of hold) await cancelUnchanged(reservation);
}
