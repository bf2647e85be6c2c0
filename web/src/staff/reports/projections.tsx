import type { VNode } from "preact";
import { api, ok, type Schemas } from "../../shared/api";
import { Form } from "../../shared/form";
import { formatNumber } from "../../shared/format";
import { t } from "../../shared/language";
import { Page } from "../../shared/layout";
import { useInterval, useLoad } from "../../shared/load";
import { useSession } from "../session";
import { type Column, PagedTable } from "../table";

type Projection = Schemas["ProjectionStatus"];

const badges: Record<Projection["state"], [string, string]> = {
  current: ["accepted", t("Current", "Al día")],
  behind: ["held", t("Behind", "Atrasada")],
  stopped: ["rejected", t("Stopped", "Detenida")],
};

const columns: Column<Projection>[] = [
  [
    t("Projection", "Proyección"),
    ({ name, rebuilding }) => (rebuilding ? `${name} (${t("rebuilding", "en reconstrucción")})` : name),
  ],
  [
    t("Status", "Estado"),
    ({ state, partitions }) => (
      <>
        <span class={`badge ${badges[state][0]}`}>{badges[state][1]}</span>{" "}
        {partitions.find(({ error }) => error)?.error}
      </>
    ),
  ],
  [
    t("Events applied", "Eventos aplicados"),
    ({ partitions }) => formatNumber(partitions.reduce((sum, { position }) => sum + position, 0)),
    "number",
  ],
  [t("Lag", "Atraso"), ({ lag }) => formatNumber(lag), "number"],
];

export function Projections(): VNode {
  const projections = useLoad(() => ok(api.GET("/projections")));
  useInterval(projections.reload, 2000);
  const rebuild = (
    <Form
      action={() => ok(api.POST("/projections/rebuild")).then(projections.reload)}
      tone="quiet"
      submit={t("Rebuild the read models", "Reconstruir los modelos de lectura")}
    />
  );
  return (
    <Page
      title={t("Projections", "Proyecciones")}
      lead={t("How many events each has still to apply.", "Cuántos eventos le falta aplicar a cada una.")}
      tools={useSession().role === "admin" && rebuild}
    >
      <PagedTable
        label={t("Projections", "Proyecciones")}
        from={projections}
        columns={columns}
        empty={t("None has started yet.", "Todavía no empezó ninguna.")}
      />
    </Page>
  );
}
