import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { OpenMap, Pin, Place } from "../map/main";
import { t } from "./language";
import { Loaded, useLoad } from "./load";
import { site } from "./site";

export type { Pin, Place };

type MapCode = typeof import("../map/main");

/** A list of one, or of none for a lodging or a spot that has not been placed. */
export function placeOf({ latitude, longitude }: { latitude: number | null; longitude: number | null }): Place[] {
  return latitude === null || longitude === null ? [] : [{ latitude, longitude }];
}

let fetched: Promise<MapCode> | undefined;
let failures = 0;

/** A browser remembers a module that failed to load, so each new try has an address of its own. */
function fetchMapCode(): Promise<MapCode> {
  const suffix = failures > 0 ? `?try=${failures}` : "";
  const styles = (onload: unknown, onerror: unknown): void =>
    document.head.append(
      Object.assign(document.createElement("link"), { rel: "stylesheet", href: "/app/map.css", onload, onerror }),
    );
  fetched ??= Promise.all([import(`/app/map.js${suffix}`), new Promise(styles)]).then(
    ([code]) => code,
    (thrown: unknown) => {
      fetched = undefined;
      failures++;
      throw thrown;
    },
  );
  return fetched;
}

interface MapProps {
  pins: Pin[];
  /** What to bring into view, at first and whenever it changes: some places, or an area written as the API's `bbox`. */
  view: Place[] | string;
  onPick?: (place: Place) => void;
  /** Adds the button "Search this area". */
  onSearch?: (area: string) => void;
}

function DrawnMap({ code, pins, view, onPick, onSearch }: MapProps & { code: MapCode }): VNode {
  const box = useRef<HTMLElement>(null);
  const map = useRef<OpenMap>();
  useLayoutEffect(() => {
    map.current = code.openMap(box.current as HTMLElement, site.mapTiles, onPick);
    return map.current.close;
  }, []);
  useLayoutEffect(
    () => (typeof view === "string" ? map.current?.showArea(view) : map.current?.showPlaces(view)),
    [JSON.stringify(view)],
  );
  useLayoutEffect(() => map.current?.setPins(pins), [JSON.stringify(pins)]);
  const credits = [site.mapTiles && site.mapAttribution, "Natural Earth", "Leaflet"];
  return (
    <div class="map">
      {onSearch && (
        <button type="button" class="quiet" onClick={() => map.current && onSearch(map.current.area())}>
          {t("Search this area", "Buscar en esta zona")}
        </button>
      )}
      <section ref={box} aria-label={t("Map", "Mapa")} />
      <small class="muted">{credits.filter(Boolean).join(" · ")}</small>
    </div>
  );
}

/** The map's code and outline are several times the rest of the app, so they are fetched only when one is shown. */
export function MapView(props: MapProps): VNode {
  return <Loaded from={useLoad(fetchMapCode)}>{(code) => <DrawnMap code={code} {...props} />}</Loaded>;
}

export function mapSwitchLabel(shown: boolean): string {
  return shown ? t("Hide the map", "Ocultar el mapa") : t("Show the map", "Ver el mapa");
}
