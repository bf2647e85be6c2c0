import type { VNode } from "preact";
import { FolioTable, getFolio } from "../shared/folio";
import { isOfStay } from "../shared/folio-rows";
import { InvoiceList } from "../shared/invoice";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import type { Reservation } from "../shared/reservation";

/** It is left out while it would only repeat the stay's price. */
export function BillCard({ reservation: { id, version } }: { reservation: Reservation }): VNode | null {
  const bill = useLoad(() => getFolio(id), [id, version]);
  const found = bill.result?.value;
  if (!bill.problem && (!found || (found.lines.every(isOfStay) && found.invoices.length === 0))) return null;
  return (
    <Card title={t("Your bill", "Su cuenta")}>
      <Loaded from={bill}>
        {(folio) => (
          <>
            <FolioTable folio={folio} />
            <InvoiceList invoices={folio.invoices} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
