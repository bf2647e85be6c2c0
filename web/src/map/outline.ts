// The countries' outlines, from Natural Earth. They lie under the tiles, and so show wherever a tile is missing.
import { type Map as LeafletMap, polygon, svg } from "leaflet";
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-50m.json";

type Ring = [latitude: number, longitude: number][];

/** The same meridian, written so that it is within 180 degrees of `near`. */
export function longitudeNear(longitude: number, near: number): number {
  return longitude + 360 * Math.round((near - longitude) / 360);
}

/** Its coast goes round the pole, which a flat map cannot fill. */
const antarctica = "010";

const rings = feature(atlas, atlas.objects.countries).features.flatMap(({ id, geometry }) => {
  if (id === antarctica) return [];
  if (geometry.type === "Polygon") return geometry.coordinates;
  return geometry.type === "MultiPolygon" ? geometry.coordinates.flat() : [];
});

/** Each point follows on from the last, so that a shore which crosses the date line is not drawn across the world. */
function ringNear(ring: number[][], meridian: number): Ring {
  let last = meridian;
  return ring.map(([longitude = 0, latitude = 0]) => {
    last = longitudeNear(longitude, last);
    return [latitude, last];
  });
}

/** The world is drawn once, around the view, and again when the view has moved far from that. */
export function addOutline(map: LeafletMap): void {
  map.createPane("outline");
  // The padding keeps land ready beyond the edges, for a drag to uncover.
  const renderer = svg({ pane: "outline", padding: 1 });
  const land = polygon([], { renderer, className: "land", interactive: false }).addTo(map);
  let meridian = Infinity;
  map.on("moveend", () => {
    if (Math.abs(map.getCenter().lng - meridian) < 90) return;
    meridian = map.getCenter().lng;
    land.setLatLngs(rings.map((ring) => ringNear(ring, meridian)));
  });
}
