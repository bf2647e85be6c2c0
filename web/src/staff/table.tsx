import type { ComponentChildren, VNode } from "preact";
import { Empty, Pager } from "../shared/layout";
import { type Load, Loaded } from "../shared/load";

export type Column<Row> = [heading: string, cell: (row: Row) => ComponentChildren, kind?: "number"];

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  /** Shown instead if there are no rows. */
  empty: string;
}

export function Table<Row>({ label, columns, rows, empty }: TableProps<Row> & { rows: Row[] }): VNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard too
    <div class="table" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(([heading, , kind]) => (
              <th key={heading} scope="col" class={kind}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, number) => (
            <tr key={(row as { id?: string }).id ?? number}>
              {columns.map(([heading, cell, kind]) => (
                <td key={heading} class={kind} data-heading={heading}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** One page of a list from the server. */
export function PagedTable<Row>({
  from,
  ...table
}: TableProps<Row> & { from: Load<{ items: Row[]; page: number; pageSize: number; total: number }> }): VNode {
  return (
    <Loaded from={from}>
      {(page) => (
        <>
          <Table {...table} rows={page.items} />
          {page.total > 0 && <Pager of={page} />}
        </>
      )}
    </Loaded>
  );
}
