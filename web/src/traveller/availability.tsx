import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../shared/address";
import type { Schemas } from "../shared/api";
import { addDays, type Day, today } from "../shared/days";
import { Select } from "../shared/fields";
import { formatDay, formatRate } from "../shared/format";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { isUnavailable, MonthGrid, type Night, nightsOfMonth } from "../shared/month";
import type { StayRequest } from "../shared/stay-request";

/** A month of nights. The first tap picks the day of arrival, and the second that of departure. */
export function Availability({ lodging, stay }: { lodging: Schemas["Lodging"]; stay: StayRequest }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const month = `${address.day("month", stay.checkIn).slice(0, 8)}01`;
  const nights = useLoad(() => nightsOfMonth(lodging.id, month), [lodging.id, month]);
  const [code, choose] = useState(lodging.roomTypes[0]?.code);
  const [tapped, setTapped] = useState<Day>();
  const perGuest = lodging.roomTypes.find((room) => room.code === code)?.pricing === "per_guest";
  const hasAdditions = lodging.taxes.some((tax) => !tax.included) || lodging.extras.some((extra) => extra.mandatory);
  const awaitsDeparture = tapped === stay.checkIn;
  const wouldEnd = (day: Day): boolean => awaitsDeparture && day > stay.checkIn;

  function pick(day: Day): void {
    route(address.link(wouldEnd(day) ? { checkOut: day } : { checkIn: day, checkOut: addDays(day, 1) }), true);
    setTapped(wouldEnd(day) ? undefined : day);
  }

  function cell(night: Night): VNode {
    const number = <b>{Number(night.date.slice(8))}</b>;
    if (night.date < today(lodging.timeZone)) return <span class="muted">{number}</span>;
    const state = night.closed ? t("Closed", "Cerrado") : t("Full", "Lleno");
    const note = <small>{isUnavailable(night) ? state : formatRate(night.price)}</small>;
    // A guest can leave on a day whose night is taken.
    if (isUnavailable(night) && !wouldEnd(night.date))
      return (
        <span>
          {number}
          {note}
        </span>
      );
    const chosen = night.date >= stay.checkIn && night.date < stay.checkOut;
    return (
      <button
        type="button"
        class={chosen ? "chosen" : undefined}
        aria-pressed={chosen}
        title={formatDay(night.date)}
        onClick={() => pick(night.date)}
      >
        {number}
        {note}
      </button>
    );
  }

  return (
    <Card title={t("Availability", "Disponibilidad")}>
      {lodging.roomTypes.length > 1 && (
        <Select
          name="shownRoom"
          label={t("Room type", "Tipo de habitación")}
          choices={lodging.roomTypes.map((room) => [room.code, room.name])}
          onChange={choose}
        />
      )}
      <p role="status">
        {awaitsDeparture
          ? t("Now pick the day you leave.", "Ahora elija el día de salida.")
          : t("Pick the day you arrive.", "Elija el día de llegada.")}
      </p>
      <Loaded from={nights}>
        {(items) => <MonthGrid nights={items.filter((night) => night.roomType === code)} cell={cell} />}
      </Loaded>
      <small class="muted">
        {lodging.currency}{" "}
        {perGuest
          ? t("for each adult and night", "por adulto y por noche")
          : t("for each room and night", "por habitación y por noche")}
        {hasAdditions && t(", before added taxes and fees", ", sin los impuestos y cargos que se agregan")}
      </small>
    </Card>
  );
}
