import type { VNode } from "preact";
import { FolioTable } from "../../shared/folio";
import { isReversed, type Line } from "../../shared/folio-rows";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { AddCharge, ReverseCharge } from "./charges";
import { Refund, TakePayment } from "./payments";
import type { DeskProps } from "./props";

export function FolioCard(props: DeskProps): VNode {
  const { reservation, folio, onChanged } = props;
  function undoing(line: Line): VNode | null {
    if (line.left && Number(line.left) > 0) return <Refund {...props} line={line} left={line.left} />;
    const stands = line.kind === "charge" && !line.reverses && !isReversed(line, folio);
    return stands ? <ReverseCharge {...props} line={line} /> : null;
  }
  return (
    <Card title={t("Bill", "Cuenta")}>
      <FolioTable folio={folio} action={undoing} />
      <div class="actions">
        <TakePayment
          reservationId={reservation.id}
          amount={folio.balance}
          currency={folio.currency}
          onClosed={onChanged}
        />
        <AddCharge {...props} />
      </div>
    </Card>
  );
}
