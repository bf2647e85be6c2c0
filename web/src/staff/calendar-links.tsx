import type { VNode } from "preact";
import { api, ok, type Schemas } from "../shared/api";
import { byName, folded, roomNameIn } from "../shared/catalogue";
import { Copyable } from "../shared/copyable";
import { Check, Chips, Select, Suggesting } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card, Empty } from "../shared/layout";
import type { Lodging } from "./lodgings";

type Feed = Schemas["Feed"];
type Link = Schemas["CalendarLink"];

export interface SyncProps {
  lodging: Lodging;
  feeds: Feed[];
  links: Link[];
  onChanged: () => void;
}

export function RoomTypeChoice({ lodging }: { lodging: Lodging }): VNode {
  return (
    <Select
      name="roomType"
      label={t("Room type", "Tipo de habitación")}
      choices={lodging.roomTypes.map(({ code, name }) => [code, name])}
    />
  );
}

/** A channel must get the other channels' stays, and never its own, which it would then keep blocked for ever. */
function belongsIn(link: Pick<Link, "name" | "roomType">, feed: Feed): boolean {
  const [linkName, feedName] = [` ${folded(link.name)} `, ` ${folded(feed.name)} `].map((name) =>
    name.replace(/[^\p{L}\d]/gu, " "),
  ) as [string, string];
  return feed.roomType === link.roomType && !linkName.includes(feedName) && !feedName.includes(linkName);
}

/** A channel closes every night that has an event, which is right only if there is one room. */
function needsFullNights(lodging: Lodging, roomType: string): boolean {
  return lodging.roomTypes.find(({ code }) => code === roomType)?.units !== 1;
}

function edit({ lodgingId, id }: Link, body: Schemas["CalendarLinkPatchInput"]): Promise<Link> {
  return ok(
    api.PATCH("/lodgings/{lodgingId}/calendar-links/{linkId}", { params: { path: { lodgingId, linkId: id } }, body }),
  );
}

/** Adds a new feed's stays to the other channels' calendars. */
export async function passOn(feed: Feed, links: Link[]): Promise<void> {
  for (const link of links) if (belongsIn(link, feed)) await edit(link, { feedIds: [...link.feedIds, feed.id] });
}

function LinkBox({ link, lodging, feeds, onChanged }: SyncProps & { link: Link }): VNode {
  const path = { lodgingId: lodging.id, linkId: link.id };
  const ofType = feeds.filter(({ roomType }) => roomType === link.roomType);
  const save = (values: Values): Promise<void> =>
    edit(link, { onlyFullNights: values.checked("onlyFullNights"), feedIds: values.list("feedIds") }).then(onChanged);
  const remove = (): Promise<void> =>
    ok(api.DELETE("/lodgings/{lodgingId}/calendar-links/{linkId}", { params: { path } })).then(onChanged);
  return (
    <div class="box stack">
      <div class="heading">
        <h3>
          {link.name} · {roomNameIn(lodging, link.roomType)}
        </h3>
        <Form
          action={remove}
          tone="link"
          submit={t("Withdraw", "Retirar")}
          confirm={t("Withdraw this address?", "¿Retirar esta dirección?")}
        />
      </div>
      <p>
        <Copyable text={new URL(link.url, location.origin).href} />
      </p>
      {needsFullNights(lodging, link.roomType) && !link.onlyFullNights && (
        <p class="notice bad">
          {t(
            "This type has several rooms, and one stay closes them all on that channel. Tick the box below.",
            "Este tipo tiene varias habitaciones y una estadía las cierra todas en ese canal. Marque la casilla de abajo.",
          )}
        </p>
      )}
      <Form
        key={link.feedIds.join()}
        action={save}
        tone="quiet"
        submit={t("Save", "Guardar")}
        done={t("Saved.", "Guardado.")}
      >
        <Check
          name="onlyFullNights"
          label={t(
            "Close a night only when no room is left",
            "Cerrar una noche solo cuando no queda ninguna habitación",
          )}
          checked={link.onlyFullNights}
        />
        {ofType.length > 0 && (
          <Chips
            name="feedIds"
            label={t("Count the stays from", "Contar las estadías de")}
            hint={t("Leave out the channel that this calendar is for.", "Excluya el canal al que va este calendario.")}
            choices={byName(ofType)}
            values={link.feedIds}
          />
        )}
      </Form>
    </div>
  );
}

export function Outgoing(props: SyncProps): VNode {
  const { lodging, feeds, links, onChanged } = props;

  function add(values: Values): Promise<void> {
    const link = { name: values.text("name"), roomType: values.text("roomType") };
    const feedIds = feeds.filter((feed) => belongsIn(link, feed)).map(({ id }) => id);
    const body = { ...link, feedIds, onlyFullNights: needsFullNights(lodging, link.roomType) };
    return ok(
      api.POST("/lodgings/{lodgingId}/calendar-links", { params: { path: { lodgingId: lodging.id } }, body }),
    ).then(onChanged);
  }

  return (
    <Card title={t("Calendars for other channels", "Calendarios para otros canales")}>
      {links.length === 0 && <Empty>{t("None yet.", "Todavía ninguno.")}</Empty>}
      {links.map((link) => (
        <LinkBox key={link.id} {...props} link={link} />
      ))}
      <Form inline clears action={add} submit={t("Publish a calendar", "Publicar un calendario")}>
        <Suggesting
          name="name"
          label={t("For", "Para")}
          hint={t("The channel, named as above.", "El canal, con el mismo nombre que arriba.")}
          suggestions={[...new Set(feeds.map(({ name }) => name))]}
          required
        />
        <RoomTypeChoice lodging={lodging} />
      </Form>
    </Card>
  );
}
