import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { Input } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { useLoad } from "../shared/load";
import { GrantFields, grantIn } from "./accounts";
import { ShownOnce } from "./figures";
import { roleNames } from "./session";
import { type Column, PagedTable } from "./table";

export function ApiKeys(): VNode {
  const query = { page: useQuery().number("page", 1) };
  const keys = useLoad(() => ok(api.GET("/api-keys", { params: { query } })), query);
  const [issued, setIssued] = useState<string>();
  const revoke = (keyId: string): Promise<void> =>
    ok(api.DELETE("/api-keys/{keyId}", { params: { path: { keyId } } })).then(keys.reload);

  async function issue(values: Values): Promise<void> {
    setIssued((await ok(api.POST("/api-keys", { body: { name: values.text("name"), ...grantIn(values) } }))).key);
    keys.reload();
  }

  const columns: Column<Schemas["ApiKey"]>[] = [
    [t("Name", "Nombre"), (key) => key.name],
    [t("Role", "Rol"), (key) => <span class="badge">{roleNames[key.role]}</span>],
    [t("Created", "Creada"), (key) => formatInstant(key.createdAt)],
    [
      t("Action", "Acción"),
      (key) => (
        <Form
          action={() => revoke(key.id)}
          tone="link"
          submit={t("Revoke", "Revocar")}
          confirm={t("Revoke this key?", "¿Revocar esta clave?")}
        />
      ),
    ],
  ];
  return (
    <Page
      title={t("API keys", "Claves de API")}
      tools={<a href="/docs">{t("API reference", "Referencia de la API")}</a>}
    >
      <PagedTable
        label={t("API keys", "Claves de API")}
        from={keys}
        columns={columns}
        empty={t("There are no keys yet.", "Todavía no hay claves.")}
      />
      <Card title={t("New key", "Nueva clave")}>
        <Form action={issue} submit={t("Issue the key", "Emitir la clave")}>
          <Input name="name" label={t("What is it for?", "¿Para qué es?")} required />
          <GrantFields />
        </Form>
        <ShownOnce
          label={t("Copy it now; it is not shown again:", "Cópiela ahora; no se vuelve a mostrar:")}
          secret={issued}
        />
      </Card>
    </Page>
  );
}
