import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../shared/address";
import { api, ok, Problem, type Schemas } from "../shared/api";
import { Breakdown } from "../shared/breakdown";
import { byName } from "../shared/catalogue";
import { ContactFields, contactIn } from "../shared/contact";
import { today } from "../shared/days";
import { deskTermsIn, NightlyPrice, OverrideRules } from "../shared/desk-terms";
import { Check, Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { type Language, language, t } from "../shared/language";
import { Empty, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { explain } from "../shared/messages";
import { policyInWords } from "../shared/policy";
import { RoomChoice, roomNamesIn } from "./desk/room-choice";
import type { Lodging } from "./lodgings";
import { lodgingsOf, useSession } from "./session";
import { StayFields, stayIn } from "./stay-fields";

/** A stay, and what it costs. */
interface Offer {
  wanted: Schemas["WantedStayInput"];
  quote: Schemas["PriceView"];
}

function Guest(): VNode {
  return (
    <div class="row">
      <ContactFields byStaff contact={null} prefix="contact." />
      <Select
        name="language"
        label={t("Guest's language", "Idioma del huésped")}
        value={language}
        choices={[
          ["es", "Español"],
          ["en", "English"],
        ]}
      />
    </div>
  );
}

/** The room plan links here with a room type and dates. */
function Stay({ lodging }: { lodging: Lodging }): VNode {
  const address = useQuery();
  const checkIn = address.day("checkIn", today(lodging.timeZone));
  const checkOut = address.day("checkOut", "");
  return (
    <>
      <StayFields
        roomTypes={lodging.roomTypes}
        rules={lodging}
        roomType={address.text("roomType")}
        checkIn={checkIn}
        checkOut={checkOut > checkIn ? checkOut : undefined}
      />
      <div class="row">
        <Input name="promoCode" label={t("Promo code", "Código promocional")} autocomplete="off" />
        <NightlyPrice currency={lodging.currency} />
      </div>
      <OverrideRules />
    </>
  );
}

function Arrival({ lodging, wanted }: { lodging: Lodging; wanted: Offer["wanted"] }): VNode {
  const nights = {
    from: wanted.checkIn,
    until: wanted.checkOut,
    roomType: wanted.roomType ?? "",
    rooms: wanted.rooms ?? 1,
  };
  const chosen = useQuery().getAll("room");
  return (
    <>
      {lodging.roomTypes.some(({ code, roomNames }) => code === nights.roomType && roomNames.length > 0) && (
        <RoomChoice lodgingId={lodging.id} nights={nights} chosen={chosen} />
      )}
      {nights.from === today(lodging.timeZone) && (
        <Check
          name="arrived"
          label={t("The guest is here: check in now", "El huésped está aquí: registrar la llegada")}
        />
      )}
    </>
  );
}

async function settleIn(reservationId: string, names: string[], arrived: boolean): Promise<void> {
  const params = { path: { reservationId } };
  if (names.length > 0) await ok(api.PUT("/reservations/{reservationId}/rooms", { params, body: { names } }));
  if (arrived) await ok(api.POST("/reservations/{reservationId}/check-in", { params }));
}

/** It takes the form's place, since sending that again would book a second stay. */
function Unfinished({ page, problem }: { page: string; problem: Problem }): VNode {
  return (
    <p class="notice question" role="alert">
      {t(
        "The reservation is made, but its room or check-in is still to do.",
        "La reserva está hecha, pero falta asignar la habitación o registrar la llegada.",
      )}{" "}
      {explain(problem)} <a href={page}>{t("Open the reservation", "Abrir la reserva")}</a>
    </p>
  );
}

/** Shows the price first, and books only at that price. */
function BookingForm({ lodging }: { lodging: Lodging }): VNode {
  const { route } = useLocation();
  const [offer, setOffer] = useState<Offer>();
  const [unfinished, setUnfinished] = useState<{ page: string; problem: Problem }>();
  const wantedIn = (values: Values): Offer["wanted"] => ({
    ...stayIn(values),
    ...deskTermsIn(values),
    lodgingId: lodging.id,
    promoCode: values.text("promoCode").trim() || undefined,
  });

  async function ask(values: Values): Promise<void> {
    const wanted = wantedIn(values);
    setOffer({ wanted, quote: await ok(api.POST("/quotes", { body: wanted })) });
  }

  async function book(values: Values): Promise<void> {
    const names = roomNamesIn(values);
    const typed = contactIn(values, "contact.");
    const guest = {
      contact: { ...typed, email: typed.email || undefined },
      language: values.text("language") as Language,
    };
    const body = { ...wantedIn(values), ...guest, expectedTotal: offer?.quote.total };
    const { id } = await ok(api.POST("/reservations", { body })).catch((thrown: unknown) => {
      if (Problem.of(thrown).code === "price_changed") setOffer(undefined);
      throw thrown;
    });
    const page = `/staff/reservations/${id}`;
    await settleIn(id, names, values.checked("arrived")).then(
      () => route(page, true),
      (thrown: unknown) => setUnfinished({ page, problem: Problem.of(thrown) }),
    );
  }

  if (unfinished) return <Unfinished {...unfinished} />;
  return (
    <Form
      action={offer ? book : ask}
      tone={offer ? undefined : "quiet"}
      submit={offer ? t("Book", "Reservar") : t("See the price", "Ver el precio")}
    >
      <div class="stack" onInput={() => setOffer(undefined)}>
        <Stay lodging={lodging} />
      </div>
      <div class="box" role="status" hidden={!offer}>
        {offer && <Breakdown priced={offer.quote} />}
        {offer && (
          <small class="muted">
            {policyInWords(offer.quote.cancellationPolicy, offer.wanted.checkIn, lodging.timeZone)}
          </small>
        )}
      </div>
      {/* It stays while the stay is edited, so that what was typed is not lost. */}
      <fieldset aria-label={t("Guest", "Huésped")} hidden={!offer} disabled={!offer}>
        <Guest />
      </fieldset>
      {offer && <Arrival lodging={lodging} wanted={offer.wanted} />}
    </Form>
  );
}

function AtLodging({ lodgings }: { lodgings: Lodging[] }): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const lodging = lodgings.find(({ id }) => id === address.get("lodging")) ?? lodgings[0];
  if (!lodging)
    return <Empty>{t("No lodging is open for bookings.", "Ningún alojamiento está abierto a reservas.")}</Empty>;
  return (
    <div class="card stack">
      <Select
        name="lodging"
        label={t("Lodging", "Alojamiento")}
        value={lodging.id}
        choices={byName(lodgings)}
        onChange={(id) => route(address.link({ lodging: id, roomType: undefined, room: undefined }), true)}
      />
      <BookingForm key={lodging.id} lodging={lodging} />
    </div>
  );
}

export function NewReservation(): VNode {
  const session = useSession();
  return (
    <Page title={t("New reservation", "Nueva reserva")}>
      <Loaded from={useLoad(() => lodgingsOf(session))}>
        {(lodgings) => <AtLodging lodgings={lodgings.filter(({ open }) => open)} />}
      </Loaded>
    </Page>
  );
}
