import type { ComponentChildren, JSX, VNode } from "preact";
import { useContext, useId, useLayoutEffect, useRef } from "preact/hooks";
import { FieldErrors } from "./form";
import { explainFieldError } from "./messages";

// Fields keep what is typed themselves. `value` is what they start with, and what they take again if it changes.

export interface Labelled {
  name: string;
  label: string;
  hint?: string;
}

interface Wiring {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

function Notes({ id, name, hint, error }: { id: string; name: string; hint?: string; error?: string }): VNode {
  const message = useContext(FieldErrors)[name]?.map(explainFieldError).join(" ");
  return (
    <small id={id} class={error || message ? "fault" : "muted"}>
      {error ?? message ?? hint}
    </small>
  );
}

/** `error` is the field's own, found before anything is sent. */
export function Field({
  name,
  label,
  hint,
  error,
  kind,
  children,
}: Labelled & { error?: string; kind: string; children: (wiring: Wiring) => VNode }): VNode {
  const id = useId();
  const invalid = name in useContext(FieldErrors) || Boolean(error);
  return (
    <div class={`field ${kind}`} data-field={name}>
      <label for={id}>{label}</label>
      {children({ id, name, "aria-invalid": invalid, "aria-describedby": `${id}-notes` })}
      <Notes id={`${id}-notes`} name={name} hint={hint} error={error} />
    </div>
  );
}

type InputProps = Labelled & { value?: string | null; type?: string } & Omit<JSX.InputHTMLAttributes, "value" | "type">;

export function Input({ name, label, hint, value, type = "text", ...rest }: InputProps): VNode {
  const start = value ?? "";
  const input = useRef<HTMLInputElement>(null);
  // Setting the text that is there already would move the caret.
  useLayoutEffect(() => {
    if (input.current && input.current.value !== start) input.current.value = start;
  }, [start]);
  return (
    <Field name={name} label={label} hint={hint} kind={type}>
      {(wiring) => (
        <input ref={input} {...({ ...rest, ...wiring, type, defaultValue: start } as JSX.IntrinsicElements["input"])} />
      )}
    </Field>
  );
}

/** An Input that offers some texts, and takes any other. */
export function Suggesting({ suggestions, ...input }: InputProps & { suggestions: string[] }): VNode {
  const id = useId();
  return (
    <>
      <Input {...input} list={id} autocomplete="off" />
      <datalist id={id}>
        {suggestions.map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
    </>
  );
}

export function TextArea({ value, required, ...labelled }: Labelled & { value?: string; required?: boolean }): VNode {
  return (
    <Field {...labelled} kind="long">
      {(wiring) => <textarea {...wiring} rows={3} required={required} defaultValue={value} />}
    </Field>
  );
}

type Choices = [value: string, label: string][];

export function Select({
  choices,
  value,
  onChange,
  ...labelled
}: Labelled & { choices: Choices; value?: string; onChange?: (value: string) => void }): VNode {
  const select = useRef<HTMLSelectElement>(null);
  useLayoutEffect(() => {
    if (select.current && choices.some(([each]) => each === value)) select.current.value = value ?? "";
  }, [value, choices.length]);
  return (
    <Field {...labelled} kind="select">
      {(wiring) => (
        <select {...wiring} ref={select} onChange={(event) => onChange?.(event.currentTarget.value)}>
          {choices.map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({ name, label, checked }: Labelled & { checked?: boolean }): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={name} defaultChecked={checked} /> {label}
    </label>
  );
}

/** Several controls under one name. */
export function Group({ name, label, hint, children }: Labelled & { children: ComponentChildren }): VNode {
  return (
    <fieldset data-field={name}>
      <legend>{label}</legend>
      {children}
      <Notes id={useId()} name={name} hint={hint} />
    </fieldset>
  );
}

export function Chips({
  choices,
  values,
  single,
  ...labelled
}: Labelled & { choices: Choices; values?: string[]; single?: boolean }): VNode {
  return (
    <Group {...labelled}>
      <div class="chips">
        {choices.map(([each, label]) => (
          <label key={each} class="chip">
            <input
              type={single ? "radio" : "checkbox"}
              name={labelled.name}
              value={each}
              defaultChecked={values?.includes(each)}
            />{" "}
            {label}
          </label>
        ))}
      </div>
    </Group>
  );
}
