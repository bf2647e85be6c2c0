import type { VNode } from "preact";
import { useQuery } from "../shared/address";
import { all, api, ok, type Schemas } from "../shared/api";
import { byName } from "../shared/catalogue";
import { today } from "../shared/days";
import { Input, Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatDay, formatMoney, formatNumber, formatParty, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { StatusBadge } from "../shared/reservation";
import { DownloadCsv } from "./download";
import { InLodgingZone, useLodgings, useSession } from "./session";
import { type Column, Table } from "./table";

type Movement = Schemas["Movement"];

const guestColumn: Column<Movement> = [
  t("Guest", "Huésped"),
  (row) => (
    <a href={`/staff/reservations/${row.reservationId}`}>
      {row.lastName ? `${row.firstName} ${row.lastName}` : t("No name", "Sin nombre")}
    </a>
  ),
];

const stayColumns: Column<Movement>[] = [
  [t("Lodging", "Alojamiento"), (row) => row.lodgingName],
  [t("Dates", "Fechas"), (row) => formatStay(row.checkIn, row.checkOut)],
  [t("Guests", "Huéspedes"), formatParty],
  [t("Status", "Estado"), (row) => <StatusBadge status={row.status} />],
  [t("Total", "Total"), (row) => formatMoney(row.total, row.currency), "number"],
];

function Movements({
  kind,
  title,
  query,
}: {
  kind: "arrivals" | "departures";
  title: string;
  query: { date: string; lodging?: string };
}): VNode {
  const path = `/reports/${kind}` as const;
  const rows = useLoad(() => all((paging) => ok(api.GET(path, { params: { query: { ...query, ...paging } } }))), query);
  const columns = useSession().role === "analyst" ? stayColumns : [guestColumn, ...stayColumns];
  return (
    <section class="stack">
      <div class="heading">
        <h2>
          {title} <span class="badge">{rows.result && formatNumber(rows.result.value.length)}</span>
        </h2>
        <DownloadCsv
          name={kind}
          fetch={() => ok(api.GET(path, { params: { query: { ...query, format: "csv" } }, parseAs: "blob" }))}
        />
      </div>
      <Loaded from={rows}>
        {(items) => (
          <Table label={title} columns={columns} rows={items} empty={t("None on this day.", "Ninguna este día.")} />
        )}
      </Loaded>
    </section>
  );
}

export function LodgingChoice({ value }: { value?: string }): VNode {
  return (
    <Select
      name="lodging"
      label={t("Lodging", "Alojamiento")}
      value={value ?? ""}
      choices={[["", t("All", "Todos")], ...byName(useLodgings())]}
    />
  );
}

function Welcome(): VNode {
  return (
    <Card title={t("Welcome", "Le damos la bienvenida")}>
      <p>
        {t(
          "There is no lodging yet. One short form makes yours bookable.",
          "Todavía no hay ningún alojamiento. Con un formulario corto, el suyo ya podrá recibir reservas.",
        )}
      </p>
      <div class="actions">
        <a class="button" href="/staff/lodgings/new">
          {t("Set up your lodging", "Configurar su alojamiento")}
        </a>
        <a href="/staff/import">{t("Import a list of lodgings", "Importar una lista de alojamientos")}</a>
      </div>
    </Card>
  );
}

/** There is no time zone only if there is no lodging. */
function DayMovements({ timeZone }: { timeZone?: string }): VNode {
  const address = useQuery();
  const { role } = useSession();
  const query = { date: address.day("date", today(timeZone)), lodging: address.text("lodging") };
  return (
    <Page
      title={t("Arrivals and departures", "Llegadas y salidas")}
      lead={formatDay(query.date, { dateStyle: "full" })}
    >
      {!timeZone && role === "admin" && <Welcome />}
      <Filters submit={t("Show", "Mostrar")}>
        <Input name="date" type="date" label={t("Day", "Día")} value={query.date} />
        <LodgingChoice value={query.lodging} />
      </Filters>
      <Movements kind="arrivals" title={t("Arrivals", "Llegadas")} query={query} />
      <Movements kind="departures" title={t("Departures", "Salidas")} query={query} />
    </Page>
  );
}

export function Today(): VNode {
  return (
    <InLodgingZone lodgingId={useQuery().text("lodging")}>{(zone) => <DayMovements timeZone={zone} />}</InLodgingZone>
  );
}
