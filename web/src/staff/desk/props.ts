import type { Schemas } from "../../shared/api";
import type { Folio } from "../../shared/folio-rows";
import type { Reservation } from "../../shared/reservation";

/** What the parts of a reservation's page are given. */
export interface DeskProps {
  reservation: Reservation;
  folio: Folio;
  /** A deleted lodging still has its reservations. */
  lodging?: Schemas["Lodging"];
  onChanged: () => void;
}
