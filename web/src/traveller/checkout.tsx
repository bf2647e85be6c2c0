import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { totalOf } from "../shared/amounts";
import { api, ok, Problem, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { ContactFields, contactIn } from "../shared/contact";
import { Form, Values } from "../shared/form";
import { language, t } from "../shared/language";
import { Card, Empty, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { useProviderName } from "../shared/online";
import { keepCodes } from "./code";
import { DepositAhead } from "./deposit";
import { draftContact, keepDraft } from "./draft";
import { HeldRoom, namesOf } from "./held-room";
import { release, standingHold } from "./own";
import { earlierPicksIn, pickIn } from "./picks";
import { WithoutCode } from "./promo";
import { type QuotedRoom, quoteRoom } from "./quote";
import { type Search, searchIn } from "./search";
import { Summary } from "./summary";

interface Booking {
  lodging: Schemas["Lodging"];
  search: Search;
  rooms: QuotedRoom[];
}

/** Holds the rooms at the quoted price, all or none, and returns their codes. */
async function holdRooms({ lodging, search, rooms }: Booking, contact: Schemas["Contact"]): Promise<string[]> {
  const { checkIn, checkOut } = search;
  const expectedTotal = totalOf(rooms.map(({ quote }) => quote));
  const common = { lodgingId: lodging.id, checkIn, checkOut, contact, language, expectedTotal, hold: true };
  const reservations = rooms.map(({ order }) => order);
  const [lone] = reservations;
  const held =
    lone && reservations.length === 1
      ? [await ok(api.POST("/reservations", { body: { ...common, ...lone } }))]
      : (await ok(api.POST("/reservation-groups", { body: { ...common, reservations } }))).reservations;
  return held.flatMap(({ code }) => code ?? []);
}

function keepTyped({ target }: Event): void {
  keepDraft(contactIn(new Values(new FormData((target as HTMLInputElement).form ?? undefined)), "contact."));
}

function ContactCard({ booking, onStale }: { booking: Booking; onStale: () => void }): VNode {
  const { route } = useLocation();
  const [draft] = useState(draftContact);
  const [refusal, setRefusal] = useState<Problem>();
  const earlier = useLoad(standingHold).result?.value ?? [];
  const provider = useProviderName(booking.lodging.id);

  async function hold(values: Values): Promise<void> {
    try {
      keepCodes(await holdRooms(booking, contactIn(values, "contact.")));
    } catch (thrown) {
      const problem = Problem.of(thrown);
      setRefusal(problem);
      if (problem.code === "price_changed" || problem.code === "promo_code_not_valid") onStale();
      throw thrown;
    }
    // If this fails, the earlier hold still runs out by itself.
    await release(earlier).catch(() => undefined);
    // Going back must not lead to a form that would hold a second room.
    route("/reservation", true);
  }

  return (
    <Card title={t("Who is booking?", "¿Quién reserva?")}>
      <Form kept action={hold} submit={t("Continue", "Continuar")}>
        <div class="stack" onInput={keepTyped}>
          <ContactFields contact={draft} prefix="contact." />
        </div>
        <DepositAhead sales={booking.rooms.map(({ quote }) => quote)} provider={provider} />
        <p class="muted">
          {booking.rooms.length > 1
            ? t(
                "We will hold the rooms and their price while you look them over.",
                "Retendremos las habitaciones y su precio mientras revisa la reserva.",
              )
            : t(
                "We will hold the room and its price while you look it over.",
                "Retendremos la habitación y su precio mientras revisa la reserva.",
              )}{" "}
          {earlier.length > 0 &&
            t(`This replaces your hold on ${namesOf(earlier)}.`, `Esto reemplaza su retención de ${namesOf(earlier)}.`)}
        </p>
      </Form>
      <WithoutCode after={refusal} />
    </Card>
  );
}

function NoLongerFree({ several, onReleased }: { several: boolean; onReleased: () => void }): VNode {
  return (
    <>
      <HeldRoom onReleased={onReleased} />
      <Empty>
        {several
          ? t("One of those rooms is no longer free for your stay.", "Una de esas habitaciones ya no está libre.")
          : t("That room is no longer free for your stay.", "Esa habitación ya no está libre para su estadía.")}
      </Empty>
    </>
  );
}

/** Takes the guest's details and holds the rooms. The reservation's own page then asks them to confirm. */
export function Checkout(): VNode {
  const lodgingId = usePathId();
  const address = useQuery();
  const search = searchIn(address);
  const picks = [...earlierPicksIn(address), pickIn(address)];

  async function quote(): Promise<Booking> {
    const quotes = Promise.all(picks.map((pick) => quoteRoom(lodgingId, search, pick)));
    const [lodging, rooms] = await Promise.all([getLodging(lodgingId), quotes]);
    return { lodging, search, rooms };
  }
  const found = useLoad(quote, [lodgingId, search, picks]);

  return (
    <Page
      title={t("Your details", "Sus datos")}
      lead={
        <a href={address.link({}, `/lodgings/${lodgingId}`)}>{t("Back to the lodging", "Volver al alojamiento")}</a>
      }
    >
      {found.problem?.code === "sold_out" ? (
        <NoLongerFree several={picks.length > 1} onReleased={found.reload} />
      ) : (
        <Loaded from={found}>
          {(booking) => (
            <div class="columns">
              <ContactCard key={booking.search.promoCode} booking={booking} onStale={found.reload} />
              <Summary {...booking} />
            </div>
          )}
        </Loaded>
      )}
      <WithoutCode after={found.problem} />
      {found.problem && picks.length > 1 && (
        <a href={address.link({ room: undefined }, `/lodgings/${lodgingId}`)}>
          {t("Pick the rooms again", "Elegir de nuevo las habitaciones")}
        </a>
      )}
    </Page>
  );
}
