import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { api, ok, withCode } from "../shared/api";
import { Form } from "../shared/form";
import { t } from "../shared/language";
import type { Reservation } from "../shared/reservation";

interface PayProps {
  reservation: Reservation;
  label: string;
  /** The guest has asked to pay already, on the page before. */
  atOnce?: boolean;
}

/** Leaves for the provider's page. The code stays behind in the tab, for the way back. */
export function PayButton({ reservation: { id, code }, label, atOnce }: PayProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [opening, setOpening] = useState(false);
  useEffect(() => {
    if (atOnce) box.current?.querySelector("form")?.requestSubmit();
  }, []);

  async function leave(): Promise<void> {
    setOpening(true);
    const request = { params: { path: { reservationId: id } }, headers: withCode(code), body: {} };
    const page = ok(api.POST("/reservations/{reservationId}/checkout", request));
    location.assign((await page.finally(() => setOpening(false))).url);
  }

  return (
    <div ref={box}>
      <Form action={leave} submit={opening ? t("Opening the payment page…", "Abriendo la página de pago…") : label} />
    </div>
  );
}
