import type { Schemas } from "./api";
import { t } from "./language";

export type Amenity = Schemas["Lodging"]["amenities"][number];

export const amenityNames: Record<Amenity, string> = {
  wifi: t("Wi-Fi", "Wifi"),
  parking: t("Parking", "Estacionamiento"),
  pool: t("Pool", "Piscina"),
  pets: t("Pets allowed", "Admite mascotas"),
  step_free: t("Step-free access", "Acceso sin escalones"),
  breakfast: t("Breakfast served", "Sirve desayuno"),
  restaurant: t("Restaurant", "Restaurante"),
  kitchen: t("Kitchen", "Cocina"),
  air_conditioning: t("Air conditioning", "Aire acondicionado"),
  heating: t("Heating", "Calefacción"),
  spa: t("Spa", "Spa"),
  gym: t("Gym", "Gimnasio"),
  laundry: t("Laundry", "Lavandería"),
  ev_charging: t("Electric car charging", "Carga de autos eléctricos"),
  airport_shuttle: t("Airport shuttle", "Traslado al aeropuerto"),
  family_friendly: t("Family friendly", "Ideal para familias"),
};

/** Those of the codes that are amenities, always in the same order. */
export function amenitiesAmong(codes: string[]): Amenity[] {
  return (Object.keys(amenityNames) as Amenity[]).filter((each) => codes.includes(each));
}
