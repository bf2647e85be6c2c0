import type { VNode } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { Schemas } from "../shared/api";
import { Group, Input, Select } from "../shared/fields";
import { FieldErrors, type Values } from "../shared/form";
import { count, t } from "../shared/language";
import { NumberInput } from "../shared/number-input";
import { readRoomNames, writeRoomNames } from "./room-names";

type Row = Partial<Schemas["RoomType"]> & { key: number };

export function roomTypesIn(values: Values): Schemas["RoomTypeFieldsInput"][] {
  return values.list("roomTypeRow").map((at) => ({
    code: values.text(`${at}.code`),
    name: values.text(`${at}.name`),
    units: values.numberOrNull(`${at}.units`),
    roomNames: readRoomNames(values.text(`${at}.roomNames`)),
    maxGuests: values.numberOrNull(`${at}.maxGuests`),
    price: values.text(`${at}.price`),
    pricing: values.text(`${at}.pricing`) as Schemas["RoomType"]["pricing"],
  }));
}

/** Shows how what is typed was understood. */
export function RoomNamesInput({ at, saved = [] }: { at: string; saved?: string[] }): VNode {
  const [names, setNames] = useState(saved);
  const name = `${at}.roomNames`;
  const rule = t(
    "give as many names as there are rooms of this type, or none. Each has up to 40 characters, and no two in the lodging are the same",
    "escriba tantos nombres como habitaciones hay de este tipo, o ninguno. Cada uno tiene hasta 40 caracteres, y no se repite en el alojamiento",
  );
  // The server may fault the list, or one name in it, and this one field stands for both.
  const isRefused = Object.keys(useContext(FieldErrors)).some((field) => field.startsWith(name));
  const some = names.length > 8 ? [...names.slice(0, 5), "…", ...names.slice(-2)] : names;
  return (
    <div class="room-names">
      <FieldErrors.Provider value={isRefused ? { [name]: [rule] } : {}}>
        <Input
          name={name}
          label={t("Numbers or names on the doors", "Números o nombres en las puertas")}
          value={useMemo(() => writeRoomNames(saved), [saved])}
          hint={
            names.length > 0
              ? `= ${count(names.length, t("room|rooms", "habitación|habitaciones"))}: ${some.join(", ")}`
              : t(
                  "Optional, for the room plan. One for each room, such as 101-112, or Garden, Attic.",
                  "Opcional, para el plano. Uno por habitación, como 101-112, o Jardín, Altillo.",
                )
          }
          autocomplete="off"
          onInput={({ currentTarget }) => setNames(readRoomNames(currentTarget.value))}
        />
      </FieldErrors.Provider>
    </div>
  );
}

/** `currency` is the one in the form. While it is not the lodging's own, every price must be typed again. */
export function RoomTypes({ lodging, currency }: { lodging: Schemas["Lodging"]; currency: string }): VNode {
  const [rows, setRows] = useState<Row[]>(lodging.roomTypes.map((room, key) => ({ ...room, key })));
  const newCurrency = currency !== lodging.currency;
  return (
    <Group
      name="roomTypes"
      label={t("Room types", "Tipos de habitación")}
      hint={t(
        "Leave rooms or guests empty for no limit.",
        "Deje vacíos la cantidad o los huéspedes para no poner límite.",
      )}
    >
      {rows.map((room, number) => {
        const at = `roomTypes[${number}]`;
        return (
          <div key={room.key} class="row room-type">
            <input type="hidden" name="roomTypeRow" value={at} />
            <Input
              name={`${at}.code`}
              label={t("Code", "Código")}
              value={room.code}
              readOnly={Boolean(room.code)}
              required
            />
            <Input name={`${at}.name`} label={t("Room name", "Nombre de la habitación")} value={room.name} required />
            <NumberInput name={`${at}.units`} label={t("Rooms", "Cantidad")} value={room.units} />
            <NumberInput name={`${at}.maxGuests`} label={t("Guests", "Huéspedes")} min={1} value={room.maxGuests} />
            <NumberInput
              key={currency}
              name={`${at}.price`}
              label={t("Price", "Precio")}
              currency={currency}
              value={newCurrency ? null : room.price}
              hint={newCurrency ? t("Type it in the new currency.", "Escríbalo en la nueva moneda.") : undefined}
              required
            />
            <Select
              name={`${at}.pricing`}
              label={t("Charged", "Se cobra")}
              value={room.pricing}
              choices={[
                ["per_room", t("per room", "por habitación")],
                ["per_guest", t("per guest", "por huésped")],
              ]}
            />
            <div class="actions">
              <button type="button" class="link" onClick={() => setRows(rows.filter((each) => each !== room))}>
                {t("Remove", "Quitar")}
              </button>
            </div>
            <RoomNamesInput at={at} saved={room.roomNames} />
          </div>
        );
      })}
      <p>
        <button
          type="button"
          class="quiet"
          onClick={() => setRows([...rows, { key: Math.max(0, ...rows.map(({ key }) => key)) + 1 }])}
        >
          {t("Add a room type", "Agregar un tipo de habitación")}
        </button>
      </p>
    </Group>
  );
}
