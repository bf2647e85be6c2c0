import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ok, Problem } from "../../shared/api";
import { Form } from "../../shared/form";
import { t } from "../../shared/language";
import { explain, type Owed, owedIn } from "../../shared/messages";
import type { Reservation } from "../../shared/reservation";
import { TakePayment } from "./payments";

export type Presence = Reservation["presence"];

export const presenceNames: Record<Presence, string> = {
  expected: t("Expected", "Por llegar"),
  in_house: t("In house", "En casa"),
  departed: t("Departed", "Ya salió"),
};

export function PresenceBadge({ presence }: { presence: Presence }): VNode {
  return <span class={`badge ${presence}`}>{presenceNames[presence]}</span>;
}

interface Step {
  label: string;
  tone?: string;
  /** `insist` is true once the question has been answered with yes. */
  send: (path: { reservationId: string }, insist: boolean) => Promise<unknown>;
  /** A reason to ask before sending, although the server would allow it. */
  doubt?: (reservationId: string) => Promise<string | undefined>;
  /** What to ask in case of doubt, or after a refusal that staff may pass over. */
  question?: { codes: Problem["code"][]; text: string; yes: string };
}

/** A room is sold by the night, so its last guest may still be in it when the next one arrives. */
async function roomStillInUse(reservationId: string): Promise<string | undefined> {
  const stay = await ok(api.GET("/reservations/{reservationId}", { params: { path: { reservationId } } }));
  const wanted = stay.nights[0]?.rooms ?? [];
  if (wanted.length === 0) return undefined;
  const query = { lodging: stay.lodgingId, presence: "in_house", sort: "check_out", pageSize: 100 } as const;
  const { items } = await ok(api.GET("/reservations", { params: { query } }));
  const room = items
    .filter(({ checkOut }) => checkOut <= stay.checkIn)
    .flatMap(({ nights }) => nights.at(-1)?.rooms ?? [])
    .find((name) => wanted.includes(name));
  return (
    room &&
    t(`The last guest of room ${room} has not checked out.`, `El huésped anterior de la habitación ${room} no salió.`)
  );
}

const checkIn: Step = {
  label: t("Check in", "Registrar la llegada"),
  send: (path) => ok(api.POST("/reservations/{reservationId}/check-in", { params: { path } })),
  doubt: roomStillInUse,
  question: {
    codes: [],
    text: t("Check them out first, or assign another room.", "Registre antes su salida, o asigne otra habitación."),
    yes: t("Check in anyway", "Registrar la llegada igual"),
  },
};

const undoCheckIn: Step = {
  label: t("Undo the check-in", "Deshacer la llegada"),
  tone: "link",
  send: (path) => ok(api.DELETE("/reservations/{reservationId}/check-in", { params: { path } })),
};

const checkOut: Step = {
  label: t("Check out", "Registrar la salida"),
  send: (path, force) => ok(api.POST("/reservations/{reservationId}/check-out", { params: { path }, body: { force } })),
  question: {
    codes: ["balance_due"],
    text: t(
      "Take the payment first, or check out and leave it owing.",
      "Cobre primero, o registre la salida con deuda.",
    ),
    yes: t("Check out anyway", "Registrar la salida igual"),
  },
};

const undoCheckOut: Step = {
  label: t("Undo the check-out", "Deshacer la salida"),
  tone: "link",
  send: (path, keepDates) =>
    ok(api.DELETE("/reservations/{reservationId}/check-out", { params: { path, query: { keepDates } } })),
  question: {
    codes: ["sold_out", "not_active", "lodging_closed", "promo_code_not_valid"],
    text: t(
      "The guest can be back in house without the nights that the check-out freed.",
      "El huésped puede volver a estar en casa sin las noches que liberó la salida.",
    ),
    yes: t("Undo, and keep the shorter stay", "Deshacer y dejar la estadía más corta"),
  },
};

const stepsFrom: Record<Presence, Step[]> = {
  expected: [checkIn],
  in_house: [checkOut, undoCheckIn],
  departed: [undoCheckOut],
};

interface PresenceProps {
  reservationId: string;
  presence: Presence;
  onChange: () => void;
}

function Steps({ reservationId, presence, onChange }: PresenceProps): VNode {
  const [asked, ask] = useState<{ step: Step; cause: string; owed?: Owed }>();

  async function start(step: Step): Promise<void> {
    const cause = await step.doubt?.(reservationId);
    return cause ? ask({ step, cause }) : take(step, false);
  }

  function paymentClosed(): void {
    ask(undefined);
    onChange();
  }

  async function take(step: Step, insist: boolean): Promise<void> {
    try {
      await step.send({ reservationId }, insist);
      onChange();
    } catch (thrown) {
      const problem = Problem.of(thrown);
      if (insist || !step.question?.codes.includes(problem.code)) throw thrown;
      ask({ step, cause: explain(problem), owed: owedIn(problem) });
    }
  }

  if (asked?.step.question)
    return (
      <div class="notice question" role="alert">
        <p>
          {asked.cause} {asked.step.question.text}
        </p>
        <div class="actions">
          {asked.owed && (
            <TakePayment
              reservationId={reservationId}
              {...asked.owed}
              label={t("Take the payment", "Cobrar el saldo")}
              onClosed={paymentClosed}
            />
          )}
          <Form action={() => take(asked.step, true)} tone="danger" submit={asked.step.question.yes} />
          <button type="button" class="quiet" ref={focus} onClick={() => ask(undefined)}>
            {t("Not now", "Ahora no")}
          </button>
        </div>
      </div>
    );
  return (
    <div class="actions">
      {stepsFrom[presence].map((step) => (
        <Form key={step.label} action={() => start(step)} tone={step.tone} submit={step.label} />
      ))}
    </div>
  );
}

/** The question replaces the button that had the focus. */
function focus(button: HTMLElement | null): void {
  button?.focus();
}

/** The next step of a stay, and the undoing of the last one. */
export function PresenceButtons(props: PresenceProps): VNode {
  return <Steps key={`${props.reservationId} ${props.presence}`} {...props} />;
}
