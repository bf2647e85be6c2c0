import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, fileBody, ok, Problem } from "../shared/api";
import { Group } from "../shared/fields";
import { t } from "../shared/language";
import { explain } from "../shared/messages";

import { standInPicture } from "./what-is-left";

/** Uploads at once, and gives its form the addresses under `name`. With `single`, a new picture replaces the old. */
export function Pictures({ name, value, single }: { name: string; value: string[]; single?: boolean }): VNode {
  const [urls, setUrls] = useState(value);
  const [problem, setProblem] = useState<Problem>();

  async function upload({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    setProblem(undefined);
    try {
      for (const file of [...(input.files ?? [])]) {
        const { url } = await ok(api.POST("/images", fileBody(file)));
        setUrls((before) =>
          single ? [url] : [...before.filter((each) => each !== url && each !== standInPicture), url],
        );
      }
    } catch (thrown) {
      setProblem(Problem.of(thrown));
    }
    input.value = "";
  }

  return (
    <Group
      name={name}
      label={t("Pictures", "Imágenes")}
      hint={t("JPEG, PNG or WebP, up to 10 MiB.", "JPEG, PNG o WebP, de hasta 10 MiB.")}
    >
      <div class="thumbnails">
        {urls.map((url, number) => (
          <div key={url}>
            <input type="hidden" name={name} value={url} />
            <img src={url} alt={`${t("Picture", "Imagen")} ${number + 1}`} />
            <button type="button" class="link" onClick={() => setUrls(urls.filter((each) => each !== url))}>
              {t("Remove", "Quitar")}
            </button>
          </div>
        ))}
      </div>
      <input
        type="file"
        accept="image/jpeg,image/png,image/webp"
        multiple={!single}
        aria-label={t("Upload a picture", "Subir una imagen")}
        onChange={upload}
      />
      {problem && (
        <p class="fault" role="alert">
          {explain(problem)}
        </p>
      )}
    </Group>
  );
}
