import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "../shared/api";
import { allCategories, allRegions, allSpots, byName, folded } from "../shared/catalogue";
import { Input, Select, Suggesting, TextArea } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { NumberInput } from "../shared/number-input";
import { site } from "../shared/site";
import { CoordinateFields, coordinatesIn } from "./coordinates";
import { currencyIn } from "./lodging-editor";
import { Pictures } from "./pictures";
import { readRoomNames } from "./room-names";
import { RoomNamesInput } from "./room-types";
import { standInPicture } from "./what-is-left";

interface Named {
  id: string;
  name: string;
}

const withName = <T extends Named>(things: T[], name: string): T | undefined =>
  things.find((each) => folded(each.name) === folded(name));

async function labelId(path: "/regions" | "/categories", known: Named[], name: string): Promise<string> {
  return (withName(known, name) ?? (await ok(api.POST(path, { body: { name } })))).id;
}

/** Makes only what is missing, so the form can be sent again after the lodging was refused. */
async function newSpotId(values: Values): Promise<string> {
  const [regions, categories, spots] = await Promise.all([allRegions(), allCategories(), allSpots()]);
  const name = values.text("place").trim();
  const regionId = await labelId("/regions", regions, values.text("region").trim());
  const known = withName(
    spots.filter((spot) => spot.regionId === regionId),
    name,
  );
  if (known) return known.id;
  const categoryIds = [await labelId("/categories", categories, values.text("category").trim())];
  return (await ok(api.POST("/spots", { body: { name, regionId, categoryIds, image: values.list("images")[0] } }))).id;
}

function lodgingIn(values: Values, spotId: string): Schemas["NewLodgingInput"] {
  const name = values.text("roomTypes[0].name");
  const code =
    folded(name)
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, 20) ?? "room";
  const images = values.list("images");
  return {
    spotId,
    name: values.text("name"),
    description: values.text("description"),
    address: values.text("address"),
    ...coordinatesIn(values),
    stars: values.number("stars"),
    images: images.length > 0 ? images : [standInPicture],
    currency: values.text("currency").toUpperCase(),
    timeZone: values.text("timeZone"),
    open: true,
    roomTypes: [
      {
        code,
        name,
        units: values.number("roomTypes[0].units"),
        roomNames: readRoomNames(values.text("roomTypes[0].roomNames")),
        maxGuests: values.number("roomTypes[0].maxGuests"),
        price: values.text("roomTypes[0].price"),
        pricing: "per_room",
      },
    ],
  };
}

/** A site's first lodging gives it a name and an address, unless it has them. */
async function nameSite(name: string): Promise<void> {
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  const body = {
    name: site.name === "Posada" ? name.slice(0, 60) : undefined,
    url: site.url || isLocal ? undefined : location.origin,
  };
  // The lodging is there whether or not this works, and the Site page can do it too.
  await ok(api.PATCH("/site", { body })).catch(() => undefined);
}

function PlaceFields({ spots, regions, categories }: Record<"spots" | "regions" | "categories", Named[]>): VNode {
  const [spotId, choose] = useState(spots[0]?.id ?? "");
  const names = (things: Named[]): string[] => things.map(({ name }) => name);
  const label = { maxLength: 100, pattern: ".*\\S.*", required: true };
  return (
    <>
      {spots.length > 0 && (
        <Select
          name="spotId"
          label={t("Spot", "Lugar")}
          onChange={choose}
          choices={[...byName(spots), ["", t("A new place…", "Un lugar nuevo…")]]}
        />
      )}
      {spotId === "" && (
        <div class="row wide">
          <Input name="place" label={t("Town or place", "Localidad o lugar")} {...label} />
          <Suggesting
            name="region"
            label={t("Region", "Región")}
            hint={t("Pick one, or type yours.", "Elija una o escriba la suya.")}
            suggestions={names(regions)}
            {...label}
          />
          <Suggesting
            name="category"
            label={t("Kind of place", "Tipo de lugar")}
            hint={t("Beach, countryside, city…", "Playa, campo, ciudad…")}
            suggestions={names(categories)}
            {...label}
          />
        </div>
      )}
    </>
  );
}

function RoomFields(): VNode {
  const [currency, setCurrency] = useState(site.currency);
  return (
    <>
      <div class="row wide">
        <Input
          name="roomTypes[0].name"
          label={t("Room name", "Nombre de la habitación")}
          hint={t("Such as Double, or Whole house.", "Como Doble, o Casa entera.")}
          required
        />
        <NumberInput
          name="roomTypes[0].units"
          label={t("How many of them", "Cuántas hay")}
          min={1}
          value={1}
          required
        />
        <NumberInput
          name="roomTypes[0].maxGuests"
          label={t("Guests in each", "Huéspedes en cada una")}
          min={1}
          value={2}
          required
        />
      </div>
      <RoomNamesInput at="roomTypes[0]" />
      <div class="row wide">
        <Suggesting
          name="currency"
          label={t("Currency", "Moneda")}
          value={site.currency}
          suggestions={Intl.supportedValuesOf("currency")}
          onInput={({ currentTarget }) => setCurrency(currencyIn(currentTarget.value))}
          required
        />
        <NumberInput
          name="roomTypes[0].price"
          label={t("Price of a night", "Precio por noche")}
          currency={currency}
          required
        />
      </div>
    </>
  );
}

/** One form for all that a lodging needs to be booked. It makes the place too, if that is new. */
export function NewLodging(): VNode {
  const found = useLoad(() =>
    Promise.all([
      allSpots(),
      allRegions(),
      allCategories(),
      ok(api.GET("/lodgings", { params: { query: { pageSize: 1 } } })),
    ]),
  );

  async function create(values: Values, isFirst: boolean): Promise<void> {
    const body = lodgingIn(values, values.text("spotId") || (await newSpotId(values)));
    const { id, name } = await ok(api.POST("/lodgings", { body }));
    if (isFirst) await nameSite(name);
    location.replace(`/staff/lodgings/${id}?new=1`);
  }

  return (
    <Page
      title={t("New lodging", "Nuevo alojamiento")}
      lead={t(
        "This is all it takes to be booked. You can change any of it later.",
        "Con esto ya puede recibir reservas. Después podrá cambiar lo que quiera.",
      )}
    >
      <Loaded from={found}>
        {([spots, regions, categories, { total }]) => (
          <Form action={(values) => create(values, total === 0)} submit={t("Open for bookings", "Abrir a reservas")}>
            <Card title={t("1. What it is", "1. Qué es")}>
              <div class="row">
                <Input name="name" label={t("Name", "Nombre")} required />
                <NumberInput name="stars" label={t("Stars", "Estrellas")} min={1} max={5} required />
              </div>
              <TextArea name="description" label={t("Description", "Descripción")} required />
              <Pictures name="images" value={[]} />
            </Card>
            <Card title={t("2. Where it is", "2. Dónde está")}>
              <PlaceFields spots={spots} regions={regions} categories={categories} />
              <div class="row wide">
                <Input name="address" label={t("Address", "Dirección")} required />
                <Suggesting
                  name="timeZone"
                  label={t("Time zone", "Zona horaria")}
                  value={total === 0 ? Intl.DateTimeFormat().resolvedOptions().timeZone : site.timeZone}
                  suggestions={Intl.supportedValuesOf("timeZone")}
                  required
                />
              </div>
              <CoordinateFields />
            </Card>
            <Card title={t("3. Its first kind of room", "3. Su primer tipo de habitación")}>
              <RoomFields />
            </Card>
          </Form>
        )}
      </Loaded>
    </Page>
  );
}
