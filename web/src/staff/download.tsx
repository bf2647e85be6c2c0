import type { VNode } from "preact";
import { Form } from "../shared/form";
import { t } from "../shared/language";

/** A plain link could not carry the token, so the file is fetched and then handed to the browser. */
export function DownloadCsv({ name, fetch }: { name: string; fetch: () => Promise<Blob> }): VNode {
  async function save(): Promise<void> {
    const link = document.createElement("a");
    // The byte-order mark makes Excel read the accents right.
    link.href = URL.createObjectURL(new Blob(["\uFEFF", await fetch()], { type: "text/csv" }));
    link.download = `${name}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
  return <Form action={save} tone="quiet" submit={t("Download CSV", "Descargar CSV")} />;
}
