import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { byName } from "../shared/catalogue";
import { Chips, Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant } from "../shared/format";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { onlyChanged } from "../shared/patch";
import { type Role, roleNames, useLodgings, useSession } from "./session";
import { type Column, PagedTable } from "./table";

interface Grant {
  role: Role;
  lodgingIds: string[];
}

export function grantIn(values: Values): Grant {
  return { role: values.text("role") as Role, lodgingIds: values.list("lodgingIds").sort() };
}

export function GrantFields({ grant }: { grant?: Grant | null }): VNode {
  const [role, setRole] = useState<string>(grant?.role ?? "analyst");
  const lodgings = byName(useLodgings());
  // Saving before the list has come must not take a manager's lodgings away.
  if (lodgings.length === 0) for (const id of grant?.lodgingIds ?? []) lodgings.push([id, "…"]);
  return (
    <>
      <div class="row">
        <Select
          name="role"
          label={t("Role", "Rol")}
          value={role}
          choices={Object.entries(roleNames)}
          onChange={setRole}
        />
      </div>
      {role === "manager" && (
        <Chips
          name="lodgingIds"
          label={t("Lodgings that they run", "Alojamientos a su cargo")}
          choices={lodgings}
          values={grant?.lodgingIds}
        />
      )}
    </>
  );
}

const columns: Column<Schemas["Account"]>[] = [
  [t("E-mail", "Correo electrónico"), (account) => <a href={`/staff/accounts/${account.id}`}>{account.email}</a>],
  [t("Name", "Nombre"), (account) => `${account.firstName} ${account.lastName}`],
  [t("Role", "Rol"), (account) => <span class="badge">{roleNames[account.role]}</span>],
  [t("Created", "Creada"), (account) => formatInstant(account.createdAt)],
];

export function Accounts(): VNode {
  const query = { page: useQuery().number("page", 1) };
  const accounts = useLoad(() => ok(api.GET("/accounts", { params: { query } })), query);
  return (
    <Page
      title={t("Accounts", "Cuentas")}
      tools={
        <a class="button" href="/staff/accounts/new">
          {t("New account", "Nueva cuenta")}
        </a>
      }
    >
      <PagedTable
        label={t("Accounts", "Cuentas")}
        from={accounts}
        columns={columns}
        empty={t("There are none on this page.", "No hay ninguna en esta página.")}
      />
    </Page>
  );
}

export function AccountEditor(): VNode {
  const { route } = useLocation();
  const params = { path: { accountId: usePathId() } };
  const isNew = params.path.accountId === "new";
  const found = useLoad(async () => (isNew ? null : ok(api.GET("/accounts/{accountId}", { params }))), params);
  const leave = (): void => route("/staff/accounts");
  const remove = (): Promise<void> => ok(api.DELETE("/accounts/{accountId}", { params })).then(leave);

  function save(values: Values): Promise<void> {
    const body = {
      email: values.text("email"),
      firstName: values.text("firstName"),
      lastName: values.text("lastName"),
      password: values.text("password"),
      ...grantIn(values),
    };
    const account = found.result?.value;
    const edit = account && onlyChanged(body, { ...account, password: "", lodgingIds: account.lodgingIds.toSorted() });
    return ok(edit ? api.PATCH("/accounts/{accountId}", { params, body: edit }) : api.POST("/accounts", { body })).then(
      leave,
    );
  }

  return (
    <Loaded from={found}>
      {(account) => (
        <Page
          title={account?.email ?? t("New account", "Nueva cuenta")}
          tools={
            account && (
              <Form
                action={remove}
                tone="danger"
                submit={t("Delete", "Eliminar")}
                confirm={t("Delete this account?", "¿Eliminar esta cuenta?")}
              />
            )
          }
        >
          <div class="card">
            <Form action={save} submit={t("Save", "Guardar")}>
              <div class="row wide">
                <Input
                  name="email"
                  type="email"
                  label={t("E-mail", "Correo electrónico")}
                  value={account?.email}
                  autocomplete="off"
                  required
                />
                <Input
                  name="password"
                  type="password"
                  label={t("Password", "Contraseña")}
                  autocomplete="new-password"
                  required={isNew}
                  hint={isNew ? undefined : t("Leave it empty to keep it.", "Déjela vacía para conservarla.")}
                />
                <Input name="firstName" label={t("First name", "Nombre")} value={account?.firstName} />
                <Input name="lastName" label={t("Last name", "Apellido")} value={account?.lastName} />
              </div>
              <GrantFields grant={account} />
            </Form>
          </div>
        </Page>
      )}
    </Loaded>
  );
}

export function OwnPassword(): VNode {
  const { forget } = useSession();
  function change(values: Values): Promise<void> {
    return ok(
      api.PUT("/accounts/me/password", {
        body: { currentPassword: values.text("currentPassword"), newPassword: values.text("newPassword") },
      }),
    ).then(forget);
  }
  return (
    <div class="narrow">
      <Page
        title={t("Change your password", "Cambiar su contraseña")}
        lead={t("You will be logged out everywhere.", "Se cerrarán todas sus sesiones.")}
      >
        <div class="card">
          <Form action={change} submit={t("Save", "Guardar")}>
            <Input
              name="currentPassword"
              type="password"
              label={t("Current password", "Contraseña actual")}
              autocomplete="current-password"
              required
            />
            <Input
              name="newPassword"
              type="password"
              label={t("New password", "Contraseña nueva")}
              autocomplete="new-password"
              required
            />
          </Form>
        </div>
      </Page>
    </div>
  );
}
