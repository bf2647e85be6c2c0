import type { VNode } from "preact";
import { api, ok } from "../shared/api";
import { Form } from "../shared/form";
import { formatMoney, formatStay } from "../shared/format";
import { t } from "../shared/language";
import { useLoad } from "../shared/load";
import type { Reservation } from "../shared/reservation";
import { keepCode, keptCode } from "./code";

const withCode = (code: string | null | undefined) => ({ Authorization: `Bearer ${code}` });

/** The hold that this tab has made, if it still stands. */
export async function standingHold(): Promise<Reservation | undefined> {
  const code = keptCode();
  const own = code
    ? await ok(api.GET("/reservations/mine", { headers: withCode(code) })).catch(() => undefined)
    : undefined;
  return own?.status === "held" ? own : undefined;
}

/** It is refused if the hold has been confirmed meanwhile, as in another tab. */
export async function release({ id, code, version }: Reservation): Promise<void> {
  const params = { path: { reservationId: id }, header: { "If-Match": `"${version}"` } };
  await ok(
    api.PUT("/reservations/{reservationId}/status", { params, headers: withCode(code), body: { status: "cancelled" } }),
  );
}

/** A held room is missing from the offers, so this shows it beside them. */
export function HeldRoom({ onReleased }: { onReleased?: () => void }): VNode | null {
  const found = useLoad(standingHold);
  const hold = found.result?.value;
  if (!hold) return null;

  async function letGo(held: Reservation): Promise<void> {
    await release(held).finally(found.reload);
    keepCode(null);
    onReleased?.();
  }

  return (
    <section class="notice held-room">
      <p>
        <b>{t("We are holding this for you", "Le estamos reteniendo esto")}:</b> {hold.roomName}, {hold.lodgingName} ·{" "}
        {formatStay(hold.checkIn, hold.checkOut)} · {formatMoney(hold.total, hold.currency)}
      </p>
      <div class="actions">
        <a class="button" href="/reservation">
          {t("Go on with it", "Continuar con ella")}
        </a>
        <Form action={() => letGo(hold)} tone="quiet" submit={t("Let it go", "Liberarla")} />
      </div>
    </section>
  );
}
