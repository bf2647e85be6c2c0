import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { Check, Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant, formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useInterval, useLoad } from "../shared/load";
import { onlyChanged } from "../shared/patch";
import { ShownOnce } from "./figures";
import { type Column, PagedTable } from "./table";

type Webhook = Schemas["Webhook"];
type Delivery = Schemas["Delivery"];

function webhookIn(values: Values): Schemas["NewWebhookInput"] {
  const eventTypes = values
    .text("eventTypes")
    .split(/[\s,]+/)
    .filter(Boolean);
  return {
    url: values.text("url"),
    description: values.text("description"),
    eventTypes,
    enabled: values.checked("enabled"),
    format: values.text("format") as Webhook["format"],
  };
}

function WebhookFields({ webhook }: { webhook?: Webhook }): VNode {
  return (
    <>
      <div class="row wide">
        <Input name="url" type="url" label="URL" value={webhook?.url} required />
        <Input name="description" label={t("Description", "Descripción")} value={webhook?.description} />
        <Input
          name="eventTypes"
          label={t("Event types", "Tipos de evento")}
          value={webhook?.eventTypes.join(", ")}
          hint={t("Such as reservation.made. Empty: all.", "Como reservation.made. Vacío: todos.")}
        />
        <Select
          name="format"
          label="Content-Type"
          value={webhook?.format}
          choices={[
            ["json", "application/json"],
            ["cloudevents", "application/cloudevents+json"],
          ]}
        />
      </div>
      <Check name="enabled" label={t("Send events", "Enviar eventos")} checked={webhook?.enabled ?? true} />
    </>
  );
}

const columns: Column<Webhook>[] = [
  ["URL", (webhook) => <a href={`/staff/webhooks/${webhook.id}`}>{webhook.url}</a>],
  [t("Description", "Descripción"), (webhook) => webhook.description],
  [t("Event types", "Tipos de evento"), (webhook) => webhook.eventTypes.join(", ") || t("All", "Todos")],
  [
    t("Status", "Estado"),
    ({ enabled }) => (
      <span class={enabled ? "badge accepted" : "badge"}>{enabled ? t("On", "Activo") : t("Off", "Inactivo")}</span>
    ),
  ],
];

export function Webhooks(): VNode {
  const query = { page: useQuery().number("page", 1) };
  const webhooks = useLoad(() => ok(api.GET("/webhooks", { params: { query } })), query);
  const [secret, setSecret] = useState<string>();
  async function add(values: Values): Promise<void> {
    setSecret((await ok(api.POST("/webhooks", { body: webhookIn(values) }))).secret);
    webhooks.reload();
  }
  return (
    <Page title="Webhooks">
      <PagedTable
        label="Webhooks"
        from={webhooks}
        columns={columns}
        empty={t("There are no webhooks yet.", "Todavía no hay webhooks.")}
      />
      <Card title={t("New webhook", "Nuevo webhook")}>
        <Form clears action={add} submit={t("Add the webhook", "Agregar el webhook")}>
          <WebhookFields />
        </Form>
        <ShownOnce
          label={t("Its signing secret, which is not shown again:", "Su secreto de firma, que no se vuelve a mostrar:")}
          secret={secret}
        />
      </Card>
    </Page>
  );
}

const deliveryBadges: Record<Delivery["status"], [string, string]> = {
  pending: ["held", t("Pending", "Pendiente")],
  delivered: ["accepted", t("Delivered", "Entregado")],
  failed: ["rejected", t("Failed", "Fallido")],
};

function Deliveries({ webhookId }: { webhookId: string }): VNode {
  const params = { path: { webhookId }, query: { page: useQuery().number("page", 1) } };
  const deliveries = useLoad(() => ok(api.GET("/webhooks/{webhookId}/deliveries", { params })), params);
  useInterval(deliveries.reload, 3000);
  const resend = (deliveryId: string): Promise<void> =>
    ok(
      api.POST("/webhooks/{webhookId}/deliveries/{deliveryId}/resend", { params: { path: { webhookId, deliveryId } } }),
    ).then(deliveries.reload);
  const deliveryColumns: Column<Delivery>[] = [
    [t("Queued", "En cola desde"), (row) => formatInstant(row.queuedAt)],
    [t("Event", "Evento"), (row) => row.eventType],
    [
      t("Status", "Estado"),
      ({ status }) => <span class={`badge ${deliveryBadges[status][0]}`}>{deliveryBadges[status][1]}</span>,
    ],
    [t("Attempts", "Intentos"), (row) => formatNumber(row.attempts.length), "number"],
    [t("Last answer", "Última respuesta"), ({ attempts }) => attempts.at(-1)?.responseStatus ?? attempts.at(-1)?.error],
    [
      t("Action", "Acción"),
      (row) => <Form action={() => resend(row.id)} tone="link" submit={t("Resend", "Reenviar")} />,
    ],
  ];
  return (
    <PagedTable
      label={t("Deliveries", "Entregas")}
      from={deliveries}
      columns={deliveryColumns}
      empty={t("Nothing has been sent yet.", "Todavía no se envió nada.")}
    />
  );
}

export function WebhookPage(): VNode {
  const { route } = useLocation();
  const params = { path: { webhookId: usePathId() } };
  const found = useLoad(() => ok(api.GET("/webhooks/{webhookId}", { params })), params);
  const save = (values: Values): Promise<void> =>
    ok(
      api.PATCH("/webhooks/{webhookId}", { params, body: onlyChanged(webhookIn(values), found.result?.value ?? {}) }),
    ).then(found.reload);
  const remove = (): Promise<void> =>
    ok(api.DELETE("/webhooks/{webhookId}", { params })).then(() => route("/staff/webhooks"));
  return (
    <Loaded from={found}>
      {(webhook) => (
        <Page
          title={webhook.description || "Webhook"}
          tools={
            <Form
              action={remove}
              tone="danger"
              submit={t("Delete", "Eliminar")}
              confirm={t("Delete this webhook?", "¿Eliminar este webhook?")}
            />
          }
        >
          <div class="card">
            <Form action={save} submit={t("Save", "Guardar")} done={t("Saved.", "Guardado.")}>
              <WebhookFields webhook={webhook} />
            </Form>
          </div>
          <h2>{t("Deliveries", "Entregas")}</h2>
          <Deliveries webhookId={webhook.id} />
        </Page>
      )}
    </Loaded>
  );
}
