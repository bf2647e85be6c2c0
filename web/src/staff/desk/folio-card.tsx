import type { VNode } from "preact";
import { FolioTable, PendingRefunds } from "../../shared/folio";
import { isReversed, type Line } from "../../shared/folio-rows";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { paidBeyond } from "../../shared/online";
import { takesRooms } from "../../shared/reservation";
import { AddCharge, ReverseCharge } from "./charges";
import { MakePaymentLink, OpenPaymentLink } from "./payment-link";
import { Refund, TakePayment } from "./payments";
import type { DeskProps } from "./props";

/** A cancellation by staff refunds nothing by itself. */
function LeftWithLodging({ reservation, folio }: DeskProps): VNode | null {
  const spare = paidBeyond(folio, [folio.charged]);
  if (takesRooms(reservation.status) || Number(spare) <= 0) return null;
  const amount = formatMoney(spare, folio.currency);
  return (
    <p class="notice question" role="status">
      {t(
        `The lodging still has ${amount} of the guest's. It goes back only if you refund the payment.`,
        `El alojamiento todavía tiene ${amount} del huésped. Solo los recibirá si usted devuelve el pago.`,
      )}
    </p>
  );
}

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
      <PendingRefunds folio={folio} />
      <LeftWithLodging {...props} />
      <OpenPaymentLink {...props} />
      <div class="actions">
        <TakePayment
          reservationId={reservation.id}
          amount={folio.balance}
          currency={folio.currency}
          onClosed={onChanged}
        />
        <AddCharge {...props} />
        <MakePaymentLink {...props} />
      </div>
    </Card>
  );
}
