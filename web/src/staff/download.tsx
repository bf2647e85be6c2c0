import type { VNode } from "preact";
import { saveFile } from "../shared/download";
import { Form } from "../shared/form";
import { t } from "../shared/language";

export function DownloadCsv({ name, fetch }: { name: string; fetch: () => Promise<Blob> }): VNode {
  async function save(): Promise<void> {
    // The byte-order mark makes Excel read the accents right.
    saveFile(`${name}.csv`, new Blob(["\uFEFF", await fetch()], { type: "text/csv" }));
  }
  return <Form action={save} tone="quiet" submit={t("Download CSV", "Descargar CSV")} />;
}
