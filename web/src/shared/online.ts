// What both apps know about paying through a lodging's provider.
import { negated, sumOf } from "./amounts";
import { api, ok, type Schemas } from "./api";
import type { Folio, Line } from "./folio-rows";
import { useLoad } from "./load";

export type Provider = NonNullable<Schemas["PaymentOptions"]["provider"]>;

export const providerNames: Record<Provider, string> = { stripe: "Stripe", mercado_pago: "Mercado Pago" };

/** Undefined until it has come, and for a lodging that takes no payments online. */
export function useProviderName(lodgingId: string): string | undefined {
  const params = { path: { lodgingId } };
  const options = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/payment-options", { params })), lodgingId);
  const provider = options.result?.value.provider;
  return provider ? providerNames[provider] : undefined;
}

export function onlinePayments({ lines }: Folio): Line[] {
  return lines.filter(({ kind, method }) => kind === "payment" && method === "online");
}

/** What was paid beyond the amounts owed, and is not on its way back yet. It is negative if they are not covered. */
export function paidBeyond({ paid, pendingRefunds }: Folio, owed: string[]): string {
  return sumOf([paid, ...[...owed, ...pendingRefunds.map(({ amount }) => amount)].map(negated)]);
}
