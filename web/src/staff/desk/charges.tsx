import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { negated } from "../../shared/amounts";
import { api, ok, type Schemas } from "../../shared/api";
import { Input, Select } from "../../shared/fields";
import type { Line } from "../../shared/folio-rows";
import { Form, type Values } from "../../shared/form";
import { formatMoney } from "../../shared/format";
import { t } from "../../shared/language";
import { NumberInput } from "../../shared/number-input";
import { byCode } from "../prices/rule-fields";
import { DialogForm } from "./dialog";
import type { DeskProps } from "./props";

type Charge = Schemas["ChargeFieldsInput"];

function postCharge(reservationId: string, body: Charge): Promise<Line> {
  return ok(api.POST("/reservations/{reservationId}/charges", { params: { path: { reservationId } }, body }));
}

function chargeIn(values: Values): Charge {
  const kind = values.text("kind");
  if (kind === "extra") return { extra: values.text("extra"), quantity: values.number("quantity") };
  return {
    description: values.text("description"),
    amount: kind === "allowance" ? negated(values.text("amount")) : values.text("amount"),
    taxedAs: values.text("taxedAs") || undefined,
  };
}

function ExtraFields({ lodging: { extras, currency } }: { lodging: Schemas["Lodging"] }): VNode {
  const priced = extras.map(({ code, name, price }) => ({ code, name: `${name} · ${formatMoney(price, currency)}` }));
  return (
    <div class="row">
      <Select name="extra" label={t("Extra", "Extra")} choices={byCode(priced)} />
      <NumberInput name="quantity" label={t("Quantity", "Cantidad")} value={1} min={1} required />
    </div>
  );
}

function DescribedFields({ folio, lodging }: DeskProps): VNode {
  return (
    <>
      <Input
        name="description"
        label={t("What for", "Concepto")}
        hint={t(
          "The guest sees it. Leave names out: it is never erased.",
          "Lo ve el huésped. No ponga nombres: nunca se borra.",
        )}
        autocomplete="off"
        required
      />
      <div class="row">
        <NumberInput name="amount" label={t("Amount", "Importe")} currency={folio.currency} required />
        {lodging?.taxes.some(({ percent }) => percent !== null) && (
          <Select
            name="taxedAs"
            label={t("Taxed like", "Impuestos como")}
            choices={[
              ["", t("No tax", "Sin impuestos")],
              ["room", t("The room", "La habitación")],
              ...byCode(lodging.extras),
            ]}
          />
        )}
      </div>
    </>
  );
}

function ChargeFields(props: DeskProps): VNode {
  const { lodging } = props;
  const [kind, setKind] = useState("charge");
  const kinds: [string, string][] = [
    ["charge", t("A charge", "Un cargo")],
    ["allowance", t("An allowance, taken off the bill", "Una bonificación, que se descuenta")],
  ];
  if (lodging?.extras.length) kinds.push(["extra", t("One of the lodging's extras", "Un extra del alojamiento")]);
  return (
    <>
      <Select name="kind" label={t("Kind", "Tipo")} choices={kinds} onChange={setKind} />
      {kind === "extra" && lodging ? <ExtraFields lodging={lodging} /> : <DescribedFields {...props} />}
    </>
  );
}

export function AddCharge(props: DeskProps): VNode {
  return (
    <DialogForm
      title={t("Add a charge", "Agregar un cargo")}
      tone="quiet"
      action={(values) => postCharge(props.reservation.id, chargeIn(values))}
      submit={t("Add to the bill", "Agregar a la cuenta")}
      onClosed={props.onChanged}
    >
      <ChargeFields {...props} />
    </DialogForm>
  );
}

export function ReverseCharge({ reservation, line, onChanged }: DeskProps & { line: Line }): VNode {
  return (
    <Form
      action={() => postCharge(reservation.id, { reverses: line.id }).then(onChanged)}
      tone="link"
      submit={t("Reverse", "Anular")}
      confirm={t(`Reverse “${line.description}”?`, `¿Anular «${line.description}»?`)}
    />
  );
}
