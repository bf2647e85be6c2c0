// Leaflet reads a string as HTML, so everything that it is given here is an element with its text already set.
import { divIcon, type LatLng, type Map as LeafletMap, latLng, layerGroup, type Marker, marker } from "leaflet";
import { longitudeNear } from "./outline";

export interface Place {
  latitude: number;
  longitude: number;
}

/** Without an offer it is a dot, which only marks a place. */
export interface Pin extends Place {
  offer?: { name: string; price: string; href: string; total: number; currency: string };
}

/** Pins that are nearer than this many pixels would hide each other's prices. */
const crowded = { x: 110, y: 36 };

function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...content: (Node | string)[]) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

function dot(at: LatLng): Marker {
  return marker(at, { icon: divIcon({ className: "dot", iconSize: [20, 20] }), interactive: false, keyboard: false });
}

/** It shows the lowest price in the first offer's currency, and opens a list of them all. */
function priceTag(at: LatLng, offers: NonNullable<Pin["offer"]>[]): Marker {
  const cheapest = offers.reduce((best, each) =>
    each.currency === best.currency && each.total < best.total ? each : best,
  );
  const text = `${cheapest.price}${offers.length > 1 ? ` +${offers.length - 1}` : ""}`;
  const title = offers.map(({ name }) => name).join(", ");
  const icon = divIcon({ className: "pin", html: element("span", text), iconSize: undefined });
  const rows = offers.map(({ name, price, href }) =>
    element("li", Object.assign(element("a", name), { href }), element("b", price)),
  );
  const list = element("ul", ...rows);
  const tag = marker(at, { icon, title, riseOnHover: true });
  tag.bindPopup(list, { closeButton: false, offset: [0, -8], maxWidth: 240, maxHeight: 220 });
  tag.on("add", () => tag.getElement()?.setAttribute("aria-label", `${text}: ${title}`));
  // The list is far from its tag in the order of the Tab key, so the focus is taken there and back.
  tag.on("popupopen", () => list.querySelector("a")?.focus({ preventScroll: true }));
  list.addEventListener("keydown", ({ key }) => key === "Escape" && tag.closePopup().getElement()?.focus());
  return tag;
}

/** Each pin joins the first one that it would overlap, so a group keeps the order of the list. */
function grouped(map: LeafletMap, pins: Pin[]): { at: LatLng; members: Pin[] }[] {
  const groups: { at: LatLng; members: Pin[] }[] = [];
  for (const pin of pins) {
    const at = latLng(pin.latitude, longitudeNear(pin.longitude, map.getCenter().lng));
    const overlapped = groups.find((group) => {
      const apart = map.project(group.at).subtract(map.project(at));
      return Math.abs(apart.x) < crowded.x && Math.abs(apart.y) < crowded.y;
    });
    if (overlapped) overlapped.members.push(pin);
    else groups.push({ at, members: [pin] });
  }
  return groups;
}

/** Returns the function that replaces the map's pins. */
export function addPins(map: LeafletMap): (pins: Pin[]) => void {
  const layer = layerGroup().addTo(map);
  let shown: Pin[] = [];
  function draw(pins: Pin[]): void {
    shown = pins;
    layer.clearLayers();
    for (const { at, members } of grouped(map, pins)) {
      const offers = members.flatMap(({ offer }) => offer ?? []);
      layer.addLayer(offers.length > 0 ? priceTag(at, offers) : dot(at));
    }
  }
  map.on("zoomend", () => draw(shown));
  return draw;
}
