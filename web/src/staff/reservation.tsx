import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { usePathId } from "../shared/address";
import { api, ok } from "../shared/api";
import { ChangeCard } from "../shared/change";
import { Input, Select, TextArea } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { HistoryCard, type Reservation, type Status, StayCard, statusNames, takesRooms } from "../shared/reservation";
import { MailCard } from "./mail";
import { LodgingTimeline } from "./reports/timeline";
import { guestName } from "./reservations";
import { GroupCard, TermsCard } from "./sale-cards";

function StatusCard({ reservation, onChanged }: { reservation: Reservation; onChanged: () => void }): VNode {
  const [chosen, choose] = useState<string>(reservation.status);

  async function save(values: Values): Promise<void> {
    const deadline = values.text("expiresAt");
    const body = {
      status: values.text("status") as Status,
      description: values.text("description"),
      expiresAt: deadline ? new Date(deadline).toISOString() : undefined,
    };
    const params = { path: { reservationId: reservation.id }, header: { "If-Match": `"${reservation.version}"` } };
    await ok(api.PUT("/reservations/{reservationId}/status", { params, body }));
    onChanged();
  }

  return (
    <Card title={t("Set the status", "Cambiar el estado")}>
      <Form key={reservation.version} action={save} submit={t("Save the status", "Guardar el estado")}>
        <Select
          name="status"
          label={t("New status", "Nuevo estado")}
          value={reservation.status}
          onChange={choose}
          choices={Object.entries(statusNames).filter(([status]) => status !== "held")}
        />
        {chosen === "pending_payment" && (
          <Input
            name="expiresAt"
            type="datetime-local"
            label={t("Pay by", "Pagar antes de")}
            hint={t("It expires by itself then.", "En ese momento expira sola.")}
          />
        )}
        <TextArea
          name="description"
          label={t("Description", "Descripción")}
          hint={t("The guest sees this.", "El huésped verá este texto.")}
        />
      </Form>
    </Card>
  );
}

export function ReservationPage(): VNode {
  const path = { reservationId: usePathId() };
  const found = useLoad(() => ok(api.GET("/reservations/{reservationId}", { params: { path } })), path);
  const steps = useLoad(
    () =>
      ok(
        api.GET("/reservations/{reservationId}/timeline", {
          params: { path, query: { reverse: true, pageSize: 200 } },
        }),
      ),
    path,
  );
  function reload(): void {
    found.reload();
    steps.reload();
  }
  const erase = (): Promise<void> =>
    ok(api.DELETE("/reservations/{reservationId}/contact", { params: { path } })).then(reload);

  return (
    <Loaded from={found}>
      {(reservation) => (
        <Page
          key={reservation.id}
          title={guestName(reservation)}
          lead={reservation.reference ?? reservation.id}
          tools={
            reservation.contact && (
              <Form
                action={erase}
                tone="danger"
                submit={t("Erase personal data", "Borrar datos personales")}
                confirm={t(
                  "Erase this guest's name, address and texts for good?",
                  "¿Borrar para siempre el nombre, el correo y los textos de este huésped?",
                )}
              />
            )
          }
        >
          <div class="columns">
            <div class="stack">
              <StayCard reservation={reservation} onChanged={reload} />
              <TermsCard reservation={reservation} />
              {reservation.groupId && <GroupCard group={reservation.groupId} reservation={reservation} />}
              <HistoryCard reservation={reservation} />
              <Card title={t("Who did what", "Quién hizo qué")}>
                <Loaded from={steps}>
                  {({ items }) => <LodgingTimeline lodgingId={reservation.lodgingId} steps={items} />}
                </Loaded>
              </Card>
            </div>
            <div class="stack">
              <StatusCard reservation={reservation} onChanged={reload} />
              {takesRooms(reservation.status) && <ChangeCard byStaff reservation={reservation} onChanged={reload} />}
              <MailCard reservationId={reservation.id} />
            </div>
          </div>
        </Page>
      )}
    </Loaded>
  );
}
