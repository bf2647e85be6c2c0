import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "./address";
import { formatNumber } from "./format";
import { language, switchLanguage, t } from "./language";

import { site } from "./site";

const servedHead = "[rel=canonical], [name=description], [property^='og:'], [type='application/ld+json']";

/** What surrounds every page of either app. */
export function Shell({
  home,
  menu,
  aside,
  children,
}: {
  home: string;
  menu: ComponentChildren;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  const main = useRef<HTMLElement>(null);
  const { path } = useLocation();
  const first = useRef(path);
  useEffect(() => {
    document.documentElement.lang = language;
    // A screen reader and the Tab key go on from the new page, as they would after a real page load.
    if (path !== first.current) main.current?.focus({ preventScroll: true });
    // What the server wrote about the first page is not true of the next, and a browser's Share would send its address.
    if (path !== first.current) for (const element of document.head.querySelectorAll(servedHead)) element.remove();
    first.current = "";
  }, [path]);

  return (
    <div>
      <header class="masthead">
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          {t("Skip to content", "Saltar al contenido")}
        </button>
        <a class="brand" href={home}>
          <img src="/assets/icon.svg" alt="" /> {site.name}
        </a>
        <nav aria-label={t("Site", "Sitio")}>
          {menu}
          <button type="button" class="link" lang={language === "es" ? "en" : "es"} onClick={switchLanguage}>
            {t("Español", "English")}
          </button>
        </nav>
      </header>
      <div class={aside ? "with-aside" : undefined}>
        {aside}
        <main ref={main} tabIndex={-1}>
          {children}
        </main>
      </div>
    </div>
  );
}

export function Page({
  title,
  lead,
  tools,
  children,
}: {
  title: string;
  lead?: ComponentChildren;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}): VNode {
  useEffect(() => {
    document.title = title === site.name ? title : `${title} · ${site.name}`;
  }, [title]);
  return (
    <div class="stack page">
      <div class="heading">
        <div>
          <h1>{title}</h1>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {tools && <div class="actions">{tools}</div>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

export function NotFound(): VNode {
  return (
    <Page title={t("There is no such page", "Esta página no existe")}>
      <a href="/">{t("Go to the home page", "Ir a la página principal")}</a>
    </Page>
  );
}

export function Facts({ rows }: { rows: [string, ComponentChildren][] }): VNode {
  return (
    <dl class="facts">
      {rows
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Pager({ of }: { of: { page: number; pageSize: number; total: number } }): VNode | null {
  const query = useQuery();
  const pages = Math.ceil(of.total / of.pageSize);
  if (pages <= 1 && of.page === 1) return null;
  return (
    <div class="pager">
      {of.page > 1 && (
        <a class="button quiet" href={query.link({ page: of.page - 1 })}>
          {t("Previous", "Anterior")}
        </a>
      )}
      <span class="muted">
        {formatNumber(of.page)} / {formatNumber(pages)}
      </span>
      {of.page < pages && (
        <a class="button quiet" href={query.link({ page: of.page + 1 })}>
          {t("Next", "Siguiente")}
        </a>
      )}
    </div>
  );
}
