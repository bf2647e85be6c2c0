import "uplot/dist/uPlot.min.css";
import "../styles/base.css";
import "../styles/controls.css";
import "../styles/parts.css";
import "../styles/staff.css";
import "../styles/plan.css";
import { render, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { LocationProvider, Route, Router, useLocation } from "preact-iso";
import { api, ok } from "../shared/api";
import { Form } from "../shared/form";
import { t } from "../shared/language";
import { NotFound, Shell } from "../shared/layout";
import { type Screen, sections } from "./screens";
import { LoggedIn, useSession } from "./session";

function Menu({ allowed }: { allowed: (screen: Screen) => boolean }): VNode {
  const { path } = useLocation();
  const menu = useRef<HTMLElement>(null);
  const isCurrent = (screen: Screen): boolean =>
    path === screen.path || (screen.path !== "/staff" && path.startsWith(`${screen.path}/`));
  // On a phone the menu is one line that scrolls.
  useEffect(
    () => menu.current?.querySelector("[aria-current=page]")?.scrollIntoView({ block: "nearest", inline: "center" }),
    [path],
  );
  return (
    <nav ref={menu} class="menu" aria-label={t("Sections", "Secciones")}>
      {sections.map(({ title, screens }) => {
        const listed = screens.filter((screen) => screen.label && allowed(screen));
        return (
          listed.length > 0 && (
            <div key={title}>
              <small>{title}</small>
              {listed.map((screen) => (
                <a key={screen.path} href={screen.path} aria-current={isCurrent(screen) ? "page" : undefined}>
                  {screen.label}
                </a>
              ))}
            </div>
          )
        );
      })}
    </nav>
  );
}

function Desk(): VNode {
  const session = useSession();
  const allowed = (screen: Screen): boolean => screen.roles.includes(session.role);
  const menu = (
    <>
      <a href="/staff/password" class="who">
        {session.account?.email}
      </a>
      <Form
        action={() => ok(api.DELETE("/sessions/current")).finally(session.forget)}
        tone="link"
        submit={t("Log out", "Salir")}
      />
    </>
  );
  const routes = sections
    .flatMap(({ screens }) => screens.filter(allowed))
    .map(({ path, view }) => <Route key={path} path={path} component={view} />);
  return (
    <Shell home="/" menu={menu} aside={<Menu allowed={allowed} />}>
      <Router>{[...routes, <Route key="none" default component={NotFound} />]}</Router>
    </Shell>
  );
}

render(
  <LocationProvider scope="/staff">
    <LoggedIn>
      <Desk />
    </LoggedIn>
  </LocationProvider>,
  document.getElementById("app") as HTMLElement,
);
