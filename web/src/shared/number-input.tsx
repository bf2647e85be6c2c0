import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Field, type Labelled } from "./fields";
import { formatMoney } from "./format";
import { t } from "./language";
import { decimalsOf, type Reading, readNumber, writeNumber } from "./numbers";

interface NumberProps extends Labelled {
  value?: string | number | null;
  /** Makes it an amount rather than a whole number. It is empty while the currency is not known. */
  currency?: string;
  min?: number;
  max?: number;
  required?: boolean;
}

function read(text: string, { currency, min = 0, max = Infinity }: NumberProps): Reading {
  if (text.trim() === "") return { value: "" };
  const reading = readNumber(text, currency === undefined ? 0 : decimalsOf(currency));
  if (reading.error) return reading;
  if (Number(reading.value) < min) return { error: `${t("The least is", "El mínimo es")} ${writeNumber(min)}.` };
  if (Number(reading.value) > max) return { error: `${t("The most is", "El máximo es")} ${writeNumber(max)}.` };
  return reading;
}

/** How the text was understood. A whole number below 1000 can be read in only one way. */
function echo(value: string, currency?: string): string | undefined {
  if (currency) return `= ${formatMoney(value, currency, "code")}`;
  return value.length > 3 ? `= ${writeNumber(value)}` : undefined;
}

function TypedNumber(props: NumberProps): VNode {
  const { name, label, hint, value, currency, required } = props;
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(value == null ? "" : writeNumber(value));
  // "2.5" may be on its way to "2.500", so an error waits until the typing is over.
  const [typing, setTyping] = useState(false);
  const reading = read(text, props);
  useLayoutEffect(() => input.current?.setCustomValidity(reading.error ?? ""), [reading.error]);
  return (
    <Field
      name={name}
      label={label}
      hint={(reading.value && echo(reading.value, currency)) || hint}
      error={typing ? undefined : reading.error}
      kind={currency === undefined ? "number" : "amount"}
    >
      {(wiring) => (
        <>
          <input
            {...wiring}
            ref={input}
            name={undefined}
            inputMode={currency === undefined ? "numeric" : "decimal"}
            autocomplete="off"
            required={required}
            value={text}
            onInput={({ currentTarget }) => {
              setText(currentTarget.value.trimStart());
              setTyping(true);
            }}
            onBlur={() => setTyping(false)}
            onInvalid={() => setTyping(false)}
          />
          <input type="hidden" name={name} value={reading.value ?? ""} />
        </>
      )}
    </Field>
  );
}

/** A number in the reader's language. Its form gets it as the API writes it, and is not sent while it cannot be read. */
export function NumberInput(props: NumberProps): VNode {
  return <TypedNumber key={props.value} {...props} />;
}
