import type { ComponentChildren, VNode } from "preact";
import { useQuery } from "./address";
import { api, ok, type Schemas } from "./api";
import { type Day, monthEnd, monthStart, weekdayOf } from "./days";
import { formatMonth, weekdayNames } from "./format";
import { t } from "./language";

export type Night = Schemas["CalendarNight"];

export async function nightsOfMonth(lodgingId: string, month: Day): Promise<Night[]> {
  const query = { from: monthStart(month), to: monthEnd(month) };
  return (await ok(api.GET("/lodgings/{lodgingId}/calendar", { params: { path: { lodgingId }, query } }))).items;
}

export function isUnavailable(night: Night): boolean {
  return night.closed || night.left === 0;
}

/** One room type's nights of one month, with links to the months beside it. */
export function MonthGrid({
  nights,
  cell,
}: {
  nights: Night[];
  cell: (night: Night) => ComponentChildren;
}): VNode | null {
  const query = useQuery();
  const month = nights[0]?.date;
  if (!month) return null;
  const cells: (Night | null)[] = [...Array<null>(weekdayOf(month)).fill(null), ...nights];
  const weeks = Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) => cells.slice(7 * week, 7 * week + 7));
  return (
    <div>
      <div class="month-head">
        <a
          class="button quiet"
          href={query.link({ month: monthStart(month, -1) })}
          aria-label={t("Previous month", "Mes anterior")}
        >
          ‹
        </a>
        <b>{formatMonth(month)}</b>
        <a
          class="button quiet"
          href={query.link({ month: monthStart(month, 1) })}
          aria-label={t("Next month", "Mes siguiente")}
        >
          ›
        </a>
      </div>
      <table class="month" aria-label={formatMonth(month)}>
        <thead>
          <tr>
            {weekdayNames.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {weeks.map((week, number) => (
            <tr key={number}>
              {week.map((night, day) => (
                <td key={day} class={night && isUnavailable(night) ? "full" : undefined}>
                  {night && cell(night)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
