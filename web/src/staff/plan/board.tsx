// The rooms and days, and all that a pointer or a key does on them.
import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { daysBetween } from "../../shared/days";
import { t } from "../../shared/language";
import {
  type Cursor,
  cursorAt,
  laneAfter,
  laneOfElement,
  type Place,
  placeAfter,
  placeAt,
  placeOf,
  placeOfElement,
} from "./cursor";
import { DayHeads, DayStripes } from "./days";
import { followDrag } from "./drag";
import { LaneRow, nightAt } from "./lane";
import type { Lane, Period } from "./lanes";
import { endingAt, intoLane, type Move, pickUp, startingAt } from "./move";
import type { Moving } from "./moving";

interface BoardProps {
  /** At least one. */
  lanes: Lane[];
  period: Period;
  moving: Moving;
  chosenId?: string;
  /** A click or Enter. */
  onOpen: (place: Place) => void;
  helpId: string;
}

export const cursorSelector = ".board button[tabindex='0']";

function moveAfter({ key, shiftKey }: KeyboardEvent, move: Move, lanes: Lane[], period: Period): Move | undefined {
  const days = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (days) return shiftKey ? endingAt(move, move.end + days, period) : startingAt(move, move.start + days, period);
  const open = lanes.filter(({ kind }) => kind !== "blocked");
  const lane = laneAfter(key, move.to, open);
  return lane && intoLane(move, lane, period);
}

export function Board({ lanes, period, moving, chosenId, onOpen, helpId }: BoardProps): VNode {
  const board = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState<Cursor>({ laneKey: "", column: daysBetween(period.from, period.today) });
  const place = useMemo(() => placeOf(cursor, lanes, period.days), [cursor, lanes]);
  const { move, dropped, carry } = moving;
  const input = useRef<"key" | "press" | "drag">("press");

  // This is read before the drawing, which may remove the focused element, and so lose the focus.
  const hadFocus = board.current?.contains(document.activeElement) && document.activeElement !== board.current;
  useLayoutEffect(() => {
    if (hadFocus && !moving.question)
      document.querySelector<HTMLElement>(cursorSelector)?.focus({ preventScroll: true });
  });
  useLayoutEffect(() => {
    const shown = board.current?.querySelector(move ? ".ghost" : cursorSelector);
    if (input.current === "key") shown?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [cursor, move]);

  // The panel takes its height from the board.
  useLayoutEffect(() => {
    if (chosenId) board.current?.querySelector(cursorSelector)?.scrollIntoView({ block: "nearest" });
  }, [chosenId]);

  function release(last?: Move): void {
    void moving.release(last).then(() => {
      if (last) setCursor({ laneKey: last.to.key, column: last.start, barId: last.bar.id });
    });
  }

  /** A bar that a key has lifted is put back once the hand goes elsewhere. */
  function putBack(): void {
    if (move && !dropped && input.current === "key") release();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey || (move && input.current === "drag")) return;
    input.current = "key";
    if (move) {
      const next = moveAfter(event, move, lanes, period);
      if (next || [" ", "Enter", "Escape"].includes(event.key)) event.preventDefault();
      if (dropped) return;
      if (next) carry(next);
      else if (event.defaultPrevented) release(event.key === "Escape" ? undefined : move);
      return;
    }
    const lifted = event.key === " " && pickUp(place.bar, place.lane, period);
    const next = placeAfter(event.key, place, lanes, period.days);
    if (lifted) carry(lifted);
    if (next) setCursor(cursorAt(next));
    if (lifted || next) event.preventDefault();
  }

  function onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary || event.button !== 0) return;
    putBack();
    if (move) return;
    input.current = "press";
    const pressed = placeOfElement(event.target, lanes);
    const picked = pressed && pickUp(pressed.bar, pressed.lane, period);
    if (!picked || !board.current) return;
    function onMove(next: Move): void {
      input.current = "drag";
      carry(next);
    }
    followDrag(event, picked, { board: board.current, lanes, period, onMove, onEnd: release });
  }

  function onClick({ target, clientX, detail }: MouseEvent): void {
    // The release of a drag is a click too.
    if (move || (input.current === "drag" && detail > 0)) return;
    const clicked = placeOfElement(target, lanes);
    if (clicked) {
      // Safari does not focus a button that is clicked.
      if (clicked.bar !== place.bar) setCursor(cursorAt(clicked));
      return void onOpen(clicked);
    }
    // A finger has no hover, so its first tap on a free night shows the button there.
    const lane = laneOfElement(target as Element, lanes);
    if (lane && (target as Element).matches(".track")) {
      board.current?.querySelector<HTMLElement>(cursorSelector)?.focus({ preventScroll: true });
      setCursor(cursorAt(placeAt(lane, nightAt(target as Element, clientX, lane, period))));
    }
  }

  function onFocusIn({ target }: FocusEvent): void {
    const focused = (target as HTMLElement).tabIndex < 0 && placeOfElement(target, lanes);
    if (focused) setCursor(cursorAt(focused));
  }

  return (
    <div
      ref={board}
      class={move ? "board moving" : "board"}
      style={{ "--days": period.days }}
      role="application"
      aria-label={t("Rooms and days", "Habitaciones y días")}
      aria-describedby={helpId}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => event.key === " " && place.bar?.stay && event.preventDefault()}
      onPointerDown={onPointerDown}
      onClick={onClick}
      onFocusIn={onFocusIn}
      onFocusOut={putBack}
      onTouchMove={(event) => input.current === "drag" && event.preventDefault()}
      onContextMenu={(event) => move && event.preventDefault()}
    >
      <div class="sheet">
        <DayStripes period={period} />
        <DayHeads period={period} />
        {lanes.map((lane, row) => (
          <Fragment key={lane.key}>
            {lane.type !== lanes[row - 1]?.type && (
              <h2 class="type-name">
                <span>{lane.type.name}</span>
              </h2>
            )}
            <LaneRow
              lane={lane}
              period={period}
              place={place.lane === lane ? place : undefined}
              chosenId={lane.bars.some(({ id }) => id === chosenId) ? chosenId : undefined}
              move={move?.origin === lane || move?.to === lane ? move : undefined}
            />
          </Fragment>
        ))}
      </div>
    </div>
  );
}
