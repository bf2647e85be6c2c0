import type { Query } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { addDays, today } from "../shared/days";
import type { StayRequest } from "../shared/stay-request";

/** The stay in the address; until one is chosen, two adults for two nights a week from now. */
export function stayRequestIn(query: Query): StayRequest {
  const checkIn = query.day("checkIn", addDays(today(), 7));
  return {
    checkIn,
    checkOut: query.day("checkOut", addDays(checkIn, 2)),
    adults: query.number("adults", 2),
    children: query.number("children", 0),
    babies: query.number("babies", 0),
    retirees: query.number("retirees", 0),
    rooms: query.number("rooms", 1),
  };
}

export async function offerOf(lodging: string, stay: StayRequest): Promise<Schemas["Offer"] | undefined> {
  return (await ok(api.GET("/offers", { params: { query: { lodging, ...stay } } }))).items[0];
}
