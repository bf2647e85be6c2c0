// Today's work in figures. Each one narrows the plan to the rooms that it counts.
import type { VNode } from "preact";
import { useQuery } from "../../shared/address";
import type { Day } from "../../shared/days";
import { formatNumber } from "../../shared/format";
import { t } from "../../shared/language";
import type { Lane, Plan, Stay } from "./lanes";

export function isArriving({ presence, from, checkIn }: Stay, today: Day): boolean {
  return presence === "expected" && checkIn === today && from === checkIn;
}

export function isLeaving({ presence, until, checkOut }: Stay, today: Day): boolean {
  return presence === "in_house" && checkOut <= today && until === checkOut;
}

/** Most stays are paid on the spot, so a balance is worth a mark only once the guest is due. */
export function owes({ balance, presence, checkIn, checkOut }: Stay, today: Day): boolean {
  return Number(balance) > 0 && (presence === "in_house" || (checkIn <= today && today <= checkOut));
}

const isHere = ({ presence }: Stay): boolean => presence === "in_house";
const lacksRoom = ({ missing, from, until, presence }: Stay, today: Day): boolean =>
  missing > 0 && from <= today && today < until && presence !== "departed";

const figures = {
  arriving: { label: t("To arrive", "Llegan hoy"), counts: isArriving },
  leaving: { label: t("To leave", "Salen hoy"), counts: isLeaving },
  in_house: { label: t("In house", "En casa"), counts: isHere },
  owing: { label: t("With a balance", "Con saldo"), counts: owes },
  unassigned: { label: t("No room yet", "Sin habitación"), counts: lacksRoom },
  dirty: { label: t("To clean", "Por limpiar"), counts: undefined },
};

export type Figure = keyof typeof figures;
export const figureNames = Object.keys(figures) as Figure[];

export function isCounted({ room, bars, type }: Lane, figure: Figure, today: Day): boolean {
  const { counts } = figures[figure];
  if (!counts) return room?.condition === "dirty";
  if (figure !== "unassigned") return bars.some(({ stay }) => stay && counts(stay, today));
  // A stay without a room is shown with the rooms that it could have tonight.
  const tonight = bars.some(({ stay }) => stay && stay.from <= today && today < stay.until);
  return type.roomNames.length > 0 && tonight !== Boolean(room);
}

function countOf(figure: Figure, { lodging, tonight, today }: Plan): number {
  const { counts } = figures[figure];
  if (!counts) return tonight.items.filter(({ condition }) => condition === "dirty").length;
  const unnamed = lodging.roomTypes.filter(({ roomNames }) => roomNames.length === 0).map(({ code }) => code);
  const stays = [...tonight.items.flatMap((room) => room.stays), ...tonight.unassigned].filter(
    (stay) => counts(stay, today) && !(figure === "unassigned" && unnamed.includes(stay.roomType)),
  );
  return new Set(stays.map(({ reservationId }) => reservationId)).size;
}

export function Glance({ plan, chosen }: { plan: Plan; chosen?: Figure }): VNode {
  const address = useQuery();
  return (
    <nav class="glance" aria-label={t("Today", "Hoy")}>
      {figureNames.map((figure) => (
        <a
          key={figure}
          class={figure}
          href={address.link({ only: figure === chosen ? undefined : figure, from: undefined })}
          aria-current={figure === chosen}
        >
          <b>{formatNumber(countOf(figure, plan))}</b> {figures[figure].label}
        </a>
      ))}
    </nav>
  );
}
