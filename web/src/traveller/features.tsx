import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Amenity, amenityNames } from "../shared/amenities";
import type { Schemas } from "../shared/api";
import { t } from "../shared/language";
import { Card, Facts } from "../shared/layout";
import { MapView, mapSwitchLabel, placeOf } from "../shared/map";

export function Amenities({ amenities }: { amenities: Amenity[] }): VNode | null {
  if (amenities.length === 0) return null;
  return (
    <ul class="chips" aria-label={t("Amenities", "Servicios")}>
      {amenities.map((each) => (
        <li key={each} class="badge">
          {amenityNames[each]}
        </li>
      ))}
    </ul>
  );
}

/** A lodging's amenities, times and place, as far as it has said. */
export function Features({ lodging }: { lodging: Schemas["Lodging"] }): VNode | null {
  const [mapShown, showMap] = useState(false);
  const { amenities, checkInTime, checkOutTime } = lodging;
  const place = placeOf(lodging);
  if (amenities.length === 0 && place.length === 0 && !checkInTime && !checkOutTime) return null;
  return (
    <Card title={t("Good to know", "Datos útiles")}>
      <Amenities amenities={amenities} />
      {(checkInTime || checkOutTime) && (
        <Facts
          rows={[
            [t("Check-in from", "Llegada desde"), checkInTime],
            [t("Check-out by", "Salida hasta"), checkOutTime],
          ]}
        />
      )}
      {place.length > 0 && (
        <button type="button" class="quiet" onClick={() => showMap(!mapShown)}>
          {mapSwitchLabel(mapShown)}
        </button>
      )}
      {mapShown && <MapView pins={place} view={place} />}
    </Card>
  );
}
