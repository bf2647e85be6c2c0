import type { VNode } from "preact";
import { sumOf } from "../shared/amounts";
import { Copyable } from "../shared/copyable";
import { formatMoney, formatParty } from "../shared/format";
import { t } from "../shared/language";
import type { Reservation } from "../shared/reservation";
import type { Sale } from "../shared/sale";
import { Countdown } from "./countdown";
import { PayButton } from "./pay";

export function hasDeposit({ deposit }: Sale): boolean {
  return Number(deposit) > 0;
}

/** Says, before booking, what will have to be paid online. */
export function DepositAhead({ sales, provider }: { sales: Sale[]; provider?: string }): VNode | null {
  const due = sales.filter(hasDeposit);
  if (!provider || !due[0]) return null;
  const amount = formatMoney(sumOf(due.map(({ deposit }) => deposit)), due[0].currency);
  return (
    <p class="notice">
      {t(
        `To book, you pay a deposit of ${amount} online, on the page of ${provider}.`,
        `Para reservar, paga una seña de ${amount} en línea, en la página de ${provider}.`,
      )}{" "}
      {due.length > 1 && t("Each room's part is paid in turn.", "La parte de cada habitación se paga por separado.")}
    </p>
  );
}

interface DueProps {
  /** The one to pay now. */
  reservation: Reservation;
  group: Reservation[];
  atOnce: boolean;
  onChanged: () => void;
}

function WhichRoom({ reservation, group }: DueProps): VNode {
  const place = group.indexOf(reservation) + 1;
  return (
    <p>
      <b>{t(`Room ${place} of ${group.length}`, `Habitación ${place} de ${group.length}`)}:</b> {reservation.roomName} ·{" "}
      {formatParty(reservation.guests)}
    </p>
  );
}

export function DepositDue(props: DueProps): VNode {
  const { reservation, group, atOnce, onChanged } = props;
  const amount = formatMoney(reservation.depositDue ?? "0", reservation.currency);
  return (
    <section class="confirmation unpaid stack">
      <h2>{t("Pay the deposit to book", "Pague la seña para reservar")}</h2>
      {group.length > 1 && <WhichRoom {...props} />}
      <p>
        {t(
          "The room is released if the deposit is not paid in time.",
          "La habitación se libera si la seña no se paga a tiempo.",
        )}
      </p>
      {reservation.expiresAt && <Countdown until={reservation.expiresAt} onOver={onChanged} />}
      <PayButton reservation={reservation} label={`${t("Pay", "Pagar")} ${amount}`} atOnce={atOnce} />
      <p>{t("This code brings you back here:", "Con este código puede volver aquí:")}</p>
      <Copyable text={reservation.code ?? ""} />
    </section>
  );
}
