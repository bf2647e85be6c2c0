import type { VNode } from "preact";
import { useCallback, useEffect, useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../../shared/address";
import { addDays, isDay, today } from "../../shared/days";
import { t } from "../../shared/language";
import { Card, Empty, Page } from "../../shared/layout";
import { Loaded, useInterval, useLoad } from "../../shared/load";
import { explain } from "../../shared/messages";
import type { Lodging } from "../lodgings";
import { lodgingsOf, useSession } from "../session";
import { PlanDesk } from "./desk";
import type { Period } from "./lanes";
import { useLivePlan } from "./live";

const title = t("Room plan", "Plano de habitaciones");
const lengths = ["7", "14", "31"];

function NoRoomNames({ lodging }: { lodging: Lodging }): VNode {
  return (
    <Card title={t("Name the rooms to see them here", "Ponga nombre a las habitaciones para verlas aquí")}>
      <p>
        {t(
          `The plan has a row for each room, and the rooms of ${lodging.name} have no names yet. Type them beside each room type, such as “101-112” or “Garden, Attic”. Reservations that exist already will wait here for their room.`,
          `El plano tiene una fila por habitación, y las de ${lodging.name} todavía no tienen nombre. Escríbalos junto a cada tipo de habitación, como «101-112» o «Jardín, Altillo». Las reservas que ya existen esperarán aquí su habitación.`,
        )}
      </p>
      <div class="actions">
        <a class="button" href={`/staff/lodgings/${lodging.id}`}>
          {t("Name the rooms", "Nombrar las habitaciones")}
        </a>
      </div>
    </Card>
  );
}

function Tools({ lodgings, lodging, period }: { lodgings: Lodging[]; lodging: Lodging; period: Period }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const go = (changes: Record<string, string>): void => route(address.link(changes), true);
  const step = (days: number): string => address.link({ from: addDays(period.from, days), only: undefined });
  return (
    <>
      {lodgings.length > 1 && (
        <select
          aria-label={t("Lodging", "Alojamiento")}
          value={lodging.id}
          onChange={({ currentTarget }) => go({ lodging: currentTarget.value })}
        >
          {lodgings.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
      <div class="steps">
        <a class="button quiet" href={step(-7)} aria-label={t("A week earlier", "Una semana antes")}>
          ‹
        </a>
        <a class="button quiet" href={address.link({ from: undefined })}>
          {t("Today", "Hoy")}
        </a>
        <a class="button quiet" href={step(7)} aria-label={t("A week later", "Una semana después")}>
          ›
        </a>
      </div>
      <input
        type="date"
        aria-label={t("First day", "Primer día")}
        value={period.from}
        onChange={({ currentTarget: { value } }) => isDay(value) && value >= "2000" && go({ from: value, only: "" })}
      />
      <select
        aria-label={t("Days shown", "Días a la vista")}
        value={period.days}
        onChange={({ currentTarget }) => go({ days: currentTarget.value })}
      >
        {lengths.map((days) => (
          <option key={days} value={days}>
            {days} {t("days", "días")}
          </option>
        ))}
      </select>
    </>
  );
}

function LodgingPlan({ lodging, period }: { lodging: Lodging; period: Period }): VNode {
  const { plan, problem, connected, refresh } = useLivePlan(lodging.id, period);
  if (!plan) return <Loaded from={{ problem, pending: true, reload: refresh }}>{() => null}</Loaded>;
  if (plan.rooms.items.length === 0) return <NoRoomNames lodging={plan.lodging} />;
  return (
    <>
      {problem && (
        <p class="notice bad" role="alert">
          {t("The plan may be out of date.", "El plano puede estar desactualizado.")} {explain(problem)}
        </p>
      )}
      <PlanDesk latest={plan} refresh={refresh} live={connected && !problem} />
    </>
  );
}

/** The screen stays open overnight. */
function useToday(timeZone: string): string {
  const [, tick] = useState("");
  useInterval(
    useCallback(() => tick(today(timeZone)), [timeZone]),
    60_000,
  );
  return today(timeZone);
}

function AtLodging({ lodgings, lodging }: { lodgings: Lodging[]; lodging: Lodging }): VNode {
  const address = useQuery();
  const now = useToday(lodging.timeZone);
  const days = Number(address.oneOf("days", lengths) ?? 14);
  const period = { from: address.day("from", addDays(now, -1)), days, today: now };
  useEffect(() => localStorage.setItem("planLodging", lodging.id), [lodging.id]);
  return (
    <div class="plan">
      <Page title={title} tools={<Tools lodgings={lodgings} lodging={lodging} period={period} />}>
        <LodgingPlan key={lodging.id} lodging={lodging} period={period} />
      </Page>
    </div>
  );
}

/** Opens on the lodging that this browser last showed, or else on the one with the most named rooms. */
export function RoomPlan(): VNode {
  const session = useSession();
  const id = useQuery().text("lodging") ?? localStorage.getItem("planLodging");
  const found = useLoad(() => lodgingsOf(session));
  const lodgings = found.result?.value ?? [];
  const size = ({ roomTypes }: Lodging): number => roomTypes.flatMap(({ roomNames }) => roomNames).length;
  const lodging =
    lodgings.find((each) => each.id === id) ?? [...lodgings].sort((one, other) => size(other) - size(one))[0];
  if (lodging) return <AtLodging lodgings={lodgings} lodging={lodging} />;
  return (
    <Page title={title}>
      <Loaded from={found}>
        {() => <Empty>{t("There is no lodging yet.", "Todavía no hay ningún alojamiento.")}</Empty>}
      </Loaded>
    </Page>
  );
}
