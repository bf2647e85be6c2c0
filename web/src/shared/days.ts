// A day is the text `YYYY-MM-DD`. All arithmetic is in UTC, so a stay never shifts with the browser's time zone.
export type Day = string;

const dayMs = 86_400_000;

export function isDay(text: string | null | undefined): text is Day {
  return /^\d{4}-\d\d-\d\d$/.test(text ?? "") && !Number.isNaN(Date.parse(text ?? ""));
}

export function addDays(day: Day, days: number): Day {
  return new Date(Date.parse(day) + days * dayMs).toISOString().slice(0, 10);
}

export function daysBetween(from: Day, to: Day): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / dayMs);
}

/** The first day of the month that is `months` from that day's. */
export function monthStart(day: Day, months = 0): Day {
  const date = new Date(`${day.slice(0, 7)}-01`);
  date.setUTCMonth(date.getUTCMonth() + months);
  return date.toISOString().slice(0, 10);
}

export function monthEnd(day: Day): Day {
  return addDays(monthStart(day, 1), -1);
}

/** From 0 for Monday. */
export function weekdayOf(day: Day): number {
  return (new Date(day).getUTCDay() + 6) % 7;
}

/** The last instant of a day in that time zone. */
export function endOfDay(day: Day, timeZone?: string): string {
  const dates = new Intl.DateTimeFormat("sv-SE", { timeZone });
  // No zone is more than 14 hours ahead of UTC, and each one's midnight falls on a quarter of an hour.
  let midnight = Date.parse(day) + dayMs - 14 * 3_600_000;
  while (Date.parse(dates.format(midnight)) <= Date.parse(day)) midnight += 15 * 60_000;
  return new Date(midnight - 1).toISOString();
}

/** In that time zone, or else in the browser's. */
export function today(timeZone?: string): Day {
  return new Date().toLocaleDateString("sv-SE", { timeZone });
}
