import type { VNode } from "preact";
import { Query, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { addDays, today } from "../shared/days";
import { formatDay, formatMoney, formatNights, formatNumber, formatStay } from "../shared/format";
import { count, t } from "../shared/language";
import { Loaded, useLoad } from "../shared/load";
import type { Search } from "./search";

type Lodging = Schemas["Lodging"];

const nights = (amount: number | null): string => count(amount ?? 0, t("night|nights", "noche|noches"));

function windowInWords({ bookingWindow: { minDays, maxDays }, timeZone }: Lodging): string {
  const first = formatDay(addDays(today(timeZone), minDays));
  if (maxDays === null) return t(`The earliest arrival is ${first}.`, `La primera llegada posible es el ${first}.`);
  const last = formatDay(addDays(today(timeZone), maxDays));
  return t(`It takes arrivals from ${first} to ${last}.`, `Acepta llegadas del ${first} al ${last}.`);
}

function reasonFor(room: Schemas["RoomAvailability"], lodging: Lodging): string {
  const guests = formatNumber(room.maxGuests ?? 0);
  switch (room.refusal) {
    case "stay_too_short":
      return t(
        `From that day, the shortest stay is ${nights(room.minStay)}.`,
        `Desde ese día, la estadía mínima es de ${nights(room.minStay)}.`,
      );
    case "stay_too_long":
      return t(
        `From that day, the longest stay is ${nights(room.maxStay)}.`,
        `Desde ese día, la estadía máxima es de ${nights(room.maxStay)}.`,
      );
    case "too_many_guests":
      return t(
        `A room sleeps ${guests}, so your party needs more rooms.`,
        `La habitación es para ${guests}, así que su grupo necesita más habitaciones.`,
      );
    case "night_closed":
      return t("It is closed on one of those nights.", "Está cerrado alguna de esas noches.");
    case "arrival_closed":
      return t("It takes no arrivals on that day.", "No recibe llegadas ese día.");
    case "departure_closed":
      return t("It takes no departures on that day.", "No admite salidas ese día.");
    case "sold_out":
      return t("It is full on one of those nights.", "Está lleno alguna de esas noches.");
    default:
      return windowInWords(lodging);
  }
}

/** Says which rule stands in the way of each room type that cannot be booked. If none can, it offers stays that can. */
export function WhyNot({ lodging, search }: { lodging: Lodging; search: Search }): VNode {
  const { promoCode, ...stay } = search;
  const kept = { ...search, room: useQuery().getAll("room") };
  const params = { path: { lodgingId: lodging.id }, query: stay };
  return (
    <Loaded from={useLoad(() => ok(api.GET("/lodgings/{lodgingId}/availability", { params })), params)}>
      {({ roomTypes, alternatives, currency }) => (
        <>
          <ul>
            {roomTypes.map(
              (room) =>
                room.refusal && (
                  <li key={room.roomType}>
                    <b>{room.name}:</b> {reasonFor(room, lodging)}
                  </li>
                ),
            )}
          </ul>
          {roomTypes.every((room) => room.refusal) && alternatives.length > 0 && (
            <nav class="chips" aria-label={`${t("Stays that are free", "Estadías libres")}: ${lodging.name}`}>
              {alternatives.map(({ checkIn, checkOut, rooms, total }) => (
                <a
                  key={checkIn}
                  class="chip"
                  href={new Query().link({ ...kept, checkIn, checkOut, rooms }, `/lodgings/${lodging.id}`)}
                >
                  {formatStay(checkIn, checkOut)} · {formatNights(checkIn, checkOut)} ·{" "}
                  {rooms !== stay.rooms && `${count(rooms, t("room|rooms", "habitación|habitaciones"))} · `}
                  {formatMoney(total, currency)}
                </a>
              ))}
            </nav>
          )}
        </>
      )}
    </Loaded>
  );
}
