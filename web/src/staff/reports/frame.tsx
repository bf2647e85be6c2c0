import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../../shared/address";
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
}

/** The end of that day where the reader is. */
export function instantOf(asOfDay?: Day): string | undefined {
  return asOfDay && new Date(`${asOfDay}T23:59:59.999`).toISOString();
}

function AsOf({ day }: { day: Day }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const [dragged, drag] = useState<Day>();
  const dayAt = ({ currentTarget }: { currentTarget: HTMLInputElement }): Day =>
    addDays(today(), Number(currentTarget.value));
  const shown = dragged ?? day;
  const words = shown >= today() ? t("now", "ahora") : formatDay(shown);

  function settle(chosen: Day): void {
    route(address.link({ asOf: chosen < today() ? chosen : undefined }), true);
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
        value={daysBetween(today(), shown)}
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
  /** More filters. */
  children?: ComponentChildren;
  report: (props: ReportProps) => VNode;
}

/** The filters and the "as of" control around a report. */
export function ReportFrame({ title, lead, spotsOnly, children, report: Report }: FrameProps): VNode {
  const session = useSession();
  const address = useQuery();
  const from = address.day("from", monthStart(today()));
  const to = address.day("to", monthEnd(monthStart(from, 1)));
  const asOfDay = address.day("asOf", "") || undefined;
  const choices = useLoad(async (): Promise<[string, string][]> => {
    const [spots, lodgings] = await Promise.all([allSpots(), lodgingsOf(session)]);
    return spots.flatMap((spot) => {
      const inSpot = lodgings
        .filter(({ spotId }) => spotId === spot.id)
        .map(({ id, name }): [string, string] => [`lodging:${id}`, `${spot.name} › ${name}`]);
      return inSpot.length === 0 ? [] : [[`spot:${spot.id}`, spot.name], ...(spotsOnly ? [] : inSpot)];
    });
  });

  return (
    <Page title={title} lead={lead}>
      <Loaded from={choices}>
        {(scopes) => {
          const chosen = address.text("of") ?? scopes[0]?.[0];
          if (!chosen)
            return (
              <Empty>{t("There are no lodgings to report on.", "No hay alojamientos sobre los que informar.")}</Empty>
            );
          const [kind, id] = chosen.split(":");
          return (
            <>
              <Filters submit={t("Show", "Mostrar")}>
                <Select
                  name="of"
                  label={spotsOnly ? t("Spot", "Lugar") : t("Spot or lodging", "Lugar o alojamiento")}
                  value={chosen}
                  choices={scopes}
                />
                <Input name="from" type="date" label={t("From", "Desde")} value={from} required />
                <Input name="to" type="date" label={t("To", "Hasta")} value={to} required />
                {children}
              </Filters>
              <AsOf day={asOfDay ?? today()} />
              <Report scope={{ [kind === "lodging" ? "lodging" : "spot"]: id, from, to }} asOfDay={asOfDay} />
            </>
          );
        }}
      </Loaded>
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
