// A loaded plan with all that is around it: today's figures, the chosen stay, and what the last step came to.
import type { VNode } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { Query, useQuery } from "../../shared/address";
import { api, ok } from "../../shared/api";
import { addDays } from "../../shared/days";
import { t } from "../../shared/language";
import { Empty } from "../../shared/layout";
import { Board, cursorSelector } from "./board";
import { nameColumn, type Place } from "./cursor";
import { inWords } from "./drop";
import { figureNames, Glance, isCounted } from "./glance";
import { lanesOf, type Plan, type Room } from "./lanes";
import { Legend } from "./legend";
import { type Message, useMoving } from "./moving";
import { Overdue } from "./overdue";
import { StayPanel } from "./panel";
import { PriceQuestion } from "./question";

async function toggleCondition(lodgingId: string, { name, condition }: Room): Promise<Message> {
  const params = { path: { lodgingId, name } };
  const dirty = condition === "clean";
  try {
    const body = { condition: dirty ? "dirty" : "clean" } as const;
    await ok(api.PATCH("/lodgings/{lodgingId}/rooms/{name}", { params, body }));
  } catch (thrown) {
    return { text: inWords(thrown), refusal: true };
  }
  return {
    text: t(
      `Room ${name} is ${dirty ? "dirty" : "clean"}.`,
      `La habitación ${name} está ${dirty ? "sucia" : "limpia"}.`,
    ),
  };
}

/** The page that a block or a free night leads to, if any. */
function linkOf({ lane, column, bar }: Place, { lodging, from, today }: Plan): string | undefined {
  const roomType = lane.type.code;
  const checkIn = addDays(from, column);
  if (bar) return new Query().link({ roomType, month: checkIn }, `/staff/lodgings/${lodging.id}/calendar`);
  if (checkIn < today || lane.kind === "blocked") return undefined;
  const stay = { lodging: lodging.id, roomType, checkIn, checkOut: addDays(checkIn, 1), room: lane.room?.name };
  return new Query().link(stay, "/staff/reservations/new");
}

interface DeskProps {
  latest: Plan;
  refresh: () => Promise<void>;
  live: boolean;
}

export function PlanDesk({ latest, refresh, live }: DeskProps): VNode {
  const { route } = useLocation();
  const only = useQuery().oneOf("only", figureNames);
  const helpId = useId();
  const [message, say] = useState<Message>({ text: "" });
  const [chosen, choose] = useState<{ id: string; from: string }>();
  const moving = useMoving(latest, refresh, say);
  const { plan } = moving;
  const allLanes = useMemo(() => lanesOf(plan), [plan]);
  const lanes = useMemo(() => allLanes.filter((lane) => !only || isCounted(lane, only, plan.today)), [allLanes, only]);
  const parts = allLanes.flatMap(({ bars }) => bars.filter(({ id }) => id === chosen?.id));
  const stay = (parts.find((part) => part.stay?.from === chosen?.from) ?? parts[0])?.stay;

  async function open(place: Place): Promise<void> {
    const { lane, column, bar } = place;
    if (bar?.stay) {
      say({ text: "" });
      choose({ id: bar.id, from: bar.stay.from });
      document.querySelector<HTMLElement>(".stay-panel")?.focus({ preventScroll: true });
    } else if (column === nameColumn && lane.room) {
      say(await toggleCondition(plan.lodging.id, lane.room));
      await refresh();
    } else {
      const link = linkOf(place, plan);
      if (link) route(link);
    }
  }

  function closePanel(): void {
    choose(undefined);
    document.querySelector<HTMLElement>(cursorSelector)?.focus();
  }

  return (
    <>
      <Glance plan={plan} chosen={only} />
      <Overdue plan={plan} />
      {lanes.length > 0 ? (
        <Board lanes={lanes} period={plan} moving={moving} chosenId={chosen?.id} onOpen={open} helpId={helpId} />
      ) : (
        <Empty>{t("None today.", "Ninguna hoy.")}</Empty>
      )}
      {stay && <StayPanel key={stay.reservationId} stay={stay} plan={plan} onChange={refresh} onClose={closePanel} />}
      <div class="plan-foot">
        <p class="notice bad" role="alert">
          {message.refusal && message.text}
        </p>
        <p role="status">{!message.refusal && message.text}</p>
        <Legend helpId={helpId} />
        <span class={live ? "badge accepted" : "badge held"}>
          {live ? t("Live", "En vivo") : t("Connecting…", "Conectando…")}
        </span>
      </div>
      {moving.move && moving.question && <PriceQuestion move={moving.move} question={moving.question} />}
    </>
  );
}
