import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, Problem } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { ContactFields, contactIn } from "../shared/contact";
import { Form, Values } from "../shared/form";
import { formatNumber, formatParty, formatStay } from "../shared/format";
import { language, t } from "../shared/language";
import { Card, Empty, Facts, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { policyInWords } from "../shared/policy";
import { keepCode } from "./code";
import { draftContact, keepDraft } from "./draft";
import { HeldRoom, release, standingHold } from "./held-room";
import { Price } from "./offers";
import { offerOf, stayRequestIn } from "./search";
import { Picture } from "./tile";

/** Takes the guest's details and holds the rooms. The reservation's own page then asks them to confirm. */
export function Checkout(): VNode {
  const { route } = useLocation();
  const lodgingId = usePathId();
  const address = useQuery();
  const stay = stayRequestIn(address);
  const found = useLoad(() => Promise.all([getLodging(lodgingId), offerOf(lodgingId, stay)]), [lodgingId, stay]);
  const option = found.result?.value[1]?.options.find((each) => each.roomType === address.get("roomType"));

  const [draft] = useState(draftContact);
  const earlier = useLoad(standingHold).result?.value;

  function keepTyped({ target }: Event): void {
    keepDraft(contactIn(new Values(new FormData((target as HTMLInputElement).form ?? undefined)), "contact."));
  }

  async function hold(values: Values): Promise<void> {
    const { checkIn, checkOut, rooms, ...guests } = stay;
    const contact = contactIn(values, "contact.");
    const body = {
      lodgingId,
      roomType: option?.roomType,
      checkIn,
      checkOut,
      rooms,
      guests,
      contact,
      language,
      expectedTotal: option?.total,
      hold: true,
    };
    try {
      keepCode((await ok(api.POST("/reservations", { body }))).code ?? null);
    } catch (thrown) {
      if (Problem.of(thrown).code === "price_changed") found.reload();
      throw thrown;
    }
    // If this fails, the earlier hold still runs out by itself.
    if (earlier) await release(earlier).catch(() => undefined);
    // Going back must not lead to a form that would hold a second room.
    route("/reservation", true);
  }

  return (
    <Page
      title={t("Your details", "Sus datos")}
      lead={
        <a href={address.link({ roomType: undefined }, `/lodgings/${lodgingId}`)}>
          {t("Back to the lodging", "Volver al alojamiento")}
        </a>
      }
    >
      <Loaded from={found}>
        {([lodging, offer]) =>
          offer && option ? (
            <div class="columns">
              <Card title={t("Who is booking?", "¿Quién reserva?")}>
                <Form kept action={hold} submit={t("Continue", "Continuar")}>
                  <div class="stack" onInput={keepTyped}>
                    <ContactFields contact={draft} prefix="contact." />
                  </div>
                  <p class="muted">
                    {t(
                      "We will hold the room and its price while you look it over.",
                      "Retendremos la habitación y su precio mientras revisa la reserva.",
                    )}{" "}
                    {earlier &&
                      t(
                        `This replaces your hold on ${earlier.roomName}, ${earlier.lodgingName}.`,
                        `Esto reemplaza su retención de ${earlier.roomName}, ${earlier.lodgingName}.`,
                      )}
                  </p>
                </Form>
              </Card>
              <Card title={lodging.name}>
                <Picture url={lodging.images[0]} />
                <Facts
                  rows={[
                    [t("Dates", "Fechas"), formatStay(stay.checkIn, stay.checkOut)],
                    [t("Guests", "Huéspedes"), formatParty(stay)],
                    [t("Rooms", "Habitaciones"), `${formatNumber(stay.rooms)} × ${option.name}`],
                  ]}
                />
                <Price option={option} currency={offer.currency} stay={stay} />
                <small class="muted">{policyInWords(lodging.cancellationPolicy, stay.checkIn, lodging.timeZone)}</small>
              </Card>
            </div>
          ) : (
            <>
              <HeldRoom onReleased={found.reload} />
              <Empty>
                {t("That room is no longer free for your stay.", "Esa habitación ya no está libre para su estadía.")}
              </Empty>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
