import { useLocation, useRoute } from "preact-iso";
import { type Day, isDay } from "./days";

type Changes = Record<string, string | number | string[] | number[] | undefined>;

/** The query string, which is where a view keeps its filters, so that each has a URL of its own. */
export class Query extends URLSearchParams {
  text(name: string): string | undefined {
    return this.get(name) || undefined;
  }

  day(name: string, fallback: Day): Day {
    const given = this.get(name);
    return isDay(given) ? given : fallback;
  }

  number(name: string, fallback: number): number {
    return /^\d+$/.test(this.get(name) ?? "") ? Number(this.get(name)) : fallback;
  }

  numbers(name: string): number[] {
    return this.getAll(name).flatMap((each) => (/^\d+$/.test(each) ? Number(each) : []));
  }

  oneOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
    return choices.find((choice) => choice === this.get(name));
  }

  /** A copy with some parameters changed. A list repeats its parameter. */
  with(changes: Changes): URLSearchParams {
    const next = new URLSearchParams(this);
    for (const [name, value] of Object.entries(changes)) {
      const [first, ...rest] = [value ?? []].flat().filter((each) => each !== "");
      if (first === undefined) next.delete(name);
      else next.set(name, String(first));
      for (const each of rest) next.append(name, String(each));
    }
    return next;
  }

  /** A link to a page, by default this one, with some parameters changed. It starts again from the first page. */
  link(changes: Changes, path = location.pathname): string {
    const next = this.with({ page: undefined, ...changes });
    return `${next}` ? `${path}?${next}` : path;
  }
}

export function useQuery(): Query {
  return new Query(new URL(useLocation().url, location.origin).search);
}

/** The path's `:id`. */
export function usePathId(): string {
  return useRoute().params.id ?? "";
}
