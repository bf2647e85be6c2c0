import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { all, api, connection, ok, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { Input } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Page, Shell } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";

export type Role = Schemas["CurrentCaller"]["role"];

export const roleNames: Record<Role, string> = {
  admin: t("Admin", "Administrador"),
  manager: t("Manager", "Encargado"),
  analyst: t("Analyst", "Analista"),
};

type Session = Schemas["CurrentCaller"] & { forget: () => void };

const Current = createContext<Session | null>(null);

export function useSession(): Session {
  return useContext(Current) as Session;
}

/** The lodgings that the caller may look into: for a manager, their own. */
export async function lodgingsOf(session: Session): Promise<Schemas["Lodging"][]> {
  const lodgings = await all((query) => ok(api.GET("/lodgings", { params: { query } })));
  return session.role === "manager" ? lodgings.filter(({ id }) => session.lodgingIds.includes(id)) : lodgings;
}

/** Empty until they have come. */
export function useLodgings(): Schemas["Lodging"][] {
  const session = useSession();
  return useLoad(() => lodgingsOf(session)).result?.value ?? [];
}

/** Gives a view the time zone of the chosen lodging, or else of the caller's first, once that is known. */
export function InLodgingZone({
  lodgingId,
  children,
}: {
  lodgingId?: string;
  children: (timeZone?: string) => ComponentChildren;
}): VNode {
  const session = useSession();
  const id = lodgingId ?? session.lodgingIds[0];
  async function findZone(): Promise<string | undefined> {
    // A deleted lodging has reservations to show, but no time zone any more.
    const chosen = id ? await getLodging(id).catch(() => undefined) : undefined;
    return (chosen ?? (await ok(api.GET("/lodgings", { params: { query: { pageSize: 1 } } }))).items[0])?.timeZone;
  }
  return <Loaded from={useLoad(findZone, id)}>{children}</Loaded>;
}

function Login({ onToken }: { onToken: (token: string) => void }): VNode {
  async function logIn(values: Values): Promise<void> {
    onToken(
      (await ok(api.POST("/sessions", { body: { email: values.text("email"), password: values.text("password") } })))
        .token,
    );
  }
  return (
    <Shell home="/" menu={null}>
      <div class="narrow">
        <Page title={t("Staff login", "Ingreso del personal")}>
          <div class="card">
            <Form action={logIn} submit={t("Log in", "Ingresar")}>
              <Input
                name="email"
                label={t("E-mail", "Correo electrónico")}
                type="email"
                autocomplete="username"
                required
              />
              <Input
                name="password"
                label={t("Password", "Contraseña")}
                type="password"
                autocomplete="current-password"
                required
              />
            </Form>
          </div>
        </Page>
      </div>
    </Shell>
  );
}

function Identified({ forget, children }: { forget: () => void; children: ComponentChildren }): VNode {
  const caller = useLoad(() => ok(api.GET("/sessions/current")));
  return (
    <Loaded from={caller}>
      {(current) => <Current.Provider value={{ ...current, forget }}>{children}</Current.Provider>}
    </Loaded>
  );
}

/** Shows the login form, at whatever address, until there is a token that works. */
export function LoggedIn({ children }: { children: ComponentChildren }): VNode {
  const [token, setToken] = useState(() => localStorage.getItem("token"));
  function keep(next: string | null): void {
    if (next) localStorage.setItem("token", next);
    else localStorage.removeItem("token");
    setToken(next);
  }
  connection.bearer = token;
  connection.onUnauthenticated = () => keep(null);
  return token ? <Identified forget={() => keep(null)}>{children}</Identified> : <Login onToken={keep} />;
}
