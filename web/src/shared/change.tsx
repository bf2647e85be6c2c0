import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "./api";
import { Breakdown } from "./breakdown";
import { ChangeChoices, changedChoicesIn } from "./change-choices";
import { CorrectPast, correctPastIn } from "./correct-past";
import { today } from "./days";
import { deskTermsIn, NightlyPrice, OverrideRules } from "./desk-terms";
import { Input, Select } from "./fields";
import { Form, type Values } from "./form";
import { formatMoney } from "./format";
import { t } from "./language";
import { Card } from "./layout";
import { useLodging } from "./load";
import { onlyChanged } from "./patch";
import { NonRefundable, policyInWords } from "./policy";
import type { Reservation } from "./reservation";
import { isItemised } from "./sale";
import { StayRequestFields } from "./stay-request";

function changesIn(values: Values, reservation: Reservation): Schemas["ReservationPatchInput"] {
  const guests = {
    adults: values.number("adults"),
    children: values.number("children"),
    babies: values.number("babies"),
    retirees: values.number("retirees"),
    ages: values.numbers("guests.ages").sort((one, other) => one - other),
  };
  const stay = {
    checkIn: values.text("checkIn"),
    checkOut: values.text("checkOut"),
    roomType: values.text("roomType"),
    rooms: values.number("rooms"),
    guests,
  };
  const saved = { ...reservation, guests: { ages: [], ...reservation.guests } };
  const changes = { ...onlyChanged(stay, saved), ...changedChoicesIn(values, reservation), ...deskTermsIn(values) };
  const from = values.text("from") || undefined;
  // A night by itself asks for the room type that is shown, which the stay may have only on its later nights.
  if (from && !changes.rooms && !changes.nightlyPrice) changes.roomType = stay.roomType;
  return { ...changes, from, correctPast: correctPastIn(values) };
}

function StaffFields({ reservation, begun }: { reservation: Reservation; begun?: boolean }): VNode {
  return (
    <>
      <div class="row">
        <NightlyPrice currency={reservation.currency} />
        <Input
          name="from"
          type="date"
          label={t("Only from the night of", "Solo desde la noche del")}
          hint={t(
            "For a new room type, number of rooms or price.",
            "Para otro tipo, cantidad de habitaciones o precio.",
          )}
          min={reservation.checkIn}
        />
      </div>
      <OverrideRules />
      {begun && <CorrectPast />}
    </>
  );
}

/** `policy` says what cancelling will cost after the change. */
function NewTerms({ quote, policy }: { quote: Schemas["ChangeQuote"]; policy?: string }): VNode {
  const fee = quote.minimumCancellationFee && formatMoney(quote.minimumCancellationFee, quote.currency);
  return (
    <p class="notice" role="status">
      {t("New total", "Nuevo total")}: <b>{formatMoney(quote.total, quote.currency)}</b>
      {fee &&
        t(
          `. Cancelling later will cost at least ${fee}, which is already owed.`,
          `. Cancelar después costará al menos ${fee}, que ya se adeudan.`,
        )}
      {!fee && policy && `. ${policy}`} {fee && <NonRefundable policy={quote.cancellationPolicy} />}
    </p>
  );
}

interface ChangeProps {
  reservation: Reservation;
  onChanged: () => void;
  byStaff?: boolean;
}

/** Shows the new price first, and makes the change only at that price. */
export function ChangeCard({ reservation, onChanged, byStaff }: ChangeProps): VNode {
  const [quote, setQuote] = useState<Schemas["ChangeQuote"] | null>(null);
  const lodging = useLodging(reservation.lodgingId);
  const roomTypes = lodging?.roomTypes.map(({ code, name }): [string, string] => [code, name]) ?? [];
  // The stay's own room type may have been removed, and a closed lodging is not shown to guests at all.
  if (!roomTypes.some(([code]) => code === reservation.roomType))
    roomTypes.push([reservation.roomType, reservation.roomName]);
  const begun = lodging && reservation.checkIn <= today(lodging.timeZone);
  const params = { path: { reservationId: reservation.id } };

  async function ask(values: Values): Promise<void> {
    setQuote(
      await ok(api.POST("/reservations/{reservationId}/quote", { params, body: changesIn(values, reservation) })),
    );
  }

  async function change(values: Values): Promise<void> {
    const body = { ...changesIn(values, reservation), expectedTotal: quote?.total };
    await ok(api.PATCH("/reservations/{reservationId}", { params, body })).finally(() => setQuote(null));
    onChanged();
  }

  return (
    <Card title={t("Change the stay", "Cambiar la estadía")}>
      <Form
        action={quote ? change : ask}
        tone={quote ? undefined : "quiet"}
        submit={quote ? t("Confirm the change", "Confirmar el cambio") : t("See the new price", "Ver el nuevo precio")}
      >
        <div class="stack" onInput={() => setQuote(null)}>
          <div class="row">
            <StayRequestFields stay={{ ...reservation, ...reservation.guests }} />
            <Select
              name="roomType"
              label={t("Room type", "Tipo de habitación")}
              value={reservation.roomType}
              choices={roomTypes}
            />
          </div>
          <ChangeChoices key={reservation.version} reservation={reservation} lodging={lodging} />
          {byStaff && <StaffFields key={`staff ${reservation.version}`} reservation={reservation} begun={begun} />}
        </div>
        {quote && isItemised(quote) && <Breakdown priced={quote} />}
        {quote && (
          <NewTerms
            quote={quote}
            policy={
              begun
                ? undefined
                : policyInWords(
                    quote.cancellationPolicy,
                    quote.nights[0]?.date ?? reservation.checkIn,
                    lodging?.timeZone,
                  )
            }
          />
        )}
      </Form>
    </Card>
  );
}
