import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { useQuery } from "../shared/address";
import { api, ok, Problem, type Schemas } from "../shared/api";
import { Breakdown } from "../shared/breakdown";
import { byName } from "../shared/catalogue";
import { ContactFields, contactIn } from "../shared/contact";
import { today } from "../shared/days";
import { Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { language, t } from "../shared/language";
import { Empty, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { policyInWords } from "../shared/policy";
import type { Lodging } from "./lodgings";
import { lodgingsOf, useSession } from "./session";
import { StayFields, stayIn } from "./stay-fields";

type Quote = Schemas["PriceView"];

function Guest(): VNode {
  return (
    <div class="row">
      <ContactFields contact={null} prefix="contact." />
      <Select
        name="language"
        label={t("Language of the mail", "Idioma del correo")}
        value={language}
        choices={[
          ["es", "Español"],
          ["en", "English"],
        ]}
      />
    </div>
  );
}

/** Shows the price first, and books only at that price. */
function BookingForm({ lodging }: { lodging: Lodging }): VNode {
  const { route } = useLocation();
  const [quote, setQuote] = useState<Quote | null>(null);
  const wantedIn = (values: Values): Schemas["WantedStayInput"] => ({
    ...stayIn(values),
    lodgingId: lodging.id,
    promoCode: values.text("promoCode").trim() || undefined,
  });
  const ask = (values: Values): Promise<void> => ok(api.POST("/quotes", { body: wantedIn(values) })).then(setQuote);

  async function book(values: Values): Promise<void> {
    const guest = { contact: contactIn(values, "contact."), language: values.text("language") as typeof language };
    const body = { ...wantedIn(values), ...guest, expectedTotal: quote?.total };
    try {
      route(`/staff/reservations/${(await ok(api.POST("/reservations", { body }))).id}`, true);
    } catch (thrown) {
      if (Problem.of(thrown).code === "price_changed") setQuote(null);
      throw thrown;
    }
  }

  return (
    <Form
      action={quote ? book : ask}
      tone={quote ? undefined : "quiet"}
      submit={quote ? t("Book", "Reservar") : t("See the price", "Ver el precio")}
    >
      <div class="stack" onInput={() => setQuote(null)}>
        <StayFields roomTypes={lodging.roomTypes} rules={lodging} checkIn={today(lodging.timeZone)} />
        <Input name="promoCode" label={t("Promo code", "Código promocional")} autocomplete="off" />
      </div>
      <div role="status" hidden={!quote}>
        {quote && <Breakdown priced={quote} />}
        {quote && (
          <small class="muted">
            {policyInWords(quote.cancellationPolicy, quote.nights[0]?.date ?? "", lodging.timeZone)}
          </small>
        )}
      </div>
      {/* It stays while the stay is edited, so that what was typed is not lost. */}
      <fieldset aria-label={t("Guest", "Huésped")} hidden={!quote} disabled={!quote}>
        <Guest />
      </fieldset>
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
        onChange={(id) => route(address.link({ lodging: id }), true)}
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
