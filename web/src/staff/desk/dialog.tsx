import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Form, isSecondClick, type Values } from "../../shared/form";
import { t } from "../../shared/language";

interface DialogProps {
  title: string;
  action: (values: Values) => Promise<unknown>;
  submit: string;
  /** Called however it ends, since a request that seemed to fail may have been recorded. */
  onClosed: () => void;
  children: ComponentChildren;
}

function Dialog({ title, action, submit, onClosed, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const sending = useRef<Promise<unknown>>();

  async function send(values: Values): Promise<void> {
    sending.current = action(values);
    await sending.current;
    close();
  }

  // Closing does not call a request back, so the page waits for its answer.
  const closed = (): Promise<void> => Promise.allSettled([sending.current]).then(onClosed);

  return (
    <dialog ref={dialog} class="card desk-dialog" aria-labelledby={heading} onClose={closed}>
      <h2 id={heading}>{title}</h2>
      <Form action={send} submit={submit}>
        {children}
      </Form>
      <button type="button" class="link" onClick={close}>
        {t("Close", "Cerrar")}
      </button>
    </dialog>
  );
}

/** A button that opens a form over the page. The form goes away once it has worked, so it cannot be sent again. */
export function DialogForm({ label, tone, ...dialog }: DialogProps & { label?: string; tone?: string }): VNode {
  const [open, setOpen] = useState(false);
  function closed(): void {
    setOpen(false);
    dialog.onClosed();
  }
  return (
    <>
      <button
        type="button"
        class={tone}
        aria-haspopup="dialog"
        onClick={(click) => isSecondClick(click) || setOpen(true)}
      >
        {label ?? dialog.title}
      </button>
      {open && <Dialog {...dialog} onClosed={closed} />}
    </>
  );
}
