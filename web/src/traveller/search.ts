import { Query } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { addDays, today } from "../shared/days";
import type { StayRequest } from "../shared/stay-request";

/** The stay in the address; until one is chosen, two adults for two nights a week from now. */
export function stayRequestIn(query: Query): StayRequest {
  const checkIn = query.day("checkIn", addDays(today(), 7));
  const checkOut = query.day("checkOut", checkIn);
  return {
    checkIn,
    checkOut: checkOut > checkIn ? checkOut : addDays(checkIn, 2),
    adults: query.number("adults", 2),
    children: query.number("children", 0),
    babies: query.number("babies", 0),
    retirees: query.number("retirees", 0),
    rooms: query.number("rooms", 1),
  };
}

/** A link to another page that takes along what has been chosen of the stay, and nothing else. */
export function withStay(query: Query, path: string): string {
  const chosen = Object.keys(stayRequestIn(query)).map((name) => [name, query.text(name)]);
  return new Query().link(Object.fromEntries(chosen), path);
}

/** For a link that leaves a page with filters. It is not followed while the screen shows a stay that is not valid. */
export function unlessFiltersAreWrong(event: MouseEvent): void {
  if (document.querySelector<HTMLFormElement>("form.filters")?.reportValidity() !== false) return;
  event.preventDefault();
  event.stopPropagation();
}

export async function offerOf(lodging: string, stay: StayRequest): Promise<Schemas["Offer"] | undefined> {
  return (await ok(api.GET("/offers", { params: { query: { lodging, ...stay } } }))).items[0];
}
