import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Values } from "../shared/form";

/** What a form holds before it is sent. */
export interface Draft<T> {
  value: T;
  /** Whether the browser would let it be sent. */
  complete: boolean;
}

interface WatchedProps<T> {
  read: (values: Values) => T;
  onDraft: (draft: Draft<T>) => void;
  /** What the fields' choices are made from. A change to it may take a chosen one away. */
  choices?: unknown;
  children: ComponentChildren;
}

/** Goes around a form's fields, and reports what they hold: at first, and after each edit. */
export function Watched<T>({ read, onDraft, choices, children }: WatchedProps<T>): VNode {
  const fields = useRef<HTMLDivElement>(null);
  const [edits, setEdits] = useState(0);
  // A number's value, and the fields that a choice brings, are there only once the edit has been drawn.
  useEffect(() => {
    const form = fields.current?.closest("form");
    if (form) onDraft({ value: read(new Values(new FormData(form))), complete: form.matches(":valid") });
  }, [edits, JSON.stringify(choices)]);
  const edited = (): void => setEdits((before) => before + 1);
  return (
    <div ref={fields} class="stack" onInput={edited} onChange={edited}>
      {children}
    </div>
  );
}

/** The value as it was when the typing last paused, so that no request is sent for each key. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 300);
    return () => clearTimeout(timer);
  }, [JSON.stringify(value)]);
  return settled;
}
