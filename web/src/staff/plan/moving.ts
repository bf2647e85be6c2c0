import { useRef, useState } from "preact/hooks";
import { t } from "../../shared/language";
import { drop, inWords, type Proposal } from "./drop";
import type { Plan } from "./lanes";
import { changesNothing, type Move } from "./move";
import { guestName, stepInWords, targetInWords } from "./words";

export interface Message {
  text: string;
  refusal?: boolean;
}

export interface Question extends Proposal {
  answer: (agreed: boolean) => void;
}

export interface Moving {
  /** The latest, except that nothing shifts under a bar that is in the air. */
  plan: Plan;
  /** The bar that is in the air, or that has been dropped and waits for the server. */
  move?: Move;
  dropped: boolean;
  question?: Question;
  carry: (move: Move) => void;
  /** Drops the bar, or with no move puts it back. */
  release: (move?: Move) => Promise<void>;
}

/** A move from the lifting of its bar until the plan shows what came of it. */
export function useMoving(latest: Plan, refresh: () => Promise<void>, say: (message: Message) => void): Moving {
  const [state, setState] = useState<Pick<Moving, "move" | "dropped" | "question">>({ dropped: false });
  const shown = useRef(latest);
  if (!state.move) shown.current = latest;
  const plan = shown.current;
  const leftAlone = { text: t("Left where it was.", "Quedó donde estaba.") };

  function carry(move: Move): void {
    const step = stepInWords(move, plan);
    setState({ move, dropped: false });
    say({ text: `${t("Moving", "Moviendo a")} ${guestName(move.stay)}: ${step}.` });
  }

  async function settle(move: Move): Promise<Message> {
    const ask = (proposal: Proposal): Promise<boolean> =>
      new Promise<boolean>((answer) => setState({ move, dropped: true, question: { ...proposal, answer } })).finally(
        () => setState({ move, dropped: true }),
      );
    setState({ move, dropped: true });
    try {
      if (!(await drop(move, plan, ask))) return leftAlone;
      return { text: `${t("Moved", "Se movió a")} ${guestName(move.stay)}: ${targetInWords(move, plan)}.` };
    } catch (thrown) {
      return { text: inWords(thrown), refusal: true };
    } finally {
      await refresh();
    }
  }

  async function release(move?: Move): Promise<void> {
    say(move && !changesNothing(move, plan) ? await settle(move) : leftAlone);
    setState({ dropped: false });
  }
  return { ...state, plan, carry, release };
}
