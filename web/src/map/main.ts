// A bundle of its own, which either app fetches when a map is first shown. It is all that knows of Leaflet.
import "leaflet/dist/leaflet.css";
import "../styles/map.css";
import { control, type LatLng, Map as LeafletMap, latLngBounds, tileLayer } from "leaflet";
import { t } from "../shared/language";
import { addOutline, longitudeNear } from "./outline";
import { addPins, type Pin, type Place } from "./pins";

export type { Pin, Place };

export interface OpenMap {
  setPins: (pins: Pin[]) => void;
  /** Moves the view so that it holds those places. With none, it stays. */
  showPlaces: (places: Place[]) => void;
  /** An area is written as the API's `bbox`. */
  showArea: (area: string) => void;
  area: () => string;
  close: () => void;
}

/** Six decimals are about ten centimetres. */
const rounded = (degrees: number): number => Number(degrees.toFixed(6));

function placeAt({ lat, lng }: LatLng): Place {
  return { latitude: rounded(Math.max(-90, Math.min(90, lat))), longitude: rounded(longitudeNear(lng, 0)) };
}

function areaOf(map: LeafletMap): string {
  const view = map.getBounds();
  const [low, high] = [placeAt(view.getSouthWest()), placeAt(view.getNorthEast())];
  const goesRound = view.getEast() - view.getWest() >= 360;
  return [goesRound ? -180 : low.longitude, low.latitude, goesRound ? 180 : high.longitude, high.latitude].join();
}

function showArea(map: LeafletMap, area: string): void {
  const [west = NaN, south = NaN, east = NaN, north = NaN] = area.split(",").map(Number);
  if (area === areaOf(map) || ![west, south, east, north].every((degrees) => Math.abs(degrees) <= 180)) return;
  map.fitBounds(latLngBounds([south, west], [north, east < west ? east + 360 : east]), { animate: false });
}

function showPlaces(map: LeafletMap, places: Place[], maxZoom: number): void {
  const [first] = places;
  if (!first) return;
  const bounds = latLngBounds(places.map((each) => [each.latitude, longitudeNear(each.longitude, first.longitude)]));
  map.fitBounds(bounds, { maxZoom, padding: [70, 50], animate: false });
}

/** `onPick` hears of a click, and of Enter, which picks the centre. */
export function openMap(box: HTMLElement, tiles: string, onPick?: (place: Place) => void): OpenMap {
  // A zoom that is still being animated fails if the page is left meanwhile.
  const options = {
    zoomControl: false,
    attributionControl: false,
    zoomAnimation: false,
    fadeAnimation: false,
    minZoom: 1,
    maxZoom: 18,
  };
  const map = new LeafletMap(box, options);
  control.zoom({ zoomInTitle: t("Zoom in", "Acercar"), zoomOutTitle: t("Zoom out", "Alejar") }).addTo(map);
  control.scale({ imperial: false }).addTo(map);
  addOutline(map);
  map.setView([20, 0], 1);
  // Tile servers ask which site is calling. They are not told the page, which holds the search.
  if (tiles) tileLayer(tiles, { referrerPolicy: "strict-origin" }).addTo(map);
  map.on("click", ({ latlng }) => onPick?.(placeAt(latlng)));
  box.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target === box) onPick?.(placeAt(map.getCenter()));
  });
  return {
    setPins: addPins(map),
    // From close by, an outline is only a plain colour.
    showPlaces: (places) => showPlaces(map, places, tiles ? 14 : 9),
    showArea: (area) => showArea(map, area),
    area: () => areaOf(map),
    // After a resize, Leaflet reports the move a moment later, even if the map is gone by then.
    close: () => map.remove().off(),
  };
}
