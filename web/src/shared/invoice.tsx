import type { ComponentChildren, VNode } from "preact";
import { api, ok, type Schemas } from "./api";
import { saveFile } from "./download";
import { Form } from "./form";
import { formatDay, formatMoney } from "./format";
import { t } from "./language";

export type Invoice = Schemas["InvoiceSummary"];

export function invoiceTitle({ number, reverses }: Invoice): string {
  return `${reverses ? t("Credit note", "Nota de crédito") : t("Invoice", "Factura")} ${number}`;
}

/** How it is tied to another document. It is empty for an invoice that stands. */
export function reversalInWords({ reverses, reversedBy }: Invoice): string {
  if (reverses) return t(`reverses ${reverses}`, `anula la ${reverses}`);
  return reversedBy ? t(`reversed by ${reversedBy}`, `anulada por la ${reversedBy}`) : "";
}

export function DownloadInvoice({ invoice, format }: { invoice: Invoice; format: "pdf" | "ubl" }): VNode {
  async function save(): Promise<void> {
    const params = { path: { invoiceId: invoice.id }, query: { format } };
    const name = `${invoiceTitle(invoice).toLowerCase().replaceAll(" ", "-")}.${format === "ubl" ? "xml" : "pdf"}`;
    saveFile(name, await ok(api.GET("/invoices/{invoiceId}", { params, parseAs: "blob" })));
  }
  return <Form action={save} tone="link" submit={format.toUpperCase()} />;
}

interface ListProps {
  invoices: Invoice[];
  /** What can be done with one, besides saving its PDF. */
  actions?: (invoice: Invoice) => ComponentChildren;
}

export function InvoiceList({ invoices, actions }: ListProps): VNode {
  return (
    <ul class="entries">
      {invoices.map((invoice) => (
        <li key={invoice.id}>
          <p>
            <b>{invoiceTitle(invoice)}</b> · {formatMoney(invoice.total, invoice.currency)}
            <small class="muted">
              {[formatDay(invoice.issuedOn), invoice.buyerName, reversalInWords(invoice)].filter(Boolean).join(" · ")}
            </small>
          </p>
          <div class="actions">
            <DownloadInvoice invoice={invoice} format="pdf" />
            {actions?.(invoice)}
          </div>
        </li>
      ))}
    </ul>
  );
}
