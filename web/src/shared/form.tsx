import { type ComponentChildren, createContext, type VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "./address";
import { connection, Problem } from "./api";
import { explain, explainFieldError } from "./messages";

/** What was typed, by the fields' names, which are the API's own paths. */
export class Values {
  constructor(private readonly data: FormData) {}

  text(name: string): string {
    return String(this.data.get(name) ?? "");
  }
  list(name: string): string[] {
    return this.data.getAll(name).map(String);
  }
  number(name: string): number {
    return Number(this.text(name));
  }
  numbers(name: string): number[] {
    return this.list(name).filter(Boolean).map(Number);
  }
  /** Null if it was left empty. */
  numberOrNull(name: string): number | null {
    return this.text(name) === "" ? null : this.number(name);
  }
  checked(name: string): boolean {
    return this.data.has(name);
  }
  file(name: string): File {
    return this.data.get(name) as File;
  }
}

/** The server's complaints, by field. */
export const FieldErrors = createContext<Record<string, string[]>>({});

interface FormProps {
  action: (values: Values) => Promise<unknown>;
  submit: string;
  /** Shown once it has worked. */
  done?: string;
  /** Asked first, for what cannot be undone. */
  confirm?: string;
  /** The button's look: `quiet` or `danger`. */
  tone?: string;
  /** The fields and the button share a line. */
  inline?: boolean;
  /** Empty the fields once it has worked. */
  clears?: boolean;
  /** Its page keeps what is typed, so loading it again loses nothing. */
  kept?: boolean;
  children?: ComponentChildren;
}

function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** The first half of a double click may have been answered already, and put another button under the pointer. */
export function isSecondClick({ detail }: MouseEvent): boolean {
  return detail > 1;
}

/** After these, the request may or may not have taken effect. */
const doubtful: Problem["code"][] = ["offline", "outcome_unknown", "internal_error"];

/** Sends once however often it is clicked, and again under the same Idempotency-Key until it works or is edited. */
export function Form({ action, submit, done, confirm, tone, inline, clears, kept, children }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const attempt = useRef({ key: newKey(), running: false, inDoubt: false });
  const [outcome, setOutcome] = useState<Problem | "running" | "done" | null>(null);
  const problem = outcome instanceof Problem ? outcome : undefined;
  useEffect(() => form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus(), [problem]);

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (attempt.current.running || !form.current || (confirm && !window.confirm(confirm))) return;
    attempt.current.running = true;
    connection.idempotencyKey = attempt.current.key;
    setOutcome("running");
    try {
      await action(new Values(new FormData(form.current)));
      attempt.current.key = newKey();
      attempt.current.inDoubt = false;
      if (clears) form.current?.reset();
      form.current?.removeAttribute("data-unsent");
      setOutcome("done");
    } catch (thrown) {
      const failure = Problem.of(thrown);
      if (doubtful.includes(failure.code)) attempt.current.inDoubt = true;
      if (failure.code === "idempotency_key_reused") attempt.current.inDoubt = false;
      setOutcome(failure);
    }
    attempt.current.running = false;
    connection.idempotencyKey = null;
  }

  function edited(): void {
    form.current?.toggleAttribute("data-unsent", !kept);
    // While an attempt is in doubt the key stays, so that the server takes either it or the edited one, never both.
    if (!attempt.current.running && !attempt.current.inDoubt) attempt.current.key = newKey();
    if (outcome === "done") setOutcome(null);
  }

  const withoutField = Object.entries(problem?.errors ?? {}).filter(
    ([name]) => !form.current?.querySelector(`[data-field="${CSS.escape(name)}"]`),
  );
  return (
    <form ref={form} class={inline ? "row" : "stack"} onSubmit={send} onInput={edited}>
      <FieldErrors.Provider value={problem?.errors ?? {}}>{children}</FieldErrors.Provider>
      {problem && (
        <p class="notice bad" role="alert">
          {[explain(problem), ...withoutField.flatMap(([, messages]) => messages.map(explainFieldError))].join(" ")}
        </p>
      )}
      <div class="actions">
        <button
          type="submit"
          class={tone}
          aria-disabled={outcome === "running"}
          onClick={(click) => isSecondClick(click) && click.preventDefault()}
        >
          {submit}
        </button>
        {done && (
          <span class="good" role="status">
            {outcome === "done" && done}
          </span>
        )}
      </div>
    </form>
  );
}

/** Puts its fields into the address. With `live` it does so on each change, so that links always match the screen. */
export function Filters({
  submit,
  live,
  errors,
  more,
  children,
}: {
  submit: string;
  live?: boolean;
  errors?: Record<string, string[]>;
  /** Fields that come after the button. */
  more?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  const { route, path } = useLocation();
  const query = useQuery();

  function apply(event: Event): void {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    if (!form.checkValidity()) return;
    for (const field of form.querySelectorAll<HTMLInputElement>("[name]")) query.delete(field.name);
    for (const [name, value] of new FormData(form)) if (value) query.append(name, String(value));
    route(query.link({}, path), live);
  }

  return (
    <form class="row filters card" onSubmit={apply} onChange={live ? apply : undefined}>
      <FieldErrors.Provider value={errors ?? {}}>
        {children}
        <div class="actions">
          <button type="submit">{submit}</button>
        </div>
        {more}
      </FieldErrors.Provider>
    </form>
  );
}
