import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { formatDay, formatMoney, formatNights, formatStay } from "../../shared/format";
import { t } from "../../shared/language";
import { Facts } from "../../shared/layout";
import type { Move } from "./move";
import type { Question } from "./moving";
import { guestName } from "./words";

function Was({ now, before }: { now: string; before: string }): VNode {
  return (
    <>
      <b>{now}</b>
      {now !== before && (
        <small class="muted under">
          {t("It was", "Antes")} {before}
        </small>
      )}
    </>
  );
}

const datesOf = (checkIn: string, checkOut: string): string =>
  `${formatStay(checkIn, checkOut)} · ${formatNights(checkIn, checkOut)}`;

/** Shows what a move to other dates or another room type costs, before it is made. */
export function PriceQuestion({ move, question }: { move: Move; question: Question }): VNode {
  const { reservation, change, quote, answer } = question;
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const [before, room] = [move.origin, move.to].map((lane) => [lane.room?.name, lane.type.name].filter(Boolean));
  const since = change.from ? [`${t("from", "desde el")} ${formatDay(change.from)}`] : [];
  const dates = datesOf(change.checkIn ?? reservation.checkIn, change.checkOut ?? reservation.checkOut);
  const guest = guestName(move.stay);
  return (
    <dialog
      ref={dialog}
      class="card desk-dialog"
      aria-labelledby={`${id}-title`}
      aria-describedby={id}
      // The Enter that dropped the bar may still be held down.
      onKeyDown={(event) => event.repeat && event.preventDefault()}
      onClose={({ currentTarget }) => answer(currentTarget.returnValue === "yes")}
    >
      <form method="dialog">
        <h2 id={`${id}-title`}>{t(`Change the stay of ${guest}?`, `¿Cambiar la estadía de ${guest}?`)}</h2>
        <div id={id} class="terms">
          <Facts
            rows={[
              [
                t("Room", "Habitación"),
                <Was key="room" now={[room, since].flat().join(" · ")} before={[before].flat().join(" · ")} />,
              ],
              [
                t("Dates", "Fechas"),
                <Was key="dates" now={dates} before={datesOf(reservation.checkIn, reservation.checkOut)} />,
              ],
              [
                quote.total === reservation.total ? t("Same total", "Mismo total") : t("New total", "Nuevo total"),
                <Was
                  key="total"
                  now={formatMoney(quote.total, quote.currency)}
                  before={formatMoney(reservation.total, reservation.currency)}
                />,
              ],
            ]}
          />
        </div>
        <div class="actions">
          <button type="submit" value="yes">
            {t("Confirm the change", "Confirmar el cambio")}
          </button>
          <button type="submit" class="quiet">
            {t("Leave it as it is", "Dejarla como está")}
          </button>
        </div>
      </form>
    </dialog>
  );
}
