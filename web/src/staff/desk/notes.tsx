import type { VNode } from "preact";
import { api, ok } from "../../shared/api";
import { TextArea } from "../../shared/fields";
import { Form, type Values } from "../../shared/form";
import { formatInstant } from "../../shared/format";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import type { DeskProps } from "./props";

export function NotesCard({ reservation: { id, contactState }, onChanged }: DeskProps): VNode {
  const path = { reservationId: id };
  const notes = useLoad(
    () => ok(api.GET("/reservations/{reservationId}/notes", { params: { path } })),
    [id, contactState],
  );
  async function add(values: Values): Promise<void> {
    await ok(
      api.POST("/reservations/{reservationId}/notes", { params: { path }, body: { text: values.text("text") } }),
    );
    notes.reload();
    onChanged();
  }
  return (
    <Card title={t("Notes", "Notas")}>
      <Loaded from={notes}>
        {({ items }) => (
          <ul class="entries">
            {items.map((note) => (
              <li key={note.id}>
                <p class="prose">
                  {note.text ?? <i>{t("Erased", "Borrada")}</i>}
                  <small class="muted">{[formatInstant(note.at), note.author].filter(Boolean).join(" · ")}</small>
                </p>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {contactState !== "erased" && (
        <Form clears action={add} tone="quiet" submit={t("Add the note", "Agregar la nota")}>
          <TextArea
            name="text"
            label={t("New note", "Nueva nota")}
            hint={t("Only the lodging's staff see it.", "Solo la ve el personal del alojamiento.")}
            required
          />
        </Form>
      )}
    </Card>
  );
}
