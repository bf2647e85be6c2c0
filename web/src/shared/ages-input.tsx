import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Field } from "./fields";
import { t } from "./language";

/** Undefined if the text is not a list of ages. */
function readAges(text: string): number[] | undefined {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  return words.every((word) => /^(0?\d|1[0-7])$/.test(word)) ? words.map(Number) : undefined;
}

/** The ages of the guests under 18, typed as a list. Its form gets `name` once for each. */
export function AgesInput({ name, value }: { name: string; value: number[] }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(value.join(", "));
  useLayoutEffect(() => setText(value.join(", ")), [value.join()]);
  const ages = readAges(text);
  const error = ages
    ? undefined
    : t("Write ages from 0 to 17, such as 4, 15.", "Escriba edades de 0 a 17, como 4, 15.");
  useLayoutEffect(() => input.current?.setCustomValidity(error ?? ""), [error]);
  return (
    <Field
      name={name}
      label={t("Ages under 18", "Edades de menores")}
      hint={t("Such as 4, 15. They may pay less tax.", "Como 4, 15. Pueden pagar menos impuestos.")}
      error={error}
      kind="text"
    >
      {(wiring) => (
        <>
          <input
            {...wiring}
            ref={input}
            name={undefined}
            autocomplete="off"
            value={text}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
          {/* An empty one stands for none, so that filters take the old ages out of the address. */}
          {(ages?.length ? ages : [""]).map((age, place) => (
            <input key={place} type="hidden" name={name} value={age} />
          ))}
        </>
      )}
    </Field>
  );
}
