import type { VNode } from "preact";
import { api, ok } from "../shared/api";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { useLoad } from "../shared/load";
import { site } from "../shared/site";
import type { Lodging } from "./lodgings";

/** An open lodging needs a picture, so this drawing stands in until it has one. */
export const standInPicture = "/assets/coast.svg";

/** What a new lodging can do without, but should not for long. */
export function WhatIsLeft({ lodging }: { lodging: Lodging }): VNode {
  const params = { path: { lodgingId: lodging.id } };
  const feeds = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/feeds", { params })), params).result?.value;
  return (
    <Card title={t("It can be booked now. What is left:", "Ya se puede reservar. Lo que falta:")}>
      <ul class="checklist">
        {lodging.images.includes(standInPicture) && (
          <li>
            <b>{t("Pictures.", "Imágenes.")}</b>{" "}
            {t(
              "Travellers see a drawing until you upload your own, below.",
              "Los viajeros ven un dibujo hasta que suba las suyas, más abajo.",
            )}
          </li>
        )}
        {!site.sendsMail && (
          <li>
            <b>{t("Mail.", "Correo.")}</b>{" "}
            {t(
              "Guests get no confirmation yet. Whoever runs the server must give it a mail server, in the settings smtp-url and mail-from.",
              "Los huéspedes todavía no reciben la confirmación. Quien administre el servidor debe indicarle un servidor de correo, en los ajustes smtp-url y mail-from.",
            )}
          </li>
        )}
        {feeds?.total === 0 && (
          <li>
            <b>{t("Calendar sync.", "Sincronización.")}</b>{" "}
            <a href={`/staff/lodgings/${lodging.id}/feeds`}>
              {t(
                "If you also sell on Airbnb or Booking.com, connect their calendars.",
                "Si también vende en Airbnb o Booking.com, conecte sus calendarios.",
              )}
            </a>
          </li>
        )}
        {lodging.roomTypes.every(({ roomNames }) => roomNames.length === 0) && (
          <li>
            <b>{t("Room plan.", "Plano de habitaciones.")}</b>{" "}
            {t(
              "Give the rooms their numbers or names, below, to see who is in which.",
              "Ponga número o nombre a las habitaciones, más abajo, para ver quién está en cada una.",
            )}
          </li>
        )}
        <li>
          <b>{t("Terms.", "Condiciones.")}</b>{" "}
          {t(
            "More rooms and the cancellation policy are below.",
            "Más abajo están las demás habitaciones y la política de cancelación.",
          )}
        </li>
      </ul>
    </Card>
  );
}
