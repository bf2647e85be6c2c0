import type { VNode } from "preact";
import { totalOf } from "../shared/amounts";
import { Copyable } from "../shared/copyable";
import { formatMoney, formatParty } from "../shared/format";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { type Reservation, StatusBadge, takesRooms } from "../shared/reservation";

export function GroupTotal({ group }: { group: Reservation[] }): VNode | null {
  const standing = group.filter(({ status }) => takesRooms(status));
  if (!standing[0] || standing.length < 2) return null;
  return (
    <p>
      {t("Total for all the rooms", "Total por todas las habitaciones")}:{" "}
      <b>{formatMoney(totalOf(standing), standing[0].currency)}</b>
    </p>
  );
}

interface GroupProps {
  /** Only the shown reservation, unless this tab booked the group. */
  group: Reservation[];
  shown: Reservation;
  onOpen: (code: string) => void;
}

function Member({ member, shown, onOpen }: GroupProps & { member: Reservation }): VNode {
  const code = member.code ?? "";
  return (
    <li>
      <button type="button" class="chip" aria-current={member.id === shown.id} onClick={() => onOpen(code)}>
        {member.roomName} · {formatParty(member.guests)}
      </button>
      <StatusBadge status={member.status} />
      <span>{formatMoney(member.total, member.currency)}</span>
      {takesRooms(member.status) && <Copyable text={code} />}
    </li>
  );
}

export function GroupCard(props: GroupProps): VNode {
  const { group } = props;
  return (
    <Card title={t("Booked together", "Reservadas juntas")}>
      <p>
        {t(
          "Each room has its own code, which is also in your e-mail, and is changed or cancelled by itself.",
          "Cada habitación tiene su código, que también está en su correo, y se cambia o cancela por separado.",
        )}
      </p>
      {group.length > 1 && (
        <ul class="members">
          {group.map((member) => (
            <Member key={member.id} member={member} {...props} />
          ))}
        </ul>
      )}
      <GroupTotal group={group} />
    </Card>
  );
}
