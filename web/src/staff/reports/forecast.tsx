import type { VNode } from "preact";
import { api, ok, type Schemas } from "../../shared/api";
import { endOfDay, monthStart } from "../../shared/days";
import { formatDay, formatNumber, formatPercent } from "../../shared/format";
import { count, locale, t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { DownloadCsv } from "../download";
import { Figures } from "../figures";
import { useSession } from "../session";
import { type Column, Table } from "../table";
import { Chart } from "./chart";
import { ReportFrame, type ReportProps } from "./frame";

type Night = Schemas["ForecastRow"];

const names = {
  books: t("On the books", "En cartera"),
  forecast: t("Forecast", "Pronóstico"),
  lastYear: t("A year before", "Un año antes"),
  rooms: t("Rooms", "Habitaciones"),
};

const orDash = (value: number | null, digits = 0): string =>
  value?.toLocaleString(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "—";

/** A night that is already full or closed is on neither list, since its price no longer matters. */
function expectedShare({ basis, forecast, rooms, onTheBooks }: Night): number {
  return basis === "history" && forecast !== null && rooms !== null && onTheBooks < rooms
    ? forecast / rooms
    : Number.NaN;
}

/** The total is unknown if any night's figure is. */
function totalOf(nights: Night[], figure: "onTheBooks" | "forecast" | "lastYear" | "rooms"): number | null {
  return nights.some((night) => night[figure] === null)
    ? null
    : nights.reduce((sum, night) => sum + (night[figure] ?? 0), 0);
}

function Totals({ nights }: { nights: Night[] }): VNode {
  const [forecast, rooms] = [totalOf(nights, "forecast"), totalOf(nights, "rooms")];
  return (
    <Figures
      rows={[
        [t("Room-nights on the books", "Noches en cartera"), orDash(totalOf(nights, "onTheBooks"))],
        [t("Expected in the end", "Esperadas al final"), orDash(forecast)],
        [names.lastYear, orDash(totalOf(nights, "lastYear"))],
        [
          t("Expected occupancy", "Ocupación esperada"),
          forecast !== null && rooms ? formatPercent(forecast / rooms) : "—",
        ],
      ]}
    />
  );
}

function LackOfHistory({ nights }: { nights: Night[] }): VNode | null {
  const first = nights.find(({ basis }) => basis === "too_little_history");
  if (!first) return null;
  return (
    <p class="notice">
      {t(
        `There is too little history to forecast the nights from ${formatDay(first.date)} on. It takes at least eight weeks of stays, and more to look further ahead. Imported reservations count if they have their booking dates.`,
        `No hay historia suficiente para pronosticar las noches desde el ${formatDay(first.date)}. Hacen falta al menos ocho semanas de estadías, y más para ver más lejos. Las reservas importadas cuentan si traen la fecha en que se hicieron.`,
      )}
    </p>
  );
}

function ForecastChart({ nights }: { nights: Night[] }): VNode {
  const values = (figure: Exclude<keyof Night, "date" | "basis">): (number | null)[] =>
    nights.map((night) => night[figure]);
  const shade = "#e0a53040";
  const edge = { stroke: shade, width: 1 };
  return (
    <Chart
      title={t("Rooms sold by night", "Habitaciones vendidas por noche")}
      days={nights.map(({ date }) => date)}
      format={(value) => (Number.isInteger(value) ? formatNumber(value) : "")}
      height={320}
      series={[
        [names.books, values("onTheBooks"), { stroke: "#17616e", fill: "#17616e1f", width: 1.5 }],
        [names.lastYear, values("lastYear"), { stroke: "#7d8788", dash: [5, 4], width: 1.25 }],
        [names.rooms, values("rooms"), { stroke: "#1f2a2c", dash: [2, 3], width: 1 }],
        [t("Low", "Mínimo"), values("low"), edge],
        [t("High", "Máximo"), values("high"), edge],
        [names.forecast, values("forecast"), { stroke: "#b4532f", width: 2.5 }],
      ]}
      bands={[{ series: [5, 4], fill: shade }]}
    />
  );
}

function nightColumns(calendar?: string): Column<Night>[] {
  const dayOf = ({ date }: Night): string => formatDay(date, { weekday: "short", day: "numeric", month: "short" });
  return [
    [
      t("Night", "Noche"),
      (night) =>
        calendar ? (
          <a href={`${calendar}?month=${monthStart(night.date)}&night=${night.date}`}>{dayOf(night)}</a>
        ) : (
          dayOf(night)
        ),
    ],
    [names.books, (night) => formatNumber(night.onTheBooks), "number"],
    [
      names.forecast,
      ({ forecast, low, high }) => (
        <>
          {orDash(forecast)} {low !== high && <small class="muted">{`(${orDash(low)}–${orDash(high)})`}</small>}
        </>
      ),
      "number",
    ],
    [names.rooms, (night) => orDash(night.rooms), "number"],
  ];
}

interface ListProps {
  title: string;
  hint: string;
  nights: Night[];
  columns: Column<Night>[];
}

function NightList({ title, hint, nights, columns }: ListProps): VNode {
  return (
    <Card title={nights.length > 0 ? `${title}: ${count(nights.length, t("night|nights", "noche|noches"))}` : title}>
      <p class="muted">{hint}</p>
      <div class="night-list">
        <Table
          label={title}
          columns={columns}
          rows={nights}
          empty={t("None in this period.", "Ninguna en este período.")}
        />
      </div>
    </Card>
  );
}

function NightLists({ nights, lodging }: { nights: Night[]; lodging: string }): VNode {
  const columns = nightColumns(useSession().role === "analyst" ? undefined : `/staff/lodgings/${lodging}/calendar`);
  return (
    <div class="columns">
      <NightList
        title={t("Likely to sell out", "Probablemente llenas")}
        hint={t(
          "Rooms are left, and 95% or more should sell. A higher price may pay.",
          "Quedan habitaciones y se espera vender el 95% o más. Puede convenir subir el precio.",
        )}
        nights={nights.filter((night) => expectedShare(night) >= 0.95)}
        columns={columns}
      />
      <NightList
        title={t("Likely to stay empty", "Probablemente vacías")}
        hint={t(
          "A third of the rooms or fewer should sell. An offer may help.",
          "Se espera vender un tercio de las habitaciones o menos. Una oferta puede ayudar.",
        )}
        nights={nights.filter((night) => expectedShare(night) <= 1 / 3)}
        columns={columns}
      />
    </div>
  );
}

const backtestColumns: Column<Schemas["Backtest"]>[] = [
  [t("Made", "Hecho"), ({ daysAhead }) => t(`${daysAhead} days ahead`, `${daysAhead} días antes`)],
  [names.forecast, (row) => <b>{orDash(row.forecastError, 1)}</b>, "number"],
  [t("The books alone", "Solo la cartera"), (row) => orDash(row.booksError, 1), "number"],
  [t("Last year", "Año anterior"), (row) => orDash(row.lastYearError, 1), "number"],
  [t("Last year's pickup", "Ritmo del año anterior"), (row) => orDash(row.lastYearPickupError, 1), "number"],
  [t("Recent pickup", "Ritmo reciente"), (row) => orDash(row.recentPickupError, 1), "number"],
  [t("In range", "En el rango"), (row) => (row.insideRange === null ? "—" : formatPercent(row.insideRange)), "number"],
];

function PastErrors({ query }: { query: { lodging: string; asOf?: string } }): VNode {
  const report = useLoad(() => ok(api.GET("/reports/forecast/backtest", { params: { query } })), query);
  const title = t("How far off it has been", "Cuánto se ha equivocado");
  return (
    <Card title={title}>
      <p class="muted">
        {t(
          "The mean error over the last year, in rooms a night, beside that of four ways to forecast by hand.",
          "El error medio del último año, en habitaciones por noche, junto al de cuatro maneras de pronosticar a mano.",
        )}
      </p>
      <Loaded from={report}>
        {({ items }) => (
          <Table
            label={title}
            columns={backtestColumns}
            rows={items.filter(({ nights }) => nights > 0)}
            empty={t(
              "No night that it could forecast is over yet.",
              "Aún no pasó ninguna noche que pudiera pronosticar.",
            )}
          />
        )}
      </Loaded>
    </Card>
  );
}

function Forecast({ scope: { lodging = "", from, to }, asOfDay, timeZone }: ReportProps): VNode {
  const known = { lodging, asOf: asOfDay && endOfDay(asOfDay, timeZone) };
  const query = { ...known, from, to };
  const report = useLoad(() => ok(api.GET("/reports/forecast", { params: { query } })), query);
  return (
    <Loaded from={report}>
      {({ items }) => {
        const estimated = items.filter(({ basis }) => basis === "history");
        return (
          <>
            <LackOfHistory nights={items} />
            <Totals nights={items} />
            <ForecastChart nights={items} />
            {estimated.some(({ rooms }) => rooms !== null) && <NightLists nights={items} lodging={lodging} />}
            {estimated.length > 0 && <PastErrors query={known} />}
            <DownloadCsv
              name="forecast"
              fetch={() =>
                ok(api.GET("/reports/forecast", { params: { query: { ...query, format: "csv" } }, parseAs: "blob" }))
              }
            />
          </>
        );
      }}
    </Loaded>
  );
}

export function ForecastReport(): VNode {
  return (
    <ReportFrame
      report={Forecast}
      lodgingsOnly
      nightsAhead={90}
      title={names.forecast}
      lead={t(
        "The rooms that each night should sell in the end, learnt from the lodging's own past. About four nights in five end inside the shaded range.",
        "Las habitaciones que cada noche debería vender al final, según la historia del propio alojamiento. Unas cuatro de cada cinco noches terminan dentro del rango sombreado.",
      )}
    />
  );
}
