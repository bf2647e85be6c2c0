import type { VNode } from "preact";
import { negated, sumOf } from "../../shared/amounts";
import { api, ok, type Schemas } from "../../shared/api";
import { methodNames } from "../../shared/folio-rows";
import { formatDay, formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { Figures } from "../figures";
import { type Column, Table } from "../table";
import { byCurrency, ReportFrame, type ReportProps } from "./frame";

type Row = Schemas["TakingsRow"];
type Measure = [name: string, amountOf: (row: Row) => string | undefined];

/** Only the methods and taxes that occur in the rows get a column. */
function measuresOf(rows: Row[]): Measure[] {
  const methods = Object.entries(methodNames);
  const taxes = [...new Set(rows.flatMap((row) => Object.keys(row.taxes)))].sort();
  const measures: Measure[] = [
    ...methods.map(([method, name]): Measure => [name, (row) => row.payments[method]]),
    ...methods.map(
      ([method, name]): Measure => [
        `${t("Refunded", "Devuelto")}: ${name.toLowerCase()}`,
        ({ refunds }) => refunds[method] && negated(refunds[method]),
      ],
    ),
    [t("Net takings", "Cobrado neto"), (row) => row.net],
    [t("Desk charges", "Cargos en recepción"), (row) => row.charges],
    ...taxes.map((code): Measure => [`${t("Tax", "Impuesto")}: ${code}`, (row) => row.taxes[code]]),
  ];
  return measures.filter(([, amountOf]) => rows.some(amountOf));
}

function InCurrency({ currency, rows }: { currency: string; rows: Row[] }): VNode {
  const measures = measuresOf(rows);
  const shown = (amount?: string): string => (amount ? formatMoney(amount, currency) : "—");
  const columns: Column<Row>[] = [
    [t("Day", "Día"), (row) => formatDay(row.date)],
    ...measures.map(([name, amountOf]): Column<Row> => [name, (row) => shown(amountOf(row)), "number"]),
  ];
  return (
    <>
      <Figures
        rows={measures.map(([name, amountOf]) => [name, shown(sumOf(rows.flatMap((row) => amountOf(row) ?? [])))])}
      />
      <Table label={`${t("By day", "Por día")} (${currency})`} columns={columns} rows={rows} empty="" />
    </>
  );
}

function Takings({ scope }: ReportProps): VNode {
  const report = useLoad(() => ok(api.GET("/reports/takings", { params: { query: scope } })), scope);
  const exported = (): Promise<Blob> =>
    ok(api.GET("/reports/takings", { params: { query: { ...scope, format: "csv" } }, parseAs: "blob" }));
  return (
    <Loaded from={report}>
      {({ items: days }) =>
        days.length === 0 ? (
          <Empty>{t("Nothing was taken on those days.", "No se cobró nada en esos días.")}</Empty>
        ) : (
          <>
            {byCurrency(days).map(([currency, rows]) => (
              <InCurrency key={currency} currency={currency} rows={rows} />
            ))}
            <DownloadCsv name="takings" fetch={exported} />
          </>
        )
      }
    </Loaded>
  );
}

export function TakingsReport(): VNode {
  return (
    <ReportFrame
      toDate
      report={Takings}
      title={t("Takings", "Caja")}
      lead={t(
        "Each day's payments and refunds by method, and the charges and taxes that fall on it.",
        "Los pagos y las devoluciones de cada día por medio de pago, y los cargos e impuestos que le corresponden.",
      )}
    />
  );
}
