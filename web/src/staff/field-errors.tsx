import type { ComponentChildren, VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { FieldErrors } from "../shared/form";
import { explainFieldError } from "../shared/messages";
import { inOwnWords } from "./phrases";

export type Errors = Record<string, string[]>;

/** The errors of the fields below a path, named from there. */
export function errorsWithin(errors: Errors, prefix: string): Errors {
  const within = Object.entries(errors).filter(([field]) => field.startsWith(prefix));
  return Object.fromEntries(within.map(([field, messages]) => [field.slice(prefix.length), messages]));
}

/** Gives the fields in it their errors, by default the form's, in the words of phrases.json. */
export function Reworded({ errors, children }: { errors?: Errors; children: ComponentChildren }): VNode {
  const ofForm = useContext(FieldErrors);
  const reworded = Object.entries(errors ?? ofForm).map(([field, messages]) => [field, messages.map(inOwnWords)]);
  return <FieldErrors.Provider value={Object.fromEntries(reworded)}>{children}</FieldErrors.Provider>;
}

/** Shows errors that were found before sending. Those of a refused form last until the next edit, as rows may move. */
export function LiveErrors({ errors, children }: { errors: Errors; children: ComponentChildren }): VNode {
  const ofForm = useContext(FieldErrors);
  const [outdated, setOutdated] = useState<Errors>();
  return (
    <div onInput={() => setOutdated(ofForm)}>
      <Reworded errors={{ ...errors, ...(ofForm !== outdated && ofForm) }}>{children}</Reworded>
    </div>
  );
}

interface FaultableProps {
  name: string;
  /** Says what the complaint is about, if that is not on the page. */
  about?: string;
  children?: ComponentChildren;
}

/** Shows the server's complaint about a checkbox, or about something that is no field of the form. */
export function Faultable({ name, about, children }: FaultableProps): VNode {
  const messages = useContext(FieldErrors)[name];
  return (
    <div data-field={name} hidden={!children && !messages}>
      {children}
      {messages && (
        <small class="fault">
          {about} {messages.map(explainFieldError).join(" ")}
        </small>
      )}
    </div>
  );
}
