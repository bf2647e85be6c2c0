import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "./api";
import { addDays, type Day, daysBetween, isDay } from "./days";
import { Input } from "./fields";
import { t } from "./language";
import { NumberInput } from "./number-input";

/** A stay as a search or a change asks for it. */
export type StayRequest = Omit<Schemas["PartyWithAges"], "ages"> & {
  checkIn: string;
  checkOut: string;
  rooms: number;
};

interface DatesProps {
  stay: Pick<StayRequest, "checkIn" | "checkOut">;
  /** The first day on which a stay may begin. */
  earliest?: Day;
}

/** Moving check-in past check-out takes check-out along. */
export function StayDates({ stay, earliest }: DatesProps): VNode {
  const [checkIn, setCheckIn] = useState(stay.checkIn);
  useEffect(() => setCheckIn(stay.checkIn), [stay.checkIn]);

  function moveCheckIn({ currentTarget: { value, form } }: { currentTarget: HTMLInputElement }): void {
    const checkOut = form?.elements.namedItem("checkOut") as HTMLInputElement;
    if (!isDay(value)) return;
    // The form is checked before the next drawing, so the limit is set here too.
    checkOut.min = addDays(value, 1);
    if (checkOut.value <= value) checkOut.value = addDays(value, daysBetween(stay.checkIn, stay.checkOut));
    setCheckIn(value);
  }

  const date = { type: "date", required: true };
  return (
    <>
      <Input
        name="checkIn"
        label={t("Check-in", "Llegada")}
        value={stay.checkIn}
        min={earliest}
        onInput={moveCheckIn}
        {...date}
      />
      <Input
        name="checkOut"
        label={t("Check-out", "Salida")}
        value={stay.checkOut}
        min={addDays(checkIn, 1)}
        {...date}
      />
    </>
  );
}

export function StayRequestFields({ stay, earliest }: DatesProps & { stay: StayRequest }): VNode {
  const counter = { max: 999, required: true };
  return (
    <>
      <StayDates stay={stay} earliest={earliest} />
      <NumberInput name="adults" label={t("Adults", "Adultos")} hint="13+" value={stay.adults} {...counter} />
      <NumberInput name="children" label={t("Children", "Niños")} hint="2–12" value={stay.children} {...counter} />
      <NumberInput name="babies" label={t("Babies", "Bebés")} hint="0–1" value={stay.babies} {...counter} />
      <NumberInput name="retirees" label={t("Retirees", "Jubilados")} hint="70+" value={stay.retirees} {...counter} />
      <NumberInput name="rooms" label={t("Rooms", "Habitaciones")} value={stay.rooms} {...counter} min={1} />
    </>
  );
}
