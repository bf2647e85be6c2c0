import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "../shared/api";
import { CorrectPast, correctPastIn } from "../shared/correct-past";
import { Input } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { refundsNothing } from "./desk/status-card";

type Report = Schemas["CancellationReport"];

const skipReasons: Record<Report["skipped"][number]["reason"], string> = {
  not_active: t("Had already ended", "Ya no estaban vigentes"),
  has_past_nights: t("Kept, because a night has passed", "Se mantienen porque ya pasó una noche"),
  changed_meanwhile: t("Kept, because they have just changed", "Se mantienen porque acaban de cambiar"),
};

function summaryOf({ cancelled, skipped }: Report): string {
  const counts = Object.entries(skipReasons)
    .map(([reason, words]): [string, number] => [words, skipped.filter((each) => each.reason === reason).length])
    .filter(([, count]) => count > 0);
  counts.unshift([t("Cancelled", "Canceladas"), cancelled.length]);
  return counts.map(([words, count]) => `${words}: ${formatNumber(count)}.`).join(" ");
}

/** The form appears once something is chosen. What came of it stays until the next choice. */
export function CancelSeveral({ ids, onDone }: { ids: string[]; onDone: () => void }): VNode {
  const [report, setReport] = useState<Report>();
  const count = formatNumber(ids.length);

  async function cancel(values: Values): Promise<void> {
    const body = { reservationIds: ids, description: values.text("description"), correctPast: correctPastIn(values) };
    setReport(await ok(api.POST("/cancellations", { body })));
    onDone();
  }

  if (ids.length === 0) return <p role="status">{report && summaryOf(report)}</p>;
  return (
    <Card title={t(`Chosen: ${count}`, `Elegidas: ${count}`)}>
      <Form
        key={ids.join()}
        action={cancel}
        tone="danger"
        submit={t("Cancel the chosen reservations", "Cancelar las reservas elegidas")}
        confirm={t(`Cancel the chosen reservations (${count})?`, `¿Cancelar las reservas elegidas (${count})?`)}
      >
        <Input
          name="description"
          label={t("Description", "Descripción")}
          hint={t("Each guest sees this.", "Cada huésped verá este texto.")}
        />
        <CorrectPast />
        <p class="muted">{refundsNothing}</p>
      </Form>
    </Card>
  );
}
