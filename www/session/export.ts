// Saving what the page shows. Nothing here leaves the machine.
import { toCsv, type CsvCell, type Page } from "step-inspector";
import type { Session } from "./session.js";

/** Small enough for each batch to keep the page responsive. */
const BATCH = 1000;

function save(parts: BlobPart[], type: string, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const stem = ({ request }: Session) => request.name.replace(/\.[^.]*$/, "");

export interface CsvTable<T> {
  /** Becomes part of the file's name. */
  name: string;
  titles: readonly string[];
  load(window: { offset: number; limit: number }): Promise<Page<T>>;
  cells(item: T): CsvCell[];
}

export async function saveCsv<T>(session: Session, table: CsvTable<T>): Promise<void> {
  const parts = [new Blob([toCsv([table.titles])])];
  for (let offset = 0, total = 1; offset < total; offset += BATCH) {
    const page = await table.load({ offset, limit: BATCH });
    parts.push(new Blob([toCsv(page.items.map(table.cells), { continued: true })]));
    total = page.total;
  }
  save(parts, "text/csv;charset=utf-8", `${stem(session)}-${table.name}.csv`);
}

/** Written a list's batch at a time, since one string could not hold the report of a large file. */
export async function saveReport(session: Session): Promise<void> {
  const parts: BlobPart[] = [];
  for (const [key, value] of Object.entries(await session.file.report())) {
    parts.push(`${parts.length ? "," : "{"}\n"${key}": `);
    if (!Array.isArray(value)) {
      parts.push(JSON.stringify(value, null, 2));
      continue;
    }
    parts.push("[");
    for (let start = 0; start < value.length; start += BATCH) {
      const lines = value.slice(start, start + BATCH).map((entry) => `\n  ${JSON.stringify(entry)}`);
      parts.push(new Blob([start ? "," : "", lines.join(",")]));
      await new Promise((resolve) => setTimeout(resolve));
    }
    parts.push("\n]");
  }
  save([...parts, "\n}\n"], "application/json", `${stem(session)}-report.json`);
}

export async function saveGlb(session: Session): Promise<void> {
  const { model, request } = session;
  const [{ toGlb }] = await Promise.all([import("step-inspector/gltf"), model.make()]);
  if (!model.shape) throw new Error(model.failure ?? "It was cancelled.");
  save([toGlb(model.shape, { name: request.name })], "model/gltf-binary", `${stem(session)}.glb`);
}

/** Serves a list that is already here in the way that the API serves its own. */
export const paged =
  <T>(items: readonly T[]) =>
  async ({ offset, limit }: { offset: number; limit: number }): Promise<Page<T>> => ({
    total: items.length,
    items: items.slice(offset, offset + limit),
  });
