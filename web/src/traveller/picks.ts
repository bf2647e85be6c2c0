// The rooms that a traveller has picked, which the address keeps. The latest is in the search's own parameters, and
// each earlier one is a query string in a `room` parameter. They share the dates, the residence and the promo code.
import { Query } from "../shared/address";
import { basePlan } from "../shared/plans";
import { type Search, searchIn } from "./search";

/** The most reservations in a group. */
export const maxPicks = 20;

export type RoomPick = Omit<Search, "checkIn" | "checkOut" | "residence" | "promoCode"> & {
  roomType: string;
  ratePlan: string;
  extra: string[];
};

export function pickIn(query: Query): RoomPick {
  const { checkIn, checkOut, residence, promoCode, ...party } = searchIn(query);
  return {
    ...party,
    roomType: query.text("roomType") ?? "",
    ratePlan: query.text("ratePlan") ?? basePlan,
    extra: query.getAll("extra"),
  };
}

export function earlierPicksIn(query: Query): RoomPick[] {
  return query.getAll("room").map((each) => pickIn(new Query(each)));
}

function parametersOf(pick: RoomPick) {
  return { ...pick, ratePlan: pick.ratePlan === basePlan ? undefined : pick.ratePlan };
}

function linkWith(search: Search, earlier: RoomPick[], latest: RoomPick | undefined, path: string): string {
  const { checkIn, checkOut, residence, promoCode } = search;
  const room = earlier.map((pick) => String(new Query().with(parametersOf(pick))));
  return new Query().link({ checkIn, checkOut, ...(latest && parametersOf(latest)), residence, promoCode, room }, path);
}

export function checkoutLink(lodgingId: string, search: Search, picks: RoomPick[]): string {
  return linkWith(search, picks.slice(0, -1), picks.at(-1), `/lodgings/${lodgingId}/book`);
}

/** To the lodging, to pick one more room. */
export function anotherRoomLink(lodgingId: string, search: Search, picks: RoomPick[]): string {
  return linkWith(search, picks, undefined, `/lodgings/${lodgingId}`);
}
