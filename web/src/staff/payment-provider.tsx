import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { usePathId } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { Copyable } from "../shared/copyable";
import { Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant } from "../shared/format";
import { t } from "../shared/language";
import { Card, Facts } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { type Provider, providerNames } from "../shared/online";
import { LodgingTabs } from "./lodgings";

interface Props {
  account: Schemas["ProviderAccount"];
  params: { path: { lodgingId: string } };
  onChanged: () => void;
}

const stripeEvents = [
  "checkout.session.completed",
  "checkout.session.async_payment_succeeded",
  "checkout.session.async_payment_failed",
  "checkout.session.expired",
  "refund.created",
  "refund.updated",
  "refund.failed",
  "charge.dispute.created",
];

/** The keys are called what each provider calls them. */
const wording: Record<Provider, { webhook: string; secretKey: string; webhookSecret: string }> = {
  stripe: {
    webhook: t(
      "In Stripe, add a webhook with this address and these events. Stripe then shows its signing secret.",
      "En Stripe, agregue un webhook con esta dirección y estos eventos. Stripe le mostrará su secreto de firma.",
    ),
    secretKey: t("Secret key", "Clave secreta"),
    webhookSecret: t("Signing secret", "Secreto de firma"),
  },
  mercado_pago: {
    webhook: t(
      "In your Mercado Pago application, set up Webhooks with this address and the topic Payments. It then shows its secret signature.",
      "En su aplicación de Mercado Pago, configure Webhooks con esta dirección y el evento Pagos. Le mostrará su clave secreta.",
    ),
    secretKey: "Access Token",
    webhookSecret: t("Secret signature", "Clave secreta de Webhooks"),
  },
};

function Health({ account: { works } }: Props): VNode {
  return (
    <span class={works ? "badge accepted" : "badge rejected"}>
      {works ? t("Works", "Funciona") : t("Does not work", "No funciona")}
    </span>
  );
}

function AccountCard(props: Props & { provider: Provider }): VNode {
  const { account, provider, params, onChanged } = props;
  const noNotice = t(
    "None yet. If none comes after a payment, check the webhook's address and secret.",
    "Ninguno todavía. Si no llega ninguno después de un pago, revise la dirección y el secreto del webhook.",
  );
  return (
    <Card title={providerNames[provider]}>
      <Facts
        rows={[
          [t("Status", "Estado"), <Health key="health" {...props} />],
          [t("Why", "Motivo"), account.problem],
          [t("Checked", "Comprobada"), account.checkedAt && formatInstant(account.checkedAt)],
          [t("Last notice", "Último aviso"), account.lastNoticeAt ? formatInstant(account.lastNoticeAt) : noNotice],
        ]}
      />
      <div class="actions">
        <Form
          action={() => ok(api.POST("/lodgings/{lodgingId}/payment-provider/check", { params })).then(onChanged)}
          tone="quiet"
          submit={t("Check again", "Comprobar de nuevo")}
        />
        <Form
          action={() => ok(api.DELETE("/lodgings/{lodgingId}/payment-provider", { params })).then(onChanged)}
          tone="danger"
          submit={t("Disconnect", "Desconectar")}
          confirm={t(
            "Disconnect the account? Guests can then no longer pay online, and nothing can be refunded through it from here.",
            "¿Desconectar la cuenta? Los huéspedes ya no podrán pagar en línea, y desde aquí no se podrá devolver nada por ella.",
          )}
        />
      </div>
    </Card>
  );
}

function NoAccountCard({ params }: Props): VNode {
  return (
    <Card title={t("No account is connected", "No hay ninguna cuenta conectada")}>
      <p>
        {t(
          "With an account, travellers pay their deposit to book, and can pay the balance too. They type their card on the provider's page, and the money goes straight to you.",
          "Con una cuenta, los viajeros pagan la seña para reservar, y también pueden pagar el saldo. Escriben su tarjeta en la página del proveedor, y el dinero le llega directamente a usted.",
        )}
      </p>
      <a href={`/staff/lodgings/${params.path.lodgingId}/prices`}>
        {t("Set the deposit on the Prices tab", "Fijar la seña en la pestaña Precios")}
      </a>
    </Card>
  );
}

function WebhookSteps({ provider, noticeUrl }: { provider: Provider; noticeUrl: string }): VNode {
  return (
    <div class="notice stack">
      <p>{wording[provider].webhook}</p>
      <Copyable text={noticeUrl} />
      {provider === "stripe" && (
        <ul>
          {stripeEvents.map((event) => (
            <li key={event}>
              <code>{event}</code>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function KeysCard({ account, params, onChanged }: Props): VNode {
  const [provider, setProvider] = useState<Provider>(account.provider ?? "stripe");
  async function save(values: Values): Promise<void> {
    const keys = { secretKey: values.text("secretKey").trim(), webhookSecret: values.text("webhookSecret").trim() };
    await ok(api.PUT("/lodgings/{lodgingId}/payment-provider", { params, body: { provider, ...keys } }));
    onChanged();
  }
  const title = account.provider ? t("Replace the keys", "Cambiar las claves") : t("Connect", "Conectar");
  const secret = { type: "password", autocomplete: "new-password", required: true };
  return (
    <Card title={title}>
      <Select
        name="provider"
        label={t("Provider", "Proveedor")}
        choices={Object.entries(providerNames)}
        value={provider}
        onChange={(chosen) => setProvider(chosen as Provider)}
      />
      <WebhookSteps provider={provider} noticeUrl={account.noticeUrl} />
      <Form clears action={save} submit={title} done={t("Saved.", "Guardado.")}>
        <Input {...secret} name="secretKey" label={wording[provider].secretKey} />
        <Input
          {...secret}
          name="webhookSecret"
          label={wording[provider].webhookSecret}
          hint={t("Neither key is shown again.", "Ninguna de las claves se vuelve a mostrar.")}
        />
      </Form>
    </Card>
  );
}

export function PaymentProviderPage(): VNode {
  const params = { path: { lodgingId: usePathId() } };
  const found = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/payment-provider", { params })), params);
  function cards(account: Props["account"]): VNode {
    const props = { account, params, onChanged: found.reload };
    return (
      <div class="columns">
        {account.provider ? <AccountCard {...props} provider={account.provider} /> : <NoAccountCard {...props} />}
        <KeysCard {...props} />
      </div>
    );
  }
  return <LodgingTabs>{() => <Loaded from={found}>{cards}</Loaded>}</LodgingTabs>;
}
