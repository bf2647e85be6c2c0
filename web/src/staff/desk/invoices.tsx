import type { VNode } from "preact";
import { useQuery } from "../../shared/address";
import { api, ok, type Schemas } from "../../shared/api";
import { Input } from "../../shared/fields";
import { Filters } from "../../shared/form";
import { formatDay, formatMoney } from "../../shared/format";
import { DownloadInvoice, type Invoice, invoiceTitle, reversalInWords } from "../../shared/invoice";
import { t } from "../../shared/language";
import { Page } from "../../shared/layout";
import { useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { useLodgings } from "../session";
import { type Column, PagedTable } from "../table";
import { LodgingChoice } from "../today";

function amountColumn(heading: string, field: "net" | "vat" | "levies" | "total"): Column<Invoice> {
  return [heading, (row) => formatMoney(row[field], row.currency), "number"];
}

/** Each lodging counts by itself, so a number needs its lodging where there are several. */
function columnsFor(lodgings: Schemas["Lodging"][]): Column<Invoice>[] {
  return [
    [
      t("Number", "Número"),
      (row) => (
        <div class="captioned">
          <a href={`/staff/reservations/${row.reservationId}`}>{invoiceTitle(row)}</a>
          <small class="muted">{lodgings.length > 1 && lodgings.find(({ id }) => id === row.lodgingId)?.name}</small>
          <small class="muted">{reversalInWords(row)}</small>
        </div>
      ),
    ],
    [t("Date", "Fecha"), (row) => formatDay(row.issuedOn)],
    [t("Billed to", "A nombre de"), (row) => row.buyerName ?? t("Erased", "Borrado")],
    amountColumn(t("Net", "Neto"), "net"),
    amountColumn(t("VAT", "IVA"), "vat"),
    amountColumn(t("Levies", "Tasas"), "levies"),
    amountColumn(t("Total", "Total"), "total"),
    [
      t("Files", "Archivos"),
      (row) => (
        <div class="files">
          <DownloadInvoice invoice={row} format="pdf" />
          <DownloadInvoice invoice={row} format="ubl" />
        </div>
      ),
    ],
  ];
}

export function InvoicesScreen(): VNode {
  const address = useQuery();
  const filter = { lodging: address.text("lodging"), from: address.text("from"), to: address.text("to") };
  const query = { ...filter, page: address.number("page", 1) };
  const invoices = useLoad(() => ok(api.GET("/invoices", { params: { query } })), query);
  const exported = (): Promise<Blob> =>
    ok(api.GET("/invoices", { params: { query: { ...filter, format: "csv" } }, parseAs: "blob" }));
  const title = t("Invoices", "Facturas");
  return (
    <Page
      title={title}
      lead={t(
        "Invoices and credit notes are issued on a reservation's page.",
        "Las facturas y notas de crédito se emiten en la página de cada reserva.",
      )}
      tools={<DownloadCsv name="invoices" fetch={exported} />}
    >
      <Filters submit={t("Filter", "Filtrar")} errors={invoices.problem?.errors}>
        <LodgingChoice value={filter.lodging} />
        <Input name="from" type="date" label={t("From", "Desde")} value={filter.from} />
        <Input name="to" type="date" label={t("To", "Hasta")} value={filter.to} />
      </Filters>
      <PagedTable
        label={title}
        from={invoices}
        columns={columnsFor(useLodgings())}
        empty={t("No invoice matches.", "Ninguna factura coincide.")}
      />
    </Page>
  );
}
