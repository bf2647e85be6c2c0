import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../shared/api";
import { Select } from "../shared/fields";
import type { Values } from "../shared/form";
import { formatPercent } from "../shared/format";
import { count, t } from "../shared/language";
import { NumberInput } from "../shared/number-input";

type Policy = Schemas["CancellationPolicy"];

export const nonRefundable = t("Non-refundable", "Sin reembolso");

export function policyGist({ refundable, freeDays, feePercent }: Policy): string {
  if (refundable === false) return nonRefundable;
  if (feePercent === 0) return t("Free", "Gratis");
  const [days, fee] = [count(freeDays, t("day|days", "día|días")), formatPercent(feePercent / 100)];
  return t(`Free until ${days} before arrival, then ${fee}`, `Gratis hasta ${days} antes de llegar; después, ${fee}`);
}

/** `at` is the policy's path in the request. */
export function policyIn(values: Values, at: string): Schemas["CancellationPolicyFieldsInput"] | undefined {
  if (values.text(at) === "inherited") return undefined;
  if (values.text(at) === "nonRefundable") return { refundable: false };
  return { freeDays: values.number(`${at}.freeDays`), feePercent: values.number(`${at}.feePercent`) };
}

function kindOf(policy?: Policy | null): string {
  if (!policy) return "inherited";
  return policy.refundable === false ? "nonRefundable" : "refundable";
}

interface PolicyProps {
  at: string;
  policy?: Policy | null;
  /** A rate plan may keep the lodging's policy. */
  inheritable?: boolean;
}

export function PolicyFields({ at, policy, inheritable }: PolicyProps): VNode {
  const [kind, setKind] = useState(kindOf(policy));
  const numbers = kindOf(policy) === "refundable" ? policy : undefined;
  const choices: [string, string][] = [
    ["refundable", t("Free, and later a fee", "Gratis, y después con cargo")],
    ["nonRefundable", nonRefundable],
  ];
  if (inheritable) choices.unshift(["inherited", t("As the lodging", "Como el alojamiento")]);
  return (
    <div class="row wide">
      <Select name={at} label={t("Cancelling", "Cancelación")} value={kind} onChange={setKind} choices={choices} />
      {kind === "refundable" && (
        <>
          <NumberInput
            name={`${at}.freeDays`}
            label={t("Free to cancel until, in days", "Días de cancelación gratuita")}
            value={numbers?.freeDays}
            required
          />
          <NumberInput
            name={`${at}.feePercent`}
            label={t("Fee after that, in %", "Cargo posterior, en %")}
            max={100}
            value={numbers?.feePercent}
            required
          />
        </>
      )}
    </div>
  );
}
