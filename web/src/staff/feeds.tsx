import type { VNode } from "preact";
import { api, fileBody, ok, type Schemas } from "../shared/api";
import { Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { formatInstant, formatNumber, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Card, Empty, Facts } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { type Lodging, LodgingTabs } from "./lodgings";
import { type Column, PagedTable } from "./table";

function RoomTypeChoice({ lodging }: { lodging: Lodging }): VNode {
  return (
    <Select
      name="roomType"
      label={t("Room type", "Tipo de habitación")}
      choices={lodging.roomTypes.map(({ code, name }) => [code, name])}
    />
  );
}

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

function FeedBox({ feed, onChanged }: { feed: Schemas["Feed"]; onChanged: () => void }): VNode {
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
          {feed.name} · {feed.roomType}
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
      {feed.lastError && <p class="notice bad">{feed.lastError}</p>}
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

function Incoming({ lodging }: { lodging: Lodging }): VNode {
  const params = { path: { lodgingId: lodging.id } };
  const feeds = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/feeds", { params })), params);
  function add(values: Values): Promise<void> {
    const body = {
      name: values.text("name"),
      roomType: values.text("roomType"),
      url: values.text("url") || undefined,
      staysOnly: staysOnlyIn(values),
    };
    return ok(api.POST("/lodgings/{lodgingId}/feeds", { params, body })).then(feeds.reload);
  }
  return (
    <Card title={t("Calendars that block rooms here", "Calendarios que bloquean habitaciones aquí")}>
      <Loaded from={feeds}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty>{t("None yet.", "Todavía ninguno.")}</Empty>
          ) : (
            items.map((feed) => <FeedBox key={feed.id} feed={feed} onChanged={feeds.reload} />)
          )
        }
      </Loaded>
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

function Outgoing({ lodging }: { lodging: Lodging }): VNode {
  const path = { lodgingId: lodging.id };
  const links = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/calendar-links", { params: { path } })), path);
  const add = (values: Values): Promise<void> =>
    ok(
      api.POST("/lodgings/{lodgingId}/calendar-links", {
        params: { path },
        body: { name: values.text("name"), roomType: values.text("roomType") },
      }),
    ).then(links.reload);
  const remove = (linkId: string): Promise<void> =>
    ok(api.DELETE("/lodgings/{lodgingId}/calendar-links/{linkId}", { params: { path: { ...path, linkId } } })).then(
      links.reload,
    );
  const columns: Column<Schemas["CalendarLink"]>[] = [
    [t("For", "Para"), (link) => `${link.name} · ${link.roomType}`],
    [t("Secret address", "Dirección secreta"), (link) => <code>{new URL(link.url, location.origin).href}</code>],
    [
      t("Action", "Acción"),
      (link) => (
        <Form
          action={() => remove(link.id)}
          tone="link"
          submit={t("Withdraw", "Retirar")}
          confirm={t("Withdraw this address?", "¿Retirar esta dirección?")}
        />
      ),
    ],
  ];
  return (
    <Card title={t("Calendars for other channels", "Calendarios para otros canales")}>
      <PagedTable
        label={t("Published calendars", "Calendarios publicados")}
        from={links}
        columns={columns}
        empty={t("None yet.", "Todavía ninguno.")}
      />
      <Form inline clears action={add} submit={t("Publish a calendar", "Publicar un calendario")}>
        <Input name="name" label={t("For", "Para")} required />
        <RoomTypeChoice lodging={lodging} />
      </Form>
    </Card>
  );
}

export function Feeds(): VNode {
  return (
    <LodgingTabs>
      {(lodging) => (
        <>
          <Incoming lodging={lodging} />
          <Outgoing lodging={lodging} />
        </>
      )}
    </LodgingTabs>
  );
}
