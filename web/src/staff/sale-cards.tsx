import type { VNode } from "preact";
import { all, api, ok } from "../shared/api";
import { formatMoney, formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { Card, Facts } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { type Reservation, StatusBadge } from "../shared/reservation";
import { policyGist } from "./policy-fields";
import { type Column, Table } from "./table";

/** A reservation has only its code's id, since analysts may read it. */
async function promoCodeOf({ lodgingId, promoId }: Reservation): Promise<string | undefined> {
  if (!promoId) return undefined;
  const codes = await all((query) =>
    ok(api.GET("/lodgings/{lodgingId}/promo-codes", { params: { path: { lodgingId }, query } })),
  );
  const found = codes.find(({ id }) => id === promoId);
  return found ? found.code : t("One that has been removed", "Uno que ya se quitó");
}

/** What staff see of a sale, beyond what the guest does. */
export function TermsCard({ reservation }: { reservation: Reservation }): VNode {
  const code = useLoad(() => promoCodeOf(reservation), reservation.promoId);
  return (
    <Card title={t("Terms", "Condiciones")}>
      <Facts
        rows={[
          [t("Cancelling", "Cancelación"), policyGist(reservation.cancellationPolicy)],
          [t("Code used", "Código usado"), code.result?.value],
        ]}
      />
    </Card>
  );
}

function roomsOf({ rooms, roomName }: Reservation): string {
  return `${formatNumber(rooms)} × ${roomName}`;
}

export function GroupCard({ group, reservation }: { group: string; reservation: Reservation }): VNode {
  const query = { group, lodging: reservation.lodgingId };
  const members = useLoad(
    () => all((paging) => ok(api.GET("/reservations", { params: { query: { ...query, ...paging } } }))),
    [group, reservation.id, reservation.version],
  );
  const columns: Column<Reservation>[] = [
    [
      t("Rooms", "Habitaciones"),
      (row) =>
        row.id === reservation.id ? (
          <b aria-current="page">{roomsOf(row)}</b>
        ) : (
          <a href={`/staff/reservations/${row.id}`}>{roomsOf(row)}</a>
        ),
    ],
    [t("Status", "Estado"), (row) => <StatusBadge status={row.status} />],
    [t("Total", "Total"), (row) => formatMoney(row.total, row.currency), "number"],
  ];
  const title = t("Booked together", "Reservadas juntas");
  return (
    <Card title={title}>
      <Loaded from={members}>{(rows) => <Table label={title} columns={columns} rows={rows} empty="" />}</Loaded>
    </Card>
  );
}
