import type { VNode } from "preact";
import { Input } from "../../shared/fields";
import type { Values } from "../../shared/form";
import { t } from "../../shared/language";
import { Card } from "../../shared/layout";
import { NumberInput } from "../../shared/number-input";
import { Faultable } from "../field-errors";
import type { Lodging } from "../lodgings";

export function sellerIn(values: Values): Lodging["seller"] {
  const seller = {
    name: values.text("seller.name"),
    taxId: values.text("seller.taxId"),
    address: values.text("seller.address"),
  };
  return Object.values(seller).some(Boolean) ? seller : null;
}

export function Seller({ lodging: { seller, invoiceYears } }: { lodging: Lodging }): VNode {
  return (
    <Card title={t("Invoices", "Facturas")}>
      <p class="muted">
        {t(
          "To issue invoices, name the seller here and the country above.",
          "Para facturar, indique aquí el emisor y arriba el país.",
        )}
      </p>
      <div class="row">
        <Input name="seller.name" label={t("Legal name", "Razón social")} value={seller?.name} />
        <Input name="seller.taxId" label={t("Tax number", "N.º fiscal")} value={seller?.taxId} />
      </div>
      <Input name="seller.address" label={t("Legal address", "Domicilio fiscal")} value={seller?.address} />
      <Faultable name="seller" />
      <NumberInput
        name="invoiceYears"
        label={t("Years that an invoice keeps its buyer", "Años que una factura conserva a su cliente")}
        hint={t(
          "Erasing the guest leaves the buyer until they have passed.",
          "Hasta que pasen, borrar al huésped no borra al cliente de la factura.",
        )}
        max={100}
        value={invoiceYears}
        required
      />
    </Card>
  );
}
