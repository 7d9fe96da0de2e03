// What a table gains in a set: the file that each row is from.
import { html } from "lit";
import type { CsvCell } from "step-inspector";
import type { CsvTable } from "../session/export.js";
import type { Session } from "../session/session.js";
import type { Column } from "./rows.js";

export const fileColumn = ({ delivery }: Session): Column<{ file?: string }>[] =>
  delivery
    ? [
        {
          title: "File",
          width: "minmax(130px, 2fr)",
          cell: (it) => html`<bdi class="path">${delivery.shortName(it.file)}</bdi>`,
        },
      ]
    : [];

export const withFiles = <T extends { file?: string }>({ delivery }: Session, table: CsvTable<T>): CsvTable<T> =>
  delivery
    ? { ...table, titles: ["file", ...table.titles], cells: (it): CsvCell[] => [it.file, ...table.cells(it)] }
    : table;
