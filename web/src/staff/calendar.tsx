import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../shared/address";
import { all, api, ok, type Schemas } from "../shared/api";
import { CorrectPast, correctPastIn } from "../shared/correct-past";
import { type Day, isDay, monthEnd, monthStart, today } from "../shared/days";
import { Chips, Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatDay, formatNumber, formatRate, formatStay, weekdayNames } from "../shared/format";
import { count, t } from "../shared/language";
import { Card, Empty } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { MonthGrid, type Night, nightsOfMonth } from "../shared/month";
import { NumberInput } from "../shared/number-input";
import { Reworded } from "./field-errors";
import { type Lodging, LodgingTabs } from "./lodgings";
import { type Column, Table } from "./table";

interface Range {
  from: Day;
  to: Day;
}

interface RangeProps {
  lodgingId: string;
  roomType: string;
  range: Range;
  /** The lodging's date. */
  now: Day;
  onChanged: () => void;
}

const weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;

const ruleNames = {
  price: t("Price", "Precio"),
  units: t("Rooms", "Cantidad"),
  minStay: t("Min. stay", "Mínimo"),
  maxStay: t("Max. stay", "Máximo"),
  closed: t("Sales", "Venta"),
  closedToArrival: t("Arrivals", "Llegadas"),
  closedToDeparture: t("Departures", "Salidas"),
};

function OpenOrClosed({ rule }: { rule: keyof typeof ruleNames }): VNode {
  return (
    <Select
      name={rule}
      label={ruleNames[rule]}
      choices={[
        ["", t("As they are", "Sin cambios")],
        ["false", t("Open", "Abrir")],
        ["true", t("Closed", "Cerrar")],
      ]}
    />
  );
}

function RangeFields({ range, now }: { range: Range; now: Day }): VNode {
  const [from, setFrom] = useState(range.from);
  return (
    <>
      <div class="row">
        <Input
          name="from"
          type="date"
          label={t("First night", "Primera noche")}
          value={range.from}
          required
          onInput={({ currentTarget }) => setFrom(currentTarget.value)}
        />
        <Input name="to" type="date" label={t("Last night", "Última noche")} value={range.to} required />
      </div>
      {isDay(from) && from < now && <CorrectPast />}
    </>
  );
}

function RuleFields({ currency }: { currency: string }): VNode {
  return (
    <>
      <Chips
        name="weekdays"
        label={t("Only on", "Solo los días")}
        choices={weekdays.map((day, number) => [day, weekdayNames[number] ?? day])}
      />
      <div class="row">
        <NumberInput name="price" label={ruleNames.price} currency={currency} />
        <NumberInput name="units" label={ruleNames.units} />
      </div>
      <div class="row">
        <NumberInput name="minStay" label={ruleNames.minStay} min={1} />
        <NumberInput name="maxStay" label={ruleNames.maxStay} min={1} />
      </div>
      <div class="row">
        <OpenOrClosed rule="closed" />
        <OpenOrClosed rule="closedToArrival" />
        <OpenOrClosed rule="closedToDeparture" />
      </div>
      <Chips
        name="reset"
        label={t("Put back to the room type's own, if left empty", "Volver al valor base, si queda vacío")}
        choices={Object.entries(ruleNames)}
      />
    </>
  );
}

function RatesCard({ lodgingId, roomType, range, now, onChanged, currency }: RangeProps & { currency: string }): VNode {
  const [applied, setApplied] = useState(0);
  async function save(values: Values): Promise<void> {
    const blank = (name: string): null | undefined => (values.list("reset").includes(name) ? null : undefined);
    const closed = (name: string): boolean | null | undefined =>
      values.text(name) ? values.text(name) === "true" : blank(name);
    const days = weekdays.filter((day) => values.list("weekdays").includes(day));
    const body = {
      roomType,
      from: values.text("from"),
      to: values.text("to"),
      correctPast: correctPastIn(values),
      weekdays: days.length > 0 ? days : undefined,
      price: values.text("price") || blank("price"),
      currency,
      units: values.numberOrNull("units") ?? blank("units"),
      minStay: values.numberOrNull("minStay") ?? blank("minStay"),
      maxStay: values.numberOrNull("maxStay") ?? blank("maxStay"),
      closed: closed("closed"),
      closedToArrival: closed("closedToArrival"),
      closedToDeparture: closed("closedToDeparture"),
    };
    await ok(api.PATCH("/lodgings/{lodgingId}/calendar", { params: { path: { lodgingId } }, body }));
    setApplied(applied + 1);
    onChanged();
  }
  return (
    <Card title={t("Rates and rules", "Tarifas y reglas")}>
      <Form action={save} submit={t("Apply", "Aplicar")} done={t("Applied.", "Aplicado.")}>
        <RangeFields key={`${range.from}/${range.to}`} range={range} now={now} />
        <Reworded>
          {/* A new key empties the fields, so that one range's values are not sent for the next. */}
          <RuleFields key={applied} currency={currency} />
        </Reworded>
      </Form>
    </Card>
  );
}

function BlocksCard({
  lodgingId,
  roomType,
  range,
  now,
  onChanged,
  blocks,
}: RangeProps & { blocks: Schemas["ListedBlock"][] }): VNode {
  function add(values: Values): Promise<void> {
    const body = {
      roomType,
      from: values.text("from"),
      to: values.text("to"),
      correctPast: correctPastIn(values),
      rooms: values.number("rooms"),
      note: values.text("note"),
    };
    return ok(api.POST("/lodgings/{lodgingId}/blocks", { params: { path: { lodgingId } }, body })).then(onChanged);
  }
  const remove = (blockId: string, values: Values): Promise<void> =>
    ok(
      api.DELETE("/lodgings/{lodgingId}/blocks/{blockId}", {
        params: { path: { lodgingId, blockId }, query: { correctPast: correctPastIn(values) } },
      }),
    ).then(onChanged);
  const columns: Column<Schemas["ListedBlock"]>[] = [
    [t("Nights", "Noches"), (block) => formatStay(block.from, block.to)],
    [t("Rooms", "Cantidad"), (block) => formatNumber(block.rooms), "number"],
    [
      t("Note", "Nota"),
      (block) => (
        <>
          {block.note} {block.clashes.length > 0 && <span class="badge rejected">{t("Clashes", "En conflicto")}</span>}
        </>
      ),
    ],
    [
      t("Action", "Acción"),
      (block) => (
        <Form action={(values) => remove(block.id, values)} tone="link" submit={t("Remove", "Quitar")}>
          {block.from < now && <CorrectPast />}
        </Form>
      ),
    ],
  ];
  return (
    <Card title={t("Blocks", "Bloqueos")}>
      <Table
        label={t("Blocks", "Bloqueos")}
        columns={columns}
        rows={blocks}
        empty={t("None this month.", "Ninguno este mes.")}
      />
      <Form action={add} tone="quiet" submit={t("Block rooms", "Bloquear habitaciones")}>
        <RangeFields key={`${range.from}/${range.to}`} range={range} now={now} />
        <div class="row">
          <NumberInput name="rooms" label={t("Rooms", "Cantidad")} min={1} value={1} required />
          <Input name="note" label={t("Note", "Nota")} />
        </div>
      </Form>
    </Card>
  );
}

interface NightProps {
  night: Night;
  /** The lodging's, which the calendar's legend names. */
  currency: string;
  chosen: boolean;
  onPick: () => void;
}

/** How many more rooms are taken than there are. Blocks alone may overlap, as two channels' closed nights do. */
function excessOf({ units, sold, blocked }: Night): number {
  return units !== null && sold ? Math.max(0, sold + (blocked ?? 0) - units) : 0;
}

function freeInWords(night: Night): string {
  if (excessOf(night) > 0)
    return t(`${formatNumber(excessOf(night))} oversold`, `${formatNumber(excessOf(night))} de más`);
  if (night.left === null) return t("No limit", "Sin límite");
  return night.left === 0 ? t("Full", "Llena") : count(night.left, t("free|free", "libre|libres"));
}

/** A phone's cell has room for one short word. */
function Struck({ word, meaning }: { word: string; meaning: string }): VNode {
  return (
    <small class="struck" role="img" aria-label={meaning} title={meaning}>
      {word}
    </small>
  );
}

function NightButton({ night, currency, chosen, onPick }: NightProps): VNode {
  const price = night.currency === currency ? formatRate(night.price) : `${night.currency} ${formatRate(night.price)}`;
  return (
    <button
      type="button"
      class={[chosen && "chosen", excessOf(night) > 0 && "oversold"].filter(Boolean).join(" ")}
      aria-pressed={chosen}
      title={formatDay(night.date)}
      onClick={onPick}
    >
      <b>{Number(night.date.slice(8))}</b>
      <span>{night.closed ? t("Closed", "Cerrada") : price}</span>
      <small>{freeInWords(night)}</small>
      <small class="night-details">
        {[
          night.sold && count(night.sold, t("sold|sold", "vendida|vendidas")),
          night.blocked && count(night.blocked, t("blocked|blocked", "bloqueada|bloqueadas")),
        ]
          .filter(Boolean)
          .join(" · ")}
      </small>
      {night.minStay && <small>≥{formatNumber(night.minStay)}</small>}
      {night.closedToArrival && <Struck word={t("In", "Entra")} meaning={t("No arrival", "Sin llegadas")} />}
      {night.closedToDeparture && <Struck word={t("Out", "Sale")} meaning={t("No departure", "Sin salidas")} />}
    </button>
  );
}

function RoomCalendar({ lodging, roomType }: { lodging: Lodging; roomType: string }): VNode {
  const lodgingId = lodging.id;
  const now = today(lodging.timeZone);
  const address = useQuery();
  const month = monthStart(address.day("month", now));
  const picked = address.day("night", now);
  const [range, setRange] = useState({ from: picked, to: picked, open: false });
  const blocksOfMonth = (): Promise<Schemas["ListedBlock"][]> =>
    all((paging) =>
      ok(
        api.GET("/lodgings/{lodgingId}/blocks", {
          params: { path: { lodgingId }, query: { from: month, to: monthEnd(month), ...paging } },
        }),
      ),
    );
  const found = useLoad(() => Promise.all([nightsOfMonth(lodgingId, month), blocksOfMonth()]), [lodgingId, month]);
  // The first click starts a range, and the second ends it.
  const pick = (day: Day): void =>
    setRange(
      range.open && day >= range.from ? { from: range.from, to: day, open: false } : { from: day, to: day, open: true },
    );
  const shared = { lodgingId, roomType, range, now, onChanged: found.reload };

  return (
    <Loaded from={found}>
      {([nights, blocks]) => (
        <>
          {nights.some((night) => night.roomType === roomType && excessOf(night) > 0) && (
            <p class="notice bad">
              {t(
                "On the dark red nights, more rooms are taken than there are.",
                "En las noches en rojo oscuro hay más habitaciones ocupadas que las que existen.",
              )}
            </p>
          )}
          <div class="card stack">
            <MonthGrid
              nights={nights.filter((night) => night.roomType === roomType)}
              cell={(night) => (
                <NightButton
                  night={night}
                  currency={lodging.currency}
                  chosen={night.date >= range.from && night.date <= range.to}
                  onPick={() => pick(night.date)}
                />
              )}
            />
            <small class="muted">
              {t(
                `Prices are in ${lodging.currency}, and ≥ is the shortest stay. A struck “In” or “Out” is a day closed to arrivals or departures. Pick a first and a last night to edit them.`,
                `Los precios están en ${lodging.currency} y ≥ es la estadía mínima. «Entra» o «Sale» tachado es un día cerrado a llegadas o a salidas. Elija una primera y una última noche para editarlas.`,
              )}
            </small>
          </div>
          <div class="columns">
            <RatesCard {...shared} currency={lodging.currency} />
            <BlocksCard {...shared} blocks={blocks.filter((block) => block.roomType === roomType)} />
          </div>
        </>
      )}
    </Loaded>
  );
}

export function CalendarPage(): VNode {
  const address = useQuery();
  return (
    <LodgingTabs>
      {(lodging) => {
        const shown = lodging.roomTypes.find(({ code }) => code === address.get("roomType")) ?? lodging.roomTypes[0];
        if (!shown) return <Empty>{t("Add a room type first.", "Primero agregue un tipo de habitación.")}</Empty>;
        return (
          <>
            <div class="chips">
              {lodging.roomTypes.map(({ code, name }) => (
                <a key={code} class="chip" href={address.link({ roomType: code })} aria-current={code === shown.code}>
                  {name}
                </a>
              ))}
            </div>
            <RoomCalendar lodging={lodging} roomType={shown.code} />
          </>
        );
      }}
    </LodgingTabs>
  );
}
