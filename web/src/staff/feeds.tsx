import type { VNode } from "preact";
import { all, api, fileBody, ok, type Schemas } from "../shared/api";
import { roomNameIn } from "../shared/catalogue";
import { Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant, formatNumber, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Card, Empty, Facts } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Outgoing, passOn, RoomTypeChoice, type SyncProps } from "./calendar-links";
import { type Lodging, LodgingTabs } from "./lodgings";
import { inOwnWords } from "./phrases";

function BlocksChoice({ staysOnly }: { staysOnly?: boolean }): VNode {
  return (
    <Select
      name="takes"
      label={t("What to block", "Qué bloquear")}
      value={staysOnly ? "stays" : "all"}
      choices={[
        ["all", t("Stays and closed nights", "Estadías y noches cerradas")],
        ["stays", t("Stays only", "Solo estadías")],
      ]}
      hint={t(
        "Airbnb also closes its notice period, and the months beyond its booking window.",
        "Airbnb también cierra su plazo de preaviso y los meses fuera de su ventana de reservas.",
      )}
    />
  );
}

function staysOnlyIn(values: Values): boolean {
  return values.text("takes") === "stays";
}

function FeedBox({
  lodging,
  feed,
  onChanged,
}: {
  lodging: Lodging;
  feed: Schemas["Feed"];
  onChanged: () => void;
}): VNode {
  const params = { path: { lodgingId: feed.lodgingId, feedId: feed.id } };
  const sync = (): Promise<unknown> =>
    ok(api.POST("/lodgings/{lodgingId}/feeds/{feedId}/sync", { params })).finally(onChanged);
  const upload = (values: Values): Promise<unknown> =>
    ok(api.PUT("/lodgings/{lodgingId}/feeds/{feedId}/calendar", { params, ...fileBody(values.file("file")) })).finally(
      onChanged,
    );
  const save = (values: Values): Promise<void> =>
    ok(api.PATCH("/lodgings/{lodgingId}/feeds/{feedId}", { params, body: { staysOnly: staysOnlyIn(values) } })).then(
      onChanged,
    );
  const remove = (): Promise<void> =>
    ok(api.DELETE("/lodgings/{lodgingId}/feeds/{feedId}", { params })).then(onChanged);
  return (
    <div class="box stack">
      <div class="heading">
        <h3>
          {feed.name} · {roomNameIn(lodging, feed.roomType)}
        </h3>
        <Form
          action={remove}
          tone="link"
          submit={t("Remove", "Quitar")}
          confirm={t("Remove this calendar and its blocks?", "¿Quitar este calendario y sus bloqueos?")}
        />
      </div>
      <Facts
        rows={[
          ["URL", feed.url],
          [
            t("Last sync", "Última sincronización"),
            feed.lastSyncAt ? formatInstant(feed.lastSyncAt) : t("Never", "Nunca"),
          ],
          [t("Blocks", "Bloqueos"), formatNumber(feed.blockCount)],
        ]}
      />
      {feed.lastError && <p class="notice bad">{inOwnWords(feed.lastError)}</p>}
      {feed.clashes.map((block) => (
        <p key={block.id} class="notice bad">
          {t("Clashes with a reservation", "En conflicto con una reserva")}: {formatStay(block.from, block.to)}
        </p>
      ))}
      <Form
        inline
        action={save}
        tone="quiet"
        submit={t("Save", "Guardar")}
        done={t("It applies from the next sync.", "Rige desde la próxima sincronización.")}
      >
        <BlocksChoice staysOnly={feed.staysOnly} />
      </Form>
      {feed.url ? (
        <Form action={sync} tone="quiet" submit={t("Sync now", "Sincronizar ahora")} />
      ) : (
        <Form inline action={upload} tone="quiet" submit={t("Upload", "Subir")}>
          <Input
            name="file"
            type="file"
            accept=".ics,text/calendar"
            label={t("Calendar file", "Archivo de calendario")}
            required
          />
        </Form>
      )}
    </div>
  );
}

function Incoming({ lodging, feeds, links, onChanged }: SyncProps): VNode {
  const params = { path: { lodgingId: lodging.id } };
  async function add(values: Values): Promise<void> {
    const body = {
      name: values.text("name"),
      roomType: values.text("roomType"),
      url: values.text("url") || undefined,
      staysOnly: staysOnlyIn(values),
    };
    await passOn(await ok(api.POST("/lodgings/{lodgingId}/feeds", { params, body })), links).finally(onChanged);
  }
  return (
    <Card title={t("Calendars that block rooms here", "Calendarios que bloquean habitaciones aquí")}>
      {feeds.length === 0 && <Empty>{t("None yet.", "Todavía ninguno.")}</Empty>}
      {feeds.map((feed) => (
        <FeedBox key={feed.id} lodging={lodging} feed={feed} onChanged={onChanged} />
      ))}
      <Form inline clears action={add} submit={t("Add the calendar", "Agregar el calendario")}>
        <Input name="name" label={t("Channel", "Canal")} required />
        <RoomTypeChoice lodging={lodging} />
        <Input
          name="url"
          label="URL"
          inputMode="url"
          hint={t("Leave it empty to upload files.", "Déjela vacía para subir archivos.")}
        />
        <BlocksChoice />
      </Form>
    </Card>
  );
}

function Calendars({ lodging }: { lodging: Lodging }): VNode {
  const path = { lodgingId: lodging.id };
  const found = useLoad(
    () =>
      Promise.all([
        all((query) => ok(api.GET("/lodgings/{lodgingId}/feeds", { params: { path, query } }))),
        all((query) => ok(api.GET("/lodgings/{lodgingId}/calendar-links", { params: { path, query } }))),
      ]),
    path,
  );
  return (
    <Loaded from={found}>
      {([feeds, links]) => (
        <>
          <Incoming lodging={lodging} feeds={feeds} links={links} onChanged={found.reload} />
          <Outgoing lodging={lodging} feeds={feeds} links={links} onChanged={found.reload} />
        </>
      )}
    </Loaded>
  );
}

export function Feeds(): VNode {
  return <LodgingTabs>{(lodging) => <Calendars lodging={lodging} />}</LodgingTabs>;
}
