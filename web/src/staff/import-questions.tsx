import type { VNode } from "preact";
import type { Schemas } from "../shared/api";
import { byName } from "../shared/catalogue";
import { Select } from "../shared/fields";
import { t } from "../shared/language";
import { Card } from "../shared/layout";
import { statusNames } from "../shared/reservation";
import { useLodgings } from "./session";

type Report = Schemas["ImportReport"];

/** What the previews of one file have asked. An answered question is in no later report, but its answer must stay. */
export type Questions = Pick<Report, "doubtfulColumns" | "unknownValues">;

export const noQuestions: Questions = { doubtfulColumns: [], unknownValues: [] };

const keyOf = ({ field, value }: Report["unknownValues"][number]): string => `${field}:${value}`;

export function withQuestionsOf(report: Report, before: Questions): Questions {
  const words = [...before.unknownValues, ...report.unknownValues];
  return {
    doubtfulColumns: [...new Set([...before.doubtfulColumns, ...report.doubtfulColumns])],
    unknownValues: [...new Map(words.map((each) => [keyOf(each), each])).values()],
  };
}

function UnknownWord({
  word,
  lodgings,
}: {
  word: Report["unknownValues"][number];
  lodgings: Schemas["Lodging"][];
}): VNode {
  const names: Record<string, string> = word.field === "status" ? statusNames : {};
  const meanings =
    word.field === "lodging" ? byName(lodgings) : word.choices.map((each) => [each, names[each] ?? each]);
  return (
    <Select
      name="value"
      label={t(`“${word.value}” means`, `“${word.value}” significa`)}
      choices={[
        ["", "—"],
        ...meanings.map(([meaning, label]): [string, string] => [`${keyOf(word)}=${meaning}`, label ?? ""]),
      ]}
    />
  );
}

export function ImportQuestions({ doubtfulColumns, unknownValues }: Questions): VNode | null {
  const lodgings = useLodgings();
  if (doubtfulColumns.length + unknownValues.length === 0) return null;
  return (
    <Card title={t("What Posada could not tell", "Lo que Posada no pudo saber")}>
      <div class="row wide">
        {doubtfulColumns.map((column) => (
          <Select
            key={column}
            name="ignore"
            label={t(`The column “${column}”`, `La columna “${column}”`)}
            choices={[
              ["", t("Matters: I will pick its field below", "Importa: elijo su campo abajo")],
              [column, t("Does not matter", "No importa")],
            ]}
          />
        ))}
        {unknownValues.map((word) => (
          <UnknownWord key={keyOf(word)} word={word} lodgings={lodgings} />
        ))}
      </div>
    </Card>
  );
}
