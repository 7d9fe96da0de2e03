import { MATERIALS_COLUMNS, materialsCells, SET_COLUMNS } from "../../../wording/part-tables.js";
import { materialsKind, materialsNote, quantity } from "../../../wording/parts.js";
import { cut } from "../../../wording/text.js";
import { toCsv } from "../csv.js";
import type { FileCommand, Input } from "./inputs.js";
import { READING_FLAGS, refuseTwoForms } from "./options.js";
import { print, printCsv, printCsvRows, printJson } from "./output.js";
import { NO_DEFINITIONS } from "./tree.js";

const TITLES = ["Total", "Part", "Kind", "File", "Occurrences", "Note"];
const WIDEST_CELL = 60;

async function readable(input: Input): Promise<void> {
  const [{ name, several }, file] = [input, input.set ?? input.file];
  if (several) await print(name);
  const { items } = await file.billOfMaterials();
  const rows = items.map((row) => [
    quantity(row.quantity, row.unit),
    row.label,
    materialsKind(row),
    "file" in row ? String(row.file) : "",
    cut(row.occurrences.join(", "), WIDEST_CELL),
    materialsNote(row),
  ]);
  const used = [...TITLES.keys()].filter((column) => rows.some((cells) => cells[column]));
  const widest = (column: number) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]!.length), TITLES[column]!.length);
  const widths = TITLES.map((_, column) => Math.min(WIDEST_CELL, widest(column)));
  for (const cells of rows.length ? [TITLES, ...rows] : []) {
    await print(
      used
        .map((column) => cells[column]![column ? "padEnd" : "padStart"](widths[column]!))
        .join("  ")
        .trimEnd(),
    );
  }
  const hasParts = (await file.tree("assembly", { limit: 0 })).total > 0;
  if (rows.length === 0)
    await print(hasParts ? "This file has no assembly, so it has no bill of materials." : NO_DEFINITIONS);
  if (several) await print("");
}

export const bom: FileCommand = {
  flags: [...READING_FLAGS, "json", "csv", "follow"],
  async begin(flags) {
    refuseTwoForms(flags);
    if (flags.csv) await printCsv(toCsv([["file", ...MATERIALS_COLUMNS, ...(flags.follow ? SET_COLUMNS : [])]]));
  },
  async describe(input, flags) {
    if (!flags.json && !flags.csv) return readable(input);
    const { items } = await (input.set ?? input.file).billOfMaterials();
    if (flags.json) return printJson({ file: input.name, billOfMaterials: items });
    for (const row of items) await printCsvRows([[input.name, ...materialsCells(row)]]);
  },
};
