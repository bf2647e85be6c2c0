import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { t } from "./language";

export function Copyable({ text }: { text: string }): VNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState<string>();

  // Unlike navigator.clipboard, this also works without HTTPS. If it fails, the text is at least selected.
  function copy(): void {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    if (document.execCommand("copy")) setCopied(text);
  }

  return (
    <span class="copyable">
      <code ref={code}>{text}</code>
      <button type="button" class="quiet" aria-live="polite" onClick={copy}>
        {copied === text ? t("Copied", "Copiado") : t("Copy", "Copiar")}
      </button>
    </span>
  );
}
