export type Run<T> = [T, ...T[]];

/** Splits a list wherever an item does not go on from the one before it. */
export function runsOf<T>(items: T[], goesOn: (before: T, item: T) => boolean): Run<T>[] {
  const runs: Run<T>[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && goesOn(run.at(-1) as T, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
