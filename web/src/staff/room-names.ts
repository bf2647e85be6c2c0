// Room names as they are typed: `101-112, Garden`. A name in double quotes is taken as it stands.

/** The server's limit. A longer range is left as one name, which the count of rooms then shows up. */
const mostNames = 1000;

function expanded(text: string): string[] {
  const [, prefix, first, last] = /^(\D*)(\d{1,9})\s*[-–]\s*\1?(\d{1,9})$/.exec(text) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!first || length < 2 || length > mostNames) return [text];
  return Array.from({ length }, (_, step) => `${prefix}${String(Number(first) + step).padStart(first.length, "0")}`);
}

export function readRoomNames(text: string): string[] {
  return [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?:,|$)|([^,]+)/g)].flatMap(([, quoted, plain]) => {
    if (quoted !== undefined) return quoted.replaceAll('""', '"');
    return plain?.trim() ? expanded(plain.trim()) : [];
  });
}

function written(run: string[]): string {
  if (run.length > 2) return `${run[0]}-${run.at(-1)}`;
  const isPlain = (name: string): boolean => !/[,"]|^\s|\s$/.test(name) && expanded(name).length === 1;
  return run.map((name) => (isPlain(name) ? name : `"${name.replaceAll('"', '""')}"`)).join(", ");
}

/** A short text that reads back as these names. */
export function writeRoomNames(names: string[]): string {
  const runs: string[][] = [];
  for (const name of names) {
    const run = runs.at(-1);
    if (run && JSON.stringify(readRoomNames(`${run[0]}-${name}`)) === JSON.stringify([...run, name])) run.push(name);
    else runs.push([name]);
  }
  return runs.map(written).join(", ");
}
