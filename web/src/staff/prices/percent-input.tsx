import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Field, type Labelled } from "../../shared/fields";
import { t } from "../../shared/language";
import { type Reading, readNumber, writeNumber } from "../../shared/numbers";

export function formatPercentage(percent: number): string {
  return `${writeNumber(percent)}${t("%", " %")}`;
}

function read(text: string, max: number): Reading {
  if (text.trim() === "") return { value: "" };
  const reading = readNumber(text, 3);
  if (!reading.error && Number(reading.value) <= max) return reading;
  const [most, example] = [writeNumber(max), writeNumber("8.875")];
  return {
    error: t(
      `Write a number from 0 to ${most}, like ${example}.`,
      `Escriba un número de 0 a ${most}, como ${example}.`,
    ),
  };
}

interface PercentProps extends Labelled {
  value?: number | null;
  max?: number;
  required?: boolean;
}

/** A percentage with up to three decimals, in the reader's language. Its form gets it as the API writes it. */
export function PercentInput({ value, max = 100, required, ...labelled }: PercentProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(value == null ? "" : writeNumber(value));
  const reading = read(text, max);
  useLayoutEffect(() => input.current?.setCustomValidity(reading.error ?? ""), [reading.error]);
  return (
    <Field {...labelled} error={reading.error} kind="amount">
      {(wiring) => (
        <>
          <input
            {...wiring}
            ref={input}
            name={undefined}
            inputMode="decimal"
            autocomplete="off"
            required={required}
            value={text}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
          <input type="hidden" name={labelled.name} value={reading.value ?? ""} />
        </>
      )}
    </Field>
  );
}
