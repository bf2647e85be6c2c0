import type { VNode } from "preact";
import { addDays, type Day, weekdayOf } from "../../shared/days";
import { formatDay, weekdayNames } from "../../shared/format";
import type { Period } from "./lanes";

function daysOf({ from, days, today }: Period): [day: Day, look?: string][] {
  return Array.from({ length: days }, (_, column) => {
    const day = addDays(from, column);
    return [day, day === today ? "today" : weekdayOf(day) > 4 ? "weekend" : undefined];
  });
}

/** The columns behind all the lanes, which need no cells of their own. */
export function DayStripes({ period }: { period: Period }): VNode {
  return (
    <div class="stripes">
      {daysOf(period).map(([day, look]) => (
        <div key={day} class={look} />
      ))}
    </div>
  );
}

export function DayHeads({ period }: { period: Period }): VNode {
  return (
    <div class="day-heads">
      <div class="corner">{formatDay(period.from, { month: "short", year: "numeric" })}</div>
      {daysOf(period).map(([day, look]) => (
        <time key={day} class={look} dateTime={day}>
          <small>{day.endsWith("-01") ? formatDay(day, { month: "short" }) : weekdayNames[weekdayOf(day)]}</small>
          <b>{Number(day.slice(8))}</b>
        </time>
      ))}
    </div>
  );
}
