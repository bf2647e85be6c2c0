import type { VNode } from "preact";
import { FolioTable, getFolio, PendingRefunds } from "../shared/folio";
import { isOfStay } from "../shared/folio-rows";
import { InvoiceList } from "../shared/invoice";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { useProviderName } from "../shared/online";
import type { Reservation } from "../shared/reservation";
import { PayButton } from "./pay";

/** It is left out while it would only repeat the stay's price, and cannot be paid here. */
export function BillCard({ reservation }: { reservation: Reservation }): VNode | null {
  const { id, version, lodgingId, depositDue } = reservation;
  const bill = useLoad(() => getFolio(id), [id, version]);
  const found = bill.result?.value;
  const payable = useProviderName(lodgingId) && !depositDue && Number(found?.balance) > 0;
  const saysMore = found && (!found.lines.every(isOfStay) || found.invoices.length > 0);
  if (!bill.problem && !saysMore && !payable) return null;
  return (
    <Card title={t("Your bill", "Su cuenta")}>
      <Loaded from={bill}>
        {(folio) => (
          <>
            <FolioTable folio={folio} />
            <PendingRefunds folio={folio} />
            {payable && <PayButton reservation={reservation} label={t("Pay online", "Pagar en línea")} />}
            <InvoiceList invoices={folio.invoices} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
