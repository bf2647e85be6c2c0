import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { all, api, ok, Problem, type Schemas } from "../../shared/api";
import { getLodging } from "../../shared/catalogue";
import { addDays, type Day } from "../../shared/days";
import { tail } from "../reports/tail";
import type { Period, Plan } from "./lanes";

/** A burst of events, such as an import's, causes one fetch in this time. */
const gatherMs = 400;
const retryMs = 5000;

/** `to` is the last night. */
export function getRooms(lodgingId: string, from: Day, to: Day): Promise<Schemas["RoomPlan"]> {
  return ok(api.GET("/lodgings/{lodgingId}/rooms", { params: { path: { lodgingId }, query: { from, to } } }));
}

/** The ten who should have left first. */
async function getOverdue(lodging: string, today: Day): Promise<Schemas["Reservation"][]> {
  const query = { lodging, presence: "in_house", sort: "check_out", pageSize: 10 } as const;
  const { items } = await ok(api.GET("/reservations", { params: { query } }));
  return items.filter(({ checkOut }) => checkOut < today);
}

async function getPlan(lodgingId: string, period: Period): Promise<Plan> {
  const { from, days, today } = period;
  const to = addDays(from, days - 1);
  const [lodging, rooms, tonight, blocks, overdue] = await Promise.all([
    getLodging(lodgingId),
    getRooms(lodgingId, from, to),
    from <= today && today <= to ? undefined : getRooms(lodgingId, today, today),
    all((paging) =>
      ok(api.GET("/lodgings/{lodgingId}/blocks", { params: { path: { lodgingId }, query: { from, to, ...paging } } })),
    ),
    getOverdue(lodgingId, today),
  ]);
  return { ...period, lodging, rooms, tonight: tonight ?? rooms, blocks, overdue };
}

/** Runs never overlap, and all who ask during one run share the next. */
function oneAtATime(run: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let queued = false;
  return () => {
    if (queued) return last;
    queued = true;
    last = last.then(() => {
      queued = false;
      return run();
    });
    return last;
  };
}

export interface LivePlan {
  /** The last that came. It stays when a fetch fails. */
  plan?: Plan;
  problem?: Problem;
  connected: boolean;
  /** Done once the plan shows all that was written before the call. */
  refresh: () => Promise<void>;
}

/** Fetches the plan again whenever something happens at the lodging. */
export function useLivePlan(lodgingId: string, period: Period): LivePlan {
  const [fetched, setFetched] = useState<Pick<LivePlan, "plan" | "problem">>({});
  const [connected, setConnected] = useState(false);
  const wanted = useRef(period);
  wanted.current = period;
  const refresh = useMemo(
    () =>
      oneAtATime(() =>
        getPlan(lodgingId, wanted.current).then(
          (plan) => setFetched({ plan }),
          (thrown: unknown) => setFetched(({ plan }) => ({ plan, problem: Problem.of(thrown) })),
        ),
      ),
    [lodgingId],
  );
  useEffect(() => void refresh(), [refresh, JSON.stringify(period)]);
  useEffect(() => {
    const timer = fetched.problem && setTimeout(refresh, retryMs);
    return () => clearTimeout(timer);
  }, [fetched.problem]);

  useEffect(() => {
    const stopping = new AbortController();
    let timer: number | undefined;
    function refreshSoon(): void {
      timer ??= setTimeout(() => {
        timer = undefined;
        void refresh();
      }, gatherMs);
    }
    function onConnected(now: boolean): void {
      setConnected(now);
      // A stream starts at the log's end, which may be later than the last fetch.
      if (now) refreshSoon();
    }
    void tail(lodgingId, { onEvent: refreshSoon, onConnected }, stopping.signal);
    return () => {
      stopping.abort();
      clearTimeout(timer);
    };
  }, [refresh]);
  return { ...fetched, connected, refresh };
}
