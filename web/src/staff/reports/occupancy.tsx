import type { VNode } from "preact";
import { api, ok, type Schemas } from "../../shared/api";
import { endOfDay } from "../../shared/days";
import { formatMoney, formatMonth, formatNumber, formatPercent } from "../../shared/format";
import { t } from "../../shared/language";
import { Loaded, useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { Figures } from "../figures";
import { type Column, Table } from "../table";
import { Chart } from "./chart";
import { byCurrency, ReportFrame, type ReportProps } from "./frame";

type Row = Schemas["OccupancyRow"];

const amount = (value: string | null, row: Row): string => (value === null ? "—" : formatMoney(value, row.currency));
const plotted = (value: string | null): number | null => (value === null ? null : Number(value));

const measures: [string, (row: Row) => string][] = [
  [t("Occupancy", "Ocupación"), (row) => (row.occupancy === null ? "—" : formatPercent(row.occupancy))],
  [t("Room-nights", "Noches vendidas"), (row) => formatNumber(row.roomNightsSold)],
  [t("Revenue", "Ingresos"), (row) => amount(row.revenue, row)],
  ["ADR", (row) => amount(row.adr, row)],
  ["RevPAR", (row) => amount(row.revpar, row)],
  [t("Extras", "Extras"), (row) => amount(row.extras, row)],
  [t("Taxes", "Impuestos"), (row) => amount(row.taxes, row)],
  [t("Cancellation fees", "Cargos por cancelación"), (row) => amount(row.fees, row)],
];

const columns: Column<Row>[] = [
  [t("Month", "Mes"), (row) => formatMonth(`${row.period}-01`)],
  ...measures.map(([name, cell]): Column<Row> => [name, cell, "number"]),
];

function BlockedNights({ totals }: { totals: Row[] }): VNode | null {
  const blocked = totals.reduce((sum, row) => sum + row.roomNightsBlocked, 0);
  if (blocked === 0) return null;
  return (
    <p class="notice">
      {t(
        `Blocked room-nights: ${formatNumber(blocked)}. A stay from Airbnb or another channel's calendar is a block: it has no price, and counts as neither sold nor available. To count those stays, import them.`,
        `Noches bloqueadas: ${formatNumber(blocked)}. Una estadía del calendario de Airbnb u otro canal es un bloqueo: no tiene precio y no cuenta como vendida ni como disponible. Para contar esas estadías, impórtelas.`,
      )}
    </p>
  );
}

function Occupancy({ scope, asOfDay, timeZone }: ReportProps): VNode {
  const query = { ...scope, asOf: asOfDay && endOfDay(asOfDay, timeZone) };
  const rowsBy = async (by: "day" | "month" | "total"): Promise<Row[]> =>
    (await ok(api.GET("/reports/occupancy", { params: { query: { ...query, by } } }))).items;
  const report = useLoad(() => Promise.all([rowsBy("total"), rowsBy("month"), rowsBy("day")]), query);
  return (
    <Loaded from={report}>
      {([totals, months, days]) => (
        <>
          {totals.map((total) => (
            <Figures key={total.currency} rows={measures.map(([name, value]) => [name, value(total)])} />
          ))}
          <BlockedNights totals={totals} />
          {byCurrency(days).map(([currency, rows]) => (
            <div key={currency} class="columns">
              <Chart
                title={t("Occupancy by night", "Ocupación por noche")}
                days={rows.map((row) => row.period)}
                format={formatPercent}
                series={[[t("Occupancy", "Ocupación"), rows.map((row) => row.occupancy)]]}
              />
              <Chart
                title={`${t("Rates", "Tarifas")} (${currency})`}
                days={rows.map((row) => row.period)}
                format={(value) => formatNumber(value)}
                series={[
                  ["ADR", rows.map((row) => plotted(row.adr))],
                  ["RevPAR", rows.map((row) => plotted(row.revpar))],
                ]}
              />
            </div>
          ))}
          <Table
            label={t("By month", "Por mes")}
            columns={columns}
            rows={months}
            empty={t("There is nothing to show.", "No hay nada para mostrar.")}
          />
          <DownloadCsv
            name="occupancy"
            fetch={() =>
              ok(api.GET("/reports/occupancy", { params: { query: { ...query, format: "csv" } }, parseAs: "blob" }))
            }
          />
        </>
      )}
    </Loaded>
  );
}

export function OccupancyReport(): VNode {
  return (
    <ReportFrame
      report={Occupancy}
      title={t("Occupancy", "Ocupación")}
      lead={t(
        "Revenue is from rooms alone, without tax. ADR is revenue for each room sold; RevPAR, for each room available.",
        "Los ingresos son solo de las habitaciones, sin impuestos. El ADR es el ingreso por habitación vendida; el RevPAR, por habitación disponible.",
      )}
    />
  );
}
