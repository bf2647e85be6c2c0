import type { ComponentChildren, VNode } from "preact";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { Input } from "../shared/fields";
import { Filters, Form } from "../shared/form";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { ReviewText, Score, Stars } from "../shared/rating";
import { DownloadCsv } from "./download";
import { lodgingsOf, useSession } from "./session";
import { type Column, PagedTable } from "./table";

export type Lodging = Schemas["Lodging"];

const columns: Column<Lodging>[] = [
  [
    t("Name", "Nombre"),
    (row) => (
      <>
        <a href={`/staff/lodgings/${row.id}`}>{row.name}</a> <Stars stars={row.stars} />
      </>
    ),
  ],
  [t("Address", "Dirección"), (row) => row.address],
  [t("Score", "Puntaje"), (row) => <Score {...row} />],
  [
    t("Status", "Estado"),
    (row) => (
      <span class={row.open ? "badge accepted" : "badge"}>
        {row.open ? t("Open", "Abierto") : t("Closed", "Cerrado")}
      </span>
    ),
  ],
  [t("Rates", "Tarifas"), (row) => <a href={`/staff/lodgings/${row.id}/calendar`}>{t("Calendar", "Calendario")}</a>],
];

export function Lodgings(): VNode {
  const session = useSession();
  const address = useQuery();
  const admin = session.role === "admin";
  const query = { q: address.text("q"), page: address.number("page", 1) };
  const lodgings = useLoad(async () => {
    if (admin) return ok(api.GET("/lodgings", { params: { query } }));
    const items = await lodgingsOf(session);
    return { items, page: 1, pageSize: items.length, total: items.length };
  }, query);
  const tools = (
    <>
      <DownloadCsv
        name="lodgings"
        fetch={() => ok(api.GET("/exports/lodgings", { params: { query: { format: "csv" } }, parseAs: "blob" }))}
      />
      <a class="button" href="/staff/lodgings/new">
        {t("New lodging", "Nuevo alojamiento")}
      </a>
    </>
  );
  return (
    <Page title={t("Lodgings", "Alojamientos")} tools={admin && tools}>
      {admin && (
        <Filters submit={t("Filter", "Filtrar")}>
          <Input name="q" type="search" label={t("Keywords", "Palabras clave")} value={query.q} />
        </Filters>
      )}
      <PagedTable
        label={t("Lodgings", "Alojamientos")}
        from={lodgings}
        columns={columns}
        empty={t("There are no lodgings to show.", "No hay alojamientos para mostrar.")}
      />
    </Page>
  );
}

/** The heading and the tabs that the pages of one lodging share. */
export function LodgingTabs({
  children,
}: {
  children: (lodging: Lodging, reload: () => void) => ComponentChildren;
}): VNode {
  const id = usePathId();
  const { path } = useLocation();
  const found = useLoad(() => getLodging(id), id);
  const tabs: [string, string][] = [
    [`/staff/lodgings/${id}`, t("Details", "Datos")],
    [`/staff/lodgings/${id}/prices`, t("Prices", "Precios")],
    [`/staff/lodgings/${id}/payments`, t("Online payments", "Pagos en línea")],
    [`/staff/lodgings/${id}/calendar`, t("Calendar", "Calendario")],
    [`/staff/lodgings/${id}/feeds`, t("Calendar sync", "Sincronización")],
    [`/staff/lodgings/${id}/reviews`, t("Reviews", "Reseñas")],
  ];
  return (
    <Loaded from={found}>
      {(lodging) => (
        <Page
          title={lodging.name}
          tools={lodging.open && <a href={`/lodgings/${id}`}>{t("See it as a traveller", "Verlo como viajero")}</a>}
        >
          <nav class="tabs" aria-label={lodging.name}>
            {tabs.map(([href, label]) => (
              <a key={href} href={href} aria-current={href === path ? "page" : undefined}>
                {label}
              </a>
            ))}
          </nav>
          {children(lodging, found.reload)}
        </Page>
      )}
    </Loaded>
  );
}

export function LodgingReviews(): VNode {
  const params = { path: { lodgingId: usePathId() }, query: { page: useQuery().number("page", 1) } };
  const reviews = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/reviews", { params })), params);
  const toggle = ({ id, hidden }: Schemas["Review"]): Promise<void> =>
    ok(api.PATCH("/reviews/{reviewId}", { params: { path: { reviewId: id } }, body: { hidden: !hidden } })).then(
      reviews.reload,
    );
  const reviewColumns: Column<Schemas["Review"]>[] = [
    [t("Review", "Reseña"), (review) => <ReviewText review={review} />],
    [
      t("Visibility", "Visibilidad"),
      (review) => (
        <Form
          action={() => toggle(review)}
          tone="link"
          submit={review.hidden ? t("Hidden: show it", "Oculta: mostrarla") : t("Hide", "Ocultar")}
        />
      ),
    ],
  ];
  return (
    <LodgingTabs>
      {() => (
        <PagedTable
          label={t("Reviews", "Reseñas")}
          from={reviews}
          columns={reviewColumns}
          empty={t("Nobody has reviewed it yet.", "Todavía no tiene reseñas.")}
        />
      )}
    </LodgingTabs>
  );
}
