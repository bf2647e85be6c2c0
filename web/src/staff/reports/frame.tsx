import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../../shared/address";
import type { Schemas } from "../../shared/api";
import { allSpots } from "../../shared/catalogue";
import { addDays, type Day, daysBetween, monthEnd, monthStart, today } from "../../shared/days";
import { Input, Select } from "../../shared/fields";
import { Filters } from "../../shared/form";
import { formatDay } from "../../shared/format";
import { t } from "../../shared/language";
import { Empty, Page } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { lodgingsOf, useSession } from "../session";

/** What every report is asked for. */
export interface ReportScope {
  spot?: string;
  lodging?: string;
  from: Day;
  to: Day;
}

export interface ReportProps {
  scope: ReportScope;
  /** The day at whose end the books are read; none is now. */
  asOfDay?: Day;
  timeZone?: string;
}

function AsOf({ day, now }: { day: Day; now: Day }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const [dragged, drag] = useState<Day>();
  const dayAt = ({ currentTarget }: { currentTarget: HTMLInputElement }): Day =>
    addDays(now, Number(currentTarget.value));
  const shown = dragged ?? day;
  const words = shown >= now ? t("now", "ahora") : formatDay(shown);

  function settle(chosen: Day): void {
    route(address.link({ asOf: chosen < now ? chosen : undefined }), true);
    drag(undefined);
  }

  return (
    <label class="as-of card">
      <span>
        {t("As of", "Visto al")} <b>{words}</b>
      </span>
      <input
        type="range"
        min={-730}
        max={0}
        value={daysBetween(now, shown)}
        aria-valuetext={words}
        onInput={(event) => drag(dayAt(event))}
        onChange={(event) => settle(dayAt(event))}
      />
    </label>
  );
}

interface FrameProps {
  title: string;
  lead: string;
  spotsOnly?: boolean;
  /** It is about what has happened: its range ends today at first, and it has no "as of". */
  toDate?: boolean;
  lodgingsOnly?: boolean;
  /** If given, the period is at first that many nights from today, instead of this month and the next. */
  nightsAhead?: number;
  /** More filters. */
  children?: ComponentChildren;
  report: (props: ReportProps) => VNode;
}

/** A spot or a lodging to report on. A spot goes by the time zone of its first lodging. */
interface Subject {
  key: string;
  label: string;
  timeZone: string;
}

function subjectsIn(spot: Schemas["Spot"], lodgings: Schemas["Lodging"][]): Subject[] {
  const inSpot = lodgings
    .filter(({ spotId }) => spotId === spot.id)
    .map(({ id, name, timeZone }) => ({ key: `lodging:${id}`, label: `${spot.name} › ${name}`, timeZone }));
  return inSpot[0] ? [{ key: `spot:${spot.id}`, label: spot.name, timeZone: inSpot[0].timeZone }, ...inSpot] : [];
}

function FilteredReport({
  subjects,
  spotsOnly,
  toDate,
  lodgingsOnly,
  nightsAhead,
  children,
  report: Report,
}: FrameProps & { subjects: Subject[] }): VNode {
  const address = useQuery();
  const chosen = address.text("of") ?? subjects[0]?.key;
  if (!chosen)
    return <Empty>{t("There are no lodgings to report on.", "No hay alojamientos sobre los que informar.")}</Empty>;
  const [kind, id] = chosen.split(":");
  const timeZone = subjects.find(({ key }) => key === chosen)?.timeZone;
  const now = today(timeZone);
  const from = address.day("from", nightsAhead ? now : monthStart(now));
  const usualEnd = toDate && from <= now ? now : monthEnd(monthStart(from, 1));
  const to = address.day("to", nightsAhead ? addDays(from, nightsAhead - 1) : usualEnd);
  const subjectLabel = lodgingsOnly ? t("Lodging", "Alojamiento") : t("Spot or lodging", "Lugar o alojamiento");
  const asOfDay = address.day("asOf", "") || undefined;
  return (
    <>
      <Filters submit={t("Show", "Mostrar")}>
        <Select
          name="of"
          label={spotsOnly ? t("Spot", "Lugar") : subjectLabel}
          value={chosen}
          choices={subjects.map(({ key, label }) => [key, label])}
        />
        <Input name="from" type="date" label={t("From", "Desde")} value={from} required />
        <Input name="to" type="date" label={t("To", "Hasta")} value={to} required />
        {children}
      </Filters>
      {!toDate && <AsOf day={asOfDay ?? now} now={now} />}
      <Report
        scope={{ [kind === "lodging" ? "lodging" : "spot"]: id, from, to }}
        asOfDay={asOfDay}
        timeZone={timeZone}
      />
    </>
  );
}

/** The filters and the "as of" control around a report. */
export function ReportFrame(props: FrameProps): VNode {
  const session = useSession();
  const found = useLoad(async () => {
    const [spots, lodgings] = await Promise.all([allSpots(), lodgingsOf(session)]);
    return spots.flatMap((spot) =>
      subjectsIn(spot, lodgings).slice(props.lodgingsOnly ? 1 : 0, props.spotsOnly ? 1 : undefined),
    );
  });
  return (
    <Page title={props.title} lead={props.lead}>
      <Loaded from={found}>{(subjects) => <FilteredReport {...props} subjects={subjects} />}</Loaded>
    </Page>
  );
}

/** Different currencies are never added together, so each gets its own charts. */
export function byCurrency<Row extends { currency: string }>(rows: Row[]): [string, Row[]][] {
  return [...new Set(rows.map(({ currency }) => currency))].map((currency) => [
    currency,
    rows.filter((row) => row.currency === currency),
  ]);
}
