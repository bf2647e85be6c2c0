import type { VNode } from "preact";
import type { Schemas } from "./api";
import { Input } from "./fields";
import { t } from "./language";
import { NumberInput } from "./number-input";

/** A stay as a search or a change asks for it. */
export type StayRequest = Schemas["Party"] & {
  checkIn: string;
  checkOut: string;
  rooms: number;
};

export function StayRequestFields({ stay }: { stay: StayRequest }): VNode {
  const counter = { max: 999, required: true };
  return (
    <>
      <Input name="checkIn" label={t("Check-in", "Llegada")} type="date" value={stay.checkIn} required />
      <Input name="checkOut" label={t("Check-out", "Salida")} type="date" value={stay.checkOut} required />
      <NumberInput name="adults" label={t("Adults", "Adultos")} hint="13+" value={stay.adults} {...counter} />
      <NumberInput name="children" label={t("Children", "Niños")} hint="2–12" value={stay.children} {...counter} />
      <NumberInput name="babies" label={t("Babies", "Bebés")} hint="0–1" value={stay.babies} {...counter} />
      <NumberInput name="retirees" label={t("Retirees", "Jubilados")} hint="70+" value={stay.retirees} {...counter} />
      <NumberInput name="rooms" label={t("Rooms", "Habitaciones")} value={stay.rooms} {...counter} min={1} />
    </>
  );
}
