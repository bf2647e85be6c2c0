import { api, ok } from "../../shared/api";

/** The parts of a CloudEvent that the app shows. */
export interface StoredEvent {
  id: string;
  type: string;
  time: string;
  actor: string;
  data: unknown;
}

interface Listener {
  onEvent: (event: StoredEvent) => void;
  onConnected: (connected: boolean) => void;
}

async function* linesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + decoder.decode(piece.value, { stream: true })).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

/** Follows new events until it is aborted, resuming after any break. EventSource could not send the token. */
export async function tail(lodging: string | undefined, listener: Listener, signal: AbortSignal): Promise<void> {
  let cursor: string | undefined;
  while (!signal.aborted) {
    try {
      const stream = await ok(
        api.GET("/events/stream", { params: { query: { lodging, cursor } }, parseAs: "stream", signal }),
      );
      listener.onConnected(true);
      for await (const line of linesOf(stream as ReadableStream<Uint8Array>)) {
        if (line.startsWith("id: ")) cursor = line.slice(4);
        if (line.startsWith("data: ")) listener.onEvent(JSON.parse(line.slice(6)));
      }
    } catch {
      if (!signal.aborted) listener.onConnected(false);
    }
    await new Promise((resume) => setTimeout(resume, 2000));
  }
}
