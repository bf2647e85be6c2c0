import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { AgesInput } from "../shared/ages-input";
import type { Schemas } from "../shared/api";
import { CountrySelect } from "../shared/country";
import { addDays, type Day } from "../shared/days";
import { Chips, Select } from "../shared/fields";
import type { Values } from "../shared/form";
import { t } from "../shared/language";
import { StayRequestFields } from "../shared/stay-request";
import { Faultable } from "./field-errors";
import { byCode, type Rules, standardRate } from "./prices/rule-fields";

/** What a booking, a quote and a sample price all ask for. */
export type WantedStay = Omit<Schemas["PricePreviewInput"], "changes" | "promo">;

export function stayIn(values: Values): WantedStay {
  return {
    checkIn: values.text("checkIn"),
    checkOut: values.text("checkOut"),
    roomType: values.text("roomType"),
    rooms: values.number("rooms"),
    guests: {
      adults: values.number("adults"),
      children: values.number("children"),
      babies: values.number("babies"),
      retirees: values.number("retirees"),
      ages: values.numbers("guests.ages"),
    },
    ratePlan: values.text("ratePlan") || undefined,
    extras: values.list("extras"),
    residence: values.text("residence") || undefined,
  };
}

function SaleChoices({ rules: { ratePlans, extras } }: { rules: Rules }): VNode {
  const [plan, setPlan] = useState(standardRate.code);
  const plans = ratePlans.map((each) =>
    each.public ? each : { ...each, name: `${each.name} (${t("private", "privado")})` },
  );
  const given = ratePlans.find(({ code }) => code === plan)?.extras ?? [];
  const optional = byCode(extras.filter(({ code, mandatory }) => !mandatory && !given.includes(code)));
  return (
    <>
      {plans.length > 0 && (
        <Select
          name="ratePlan"
          label={t("Rate", "Tarifa")}
          choices={byCode([standardRate, ...plans])}
          onChange={setPlan}
        />
      )}
      {optional.length > 0 && <Chips name="extras" label={t("Extras", "Extras")} choices={optional} />}
    </>
  );
}

interface StayProps {
  roomTypes: Schemas["RoomType"][];
  rules: Rules;
  /** Without `checkOut` the fields start with one night from this day. */
  checkIn: Day;
  checkOut?: Day;
  roomType?: string;
}

export function StayFields({ roomTypes, rules, checkIn, checkOut = addDays(checkIn, 1), roomType }: StayProps): VNode {
  const first = roomTypes.find(({ code }) => code === roomType) ?? roomTypes[0];
  const adults = Math.min(2, first?.maxGuests ?? 2);
  const stay = { checkIn, checkOut, adults, children: 0, babies: 0, retirees: 0, rooms: 1 };
  return (
    <>
      <div class="row">
        <Select
          name="roomType"
          label={t("Room type", "Tipo de habitación")}
          value={roomType}
          choices={byCode(roomTypes)}
        />
        <SaleChoices rules={rules} />
      </div>
      <div class="row">
        <StayRequestFields stay={stay} />
      </div>
      <Faultable name="guests" />
      <div class="row">
        <CountrySelect
          name="residence"
          label={t("Residence", "Residencia")}
          none={t("The lodging's", "El del alojamiento")}
        />
        <AgesInput name="guests.ages" value={[]} />
      </div>
    </>
  );
}
