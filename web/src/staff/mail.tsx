import type { VNode } from "preact";
import { useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { Select } from "../shared/fields";
import { Filters, Form } from "../shared/form";
import { formatInstant } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useInterval, useLoad } from "../shared/load";
import { type Reservation, takesRooms } from "../shared/reservation";
import { type Column, PagedTable, Table } from "./table";

type Mail = Schemas["Mail"];

const kindNames: Record<Mail["kind"], string> = {
  confirmation: t("Confirmation", "Confirmación"),
  change: t("Change", "Cambio"),
  cancellation: t("Cancellation", "Cancelación"),
};

const statusNames: Record<Mail["status"], string> = {
  pending: t("Pending", "Pendiente"),
  sent: t("Sent", "Enviado"),
  failed: t("Failed", "Fallido"),
  skipped: t("No address", "Sin dirección"),
};

function kindOf({ kind, copy }: Mail): string {
  return copy > 0 ? `${kindNames[kind]} (${t("copy", "copia")} ${copy})` : kindNames[kind];
}

const columns: Column<Mail>[] = [
  [t("Queued", "En cola desde"), (mail) => formatInstant(mail.queuedAt)],
  [t("Kind", "Tipo"), (mail) => <a href={`/staff/reservations/${mail.reservationId}`}>{kindOf(mail)}</a>],
  [t("Status", "Estado"), (mail) => [statusNames[mail.status], mail.lastError].filter(Boolean).join(": ")],
];

const title = t("Mail", "Correo");
const empty = t("There is no mail.", "No hay correos.");

function Resend({ action }: { action: () => Promise<unknown> }): VNode {
  return (
    <Form
      action={action}
      tone="quiet"
      submit={t("Resend what failed", "Reenviar los fallidos")}
      done={t(
        "Queued again, unless a later mail has reached the guest.",
        "En cola otra vez, salvo que el huésped haya recibido un correo posterior.",
      )}
    />
  );
}

export function MailCard({ reservation }: { reservation: Reservation }): VNode {
  const params = { path: { reservationId: reservation.id } };
  const mail = useLoad(() => ok(api.GET("/reservations/{reservationId}/mail", { params })), params);
  useInterval(mail.reload, 5000);
  const resend = (): Promise<void> =>
    ok(api.POST("/reservations/{reservationId}/mail/resend", { params })).then(mail.reload);
  return (
    <Card title={title}>
      <Loaded from={mail}>
        {({ items }) => (
          <>
            <Table label={title} columns={columns} rows={items} empty={empty} />
            {items.some(({ lastError }) => lastError) && <Resend action={resend} />}
          </>
        )}
      </Loaded>
      {reservation.contact?.email && takesRooms(reservation.status) && (
        <Form
          action={() => ok(api.POST("/reservations/{reservationId}/mail", { params })).then(mail.reload)}
          tone="quiet"
          submit={t("Send the confirmation again", "Reenviar la confirmación")}
          done={t("Queued.", "En cola.")}
        />
      )}
    </Card>
  );
}

export function MailPage(): VNode {
  const address = useQuery();
  const status = address.oneOf("status", Object.keys(statusNames) as Mail["status"][]);
  const query = { status, page: address.number("page", 1) };
  const mail = useLoad(() => ok(api.GET("/mail", { params: { query } })), query);
  useInterval(mail.reload, 5000);
  return (
    <Page title={title} tools={<Resend action={() => ok(api.POST("/mail/resend")).then(mail.reload)} />}>
      <Filters submit={t("Filter", "Filtrar")}>
        <Select
          name="status"
          label={t("Status", "Estado")}
          value={status ?? ""}
          choices={[["", t("All", "Todos")], ...Object.entries(statusNames)]}
        />
      </Filters>
      <PagedTable label={title} from={mail} columns={columns} empty={empty} />
    </Page>
  );
}
