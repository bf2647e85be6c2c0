import type { VNode } from "preact";
import { usePathId } from "../shared/address";
import { api, ok, Problem } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { ChangeCard } from "../shared/change";
import { today } from "../shared/days";
import { getFolio } from "../shared/folio";
import { Form } from "../shared/form";
import { formatDay, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { HistoryCard, StayCard, takesRooms } from "../shared/reservation";
import { FolioCard } from "./desk/folio-card";
import { InvoicesCard } from "./desk/invoices-card";
import { NotesCard } from "./desk/notes";
import { PaymentProblems } from "./desk/payment-problems";
import { PresenceBadge, PresenceButtons } from "./desk/presence";
import type { DeskProps } from "./desk/props";
import { RoomsCard } from "./desk/rooms-card";
import { StatusCard } from "./desk/status-card";
import { MailCard } from "./mail";
import { type Step, Timeline } from "./reports/timeline";
import { guestName } from "./reservations";
import { GroupCard, TermsCard } from "./sale-cards";

function Erase({ reservation, onChanged }: DeskProps): VNode {
  const params = { path: { reservationId: reservation.id } };
  return (
    <Form
      action={() => ok(api.DELETE("/reservations/{reservationId}/contact", { params })).then(onChanged)}
      tone="danger"
      submit={t("Erase personal data", "Borrar datos personales")}
      confirm={t(
        "Erase this guest's name, e-mail, phone, notes and texts for good?",
        "¿Borrar para siempre el nombre, el correo, el teléfono, las notas y los textos de este huésped?",
      )}
    />
  );
}

function BuyersKept({ until }: { until: string }): VNode {
  return (
    <p class="notice" role="status">
      {t(
        `The guest's details are erased, but the invoices keep their buyer until ${formatDay(until)}.`,
        `Los datos del huésped se borraron, pero las facturas conservan a su cliente hasta el ${formatDay(until)}.`,
      )}
    </p>
  );
}

function Summary({ reservation }: DeskProps): VNode {
  const { presence, status, checkIn, checkOut, reference, id } = reservation;
  return (
    <>
      {takesRooms(status) && <PresenceBadge presence={presence} />} {formatStay(checkIn, checkOut)} · {reference ?? id}
    </>
  );
}

function Desk({ steps, ...props }: DeskProps & { steps: Step[] }): VNode {
  const { reservation, lodging, onChanged } = props;
  const { id, presence, groupId, buyersKeptUntil } = reservation;
  const standing = takesRooms(reservation.status);
  const hasStep = standing && (presence !== "expected" || reservation.checkIn <= today(lodging?.timeZone));
  return (
    <Page
      title={guestName(reservation)}
      lead={<Summary {...props} />}
      tools={
        hasStep && (
          <PresenceButtons key={props.folio.balance} reservationId={id} presence={presence} onChange={onChanged} />
        )
      }
    >
      {buyersKeptUntil && <BuyersKept until={buyersKeptUntil} />}
      <PaymentProblems of={{ reservation: id }} revision={steps[0]?.eventId} onDismissed={onChanged} />
      <div class="columns">
        <div class="stack">
          <FolioCard {...props} />
          <InvoicesCard {...props} />
          <NotesCard {...props} />
          <MailCard reservation={reservation} />
          <HistoryCard reservation={reservation} />
          <Card title={t("Who did what", "Quién hizo qué")}>
            <Timeline lodgings={lodging ? [lodging] : []} steps={steps} />
          </Card>
        </div>
        <div class="stack">
          <RoomsCard {...props} />
          <StayCard byStaff reservation={reservation} onChanged={onChanged} />
          <TermsCard reservation={reservation} />
          {groupId && <GroupCard group={groupId} reservation={reservation} />}
          {standing && presence !== "departed" && (
            <ChangeCard byStaff reservation={reservation} onChanged={onChanged} />
          )}
          <StatusCard {...props} />
          {reservation.contact && <Erase {...props} />}
        </div>
      </div>
    </Page>
  );
}

function noneIfDeleted(thrown: unknown): undefined {
  if (Problem.of(thrown).code !== "not_found") throw thrown;
}

export function ReservationPage(): VNode {
  const path = { reservationId: usePathId() };
  const found = useLoad(async () => {
    const query = { reverse: true, pageSize: 200 };
    const [reservation, folio, timeline] = await Promise.all([
      ok(api.GET("/reservations/{reservationId}", { params: { path } })),
      getFolio(path.reservationId),
      ok(api.GET("/reservations/{reservationId}/timeline", { params: { path, query } })),
    ]);
    const lodging = await getLodging(reservation.lodgingId).catch(noneIfDeleted);
    return { reservation, folio, lodging, steps: timeline.items };
  }, path);
  return <Loaded from={found}>{(all) => <Desk key={all.reservation.id} {...all} onChanged={found.reload} />}</Loaded>;
}
