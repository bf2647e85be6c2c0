// What the steps of paying online did, in the reader's language.
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { type Provider, providerNames } from "../../shared/online";
import { type ProblemKind, problemNames } from "../desk/payment-problems";

const pageStates = {
  open: t("Opened", "Abierta"),
  withdrawn: t("Withdrawn", "Retirada"),
  closed: t("Closed", "Cerrada"),
};

const refundStates = {
  requested: t("Requested", "Solicitada"),
  pending: t("Under way", "En curso"),
  succeeded: t("Made", "Completada"),
  failed: t("Failed", "Fallida"),
};

interface Sum {
  amount: string;
  currency: string;
}

/** Each type of event has only some of these. */
export interface PaymentData {
  provider?: Provider | null;
  checkout?: Sum & { state: keyof typeof pageStates };
  refund?: Sum & { state: keyof typeof refundStates };
  problem?: Sum & { kind: ProblemKind };
  dismissed?: boolean;
}

function step(what: string, { amount, currency }: Sum): string {
  return `${what} · ${formatMoney(amount, currency)}`;
}

/** Nothing, if the event is not one of these. `type` has no prefix or version. */
export function paymentSummaryOf(type: string, data: PaymentData): string | undefined {
  const { provider, checkout, refund, problem, dismissed } = data;
  if (checkout) return step(pageStates[checkout.state], checkout);
  if (refund) return step(refundStates[refund.state], refund);
  if (problem)
    return step(`${dismissed ? t("Dismissed: ", "Descartado: ") : ""}${problemNames[problem.kind]}`, problem);
  if (type !== "lodging.payment_provider_set") return undefined;
  return provider ? providerNames[provider] : t("Disconnected", "Desconectada");
}
