import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../shared/address";
import { all, api, ok, type Schemas } from "../shared/api";
import { byName } from "../shared/catalogue";
import { type Day, today } from "../shared/days";
import { Input, Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatDay, formatMoney, formatNights, formatNumber, formatParty } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { StatusBadge } from "../shared/reservation";
import { PaymentProblems } from "./desk/payment-problems";
import { PresenceBadge, PresenceButtons } from "./desk/presence";
import { DownloadCsv } from "./download";
import { guestName, shortDates } from "./plan/words";
import { InLodgingZone, useLodgings, useSession } from "./session";
import { type Column, Table } from "./table";

type Movement = Schemas["Movement"];

/** Two facts share a cell, so that a row and its buttons fit on a tablet. */
function Lines({ main, under }: { main: ComponentChildren; under?: string | false }): VNode {
  return (
    <div>
      {main} <small class="muted under">{under}</small>
    </div>
  );
}

const guestColumn: Column<Movement> = [
  t("Guest", "Huésped"),
  (row) => (
    <Lines main={<a href={`/staff/reservations/${row.reservationId}`}>{guestName(row)}</a>} under={formatParty(row)} />
  ),
];

const partyColumn: Column<Movement> = [t("Guests", "Huéspedes"), formatParty];

function stayColumns(namesLodging: boolean): Column<Movement>[] {
  return [
    [
      t("Rooms", "Habitaciones"),
      (row) => <Lines main={row.roomNames.join(", ") || "–"} under={namesLodging && row.lodgingName} />,
    ],
    [
      t("Dates", "Fechas"),
      ({ checkIn, checkOut }) => <Lines main={shortDates(checkIn, checkOut)} under={formatNights(checkIn, checkOut)} />,
    ],
    [
      t("Status", "Estado"),
      // Once the guest has come, how the booking stood matters little.
      (row) =>
        row.presence === "expected" ? <StatusBadge status={row.status} /> : <PresenceBadge presence={row.presence} />,
    ],
    [
      t("Balance", "Saldo"),
      ({ balance, total, currency }) => (
        <Lines
          main={<span class={Number(balance) > 0 ? "fault" : undefined}>{formatMoney(balance, currency)}</span>}
          under={`${t("Stay", "Estadía")}: ${formatMoney(total, currency)}`}
        />
      ),
      "number",
    ],
  ];
}

function deskColumn(now: Day, onChange: () => void): Column<Movement> {
  return [
    t("Front desk", "Recepción"),
    ({ reservationId, presence, checkIn, checkOut }) =>
      (presence !== "expected" || (checkIn <= now && now <= checkOut)) && (
        <PresenceButtons reservationId={reservationId} presence={presence} onChange={onChange} />
      ),
  ];
}

interface MovementsProps {
  kind: "arrivals" | "departures";
  title: string;
  query: { date: Day; lodging?: string };
  now: Day;
  /** Counts the check-ins and check-outs made here, since each can change both lists. */
  changes: number;
  onChange: () => void;
}

function Movements({ kind, title, query, now, changes, onChange }: MovementsProps): VNode {
  const path = `/reports/${kind}` as const;
  const rows = useLoad(
    () => all((paging) => ok(api.GET(path, { params: { query: { ...query, ...paging } } }))),
    [query, changes],
  );
  const common = stayColumns(!query.lodging);
  const columns =
    useSession().role === "analyst" ? [partyColumn, ...common] : [guestColumn, ...common, deskColumn(now, onChange)];
  return (
    <section class="stack movements">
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
  const now = today(timeZone);
  const query = { date: address.day("date", now), lodging: address.text("lodging") };
  const [changes, setChanges] = useState(0);
  const shared = { query, now, changes, onChange: () => setChanges((before) => before + 1) };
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
      {role !== "analyst" && <PaymentProblems of={{ lodging: query.lodging }} />}
      <Movements kind="arrivals" title={t("Arrivals", "Llegadas")} {...shared} />
      <Movements kind="departures" title={t("Departures", "Salidas")} {...shared} />
    </Page>
  );
}

export function Today(): VNode {
  return (
    <InLodgingZone lodgingId={useQuery().text("lodging")}>{(zone) => <DayMovements timeZone={zone} />}</InLodgingZone>
  );
}
