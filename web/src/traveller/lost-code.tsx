import type { VNode } from "preact";
import { api, ok } from "../shared/api";
import { Input } from "../shared/fields";
import { Form } from "../shared/form";
import { t } from "../shared/language";

export function LostCode(): VNode {
  return (
    <details class="card correction">
      <summary>{t("Lost your code?", "¿Perdió su código?")}</summary>
      <Form
        action={(values) => ok(api.POST("/code-reminders", { body: { email: values.text("email") } }))}
        tone="quiet"
        submit={t("Send my codes", "Enviar mis códigos")}
        done={t(
          "If that address has a coming stay, its code is on the way.",
          "Si esa dirección tiene una estadía por delante, su código va en camino.",
        )}
      >
        <Input
          name="email"
          type="email"
          label={t("The e-mail address that you booked with", "El correo con el que reservó")}
          autocomplete="email"
          required
        />
      </Form>
    </details>
  );
}
