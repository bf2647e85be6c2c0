import type { VNode } from "preact";
import { useQuery } from "../../shared/address";
import { all, api, ok, Problem, type Schemas } from "../../shared/api";
import { endOfDay } from "../../shared/days";
import { Select } from "../../shared/fields";
import { formatNumber } from "../../shared/format";
import { t } from "../../shared/language";
import { Loaded, useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { Table } from "../table";
import { ReportFrame, type ReportProps } from "./frame";

type Row = Schemas["LodgingReportRow"];

function useMatch(): "overlap" | "within" {
  return useQuery().oneOf("match", ["within"]) ?? "overlap";
}

function noneIfEmpty(thrown: unknown): Row[] {
  if (Problem.of(thrown).code === "no_reservations") return [];
  throw thrown;
}

function Ranking({ scope, asOfDay, timeZone }: ReportProps): VNode {
  const query = { ...scope, spot: scope.spot ?? "", match: useMatch(), asOf: asOfDay && endOfDay(asOfDay, timeZone) };
  const ranking = useLoad(
    () =>
      all((paging) => ok(api.GET("/reports/lodgings", { params: { query: { ...query, ...paging } } }))).catch(
        noneIfEmpty,
      ),
    query,
  );
  return (
    <Loaded from={ranking}>
      {(rows) => (
        <>
          <Table
            label={t("Lodging report", "Informe por alojamiento")}
            rows={rows}
            empty={t("No reservations were on the books for those dates.", "No había reservas para esas fechas.")}
            columns={[
              [t("Lodging", "Alojamiento"), (row) => row.name],
              [t("Reservations", "Reservas"), (row) => formatNumber(row.reservations), "number"],
              [
                t("Compared with the first", "Comparado con el primero"),
                (row) => (
                  <progress class="bar" max={rows[0]?.reservations} value={row.reservations} aria-label={row.name} />
                ),
              ],
            ]}
          />
          {rows.length > 0 && (
            <DownloadCsv
              name="lodgings"
              fetch={() =>
                ok(api.GET("/reports/lodgings", { params: { query: { ...query, format: "csv" } }, parseAs: "blob" }))
              }
            />
          )}
        </>
      )}
    </Loaded>
  );
}

export function LodgingReport(): VNode {
  return (
    <ReportFrame
      spotsOnly
      report={Ranking}
      title={t("Lodging report", "Informe por alojamiento")}
      lead={t(
        "A spot's lodgings by their number of reservations.",
        "Los alojamientos de un lugar según su cantidad de reservas.",
      )}
    >
      <Select
        name="match"
        label={t("Count stays", "Contar estadías")}
        value={useMatch()}
        choices={[
          ["overlap", t("with a night in the range", "con alguna noche en el rango")],
          ["within", t("wholly in the range", "enteras en el rango")],
        ]}
      />
    </ReportFrame>
  );
}
