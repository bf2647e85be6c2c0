import type { VNode } from "preact";
import { api, ok, type Schemas, withCode } from "./api";
import { Input } from "./fields";
import { Form, type Values } from "./form";
import { t } from "./language";
import { onlyChanged } from "./patch";
import type { Reservation } from "./reservation";

type Contact = Schemas["Contact"];

export function fullName({ firstName, lastName }: Contact): string {
  return `${firstName} ${lastName}`.trim();
}

/** `prefix` is the contact's path in the request that is sent. */
export function contactIn(values: Values, prefix = ""): Contact {
  const text = (name: string): string => values.text(prefix + name);
  return {
    firstName: text("firstName"),
    lastName: text("lastName"),
    email: text("email"),
    phone: text("phone").trim() || undefined,
  };
}

interface ContactProps {
  contact: Contact | null;
  prefix?: string;
  /** Staff may book without an e-mail address, and their browser must not offer their own details. */
  byStaff?: boolean;
}

export function ContactFields({ contact, prefix = "", byStaff }: ContactProps): VNode {
  const field = (name: keyof Contact, autocomplete: string) => ({
    name: prefix + name,
    value: contact?.[name],
    autocomplete: byStaff ? "off" : autocomplete,
    // An imported guest may lack a part.
    required: prefix !== "" || Boolean(contact?.[name]),
  });
  const mailIsOptional = byStaff && !contact?.email;
  return (
    <>
      <Input {...field("firstName", "given-name")} label={t("First name", "Nombre")} />
      <Input {...field("lastName", "family-name")} label={t("Last name", "Apellido")} />
      <Input
        {...field("email", "email")}
        {...(mailIsOptional && { required: false, hint: t("Optional.", "Opcional.") })}
        label={t("E-mail", "Correo electrónico")}
        type="email"
      />
      <Input
        {...field("phone", "tel")}
        label={t("Phone", "Teléfono")}
        hint={t("Optional.", "Opcional.")}
        type="tel"
        required={false}
      />
    </>
  );
}

export interface CorrectionProps {
  reservation: Reservation;
  /** The guest's other reservations, with their codes, which get the same correction. */
  others?: Reservation[];
  onChanged: () => void;
  byStaff?: boolean;
}

export function CorrectContact({ reservation, others = [], onChanged, byStaff }: CorrectionProps): VNode | null {
  const { id, contact, contactState } = reservation;
  async function save(values: Values): Promise<void> {
    const typed = contactIn(values);
    const saved = { firstName: "", lastName: "", email: "", phone: null, ...contact };
    const body = onlyChanged({ ...typed, phone: typed.phone ?? null }, saved);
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
      <summary>{t("Correct the name, e-mail or phone", "Corregir el nombre, el correo o el teléfono")}</summary>
      <Form
        action={save}
        tone="quiet"
        submit={t("Save the correction", "Guardar la corrección")}
        done={t("Saved.", "Guardado.")}
      >
        <ContactFields contact={contact} byStaff={byStaff} />
      </Form>
    </details>
  );
}
