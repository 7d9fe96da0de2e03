import type { TemplateResult } from "lit";
import { saveCsv, type CsvTable } from "../session/export.js";
import type { Session } from "../session/session.js";
import { taskButton } from "./controls.js";

export const csvButton = <T>(session: Session, table: CsvTable<T>): TemplateResult =>
  taskButton("Export CSV", () => saveCsv(session, table), `Exporting ${table.name}`);
