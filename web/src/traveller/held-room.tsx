import type { VNode } from "preact";
import { totalOf } from "../shared/amounts";
import { Form } from "../shared/form";
import { formatMoney, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { useLoad } from "../shared/load";
import type { Reservation } from "../shared/reservation";
import { keepCode } from "./code";
import { release, standingHold } from "./own";

export function namesOf(hold: Reservation[]): string {
  return `${hold.map(({ roomName }) => roomName).join(" + ")}, ${hold[0]?.lodgingName}`;
}

/** A held room is missing from the offers, so this shows it beside them. */
export function HeldRoom({ onReleased }: { onReleased?: () => void }): VNode | null {
  const found = useLoad(standingHold);
  const hold = found.result?.value ?? [];
  const [first] = hold;
  if (!first) return null;

  async function letGo(): Promise<void> {
    await release(hold).finally(found.reload);
    keepCode(null);
    onReleased?.();
  }

  return (
    <section class="notice held-room">
      <p>
        <b>{t("We are holding this for you", "Le estamos reteniendo esto")}:</b> {namesOf(hold)} ·{" "}
        {formatStay(first.checkIn, first.checkOut)} · {formatMoney(totalOf(hold), first.currency)}
      </p>
      <div class="actions">
        <a class="button" href="/reservation">
          {t("Go on with it", "Continuar con ella")}
        </a>
        <Form action={letGo} tone="quiet" submit={t("Let it go", "Liberarla")} />
      </div>
    </section>
  );
}
