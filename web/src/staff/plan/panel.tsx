import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { roomNameIn } from "../../shared/catalogue";
import { formatMoney, formatNights } from "../../shared/format";
import { count, t } from "../../shared/language";
import { StatusBadge } from "../../shared/reservation";
import { PresenceButtons } from "../desk/presence";
import { owes } from "./glance";
import type { Plan, Stay } from "./lanes";
import { guestName, shortDates, stateNames, stateOf } from "./words";

interface PanelProps {
  stay: Stay;
  plan: Plan;
  onChange: () => void;
  onClose: () => void;
}

/** The chosen stay, and what the desk does with it most often. */
export function StayPanel({ stay, plan, onChange, onClose }: PanelProps): VNode {
  const { reservationId, checkIn, checkOut, presence, status } = stay;
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => panel.current?.focus({ preventScroll: true }), []);
  // A check-in or a check-out replaces the button that had the focus.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) panel.current?.focus({ preventScroll: true });
  }, [presence]);
  const rooms = plan.rooms.items.filter(({ stays }) => stays.some((each) => each.reservationId === reservationId));
  const state = stateOf({ ...stay, from: checkIn, until: checkOut }, plan.today);
  const facts = [
    rooms.map(({ name }) => name).join(", "),
    roomNameIn(plan.lodging, stay.roomType),
    shortDates(checkIn, checkOut),
    formatNights(checkIn, checkOut),
    count(stay.guests, t("guest|guests", "huésped|huéspedes")),
  ];
  return (
    <section
      ref={panel}
      class="card stay-panel"
      tabIndex={-1}
      aria-label={guestName(stay)}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <div class="who-stays">
        <h2>
          {guestName(stay)} <span class={`badge ${state}`}>{stateNames[state]}</span>{" "}
          {(status === "held" || status === "pending_payment") && <StatusBadge status={status} />}
        </h2>
        <p class="muted">
          {facts.filter(Boolean).join(" · ")} ·{" "}
          <a href={`/staff/reservations/${reservationId}`}>{t("Open the reservation", "Abrir la reserva")}</a>
        </p>
      </div>
      <p class={owes(stay, plan.today) ? "balance fault" : "balance"}>
        <small class="muted">{t("Balance", "Saldo")}</small> <b>{formatMoney(stay.balance, stay.currency)}</b>
      </p>
      {(presence !== "expected" || checkIn <= plan.today) && (
        <PresenceButtons reservationId={reservationId} presence={presence} onChange={onChange} />
      )}
      <button type="button" class="link close" aria-label={t("Close", "Cerrar")} onClick={onClose}>
        ×
      </button>
    </section>
  );
}
