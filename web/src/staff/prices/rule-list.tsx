import type { ComponentChildren, VNode } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { FieldErrors, type Values } from "../../shared/form";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { Faultable } from "../field-errors";
import type { Coded } from "./rule-fields";

/** The most plans of a lodging, and likewise its extras, its taxes and a tax's bands. */
const maxRules = 20;

interface Row<T> {
  key: number;
  /** A row that was added has none. */
  saved?: T;
}

interface Rows<T> {
  rows: Row<T>[];
  isFull: boolean;
  add: () => void;
  remove: (index: number) => void;
  swap: (index: number, other: number) => void;
}

/** The rows of a list in a form. `onChanged` is called once a change to them has been drawn. */
export function useRows<T>(start: (T | undefined)[], onChanged: () => void): Rows<T> {
  const [first] = useState<Row<T>[]>(start.map((saved, key) => ({ key, saved })));
  const [rows, setRows] = useState(first);
  const nextKey = useRef(first.length);
  useLayoutEffect(() => {
    if (rows !== first) onChanged();
  }, [rows]);
  return {
    rows,
    isFull: rows.length >= maxRules,
    add: () => setRows([...rows, { key: nextKey.current++ }]),
    remove: (index) => setRows(rows.filter((_, place) => place !== index)),
    swap: (index, other) => setRows(rows.with(index, rows[other] as Row<T>).with(other, rows[index] as Row<T>)),
  };
}

/** Tells the form around an element that it was edited, which adding or removing a row does not do by itself. */
export function markEdited(element: Element | null): void {
  element?.dispatchEvent(new Event("input", { bubbles: true }));
}

/** The path of each row of the list, such as `taxes[0]`. */
export function rowPaths(values: Values, list: string): string[] {
  return values.list(`${list}.row`);
}

interface RuleProps {
  at: string;
  title: string;
  gist?: string;
  isNew: boolean;
  children: ComponentChildren;
}

/** One rule, folded to a line. It opens when it is new, and when something in it is wrong. */
function Rule({ at, title, gist, isNew, children }: RuleProps): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  const errors = useContext(FieldErrors);
  const isWrong = Object.keys(errors).some((field) => field.startsWith(at));
  const open = (): void => details.current?.setAttribute("open", "");
  useLayoutEffect(() => {
    if (isNew || isWrong) open();
  }, [isWrong]);
  useLayoutEffect(() => {
    if (isNew) details.current?.querySelector<HTMLElement>(".field input")?.focus();
  }, []);
  return (
    <details ref={details} class="box rule" aria-label={title} onInvalidCapture={open}>
      <summary>
        <b>{title}</b> <span class="muted">{gist}</span>
      </summary>
      <div class="stack">
        <Faultable name={at} />
        {children}
      </div>
    </details>
  );
}

interface ListProps<Saved, Typed> {
  /** The list's field in the lodging. */
  name: string;
  words: { title: string; lead: string; add: string; unnamed: string };
  saved: Saved[];
  /** The rules as they stand in the form. */
  typed: Typed[];
  gist: (rule: Typed) => string;
  ordered?: boolean;
  children: (at: string, saved: Saved | undefined, index: number) => ComponentChildren;
}

export function RuleList<Saved, Typed extends Coded>(props: ListProps<Saved, Typed>): VNode {
  const { name, words, saved, typed, gist, ordered, children } = props;
  const list = useRef<HTMLDivElement>(null);
  const adder = useRef<HTMLButtonElement>(null);
  // A row that moves or goes takes the focus with it.
  const toFocus = useRef<HTMLElement | null>(null);
  const { rows, isFull, add, remove, swap } = useRows(saved, () => {
    markEdited(list.current);
    (toFocus.current ?? (document.activeElement === document.body ? adder.current : null))?.focus();
    toFocus.current = null;
  });

  function mover(label: string, index: number, other: number): VNode | null {
    function move({ currentTarget }: { currentTarget: HTMLElement }): void {
      toFocus.current = currentTarget.closest("details")?.querySelector("summary") ?? null;
      swap(index, other);
    }
    return ordered && rows[other] ? (
      <button type="button" class="link" onClick={move}>
        {label}
      </button>
    ) : null;
  }

  return (
    <Card title={words.title}>
      <p class="muted">{words.lead}</p>
      <div ref={list} class="rules">
        {rows.map((row, index) => {
          const at = `${name}[${index}]`;
          const rule = typed[index];
          return (
            <Rule
              key={row.key}
              at={at}
              title={rule?.name || words.unnamed}
              gist={rule && gist(rule)}
              isNew={!row.saved}
            >
              <input type="hidden" name={`${name}.row`} value={at} />
              {children(at, row.saved, index)}
              <div class="actions">
                {mover(t("Move up", "Subir"), index, index - 1)}
                {mover(t("Move down", "Bajar"), index, index + 1)}
                <button type="button" class="link" onClick={() => remove(index)}>
                  {t("Remove", "Quitar")}
                </button>
              </div>
            </Rule>
          );
        })}
        {!isFull && (
          <p>
            <button ref={adder} type="button" class="quiet" onClick={add}>
              {words.add}
            </button>
          </p>
        )}
      </div>
    </Card>
  );
}
