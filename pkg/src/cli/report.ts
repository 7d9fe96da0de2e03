import { basename, dirname, join } from "node:path";
import { fileFacts } from "../../../wording/file-facts.js";
import { andMore, figure } from "../../../wording/numbers.js";
import { cut, distinct } from "../../../wording/text.js";
import { occurrenceName } from "../../../wording/parts.js";
import { isValidation, validationText } from "../../../wording/validation.js";
import type { Assignment, Relation } from "../../wasm/results.js";
import { toCsv } from "../csv.js";
import { ASSIGNMENT_COLUMNS, assignmentCells, detailsOf } from "../tabulate.js";
import { tally } from "./check.js";
import type { FileCommand, Input } from "./inputs.js";
import { READING_FLAGS, refuseTwoForms, type Flags } from "./options.js";
import { print, printCsv, printCsvRows, printJson } from "./output.js";

/** The readable summary names so many of each kind. */
const SHOWN = 10;

const brief = (text: string) => cut(text, 200);
const labels = (items: { label: string }[], total = items.length) =>
  items.map((item) => item.label).join("; ") + (total > items.length ? `; ${andMore(total - items.length)}` : "");

export function assignmentLine(assignment: Assignment): string {
  const { id, role, value, items, itemCount } = assignment;
  if (isValidation(assignment)) return `#${id} ${brief(validationText(assignment))} → ${labels(items, itemCount)}`;
  const details = detailsOf(assignment).map(([name, text]) => (name === "note" ? text : `${name}: ${text}`));
  return `#${id} ${role ? `${brief(role)}: ` : ""}${brief(value ?? "(no value)")}${details.length ? ` (${brief(details.join("; "))})` : ""} → ${labels(items, itemCount) || "nothing"}`;
}

export function relationLine(relation: Relation): string {
  const name = brief(occurrenceName(relation));
  return `#${relation.id} ${labels(relation.from)} → ${labels(relation.to)}${name && ` (${name})`}`;
}

function section<T>(
  title: string,
  { total, items }: { total: number; items: T[] },
  line: (item: T) => string,
): Promise<void> {
  const more = total > items.length ? [`  … ${andMore(total - items.length)}`] : [];
  return print("", `${title} (${figure(total)})`, ...items.map((item) => `  ${line(item)}`), ...more);
}

async function readable({ name, file, several, onProgress }: Input): Promise<void> {
  const [summary, problems] = [await file.summary(), await file.problems({ onProgress })];
  const facts: [string, string][] = [...fileFacts(summary), ["Problems", tally(problems)]];
  const width = Math.max(...facts.map(([title]) => title.length));
  await print(name, ...facts.map(([title, text]) => `  ${title.padEnd(width)}  ${brief(text)}`));
  const few = { limit: SHOWN, maxItems: 3 };
  await section("products", await file.products({ ...few, maxItems: SHOWN }), ({ id, label, versions }) => {
    const revisions = distinct(versions.map((version) => version.revision));
    return `#${id} ${label}${revisions && `, rev ${brief(revisions)}`}`;
  });
  for (const { kind } of summary.assignmentCounts) {
    for (const validation of kind === "property" ? [false, true] : [undefined]) {
      const page = await file.assignmentPage({ kind, validation, ...few });
      if (page.total) await section(validation ? "validation property" : kind, page, assignmentLine);
    }
  }
  for (const { kind } of summary.relationCounts)
    await section(kind, await file.relationPage({ kind, ...few }), relationLine);
  if (several) await print("");
}

async function csv({ name, file }: Input): Promise<void> {
  for (let offset = 0, total = 1; offset < total; offset += 1000) {
    const page = await file.assignmentPage({ offset, limit: 1000 });
    await printCsvRows(page.items.map((assignment) => [name, ...assignmentCells(assignment)]));
    total = page.total;
  }
}

/** `ofAll` has the fields that span a set. */
async function describe(input: Input, flags: Flags, ofAll = {}): Promise<void> {
  if (!flags.json) return (flags.csv ? csv : readable)(input);
  const { name, file, onProgress } = input;
  await printJson({ file: name, ...(await file.report({ onProgress })), ...ofAll });
}

export const report: FileCommand = {
  flags: [...READING_FLAGS, "json", "csv", "follow"],
  async begin(flags) {
    refuseTwoForms(flags);
    if (flags.csv) await printCsv(toCsv([["file", ...ASSIGNMENT_COLUMNS]]));
  },
  async describe(input, flags) {
    const { set } = input;
    if (!set) return describe(input, flags);
    const all = await set.files();
    const files = all.filter((it) => it.summary);
    const folder = all[0]?.name === basename(input.name) ? dirname(input.name) : input.name;
    for (const it of files) {
      const [file, name] = [set.file(it.name)!, join(folder, it.name)];
      const ofAll = flags.json &&
        file === input.file && {
          billOfMaterials: (await set.billOfMaterials()).items,
          missing: await set.missing(),
          faults: await set.faults(),
        };
      await describe({ ...input, name, file, several: input.several || files.length > 1 }, flags, ofAll || {});
    }
  },
};
