import type { VNode } from "preact";

import { Copyable } from "../shared/copyable";

/** A row of headline numbers. */
export function Figures({ rows }: { rows: [label: string, value: string][] }): VNode {
  return (
    <dl class="figures">
      {rows.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function ShownOnce({ label, secret }: { label: string; secret?: string }): VNode | null {
  return secret ? (
    <p class="notice" role="status">
      {label} <Copyable text={secret} />
    </p>
  ) : null;
}
