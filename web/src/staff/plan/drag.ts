// Follows one pointer from a press on a bar to its release.
import { laneOfElement } from "./cursor";
import { dayAt } from "./lane";
import type { Lane, Period } from "./lanes";
import { endingAt, intoLane, type Move, startingAt } from "./move";

/** A press that travels less is a click. */
const slackPx = 6;
/** A finger that moves sooner scrolls the plan, unless its bar is the chosen one. */
const holdMs = 300;
const edgePx = 16;

interface Drag {
  board: HTMLElement;
  lanes: Lane[];
  period: Period;
  onMove: (move: Move) => void;
  /** With nothing if the drag was given up. It is not called if the bar was never lifted. */
  onEnd: (move?: Move) => void;
}

/** Scrolls the board while the pointer is near an edge of its tracks. */
function scrollTowards(board: HTMLElement, { clientX, clientY }: PointerEvent): void {
  const { right, bottom } = board.getBoundingClientRect();
  const corner = (board.querySelector(".corner") as Element).getBoundingClientRect();
  const speed = (at: number, least: number, most: number): number =>
    (Math.min(0, at - least - edgePx) + Math.max(0, at - most + edgePx)) / 2;
  board.scrollBy(speed(clientX, corner.right, right), speed(clientY, corner.bottom, bottom));
}

export function followDrag(press: PointerEvent, picked: Move, { board, lanes, period, onMove, onEnd }: Drag): void {
  const pressed = press.target as Element;
  const track = pressed.closest(".track") as Element;
  const grabbedAt = dayAt(track, press.clientX, period);
  const byItsEnd = pressed.matches(".grip");
  const mustHold = press.pointerType === "touch" && !pressed.closest(".chosen");
  const listening = new AbortController();
  const holding = mustHold ? setTimeout(aim, holdMs) : undefined;
  let pointer = press;
  let move: Move | undefined;
  let frame = 0;

  const hasTravelled = (): boolean =>
    Math.hypot(pointer.clientX - press.clientX, pointer.clientY - press.clientY) > slackPx;
  const underPointer = (): Element | null => document.elementFromPoint(pointer.clientX, pointer.clientY);

  function aim(): void {
    const days = Math.round(dayAt(track, pointer.clientX, period) - grabbedAt);
    const lane = laneOfElement(underPointer(), lanes) ?? move?.to ?? picked.to;
    const next = byItsEnd
      ? endingAt(picked, picked.end + days, period)
      : startingAt(intoLane(picked, lane, period), picked.start + days, period);
    if (!move) frame = requestAnimationFrame(eachFrame);
    if (next.to === move?.to && next.start === move.start && next.end === move.end) return;
    move = next;
    onMove(move);
  }

  function eachFrame(): void {
    if (hasTravelled()) scrollTowards(board, pointer);
    aim();
    frame = requestAnimationFrame(eachFrame);
  }

  function end(drops: boolean): void {
    listening.abort();
    clearTimeout(holding);
    cancelAnimationFrame(frame);
    if (move) onEnd(drops ? move : undefined);
  }

  function on(type: "pointermove" | "pointerup" | "pointercancel", act: () => void): void {
    const listener = (event: PointerEvent): void => {
      if (event.pointerId !== press.pointerId) return;
      pointer = event;
      act();
    };
    addEventListener(type, listener, { signal: listening.signal });
  }

  on("pointermove", () => {
    if (move || (hasTravelled() && !mustHold)) aim();
    else if (hasTravelled()) end(false);
  });
  on("pointerup", () => end(board.contains(underPointer())));
  on("pointercancel", () => end(false));
  addEventListener("keydown", ({ key }) => key === "Escape" && end(false), { signal: listening.signal });
}
