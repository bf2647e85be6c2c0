import type { VNode } from "preact";
import { Check } from "./fields";
import type { Values } from "./form";
import { t } from "./language";

/** Without it, the server leaves the nights before today as they were. */
export function CorrectPast(): VNode {
  return (
    <Check
      name="correctPast"
      label={t("Also correct nights that have passed", "Corregir también las noches que ya pasaron")}
    />
  );
}

export function correctPastIn(values: Values): true | undefined {
  return values.checked("correctPast") || undefined;
}
