import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Query, useQuery } from "../shared/address";
import { api, ok } from "../shared/api";
import { today } from "../shared/days";
import { Input, Select } from "../shared/fields";
import { Filters } from "../shared/form";
import { formatMoney, formatNumber, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Page } from "../shared/layout";
import { useLoad } from "../shared/load";
import { type Reservation, type Status, StatusBadge, statusNames, takesRooms } from "../shared/reservation";
import { CancelSeveral } from "./cancel-several";
import { DownloadCsv } from "./download";
import { InLodgingZone } from "./session";
import { type Column, PagedTable } from "./table";
import { LodgingChoice } from "./today";

export function guestName({ contact, contactState }: Reservation): string {
  if (contact) return `${contact.firstName} ${contact.lastName}`;
  if (contactState === "lost") return t("Guest's details lost", "Datos del huésped perdidos");
  return contactState === "erased" ? t("Guest erased", "Huésped borrado") : t("No name", "Sin nombre");
}

const columns: Column<Reservation>[] = [
  [t("Guest", "Huésped"), (row) => <a href={`/staff/reservations/${row.id}`}>{guestName(row)}</a>],
  [t("Lodging", "Alojamiento"), (row) => row.lodgingName],
  [t("Dates", "Fechas"), (row) => formatStay(row.checkIn, row.checkOut)],
  [t("Rooms", "Habitaciones"), (row) => `${formatNumber(row.rooms)} × ${row.roomName}`],
  [t("Status", "Estado"), (row) => <StatusBadge status={row.status} />],
  [t("Total", "Total"), (row) => formatMoney(row.total, row.currency), "number"],
];

function ReservationList({ timeZone }: { timeZone?: string }): VNode {
  const address = useQuery();
  const status = address.oneOf("status", Object.keys(statusNames) as Status[]);
  const to = address.text("to");
  const filter = {
    lodging: address.text("lodging"),
    status: status && [status],
    from: address.day("from", to && to < today(timeZone) ? to : today(timeZone)),
    to,
  };
  const query = { ...filter, page: address.number("page", 1) };
  const reservations = useLoad(() => ok(api.GET("/reservations", { params: { query } })), query);
  const exported = (): Promise<Blob> =>
    ok(api.GET("/exports/reservations", { params: { query: { ...filter, format: "csv" } }, parseAs: "blob" }));

  const [ticked, setTicked] = useState<string[]>([]);
  const cancellable = (reservations.result?.value.items ?? [])
    .filter((row) => takesRooms(row.status))
    .map(({ id }) => id);
  // Only what is on this page counts, so that nothing out of sight is cancelled.
  const chosen = cancellable.filter((id) => ticked.includes(id));
  const choice: Column<Reservation> = [
    t("Choose", "Elegir"),
    (row) =>
      takesRooms(row.status) && (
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
      <DownloadCsv name="reservations" fetch={exported} />
      <a class="button" href={new Query().link({ lodging: filter.lodging }, "/staff/reservations/new")}>
        {t("New reservation", "Nueva reserva")}
      </a>
    </>
  );
  return (
    <Page title={t("Reservations", "Reservas")} tools={tools}>
      <Filters submit={t("Filter", "Filtrar")} errors={reservations.problem?.errors}>
        <LodgingChoice value={filter.lodging} />
        <Select
          name="status"
          label={t("Status", "Estado")}
          value={status ?? ""}
          choices={[["", t("All", "Todos")], ...Object.entries(statusNames)]}
        />
        <Input name="from" type="date" label={t("From", "Desde")} value={filter.from} />
        <Input name="to" type="date" label={t("To", "Hasta")} value={to} />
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
