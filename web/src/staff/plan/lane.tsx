// One row of the plan. It only draws: the board hears its events, and knows each place by `data-column`.
import type { JSX, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { addDays, daysBetween } from "../../shared/days";
import { formatDay, formatMoney, formatNumber } from "../../shared/format";
import { count, t } from "../../shared/language";
import { nameColumn, type Place } from "./cursor";
import { owes } from "./glance";
import { type Bar, barAt, clamp, type Lane, type Period, type Room, type Stay } from "./lanes";
import { canStretch, type Move, occupantOf } from "./move";
import { laneName, shortDates, shortName, stateOf, stayInWords } from "./words";

interface LaneProps {
  lane: Lane;
  period: Period;
  /** The cursor, if it is in this lane. */
  place?: Place;
  /** The reservation whose panel is open, if it has a bar here. */
  chosenId?: string;
  /** A move out of this lane or into it. */
  move?: Move;
}

/** From the middle of one day to the middle of another, or to the plan's edge. */
function spanning(start: number, end: number, { days }: Period): JSX.CSSProperties {
  const share = (column: number): string => `${(clamp(column, 0, days) / days) * 100}%`;
  return { left: share(start + 0.5), right: share(days - end - 0.5) };
}

const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(" ");

/** The number of rooms and the balance are only marks here. The bar's label says them in words. */
function StayText({ stay, period }: { stay: Stay; period: Period }): VNode {
  return (
    <>
      <span data-rooms={stay.missing > 1 ? formatNumber(stay.missing) : undefined}>{shortName(stay)}</span>
      {owes(stay, period.today) && (
        <small class="owed" data-amount={formatMoney(stay.balance.replace(/\.0+$/, ""), stay.currency)} />
      )}
      {canStretch(stay, period.today) && <i class="grip" />}
    </>
  );
}

function BarButton({ bar, lane, period, place, chosenId, move }: LaneProps & { bar: Bar }): VNode {
  const { stay, block, start, end } = bar;
  const blocked = block && [count(block.rooms, t("room|rooms", "habitación|habitaciones")), block.note].filter(Boolean);
  const label = stay
    ? stayInWords(stay, lane, period.today)
    : [laneName(lane), blocked, block && shortDates(block.from, addDays(block.to, 1))].flat().join(", ");
  return (
    <button
      type="button"
      class={classes(
        "stay",
        stay ? stateOf(stay, period.today) : "block",
        (start < 0 || (stay && stay.from > stay.checkIn)) && "cut-start",
        (end >= period.days || (stay && stay.until < stay.checkOut)) && "cut-end",
        bar.id === chosenId && "chosen",
        bar === move?.bar && "lifted",
      )}
      style={spanning(start, end, period)}
      data-column={Math.max(start, -1)}
      tabIndex={bar === place?.bar ? 0 : -1}
      aria-label={label}
      title={label}
    >
      {stay ? <StayText stay={stay} period={period} /> : <span>{blocked?.join(" · ")}</span>}
    </button>
  );
}

function FreeNight({ lane, period, place, column }: LaneProps & { column: number }): VNode {
  const day = addDays(period.from, column);
  const bookable = day >= period.today && lane.kind !== "blocked";
  const where = `${laneName(lane)}, ${formatDay(day, { weekday: "long", day: "numeric", month: "long" })}`;
  return (
    <button
      type="button"
      class="free"
      style={spanning(column, column + 1, period)}
      data-column={column}
      tabIndex={column === place?.column ? 0 : -1}
      aria-disabled={!bookable}
      aria-label={bookable ? `${t("New reservation", "Nueva reserva")}: ${where}` : where}
    >
      {bookable && "+"}
    </button>
  );
}

function RoomButton({ room, current }: { room: Room; current: boolean }): VNode {
  const dirty = room.condition === "dirty";
  const condition = dirty ? t("dirty", "sucia") : t("clean", "limpia");
  const action = dirty ? t("Mark as clean", "Marcar como limpia") : t("Mark as dirty", "Marcar como sucia");
  return (
    <button
      type="button"
      class={`lane-name ${room.condition}`}
      data-column={nameColumn}
      tabIndex={current ? 0 : -1}
      aria-label={`${room.name}, ${condition}. ${action}`}
      title={`${room.name}: ${action}`}
    >
      <b>{room.name}</b> <small>{dirty && condition}</small>
    </button>
  );
}

function Ghost({ move, period }: { move: Move; period: Period }): VNode {
  const { stay, bar, origin, to, start, end } = move;
  const taken = occupantOf(to.room?.stays ?? [], move, period);
  // In its own lane, the nights that have passed are still part of the bar.
  const slept = to === origin && bar.start < daysBetween(period.from, period.today);
  return (
    <div class={classes("stay ghost", taken && "taken")} style={spanning(slept ? bar.start : start, end, period)}>
      <span>{shortName(stay)}</span>
    </div>
  );
}

/** Where in a track a point is, in days from its left edge. */
export function dayAt(track: Element, x: number, { days }: Period): number {
  const { left, width } = track.getBoundingClientRect();
  return ((x - left) / width) * days;
}

/** The morning of a day on which a stay arrives belongs to the night before. */
export function nightAt(track: Element, x: number, lane: Lane, period: Period): number {
  const day = dayAt(track, x, period);
  const column = clamp(Math.floor(day), 0, period.days - 1);
  return barAt(lane, column) && day - column < 0.5 ? Math.max(column - 1, 0) : column;
}

function Row(props: LaneProps): VNode {
  const { lane, period, place, move } = props;
  const [hovered, hover] = useState<number>();
  const freeNights = [...new Set([place?.column, move ? undefined : hovered])].filter(
    (column): column is number => column !== undefined && column >= 0 && !barAt(lane, column),
  );
  function follow({ pointerType, buttons, currentTarget, clientX }: JSX.TargetedPointerEvent<HTMLElement>): void {
    if (pointerType === "mouse" && buttons === 0) hover(nightAt(currentTarget, clientX, lane, period));
  }
  return (
    <div class={`lane ${lane.kind}`} data-lane={lane.key}>
      {lane.room ? (
        <RoomButton room={lane.room} current={place?.column === nameColumn} />
      ) : (
        <div class="lane-name">
          <span>{lane.kind === "blocked" ? t("Blocked", "Bloqueos") : t("No room", "Sin habitación")}</span>
        </div>
      )}
      <div class="track" onPointerMove={follow} onPointerLeave={() => hover(undefined)}>
        {freeNights.map((column) => (
          <FreeNight key={column} {...props} column={column} />
        ))}
        {lane.bars.map((bar) => (
          <BarButton key={`${bar.id} ${bar.stay?.from}`} {...props} bar={bar} />
        ))}
        {move?.to === lane && <Ghost move={move} period={period} />}
      </div>
    </div>
  );
}

/** Is drawn again only if its own props change, so that a step of a drag costs two rows and not hundreds. */
export function LaneRow(props: LaneProps): VNode {
  return useMemo(() => <Row {...props} />, Object.values(props));
}
