import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useQuery } from "../../shared/address";
import { api, ok, type Schemas } from "../../shared/api";
import { Filters } from "../../shared/form";
import { t } from "../../shared/language";
import { Card, Page, Pager } from "../../shared/layout";
import { Loaded, useLoad } from "../../shared/load";
import { useLodgings } from "../session";
import { LodgingChoice } from "../today";
import { type StoredEvent, tail } from "./tail";
import { type Step, Timeline } from "./timeline";

const maxLiveEvents = 50;

interface Scope {
  /** None means all. */
  lodgingId?: string;
  lodgings: Schemas["Lodging"][];
}

function stepOf({ id, type, time, actor, data }: StoredEvent): Step {
  const kind = actor.split(":")[0] as Step["actor"]["kind"];
  return { eventId: id, type, at: time, actor: { kind, name: null }, data, editedFields: [] };
}

function Live({ lodgingId, lodgings }: Scope): VNode {
  const [events, setEvents] = useState<StoredEvent[]>([]);
  const [connected, setConnected] = useState(false);
  useEffect(() => {
    const stopping = new AbortController();
    const onEvent = (event: StoredEvent): void => setEvents((before) => [event, ...before].slice(0, maxLiveEvents));
    void tail(lodgingId, { onEvent, onConnected: setConnected }, stopping.signal);
    return () => stopping.abort();
  }, [lodgingId]);
  return (
    <Card title={t("As it happens", "En el momento")}>
      <p role="status">
        <span class={connected ? "badge accepted" : "badge held"}>
          {connected ? t("Live", "En vivo") : t("Connecting…", "Conectando…")}
        </span>
      </p>
      <Timeline steps={events.map(stepOf)} lodgings={lodgings} named={!lodgingId} />
    </Card>
  );
}

function Past({ lodgingId, lodgings }: Scope): VNode {
  const query = { reverse: true, page: useQuery().number("page", 1), pageSize: 12 };
  const steps = useLoad(
    () =>
      ok(
        lodgingId
          ? api.GET("/lodgings/{lodgingId}/timeline", { params: { path: { lodgingId }, query } })
          : api.GET("/timeline", { params: { query } }),
      ),
    [lodgingId, query],
  );
  const name = lodgings.find(({ id }) => id === lodgingId)?.name ?? "";
  return (
    <Card
      title={
        lodgingId
          ? `${t("History of", "Historia de")} ${name}`
          : t("Lately, in all lodgings", "Lo último, en todos los alojamientos")
      }
    >
      <Loaded from={steps}>
        {(page) => (
          <>
            <Timeline steps={page.items} lodgings={lodgings} named={!lodgingId} />
            <Pager of={page} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function Events(): VNode {
  const scope = { lodgingId: useQuery().text("lodging"), lodgings: useLodgings() };
  return (
    <Page title={t("Events", "Eventos")}>
      <Filters submit={t("Show", "Mostrar")}>
        <LodgingChoice value={scope.lodgingId} />
      </Filters>
      <div class="columns">
        <Live key={scope.lodgingId} {...scope} />
        <Past {...scope} />
      </div>
    </Page>
  );
}
