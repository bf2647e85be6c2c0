import type { VNode } from "preact";
import { api, ok } from "../shared/api";
import { Input } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { site } from "../shared/site";

export function SitePage(): VNode {
  async function save(values: Values): Promise<void> {
    await ok(api.PATCH("/site", { body: { name: values.text("name"), url: values.text("url") || null } }));
    location.reload();
  }

  return (
    <Page title={t("Site", "Sitio")}>
      <div class="card">
        <Form action={save} submit={t("Save", "Guardar")}>
          <Input name="name" label={t("Name of the site", "Nombre del sitio")} value={site.name} required />
          <Input
            name="url"
            inputMode="url"
            label={t("Its public address", "Su dirección pública")}
            hint={t(
              "Links in guests' mail start with it, such as https://example.com.",
              "Con ella empiezan los enlaces de los correos a huéspedes, como https://example.com.",
            )}
            value={site.url}
          />
        </Form>
      </div>
    </Page>
  );
}
