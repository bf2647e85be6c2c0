import type { ComponentChildren, VNode } from "preact";
import { useCallback, useEffect, useState } from "preact/hooks";
import { Problem, type Schemas } from "./api";
import { getLodging } from "./catalogue";
import { fieldName } from "./field-names";
import { t } from "./language";
import { explain, explainFieldError } from "./messages";

export interface Load<T> {
  /** The last that came. It stays while the next is on its way, so that the page does not jump. */
  result?: { value: T };
  problem?: Problem;
  pending: boolean;
  reload: () => void;
}

/** Fetches again whenever `key` changes. An answer that is overtaken is dropped. */
export function useLoad<T>(fetch: () => Promise<T>, key: unknown = null): Load<T> {
  const [state, setState] = useState<Omit<Load<T>, "reload">>({ pending: true });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let wanted = true;
    setState((before) => ({ ...before, pending: true }));
    fetch().then(
      (value) => wanted && setState({ result: { value }, pending: false }),
      (thrown: unknown) => wanted && setState({ problem: Problem.of(thrown), pending: false }),
    );
    return () => {
      wanted = false;
    };
  }, [JSON.stringify(key), round]);
  return { ...state, reload: useCallback(() => setRound((before) => before + 1), []) };
}

/** Undefined until it has come, and for a lodging that the reader may no longer see. */
export function useLodging(id: string): Schemas["Lodging"] | undefined {
  return useLoad(() => getLodging(id), id).result?.value;
}

export function useInterval(action: () => void, milliseconds: number): void {
  useEffect(() => {
    const timer = setInterval(action, milliseconds);
    return () => clearInterval(timer);
  }, [action, milliseconds]);
}

/** The loading and the error state of any view. */
export function Loaded<T>({ from, children }: { from: Load<T>; children: (value: T) => ComponentChildren }): VNode {
  if (from.problem) {
    const errors = Object.entries(from.problem.errors).map(
      ([field, messages]) => `${fieldName(field)}: ${messages.map(explainFieldError).join(" ")}`,
    );
    return (
      <div class="notice bad" role="alert">
        <p>{[explain(from.problem), ...errors].join(" ")}</p>
        <button type="button" class="quiet" onClick={from.reload}>
          {t("Try again", "Reintentar")}
        </button>
      </div>
    );
  }
  if (!from.result)
    return (
      <p class="loading" role="status">
        {t("Loading…", "Cargando…")}
      </p>
    );
  return (
    <div class="stack" aria-busy={from.pending}>
      {children(from.result.value)}
    </div>
  );
}
