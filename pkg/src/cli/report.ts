import type { Assignment, Relation } from "../../wasm/results.js";
import { toCsv } from "../csv.js";
import { ASSIGNMENT_COLUMNS, assignmentCells, detailsOf } from "../tabulate.js";
import { tally } from "./check.js";
import { eachInput, type Input } from "./inputs.js";
import { READING_FLAGS, UsageError, type Command } from "./options.js";
import { counted, csvSafe, print, printCsv, printJson } from "./output.js";

/** The readable summary names so many of each kind. */
const SHOWN = 10;

const cut = (text: string) => (text.length > 200 ? `${text.slice(0, 200)}…` : text);
const labels = (items: { label: string }[], total = items.length) =>
  items.map((item) => item.label).join("; ") + (total > items.length ? `; and ${total - items.length} more` : "");

export function assignmentLine(assignment: Assignment): string {
  const { id, role, value, items, itemCount } = assignment;
  const details = detailsOf(assignment).map(([name, text]) => (name === "note" ? text : `${name}: ${text}`));
  return `#${id} ${role ? `${cut(role)}: ` : ""}${cut(value ?? "(no value)")}${details.length ? ` (${cut(details.join("; "))})` : ""} → ${labels(items, itemCount) || "nothing"}`;
}

export const relationLine = ({ id, from, to }: Relation): string => `#${id} ${labels(from)} → ${labels(to)}`;

function section<T>(
  title: string,
  { total, items }: { total: number; items: T[] },
  line: (item: T) => string,
): Promise<void> {
  const more = total > items.length ? [`  … and ${(total - items.length).toLocaleString("en")} more`] : [];
  return print("", `${title} (${total.toLocaleString("en")})`, ...items.map((item) => `  ${line(item)}`), ...more);
}

async function readable({ name, file, several, onProgress }: Input): Promise<void> {
  const [summary, problems] = [await file.summary(), await file.problems({ onProgress })];
  const { header, protocol } = summary;
  const some = (...texts: (string | null | undefined)[]) =>
    [...new Set(texts.map((text) => text?.trim()).filter(Boolean))].join(", ");
  const facts = {
    Protocol: some(
      protocol.name ?? "unknown",
      protocol.title,
      protocol.name && /similar|guessed/.test(protocol.source) ? "assumed" : null,
    ),
    Schema: some(...summary.schemas),
    "Written by": some(header.originatingSystem, header.preprocessorVersion),
    Author: some(...header.authors, ...header.organizations),
    "Written at": some(header.timeStamp),
    Member: some(summary.archive?.member),
    Encoding: summary.encodingSource === "ascii" ? "ASCII" : `${summary.encoding} (${summary.encodingSource})`,
    Units: some(...summary.units),
    Contents: `${counted(summary.instanceCount, "instance")}, ${counted(summary.referenceCount, "reference")}`,
    Problems: tally(problems),
  };
  await print(
    name,
    ...Object.entries(facts)
      .filter(([, text]) => text)
      .map(([title, text]) => `  ${title.padEnd(11)} ${cut(text)}`),
  );
  const few = { limit: SHOWN, maxItems: 3 };
  await section("products", await file.products({ ...few, maxItems: SHOWN }), ({ id, label, versions }) => {
    const revisions = some(...versions.map((version) => version.revision));
    return `#${id} ${label}${revisions && `, rev ${cut(revisions)}`}`;
  });
  for (const { kind } of summary.assignmentCounts)
    await section(kind, await file.assignmentPage({ kind, ...few }), assignmentLine);
  for (const { kind } of summary.relationCounts)
    await section(kind, await file.relationPage({ kind, ...few }), relationLine);
  if (several) await print("");
}

async function csv({ name, file }: Input): Promise<void> {
  for (let offset = 0, total = 1; offset < total; offset += 1000) {
    const page = await file.assignmentPage({ offset, limit: 1000 });
    await printCsv(
      toCsv(
        page.items.map((assignment) => [name, ...assignmentCells(assignment)].map(csvSafe)),
        { continued: true },
      ),
    );
    total = page.total;
  }
}

export const report: Command = {
  flags: [...READING_FLAGS, "json", "csv"],
  async run(operands, flags) {
    if (flags.json && flags.csv) throw new UsageError("Choose one of --json and --csv.");
    if (flags.json)
      return eachInput(operands, flags, async ({ name, file, onProgress }) =>
        printJson({ file: name, ...(await file.report({ onProgress })) }),
      );
    if (flags.csv) await printCsv(toCsv([["file", ...ASSIGNMENT_COLUMNS]]));
    return eachInput(operands, flags, flags.csv ? csv : readable);
  },
};
