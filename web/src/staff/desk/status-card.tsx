import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok } from "../../shared/api";
import { Input, Select, TextArea } from "../../shared/fields";
import { Form, type Values } from "../../shared/form";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { NumberInput } from "../../shared/number-input";
import { type Reservation, type Status, statusNames, takesRooms } from "../../shared/reservation";
import { policyGist } from "../policy-fields";
import type { DeskProps } from "./props";

function feeIn(values: Values, { cancellationFee }: Reservation): string | undefined {
  const kind = values.text("feeKind");
  // Leaving it out would keep a fee that has been charged.
  if (kind === "none") return cancellationFee ? "0" : undefined;
  return kind === "policy" ? kind : values.text("fee") || undefined;
}

function FeeFields({ reservation }: { reservation: Reservation }): VNode {
  const [kind, setKind] = useState(Number(reservation.cancellationFee) > 0 ? "amount" : "none");
  return (
    <div class="row">
      <Select
        name="feeKind"
        label={t("Fee", "Cargo")}
        hint={kind === "policy" ? policyGist(reservation.cancellationPolicy) : undefined}
        value={kind}
        onChange={setKind}
        choices={[
          ["none", t("None", "Ninguno")],
          ["policy", t("By the policy", "Según la política")],
          ["amount", t("An amount", "Un importe")],
        ]}
      />
      {kind === "amount" && (
        <NumberInput
          name="fee"
          label={t("Amount of the fee", "Importe del cargo")}
          value={reservation.cancellationFee}
          currency={reservation.currency}
          required
        />
      )}
    </div>
  );
}

export const refundsNothing = t(
  "This refunds nothing. Payments are refunded from the bill.",
  "Esto no devuelve dinero. Los pagos se devuelven desde la cuenta.",
);

function StatusFields({ reservation, paid }: { reservation: Reservation; paid: boolean }): VNode {
  const [chosen, choose] = useState<string>(reservation.status);
  return (
    <>
      <Select
        name="status"
        label={t("New status", "Nuevo estado")}
        value={reservation.status}
        hint={paid && takesRooms(reservation.status) && !takesRooms(chosen as Status) ? refundsNothing : undefined}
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
      {(chosen === "cancelled" || chosen === "no_show") && <FeeFields reservation={reservation} />}
      <TextArea
        name="description"
        label={t("Description", "Descripción")}
        hint={t("The guest sees this.", "El huésped verá este texto.")}
      />
    </>
  );
}

export function StatusCard({ reservation, folio, onChanged }: DeskProps): VNode {
  async function save(values: Values): Promise<void> {
    const deadline = values.text("expiresAt");
    const body = {
      status: values.text("status") as Status,
      description: values.text("description"),
      expiresAt: deadline ? new Date(deadline).toISOString() : undefined,
      fee: feeIn(values, reservation),
    };
    const params = { path: { reservationId: reservation.id }, header: { "If-Match": `"${reservation.version}"` } };
    await ok(api.PUT("/reservations/{reservationId}/status", { params, body }));
    onChanged();
  }

  return (
    <Card title={t("Set the status", "Cambiar el estado")}>
      <Form key={reservation.version} action={save} tone="quiet" submit={t("Save the status", "Guardar el estado")}>
        <StatusFields reservation={reservation} paid={Number(folio.paid) > 0} />
      </Form>
    </Card>
  );
}
