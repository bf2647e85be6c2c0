import type { VNode } from "preact";
import { api, ok } from "../../shared/api";
import { Copyable } from "../../shared/copyable";
import type { Values } from "../../shared/form";
import { formatInstant, formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { useProviderName } from "../../shared/online";
import { DialogForm } from "./dialog";
import { Amount, withProvidersReason } from "./payments";
import type { DeskProps } from "./props";

export function MakePaymentLink({ reservation, folio, onChanged }: DeskProps): VNode | null {
  const provider = useProviderName(reservation.lodgingId);
  if (!provider || Number(folio.balance) <= 0) return null;
  function make(values: Values): Promise<unknown> {
    const request = { params: { path: { reservationId: reservation.id } }, body: { amount: values.text("amount") } };
    return ok(api.POST("/reservations/{reservationId}/checkout", request)).catch(withProvidersReason);
  }
  return (
    <DialogForm
      title={t("Payment link", "Enlace de pago")}
      tone="quiet"
      action={make}
      submit={t("Make the link", "Crear el enlace")}
      onClosed={onChanged}
    >
      <p>
        {t(
          `Send it to the guest, who pays on the page of ${provider}.`,
          `Envíeselo al huésped, que paga en la página de ${provider}.`,
        )}
      </p>
      <Amount value={reservation.depositDue ?? folio.balance} currency={folio.currency} />
    </DialogForm>
  );
}

export function OpenPaymentLink({ folio: { checkout } }: DeskProps): VNode | null {
  if (!checkout) return null;
  const amount = formatMoney(checkout.amount, checkout.currency);
  const until = formatInstant(checkout.expiresAt);
  return (
    <div class="notice stack payment-link">
      <p>
        {t(`A link to pay ${amount} is open until ${until}`, `Hay un enlace para pagar ${amount} hasta el ${until}`)}
      </p>
      <Copyable text={checkout.url} />
    </div>
  );
}
