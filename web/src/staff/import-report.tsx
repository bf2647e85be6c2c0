import type { VNode } from "preact";
import type { Schemas } from "../shared/api";
import { fieldName } from "../shared/field-names";
import { Input, Select } from "../shared/fields";
import type { Values } from "../shared/form";
import { formatDay, formatNumber } from "../shared/format";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { explainFieldError } from "../shared/messages";
import { Figures } from "./figures";
import { inOwnWords } from "./phrases";
import { type Column, Table } from "./table";

type Report = Schemas["ImportReport"];

const shownRows = 200;

/** The user's own choices, as `FIELD=COLUMN`. */
export function mappingIn(values: Values): string[] {
  return values.list("map").filter(Boolean);
}

export function Mapping({ fields, read }: { fields: string[]; read: Report }): VNode {
  const recognised = (field: string): string =>
    read.mapping.find((each) => each.field === field)?.columns.join(" + ") || "—";
  return (
    <Card title={t("Which column feeds which field", "Qué columna alimenta cada campo")}>
      <div class="row wide">
        {fields.map((field) => (
          <Select
            key={field}
            name="map"
            label={fieldName(field)}
            choices={[
              ["", recognised(field)],
              ...read.columns.map((column): [string, string] => [`${field}=${column}`, column]),
              [`${field}=`, t("No column", "Ninguna columna")],
            ]}
          />
        ))}
      </div>
      <div class="row wide">
        <Select
          name="setField"
          label={t("Give every row the same", "Dar a todas las filas el mismo")}
          choices={[["", "—"], ...fields.map((field): [string, string] => [field, fieldName(field)])]}
        />
        <Input name="setValue" label={t("With the value", "Con el valor")} />
      </div>
    </Card>
  );
}

const rejectedColumns: Column<Report["rejected"][number]>[] = [
  [t("Row", "Fila"), ({ row }) => formatNumber(row), "number"],
  [
    t("Reason", "Motivo"),
    ({ errors }) =>
      Object.entries(errors as Record<string, string[]>).map(([field, messages]) => (
        <p key={field}>
          <b>{fieldName(field)}</b>: {messages.map(inOwnWords).map(explainFieldError).join(" ")}
        </p>
      )),
  ],
];

const conflictColumns: Column<Report["conflicts"][number]>[] = [
  [t("Row", "Fila"), ({ row }) => formatNumber(row), "number"],
  [t("Reference", "Referencia"), ({ reference }) => reference],
  [t("Kept as in Posada", "Queda como en Posada"), ({ kept }) => kept.map((field) => fieldName(field)).join(", ")],
];

function FirstRows({ of }: { of: number }): VNode | null {
  if (of <= shownRows) return null;
  return <small class="muted">{t(`These are the first ${shownRows}.`, `Estas son las primeras ${shownRows}.`)}</small>;
}

function Conflicts({ report }: { report: Report }): VNode {
  return (
    <>
      <h3>{t("Changed both in the file and in Posada", "Cambiadas tanto en el archivo como en Posada")}</h3>
      <Table
        label={t("Conflicts", "Conflictos")}
        columns={conflictColumns}
        rows={report.conflicts.slice(0, shownRows)}
        empty=""
      />
      <FirstRows of={report.conflictCount} />
    </>
  );
}

function notesOn(report: Report): string[] {
  const listed = (label: string, items: string[]): string[] =>
    items.length > 0 ? [`${label}: ${items.slice(0, 20).join(", ")}${items.length > 20 ? "…" : ""}`] : [];
  return [
    ...listed(t("Recognised as", "Reconocido como"), report.layout ? [report.layout] : []),
    ...report.warnings.map(({ message }) => inOwnWords(message)),
    ...listed(t("Unused columns", "Columnas sin usar"), report.unusedColumns),
    ...listed(t("New spots", "Lugares nuevos"), report.newSpots),
    ...listed(
      t(
        `${formatNumber(report.incompleteCount)} come in closed, for lack of`,
        `${formatNumber(report.incompleteCount)} entran cerrados, por falta de`,
      ),
      [...new Set(report.incomplete.flatMap(({ missing }) => missing))].map(fieldName),
    ),
    ...listed(
      t("Oversold nights", "Noches sobrevendidas"),
      report.oversold.map(({ night }) => formatDay(night)),
    ),
  ];
}

export function ImportOutcome({ job }: { job: Schemas["ImportJob"] }): VNode {
  const { report } = job;
  if (!report)
    return (
      <progress aria-label={t("Progress", "Avance")} {...(job.total > 0 && { max: job.total, value: job.done })} />
    );
  return (
    <Card title={job.dryRun ? t("What it would do", "Lo que haría") : t("Imported", "Importado")}>
      <Figures
        rows={[
          [t("New", "Nuevas"), formatNumber(report.created)],
          [t("Updated", "Actualizadas"), formatNumber(report.updated)],
          [t("Unchanged", "Sin cambios"), formatNumber(report.unchanged)],
          [t("Rejected", "Rechazadas"), formatNumber(report.rejectedCount)],
          [t("Conflicts", "Conflictos"), formatNumber(report.conflictCount)],
        ]}
      />
      {notesOn(report).map((note) => (
        <p key={note} class="notice">
          {note}
        </p>
      ))}
      <Table
        label={t("Rejected rows", "Filas rechazadas")}
        columns={rejectedColumns}
        rows={report.rejected.slice(0, shownRows)}
        empty={t("No row was rejected.", "No se rechazó ninguna fila.")}
      />
      <FirstRows of={report.rejectedCount} />
      {report.conflictCount > 0 && <Conflicts report={report} />}
    </Card>
  );
}
