import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { connection } from "../shared/api";
import { formatInstant } from "../shared/format";
import { useInterval } from "../shared/load";

export function Countdown({ until, onOver }: { until: string; onOver: () => void }): VNode {
  const secondsLeft = useCallback(
    () => Math.max(0, Math.round((Date.parse(until) - Date.now() - connection.clockOffset) / 1000)),
    [until],
  );
  const [left, setLeft] = useState(secondsLeft);
  useInterval(
    useCallback(() => {
      setLeft(secondsLeft());
      if (secondsLeft() === 0) onOver();
    }, [secondsLeft, onOver]),
    1000,
  );
  // Staff can give a guest days to pay.
  if (left > 3600) return <b>{formatInstant(until)}</b>;
  return (
    <p class="countdown" role="timer">
      {Math.floor(left / 60)}:{String(left % 60).padStart(2, "0")}
    </p>
  );
}
