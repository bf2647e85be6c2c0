import type { VNode } from "preact";
import { api, ok } from "../../shared/api";
import { fullName } from "../../shared/contact";
import { CountrySelect } from "../../shared/country";
import { Input } from "../../shared/fields";
import { Form, type Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { DownloadInvoice, type Invoice, InvoiceList } from "../../shared/invoice";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { DialogForm } from "./dialog";
import type { DeskProps } from "./props";

function IssueInvoice({ reservation, folio, lodging, onChanged }: DeskProps): VNode {
  const total = formatMoney(folio.uninvoiced, folio.currency);
  function issue(values: Values): Promise<unknown> {
    const buyer = {
      name: values.text("buyer.name"),
      address: values.text("buyer.address"),
      country: values.text("buyer.country"),
      taxId: values.text("buyer.taxId").trim() || undefined,
    };
    const params = { path: { reservationId: reservation.id } };
    return ok(api.POST("/reservations/{reservationId}/invoices", { params, body: { buyer } }));
  }
  return (
    <DialogForm
      title={t("Issue an invoice", "Emitir una factura")}
      tone="quiet"
      action={issue}
      submit={t("Issue", "Emitir")}
      onClosed={onChanged}
    >
      <p>
        {t(
          `It will be for ${total}. Once issued, only a credit note can reverse it.`,
          `Será por ${total}. Una vez emitida, solo se anula con una nota de crédito.`,
        )}
      </p>
      <Input
        name="buyer.name"
        label={t("Billed to", "A nombre de")}
        value={reservation.contact && fullName(reservation.contact)}
        autocomplete="off"
        required
      />
      <Input name="buyer.address" label={t("Address (optional)", "Dirección (opcional)")} autocomplete="off" />
      <div class="row">
        <CountrySelect
          name="buyer.country"
          label={t("Country", "País")}
          value={reservation.residence ?? lodging?.country}
        />
        <Input name="buyer.taxId" label={t("Tax number (optional)", "N.º fiscal (opcional)")} autocomplete="off" />
      </div>
    </DialogForm>
  );
}

function CreditNote({ invoice: { id, number }, onChanged }: { invoice: Invoice; onChanged: () => void }): VNode {
  const params = { path: { invoiceId: id } };
  return (
    <Form
      action={() => ok(api.POST("/invoices/{invoiceId}/credit-note", { params })).then(onChanged)}
      tone="link"
      submit={t("Credit note", "Nota de crédito")}
      confirm={t(
        `Reverse invoice ${number} with a credit note? No money is refunded by that.`,
        `¿Anular la factura ${number} con una nota de crédito? Eso no devuelve dinero.`,
      )}
    />
  );
}

function NextInvoice(props: DeskProps): VNode | null {
  const { folio, lodging } = props;
  if (!lodging) return null;
  if (!lodging.seller)
    return (
      <a href={`/staff/lodgings/${lodging.id}/prices`}>
        {t("Name the seller to issue invoices", "Indique el emisor para facturar")}
      </a>
    );
  if (Number(folio.uninvoiced) === 0)
    return <p class="muted">{t("Nothing is left to invoice.", "No queda nada por facturar.")}</p>;
  return (
    <div class="actions">
      <IssueInvoice {...props} />
      <span class="muted">
        {t("Not invoiced", "Sin facturar")}: {formatMoney(folio.uninvoiced, folio.currency)}
      </span>
    </div>
  );
}

export function InvoicesCard(props: DeskProps): VNode {
  const actions = (invoice: Invoice): VNode => (
    <>
      <DownloadInvoice invoice={invoice} format="ubl" />
      {!invoice.reverses && !invoice.reversedBy && <CreditNote invoice={invoice} onChanged={props.onChanged} />}
    </>
  );
  return (
    <Card title={t("Invoices", "Facturas")}>
      <InvoiceList invoices={props.folio.invoices} actions={actions} />
      <NextInvoice {...props} />
    </Card>
  );
}
