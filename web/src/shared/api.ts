import createClient from "openapi-fetch";
import type { components, paths } from "../../generated/schema";

export type Schemas = components["schemas"];

/** A refusal by the server, or its silence. The detail of a `worded` one is ready to be shown. */
export class Problem extends Error {
  constructor(
    readonly code: Schemas["Problem"]["code"] | "offline" | "worded",
    detail: string,
    readonly errors: Record<string, string[]> = {},
  ) {
    super(detail);
  }

  static of(thrown: unknown): Problem {
    return thrown instanceof Problem ? thrown : new Problem("offline", String(thrown));
  }
}

interface Connection {
  /** A login token or a reservation's code. */
  bearer: string | null;
  onUnauthenticated: () => void;
  /** Set by the form that is being sent. */
  idempotencyKey: string | null;
  /** How many milliseconds the server's clock is ahead of this device's, which may be wrong. */
  clockOffset: number;
}

export const connection: Connection = {
  bearer: null,
  onUnauthenticated: () => {},
  idempotencyKey: null,
  clockOffset: 0,
};

export const api = createClient<paths>({ baseUrl: "/api/v1" });

/** How far each partition has been written from this page, so that any node shows those writes. */
const written = new Map<string, number>();

api.use({
  onRequest({ request }): void {
    const { headers, method } = request;
    if (connection.bearer && !headers.has("Authorization")) headers.set("Authorization", `Bearer ${connection.bearer}`);
    // One form may send several requests, and each needs a key of its own.
    if (method !== "GET" && connection.idempotencyKey)
      headers.set("Idempotency-Key", `${connection.idempotencyKey} ${new URL(request.url).pathname.slice(-150)}`);
    if (written.size > 0) headers.set("Posada-Position", [...written].map((entry) => entry.join(":")).join(","));
  },
  onResponse({ response }): void {
    for (const entry of response.headers.get("Posada-Position")?.split(",") ?? []) {
      const [partition = "0", position] = entry.split(":");
      written.set(partition, Math.max(Number(position), written.get(partition) ?? 0));
    }
    // The header is cut to the second, so the server is up to one further on.
    connection.clockOffset = Date.parse(response.headers.get("Date") ?? "") + 1000 - Date.now() || 0;
    if (response.status === 401 && connection.bearer) connection.onUnauthenticated();
  },
});

/** The answer to a call; it throws a Problem if there is none. CSV is only ever fetched as a Blob, never as text. */
export async function ok<T>(
  call: Promise<{ data?: T; error?: Schemas["Problem"]; response: Response }>,
): Promise<Exclude<T, string>> {
  const { data, error, response } = await call;
  if (response.ok) return data as Exclude<T, string>;
  throw error?.code ? new Problem(error.code, error.detail, error.errors) : new Problem("offline", response.statusText);
}

/** The headers of a call that is made with a reservation's code rather than the page's own bearer. */
export function withCode(code: string | null | undefined): Record<string, string> {
  return { Authorization: `Bearer ${code}` };
}

/** Every item of a paged list, for filling a choice. */
export async function all<T>(
  page: (paging: { page: number; pageSize: number }) => Promise<{ items: T[]; total: number }>,
): Promise<T[]> {
  const items: T[] = [];
  for (let number = 1; ; number++) {
    const next = await page({ page: number, pageSize: 200 });
    items.push(...next.items);
    if (items.length >= next.total || next.items.length === 0) return items;
  }
}

/** Options that send a file as the body. */
export function fileBody(file: Blob): { body: never; bodySerializer: () => Blob; headers: Record<string, string> } {
  return { body: file as never, bodySerializer: () => file, headers: { "Content-Type": "application/octet-stream" } };
}
