import { api, ok, Problem, type Schemas } from "../shared/api";
import type { RoomPick } from "./picks";
import type { Search } from "./search";

/** What a booking says of one room, whether it is alone or in a group. */
function orderOf(pick: RoomPick, { residence, promoCode }: Search) {
  const { roomType, rooms, ratePlan, extra, age, ...party } = pick;
  return { roomType, rooms, ratePlan, extras: extra, guests: { ...party, ages: age }, residence, promoCode };
}

export interface QuotedRoom {
  pick: RoomPick;
  order: ReturnType<typeof orderOf>;
  quote: Schemas["PriceView"];
}

/** A promo code that does not apply to the room is left out of its order, as a search leaves it out. */
export async function quoteRoom(lodgingId: string, search: Search, pick: RoomPick): Promise<QuotedRoom> {
  const order = orderOf(pick, search);
  const body = { lodgingId, checkIn: search.checkIn, checkOut: search.checkOut, ...order };
  try {
    return { pick, order, quote: await ok(api.POST("/quotes", { body })) };
  } catch (thrown) {
    if (Problem.of(thrown).code !== "promo_code_not_valid" || !search.promoCode) throw thrown;
    return quoteRoom(lodgingId, { ...search, promoCode: undefined }, pick);
  }
}
