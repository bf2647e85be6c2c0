import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useQuery } from "../../shared/address";
import { api, ok } from "../../shared/api";
import { Filters } from "../../shared/form";
import { formatMoney, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { Card, Page, Pager } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { statusNames } from "../../shared/reservation";
import { useLodgings } from "../session";
import { LodgingChoice } from "../today";
import { type StoredEvent, tail } from "./tail";
import { type Step, Timeline } from "./timeline";

const maxLiveEvents = 50;

function stepOf({ id, type, time, actor, data: { booking } }: StoredEvent, lodgingName?: string): Step {
  const stay = booking
    ? [
        formatStay(booking.checkIn, booking.checkOut),
        formatMoney(booking.total, booking.currency),
        statusNames[booking.status],
      ]
    : [];
  const kind = actor.split(":")[0] as Step["actor"]["kind"];
  return {
    eventId: id,
    type,
    at: time,
    actor: { kind, name: null },
    summary: [lodgingName, ...stay].filter(Boolean).join(" · "),
  };
}

function Live({ lodging }: { lodging?: string }): VNode {
  const lodgings = useLodgings();
  const [events, setEvents] = useState<StoredEvent[]>([]);
  const [connected, setConnected] = useState(false);
  useEffect(() => {
    const stopping = new AbortController();
    const onEvent = (event: StoredEvent): void => setEvents((before) => [event, ...before].slice(0, maxLiveEvents));
    void tail(lodging, { onEvent, onConnected: setConnected }, stopping.signal);
    return () => stopping.abort();
  }, [lodging]);
  return (
    <Card title={t("As it happens", "En el momento")}>
      <p role="status">
        <span class={connected ? "badge accepted" : "badge held"}>
          {connected ? t("Live", "En vivo") : t("Connecting…", "Conectando…")}
        </span>
      </p>
      <Timeline
        steps={events.map((event) => stepOf(event, lodgings.find(({ id }) => id === event.data.lodgingId)?.name))}
      />
    </Card>
  );
}

function Past({ lodgingId, name }: { lodgingId: string; name: string }): VNode {
  const params = { path: { lodgingId }, query: { reverse: true, page: useQuery().number("page", 1), pageSize: 12 } };
  const steps = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/timeline", { params })), params);
  return (
    <Card title={`${t("History of", "Historia de")} ${name}`}>
      <Loaded from={steps}>
        {(page) => (
          <>
            <Timeline steps={page.items} />
            <Pager of={page} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function Events(): VNode {
  const chosen = useQuery().text("lodging");
  const lodgings = useLodgings();
  const shown = lodgings.find(({ id }) => id === chosen) ?? lodgings[0];
  return (
    <Page title={t("Events", "Eventos")}>
      <Filters submit={t("Show", "Mostrar")}>
        <LodgingChoice value={chosen} />
      </Filters>
      <div class="columns">
        <Live key={chosen} lodging={chosen} />
        {shown && <Past lodgingId={shown.id} name={shown.name} />}
      </div>
    </Page>
  );
}
