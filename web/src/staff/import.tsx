import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../shared/address";
import { api, fileBody, ok, Problem, type Schemas } from "../shared/api";
import { byName } from "../shared/catalogue";
import { Input, Select } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { useLoad } from "../shared/load";
import { NumberInput } from "../shared/number-input";
import { ImportQuestions, noQuestions, withQuestionsOf } from "./import-questions";
import { ImportOutcome, Mapping, mappingIn } from "./import-report";
import { inOwnWords } from "./phrases";
import { useLodgings, useSession } from "./session";

type Kind = "lodgings" | "reservations";
type Job = Schemas["ImportJob"];

function start(kind: Kind, values: Values, dryRun: boolean): Promise<Job> {
  const given = (name: string): string | undefined => values.text(name) || undefined;
  const common = {
    dryRun,
    map: mappingIn(values),
    value: values.list("value").filter(Boolean),
    ignore: values.list("ignore").filter(Boolean),
    dates: given("dates") as "dmy",
    decimal: given("decimal") as "point",
    encoding: given("encoding"),
    set: given("setField") ? [`${given("setField")}=${values.text("setValue")}`] : undefined,
    sheet: given("sheet"),
    headerRow: values.numberOrNull("headerRow") ?? undefined,
  };
  const file = fileBody(values.file("file"));
  if (kind === "reservations")
    return ok(
      api.POST("/imports/reservations", { params: { query: { ...common, lodging: given("lodging") } }, ...file }),
    );
  const category = given("category");
  const query = {
    ...common,
    spot: given("spot"),
    region: given("region"),
    category: category ? [category] : undefined,
  };
  return ok(api.POST("/imports/lodgings", { params: { query }, ...file }));
}

async function follow(started: Job, show: (job: Job) => void): Promise<void> {
  let job = started;
  for (show(job); job.state !== "done" && job.state !== "failed"; show(job)) {
    await new Promise((resume) => setTimeout(resume, 250));
    job = await ok(api.GET("/imports/{importId}", { params: { path: { importId: job.id } } }));
  }
  if (job.error)
    throw new Problem("invalid_request", job.error.detail, { file: [inOwnWords(job.error.detail).replace(/\.$/, "")] });
}

function Defaults({ kind }: { kind: Kind }): VNode {
  const lodgings = useLodgings();
  const hint = t("For rows that name none.", "Para las filas que no lo indiquen.");
  if (kind === "reservations")
    return (
      <Select
        name="lodging"
        label={t("Lodging", "Alojamiento")}
        hint={hint}
        choices={[["", "—"], ...byName(lodgings)]}
      />
    );
  return (
    <>
      <Input name="spot" label={t("Spot", "Lugar")} hint={hint} />
      <Input name="region" label={t("Region", "Región")} hint={t("For new spots.", "Para los lugares nuevos.")} />
      <Input
        name="category"
        label={t("Category", "Categoría")}
        hint={t("For new spots.", "Para los lugares nuevos.")}
      />
    </>
  );
}

/** Nothing is written until the very same choices have been previewed. */
function Importer({ kind }: { kind: Kind }): VNode {
  const [job, setJob] = useState<Job>();
  const [read, setRead] = useState<Schemas["ImportReport"]>();
  const [questions, setQuestions] = useState(noQuestions);
  const fields = useLoad(() => ok(api.GET("/imports/fields"))).result?.value[kind] ?? [];
  const previewed = job?.dryRun && job.state === "done";
  const detect: [string, string] = ["", t("Detect", "Detectar")];

  function show(next: Job): void {
    setJob(next);
    const { report } = next;
    if (!report) return;
    setRead((before) => before ?? report);
    setQuestions((before) => withQuestionsOf(report, before));
  }

  function forgetFile(): void {
    setRead(undefined);
    setQuestions(noQuestions);
  }

  return (
    <Form
      action={async (values) => follow(await start(kind, values, !previewed), show)}
      submit={previewed ? t("Import", "Importar") : t("Preview", "Vista previa")}
    >
      <div class="stack" onInput={() => setJob(undefined)}>
        <Card title={t("File", "Archivo")}>
          <Input
            name="file"
            type="file"
            label={t("CSV, Excel, JSON or XML", "CSV, Excel, JSON o XML")}
            hint={t("Also OpenDocument and KML.", "También OpenDocument y KML.")}
            onInput={forgetFile}
            required
          />
          <div class="row wide">
            <Defaults kind={kind} />
            {kind === "reservations" && (
              <Select
                name="dates"
                label={t("Dates", "Fechas")}
                choices={[detect, ["dmy", "31/12/2030"], ["mdy", "12/31/2030"], ["ymd", "30/12/31"]]}
              />
            )}
            <Select
              name="decimal"
              label={t("Decimals", "Decimales")}
              choices={[detect, ["point", "1,250.50"], ["comma", "1.250,50"]]}
            />
            <Input
              name="encoding"
              label={t("Encoding", "Codificación")}
              hint={t("Only if accents come out wrong.", "Solo si los acentos salen mal.")}
            />
            <Input
              name="sheet"
              label={t("Sheet", "Hoja")}
              hint={t("Only for another of a workbook.", "Solo para leer otra del libro.")}
              onInput={forgetFile}
            />
            <NumberInput
              name="headerRow"
              label={t("Header row", "Fila del encabezado")}
              min={1}
              hint={t("Only if it is not found.", "Solo si no se detecta.")}
            />
          </div>
        </Card>
        <ImportQuestions {...questions} />
        {read && <Mapping fields={fields} read={read} />}
      </div>
      {job && job.state !== "failed" && <ImportOutcome job={job} />}
    </Form>
  );
}

export function ImportPage(): VNode {
  const address = useQuery();
  const names: Record<Kind, string> = {
    lodgings: t("Lodgings", "Alojamientos"),
    reservations: t("Past reservations", "Reservas pasadas"),
  };
  const kinds: Kind[] = useSession().role === "admin" ? ["lodgings", "reservations"] : ["reservations"];
  const kind = address.oneOf("kind", kinds) ?? kinds[0] ?? "reservations";
  return (
    <Page
      title={t("Import", "Importar")}
      lead={t(
        "Importing a file again changes nothing; an edited one updates.",
        "Importar un archivo de nuevo no cambia nada; uno editado actualiza.",
      )}
    >
      <div class="tabs">
        {kinds.map((each) => (
          <a key={each} href={address.link({ kind: each })} aria-current={each === kind ? "page" : undefined}>
            {names[each]}
          </a>
        ))}
      </div>
      <Importer key={kind} kind={kind} />
    </Page>
  );
}
