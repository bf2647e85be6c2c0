import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { Query, useQuery } from "../shared/address";
import { api, ok } from "../shared/api";
import { fullName } from "../shared/contact";
import { today } from "../shared/days";
import { Input, Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatMoney, formatNumber, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { useLoad } from "../shared/load";
import { type Reservation, type Status, StatusBadge, statusNames, takesRooms } from "../shared/reservation";
import { CancelSeveral } from "./cancel-several";
import { type Presence, PresenceBadge, presenceNames } from "./desk/presence";
import { DownloadCsv } from "./download";
import { useSettled } from "./draft";
import { InLodgingZone } from "./session";
import { type Column, PagedTable } from "./table";
import { LodgingChoice } from "./today";

export function guestName({ contact, contactState }: Reservation): string {
  if (contact) return fullName(contact);
  if (contactState === "lost") return t("Guest's details lost", "Datos del huésped perdidos");
  return contactState === "erased" ? t("Guest erased", "Huésped borrado") : t("No name", "Sin nombre");
}

function roomsOf({ rooms, roomName, nights }: Reservation): string {
  const names = [...new Set(nights.flatMap((night) => night.rooms))].join(", ");
  return `${formatNumber(rooms)} × ${roomName}${names && ` · ${names}`}`;
}

const columns: Column<Reservation>[] = [
  [t("Guest", "Huésped"), (row) => <a href={`/staff/reservations/${row.id}`}>{guestName(row)}</a>],
  [t("Lodging", "Alojamiento"), (row) => row.lodgingName],
  [t("Dates", "Fechas"), (row) => formatStay(row.checkIn, row.checkOut)],
  [t("Rooms", "Habitaciones"), roomsOf],
  [
    t("Status", "Estado"),
    (row) => (
      <span>
        <StatusBadge status={row.status} /> {row.presence !== "expected" && <PresenceBadge presence={row.presence} />}
      </span>
    ),
  ],
  [t("Total", "Total"), (row) => formatMoney(row.total, row.currency), "number"],
];

const sortNames = {
  check_in: t("Earliest arrival", "Llegada más temprana"),
  check_in_desc: t("Latest arrival", "Llegada más tardía"),
  check_out: t("Earliest departure", "Salida más temprana"),
  newest: t("Last booked", "Últimas reservadas"),
};

/** What is typed is personal data, so it stays out of the address, the history and the browser's suggestions. */
function GuestSearch({ onSearch }: { onSearch: (text: string) => void }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  function search(text: string): void {
    onSearch(text.trim());
    if (address.has("page")) route(address.link({}), true);
  }
  return (
    <Input
      name="q"
      type="search"
      label={t("Find a guest", "Buscar un huésped")}
      placeholder={t("Name, e-mail, phone, reference or code", "Nombre, correo, teléfono, referencia o código")}
      autocomplete="off"
      spellcheck={false}
      onInput={({ currentTarget }) => search(currentTarget.value)}
    />
  );
}

function ReservationList({ timeZone }: { timeZone?: string }): VNode {
  const address = useQuery();
  const [typed, setTyped] = useState("");
  const q = useSettled(typed) || undefined;
  const presence = address.oneOf("presence", Object.keys(presenceNames) as Presence[]);
  const sort = address.oneOf("sort", Object.keys(sortNames) as (keyof typeof sortNames)[]);
  const status = address.oneOf("status", Object.keys(statusNames) as Status[]);
  const to = address.text("to");
  const usualFrom = to && to < today(timeZone) ? to : today(timeZone);
  const from = address.day("from", usualFrom);
  const filter = {
    lodging: address.text("lodging"),
    status: status && [status],
    // A search looks at past stays too, unless another first day has been chosen.
    from: q && from === usualFrom ? undefined : from,
    to,
  };
  const query = {
    ...filter,
    q,
    presence,
    sort: sort ?? (q ? "check_in_desc" : "check_in"),
    page: address.number("page", 1),
  };
  const reservations = useLoad(() => ok(api.GET("/reservations", { params: { query } })), query);
  const exported = (): Promise<Blob> =>
    ok(api.GET("/exports/reservations", { params: { query: { ...filter, format: "csv" } }, parseAs: "blob" }));

  const [ticked, setTicked] = useState<string[]>([]);
  const cancellable = (reservations.result?.value.items ?? [])
    .filter((row) => takesRooms(row.status) && row.presence === "expected")
    .map(({ id }) => id);
  // Only what is on this page counts, so that nothing out of sight is cancelled.
  const chosen = cancellable.filter((id) => ticked.includes(id));
  const choice: Column<Reservation> = [
    t("Choose", "Elegir"),
    (row) =>
      cancellable.includes(row.id) && (
        <input
          type="checkbox"
          aria-label={`${t("Choose", "Elegir")} ${guestName(row)}`}
          checked={chosen.includes(row.id)}
          onChange={({ currentTarget }) =>
            setTicked(currentTarget.checked ? [...chosen, row.id] : chosen.filter((id) => id !== row.id))
          }
        />
      ),
  ];
  function finishCancelling(): void {
    setTicked([]);
    reservations.reload();
  }

  const tools = (
    <>
      {!q && !presence && <DownloadCsv name="reservations" fetch={exported} />}
      <a class="button" href={new Query().link({ lodging: filter.lodging }, "/staff/reservations/new")}>
        {t("New reservation", "Nueva reserva")}
      </a>
    </>
  );
  return (
    <Page title={t("Reservations", "Reservas")} tools={tools}>
      <GuestSearch onSearch={setTyped} />
      <Filters submit={t("Filter", "Filtrar")} errors={reservations.problem?.errors}>
        <LodgingChoice value={filter.lodging} />
        <Select
          name="status"
          label={t("Status", "Estado")}
          value={status ?? ""}
          choices={[["", t("All", "Todos")], ...Object.entries(statusNames)]}
        />
        <Select
          name="presence"
          label={t("Presence", "Presencia")}
          value={presence ?? ""}
          choices={[["", t("All", "Todas")], ...Object.entries(presenceNames)]}
        />
        <Input name="from" type="date" label={t("From", "Desde")} value={filter.from} />
        <Input name="to" type="date" label={t("To", "Hasta")} value={to} />
        <Select name="sort" label={t("Order", "Orden")} value={query.sort} choices={Object.entries(sortNames)} />
      </Filters>
      <PagedTable
        label={t("Reservations", "Reservas")}
        from={reservations}
        columns={[...columns, choice]}
        empty={t("No reservation matches.", "Ninguna reserva coincide.")}
      />
      {cancellable.length > chosen.length && (
        <div class="actions">
          <button type="button" class="quiet" onClick={() => setTicked(cancellable)}>
            {t("Choose all on this page", "Elegir todas las de esta página")}
          </button>
        </div>
      )}
      <CancelSeveral ids={chosen} onDone={finishCancelling} />
    </Page>
  );
}

export function Reservations(): VNode {
  return (
    <InLodgingZone lodgingId={useQuery().text("lodging")}>
      {(zone) => <ReservationList timeZone={zone} />}
    </InLodgingZone>
  );
}
