import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, ok } from "../shared/api";
import { getSpot } from "../shared/catalogue";
import { Input } from "../shared/fields";
import { Values } from "../shared/form";
import { formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { Loaded, useLoad } from "../shared/load";
import { MapView, mapSwitchLabel, type Place, placeOf } from "../shared/map";

type Coordinates = Record<keyof Place, number | null>;

/** Degrees have no thousands, so a point and a comma can both be the decimal mark. */
const degreesPattern = String.raw`\s*-?\d{1,3}([.,]\d+)?\s*`;

export function coordinatesIn(values: Values): Coordinates {
  const degrees = (name: string): number | null =>
    values.text(name).trim() ? Number(values.text(name).replace(",", ".")) : null;
  return { latitude: degrees("latitude"), longitude: degrees("longitude") };
}

/** A PATCH takes both coordinates or neither, even if only one has changed. */
export function withBothCoordinates<T extends object>(changes: T, values: Values): T {
  return "latitude" in changes || "longitude" in changes ? { ...changes, ...coordinatesIn(values) } : changes;
}

/** Where to start looking: at the lodging's spot, or else at the site's first spots. */
async function surroundings(spotId: string): Promise<Place[]> {
  const own = spotId ? placeOf(await getSpot(spotId)) : [];
  if (own.length > 0) return own;
  return (await ok(api.GET("/spots", { params: { query: { pageSize: 200 } } }))).items.flatMap(placeOf);
}

function placeIn(values: Values): Place[] {
  return placeOf(coordinatesIn(values)).filter((at) => Math.abs(at.latitude) <= 90 && Math.abs(at.longitude) <= 180);
}

function Picker({ form }: { form: HTMLFormElement }): VNode {
  const typed = (): Values => new Values(new FormData(form));
  const [pins, setPins] = useState(() => placeIn(typed()));
  const [sought, setSought] = useState(pins);
  const around = useLoad(async () => (pins.length > 0 ? [] : surroundings(typed().text("spotId"))));

  function pick(place: Place): void {
    for (const [name, degrees] of Object.entries(place)) {
      const input = form.elements.namedItem(name) as HTMLInputElement;
      input.value = formatNumber(degrees, 6);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
    setPins([place]);
  }

  // The view follows what is typed, but stays still under a click.
  useEffect(() => {
    function follow({ target }: Event): void {
      if (!["latitude", "longitude"].includes((target as HTMLInputElement).name)) return;
      setPins(placeIn(typed()));
      setSought(placeIn(typed()));
    }
    form.addEventListener("change", follow);
    return () => form.removeEventListener("change", follow);
  }, []);

  return (
    <>
      <p class="muted">
        {t(
          "Click where it is. Or move the map with the arrow keys, and press Enter to take its centre.",
          "Haga clic donde está. O mueva el mapa con las flechas y pulse Enter para tomar su centro.",
        )}
      </p>
      <Loaded from={around}>
        {(places) => <MapView pins={pins} view={sought.length > 0 ? sought : places} onPick={pick} />}
      </Loaded>
    </>
  );
}

/** The coordinates of a lodging or a spot, which are typed or picked on a map. */
export function CoordinateFields({ of }: { of?: Coordinates | null }): VNode {
  const [form, setForm] = useState<HTMLFormElement | null>(null);
  const field = (name: keyof Place, label: string, example: number): VNode => (
    <Input
      name={name}
      label={label}
      hint={`${t("In degrees, such as", "En grados, como")} ${formatNumber(example, 6)}`}
      value={of?.[name] == null ? "" : formatNumber(of[name], 20)}
      pattern={degreesPattern}
      autocomplete="off"
    />
  );
  return (
    <>
      <div class="row">
        {field("latitude", t("Latitude", "Latitud"), -34.4021)}
        {field("longitude", t("Longitude", "Longitud"), -53.7832)}
        <div class="actions">
          <button
            type="button"
            class="quiet"
            onClick={({ currentTarget }) => setForm(form ? null : currentTarget.form)}
          >
            {form ? mapSwitchLabel(true) : t("Place it on the map", "Ubicarlo en el mapa")}
          </button>
        </div>
      </div>
      {form && <Picker form={form} />}
    </>
  );
}
