import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../shared/address";
import { amenitiesAmong, amenityNames } from "../shared/amenities";
import { api, ok, type Schemas } from "../shared/api";
import { allSpots, byName } from "../shared/catalogue";
import { Check, Chips, Input, Select, TextArea } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { useLoad } from "../shared/load";
import { NumberInput } from "../shared/number-input";
import { onlyChanged } from "../shared/patch";
import { CoordinateFields, coordinatesIn, withBothCoordinates } from "./coordinates";
import { Faultable, Reworded } from "./field-errors";
import { type Lodging, LodgingTabs } from "./lodgings";
import { Pictures } from "./pictures";
import { PolicyFields, policyIn } from "./policy-fields";
import { RestatedAmounts, restatedRulesIn } from "./prices/restated-amounts";
import { RoomTypes, roomTypesIn } from "./room-types";
import { useSession } from "./session";
import { standInPicture, WhatIsLeft } from "./what-is-left";

/** Empty until the text has the shape of a currency's code. */
export function currencyIn(text: string): string {
  return /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : "";
}

function lodgingIn(values: Values): Schemas["NewLodgingInput"] {
  return {
    spotId: values.text("spotId"),
    name: values.text("name"),
    description: values.text("description"),
    stars: values.numberOrNull("stars"),
    address: values.text("address"),
    ...coordinatesIn(values),
    amenities: amenitiesAmong(values.list("amenities")),
    checkInTime: values.text("checkInTime") || null,
    checkOutTime: values.text("checkOutTime") || null,
    phone: values.text("phone"),
    images: values.list("images"),
    confirmationMessage: values.text("confirmationMessage"),
    currency: values.text("currency").toUpperCase() || undefined,
    timeZone: values.text("timeZone") || undefined,
    reference: values.text("reference") || null,
    open: values.checked("open"),
    holdSeconds: values.number("holdSeconds"),
    cancellationPolicy: policyIn(values, "cancellationPolicy"),
    bookingWindow: {
      minDays: values.number("bookingWindow.minDays"),
      maxDays: values.numberOrNull("bookingWindow.maxDays"),
    },
    roomTypes: roomTypesIn(values),
  };
}

/** Removing a room type, or lowering its price, can break a rate plan. */
function BrokenPlans({ lodging }: { lodging: Lodging }): VNode {
  const faults = lodging.ratePlans.flatMap(({ name }, index) => {
    const about = t(`First edit the plan “${name}”, under Prices.`, `Primero edite el plan «${name}», en Precios.`);
    return ["roomTypes", "amount"].map((field) => (
      <Faultable key={`${index}.${field}`} name={`ratePlans[${index}].${field}`} about={about} />
    ));
  });
  return <>{faults}</>;
}

function LodgingFields({ lodging }: { lodging: Lodging }): VNode {
  const spots = byName(useLoad(allSpots).result?.value ?? []);
  // A retired spot is in no list, but its lodgings stay in it.
  if (!spots.some(([id]) => id === lodging.spotId)) spots.push([lodging.spotId, t("Where it is now", "El actual")]);
  const [currency, setCurrency] = useState(lodging.currency);
  return (
    <>
      <Card title={t("What travellers see", "Lo que ven los viajeros")}>
        <div class="row">
          <Input name="name" label={t("Name", "Nombre")} value={lodging.name} required />
          <Select name="spotId" label={t("Spot", "Lugar")} value={lodging.spotId} choices={spots} />
          <NumberInput name="stars" label={t("Stars", "Estrellas")} min={1} max={5} value={lodging.stars} />
        </div>
        <div class="row">
          <Input name="address" label={t("Address", "Dirección")} value={lodging.address} />
          <Input name="phone" label={t("Phone", "Teléfono")} type="tel" value={lodging.phone} />
        </div>
        <CoordinateFields of={lodging} />
        <TextArea name="description" label={t("Description", "Descripción")} value={lodging.description} />
        <Chips
          name="amenities"
          label={t("Amenities", "Servicios")}
          choices={Object.entries(amenityNames)}
          values={lodging.amenities}
        />
        <div class="row wide">
          <Input
            name="checkInTime"
            label={t("Check-in from", "Llegada desde")}
            type="time"
            value={lodging.checkInTime}
          />
          <Input
            name="checkOutTime"
            label={t("Check-out by", "Salida hasta")}
            type="time"
            value={lodging.checkOutTime}
          />
        </div>
        <TextArea
          name="confirmationMessage"
          label={t("Message for guests who have booked", "Mensaje para quienes reservan")}
          value={lodging.confirmationMessage}
        />
        <Pictures name="images" value={lodging.images} />
      </Card>
      <Card title={t("Rooms and terms", "Habitaciones y condiciones")}>
        <div class="row wide">
          <Input
            name="currency"
            label={t("Currency", "Moneda")}
            value={lodging.currency}
            hint="USD, UYU, EUR…"
            required
            onInput={({ currentTarget }) => setCurrency(currencyIn(currentTarget.value))}
          />
          <Input
            name="timeZone"
            label={t("Time zone", "Zona horaria")}
            value={lodging.timeZone}
            hint="America/Montevideo"
          />
          <Input name="reference" label={t("Your reference", "Su referencia")} value={lodging.reference} />
        </div>
        <RoomTypes key={lodging.version} lodging={lodging} currency={currency} />
        {currency !== lodging.currency && <RestatedAmounts key={currency} lodging={lodging} currency={currency} />}
        <BrokenPlans lodging={lodging} />
        <div class="row wide">
          <NumberInput
            name="holdSeconds"
            label={t("Seconds to confirm a hold", "Segundos para confirmar")}
            min={1}
            value={lodging.holdSeconds}
            required
          />
          <NumberInput
            name="bookingWindow.minDays"
            label={t("Least days of notice", "Días mínimos de anticipación")}
            value={lodging.bookingWindow.minDays}
            required
          />
          <NumberInput
            name="bookingWindow.maxDays"
            label={t("Most days of notice", "Días máximos de anticipación")}
            value={lodging.bookingWindow.maxDays}
          />
        </div>
        <PolicyFields key={`policy ${lodging.version}`} at="cancellationPolicy" policy={lodging.cancellationPolicy} />
        <Check name="open" label={t("Open for bookings", "Abierto a reservas")} checked={lodging.open} />
      </Card>
    </>
  );
}

function DeleteCard({ lodgingId }: { lodgingId: string }): VNode {
  const { route } = useLocation();
  async function remove(values: Values): Promise<void> {
    await ok(
      api.DELETE("/lodgings/{lodgingId}", {
        params: { path: { lodgingId }, query: { cancelReservations: values.checked("cancel") } },
      }),
    );
    route("/staff/lodgings");
  }
  return (
    <Card title={t("Delete the lodging", "Eliminar el alojamiento")}>
      <Form
        action={remove}
        tone="danger"
        submit={t("Delete", "Eliminar")}
        confirm={t("Delete this lodging for good?", "¿Eliminar este alojamiento para siempre?")}
      >
        <Check name="cancel" label={t("Cancel its coming reservations", "Cancelar sus próximas reservas")} />
      </Form>
    </Card>
  );
}

export function LodgingEditor(): VNode {
  const admin = useSession().role === "admin";
  const isNew = useQuery().has("new");

  async function save(lodging: Lodging, values: Values): Promise<void> {
    const typed = lodgingIn(values);
    const saved = { ...lodging, amenities: amenitiesAmong(lodging.amenities) };
    const body = withBothCoordinates(onlyChanged(typed, saved), values);
    // A price in a new currency is a new price, even if its digits are the same.
    if (body.currency) Object.assign(body, { roomTypes: typed.roomTypes }, restatedRulesIn(values, lodging));
    if (Object.keys(body).length === 0) return;
    const params = { path: { lodgingId: lodging.id }, header: { "If-Match": `"${lodging.version}"` } };
    await ok(api.PATCH("/lodgings/{lodgingId}", { params, body }));
  }
  return (
    <LodgingTabs>
      {(lodging, reload) => (
        <>
          {(isNew || lodging.images.includes(standInPicture)) && lodging.open && <WhatIsLeft lodging={lodging} />}
          <Form
            key={lodging.id}
            action={(values) => save(lodging, values).then(reload)}
            submit={t("Save", "Guardar")}
            done={t("Saved.", "Guardado.")}
          >
            <Reworded>
              <LodgingFields lodging={lodging} />
            </Reworded>
          </Form>
          {admin && <DeleteCard lodgingId={lodging.id} />}
        </>
      )}
    </LodgingTabs>
  );
}
