import type { VNode } from "preact";
import type { Schemas } from "./api";
import { Input } from "./fields";
import { t } from "./language";

/** A stay as a search or a change asks for it. */
export type StayRequest = Schemas["Party"] & {
  checkIn: string;
  checkOut: string;
  rooms: number;
};

export function StayRequestFields({ stay }: { stay: StayRequest }): VNode {
  const counter = { type: "number", min: 0, max: 999, required: true };
  return (
    <>
      <Input name="checkIn" label={t("Check-in", "Llegada")} type="date" value={stay.checkIn} required />
      <Input name="checkOut" label={t("Check-out", "Salida")} type="date" value={stay.checkOut} required />
      <Input name="adults" label={t("Adults", "Adultos")} hint="13+" value={stay.adults} {...counter} />
      <Input name="children" label={t("Children", "Niños")} hint="2–12" value={stay.children} {...counter} />
      <Input name="babies" label={t("Babies", "Bebés")} hint="0–1" value={stay.babies} {...counter} />
      <Input name="retirees" label={t("Retirees", "Jubilados")} hint="70+" value={stay.retirees} {...counter} />
      <Input name="rooms" label={t("Rooms", "Habitaciones")} value={stay.rooms} {...counter} min={1} />
    </>
  );
}
