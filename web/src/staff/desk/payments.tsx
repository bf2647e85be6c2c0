import type { VNode } from "preact";
import { api, ok, Problem } from "../../shared/api";
import { Input, Select } from "../../shared/fields";
import { type Line, type Method, methodNames } from "../../shared/folio-rows";
import type { Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import type { Owed } from "../../shared/messages";
import { NumberInput } from "../../shared/number-input";
import { paidBeyond } from "../../shared/online";
import { DialogForm } from "./dialog";
import type { DeskProps } from "./props";

type DeskMethod = Exclude<Method, "online">;

const deskMethods = Object.entries(methodNames).filter(([method]) => method !== "online");

/** Staff can act on what the provider said, so the form shows it too. */
export function withProvidersReason(thrown: unknown): never {
  const { code, message } = Problem.of(thrown);
  if (code !== "provider_refused") throw thrown;
  throw new Problem("worded", `${t("The provider refused.", "El proveedor lo rechazó.")} ${message}`);
}

export function Amount({ value, currency }: { value?: string; currency: string }): VNode {
  return <NumberInput name="amount" label={t("Amount", "Importe")} value={value} currency={currency} required />;
}

interface PaymentProps extends Owed {
  reservationId: string;
  label?: string;
  onClosed: () => void;
}

export function TakePayment({ reservationId, amount, currency, label, onClosed }: PaymentProps): VNode {
  const owed = Number(amount) > 0;
  function pay(values: Values): Promise<Line> {
    const body = {
      amount: values.text("amount"),
      method: values.text("method") as DeskMethod,
      reference: values.text("reference").trim() || undefined,
    };
    const params = { path: { reservationId } };
    return ok(api.POST("/reservations/{reservationId}/payments", { params, body }));
  }
  return (
    <DialogForm
      title={t("Take a payment", "Cobrar")}
      label={label}
      tone={owed ? undefined : "quiet"}
      action={pay}
      submit={t("Record the payment", "Registrar el pago")}
      onClosed={onClosed}
    >
      <div class="row">
        <Amount value={owed ? amount : undefined} currency={currency} />
        <Select name="method" label={t("Paid by", "Medio de pago")} choices={deskMethods} />
      </div>
      <Input
        name="reference"
        label={t("Reference (optional)", "Referencia (opcional)")}
        hint={t(
          "Such as a receipt's number. Never a card's.",
          "Como el número de un comprobante. Nunca el de una tarjeta.",
        )}
        autocomplete="off"
      />
    </DialogForm>
  );
}

function RefundMethod(): VNode {
  return (
    <Select
      name="method"
      label={t("Refund by", "Medio de devolución")}
      hint={t(
        "The provider sends the money back. Any other method only records what you give back yourself.",
        "El proveedor devuelve el dinero. Con otro medio, solo se registra lo que usted devuelve por su cuenta.",
      )}
      choices={[["", t("The provider", "El proveedor")], ...deskMethods]}
    />
  );
}

export function Refund({ reservation, folio, line, left, onChanged }: DeskProps & { line: Line; left: string }): VNode {
  const overpaid = paidBeyond(folio, [folio.charged]);
  const likely = Number(overpaid) > 0 && Number(overpaid) < Number(left) ? overpaid : left;
  const most = formatMoney(left, folio.currency);
  const method = methodNames[line.method ?? "other"];
  const online = line.method === "online";
  function refund(values: Values): Promise<Line> {
    const instead = (values.text("method") || undefined) as DeskMethod | undefined;
    const body = { paymentId: line.id, amount: values.text("amount"), method: instead };
    const params = { path: { reservationId: reservation.id } };
    return ok(api.POST("/reservations/{reservationId}/refunds", { params, body })).catch(withProvidersReason);
  }
  return (
    <DialogForm
      title={t("Refund a payment", "Devolver un pago")}
      label={t("Refund", "Devolver")}
      tone="link"
      action={refund}
      submit={online ? t("Make the refund", "Hacer la devolución") : t("Record the refund", "Registrar la devolución")}
      onClosed={onChanged}
    >
      <p>{t(`${method}: up to ${most} can be refunded.`, `${method}: se puede devolver hasta ${most}.`)}</p>
      <Amount value={likely} currency={folio.currency} />
      {online && <RefundMethod />}
    </DialogForm>
  );
}
