import type { VNode } from "preact";
import { api, ok, type Schemas, withCode } from "./api";
import { Input } from "./fields";
import { Form, type Values } from "./form";
import { t } from "./language";
import { onlyChanged } from "./patch";
import type { Reservation } from "./reservation";

type Contact = Schemas["Contact"];

/** `prefix` is the contact's path in the request that is sent. */
export function contactIn(values: Values, prefix = ""): Contact {
  const text = (name: string): string => values.text(prefix + name);
  return { firstName: text("firstName"), lastName: text("lastName"), email: text("email") };
}

export function ContactFields({ contact, prefix = "" }: { contact: Contact | null; prefix?: string }): VNode {
  // An imported guest may lack a part.
  const field = (name: keyof Contact) => ({
    name: prefix + name,
    value: contact?.[name],
    required: prefix !== "" || Boolean(contact?.[name]),
  });
  return (
    <>
      <Input {...field("firstName")} label={t("First name", "Nombre")} autocomplete="given-name" />
      <Input {...field("lastName")} label={t("Last name", "Apellido")} autocomplete="family-name" />
      <Input {...field("email")} label={t("E-mail", "Correo electrónico")} type="email" autocomplete="email" />
    </>
  );
}

export interface CorrectionProps {
  reservation: Reservation;
  /** The guest's other reservations, with their codes, which get the same correction. */
  others?: Reservation[];
  onChanged: () => void;
}

export function CorrectContact({ reservation, others = [], onChanged }: CorrectionProps): VNode | null {
  const { id, contact, contactState } = reservation;
  async function save(values: Values): Promise<void> {
    const body = onlyChanged(contactIn(values), contact ?? { firstName: "", lastName: "", email: "" });
    if (Object.keys(body).length === 0) return;
    const correct = (reservationId: string, headers?: Record<string, string>) =>
      ok(api.PATCH("/reservations/{reservationId}/contact", { params: { path: { reservationId } }, headers, body }));
    await correct(id, others.length > 0 ? withCode(reservation.code) : undefined);
    for (const other of others) await correct(other.id, withCode(other.code));
    onChanged();
  }

  if (contactState === "erased") return null;
  return (
    <details class="correction">
      <summary>{t("Correct the name or e-mail", "Corregir el nombre o el correo")}</summary>
      <Form
        action={save}
        tone="quiet"
        submit={t("Save the correction", "Guardar la corrección")}
        done={t("Saved.", "Guardado.")}
      >
        <ContactFields contact={contact} />
      </Form>
    </details>
  );
}
