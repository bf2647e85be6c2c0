import type { VNode } from "preact";
import { api, ok, type Schemas } from "../../shared/api";
import { addDays, today } from "../../shared/days";
import { formatMoney, formatNumber } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { Table } from "../table";
import { Chart } from "./chart";
import { byCurrency, ReportFrame, type ReportProps } from "./frame";

type Row = Schemas["PaceRow"];

const thisYear = t("This period", "Este período");
const lastYear = t("A year before", "Un año antes");
const lead = (days: number | null): string => (days === null ? "—" : formatNumber(days, 1));

function Standing({ row }: { row: Row }): VNode {
  const lines = [
    [t("Reservations", "Reservas"), formatNumber(row.reservations), formatNumber(row.lastYearReservations)],
    [t("Room-nights", "Noches vendidas"), formatNumber(row.roomNights), formatNumber(row.lastYearRoomNights)],
    [t("Revenue", "Ingresos"), formatMoney(row.revenue, row.currency), formatMoney(row.lastYearRevenue, row.currency)],
    [t("Cancellations", "Cancelaciones"), formatNumber(row.cancellations), formatNumber(row.lastYearCancellations)],
    [t("Days of lead time", "Días de anticipación"), lead(row.leadDays), lead(row.lastYearLeadDays)],
    [t("Extras", "Extras"), formatMoney(row.extras, row.currency), "—"],
    [t("Taxes", "Impuestos"), formatMoney(row.taxes, row.currency), "—"],
    [t("Cancellation fees", "Cargos por cancelación"), formatMoney(row.fees, row.currency), "—"],
  ];
  const label = t("On the books", "En cartera");
  return (
    <Table
      label={label}
      rows={lines}
      empty=""
      columns={[
        [label, (line) => line[0]],
        [thisYear, (line) => line[1], "number"],
        [lastYear, (line) => line[2], "number"],
      ]}
    />
  );
}

function Pace({ scope, asOfDay, timeZone }: ReportProps): VNode {
  const now = today(timeZone);
  const query = { ...scope, until: asOfDay ?? (now <= scope.to ? now : addDays(scope.to, 1)) };
  const report = useLoad(() => ok(api.GET("/reports/pace", { params: { query } })), query);
  return (
    <Loaded from={report}>
      {({ items }) => (
        <>
          {items.length === 0 && (
            <Empty>
              {t("Nothing had been booked for those dates.", "No se había reservado nada para esas fechas.")}
            </Empty>
          )}
          {byCurrency(items).map(([currency, rows]) => {
            const chart = { days: rows.map((row) => row.date), format: (value: number): string => formatNumber(value) };
            return (
              <div key={currency} class="stack">
                <div class="columns">
                  <Chart
                    {...chart}
                    title={t("Room-nights", "Noches vendidas")}
                    series={[
                      [thisYear, rows.map((row) => row.roomNights)],
                      [lastYear, rows.map((row) => row.lastYearRoomNights)],
                    ]}
                  />
                  <Chart
                    {...chart}
                    title={`${t("Revenue", "Ingresos")} (${currency})`}
                    series={[
                      [thisYear, rows.map((row) => Number(row.revenue))],
                      [lastYear, rows.map((row) => Number(row.lastYearRevenue))],
                    ]}
                  />
                </div>
                <Standing row={rows.at(-1) as Row} />
              </div>
            );
          })}
          <DownloadCsv
            name="pace"
            fetch={() =>
              ok(api.GET("/reports/pace", { params: { query: { ...query, format: "csv" } }, parseAs: "blob" }))
            }
          />
        </>
      )}
    </Loaded>
  );
}

export function PaceReport(): VNode {
  return (
    <ReportFrame
      report={Pace}
      title={t("Pace", "Ritmo de ventas")}
      lead={t(
        "How the period's sales built up, day by day.",
        "Cómo se fueron acumulando las ventas del período, día a día.",
      )}
    />
  );
}
