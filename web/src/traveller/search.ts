import { Query } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { addDays, today } from "../shared/days";
import type { StayRequest } from "../shared/stay-request";

/** Its members have the same names in the address and in a search for offers. */
export type Search = StayRequest & {
  age: number[];
  residence?: string;
  promoCode?: string;
};

/** The search in the address; until one is made, two adults for two nights a week from now. */
export function searchIn(query: Query): Search {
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
    age: query.numbers("age"),
    residence: query.text("residence")?.toUpperCase(),
    promoCode: query.text("promoCode")?.trim() || undefined,
  };
}

/** A link to another page that takes along what has been chosen of the search, and nothing else. */
export function withSearch(query: Query, path: string): string {
  const chosen = Object.keys(searchIn(query)).map((name) => [name, query.getAll(name)]);
  return new Query().link(Object.fromEntries(chosen), path);
}

/** For a link that leaves a page with filters. It is not followed while the screen shows a stay that is not valid. */
export function unlessFiltersAreWrong(event: MouseEvent): void {
  if (document.querySelector<HTMLFormElement>("form.filters")?.reportValidity() !== false) return;
  event.preventDefault();
  event.stopPropagation();
}

export async function offerOf(lodging: string, search: Search): Promise<Schemas["Offer"] | undefined> {
  return (await ok(api.GET("/offers", { params: { query: { lodging, ...search } } }))).items[0];
}
