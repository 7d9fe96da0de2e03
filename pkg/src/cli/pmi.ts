import {
  CHARACTERISTIC_COLUMNS,
  characteristicCells,
  characteristicsOf,
  gapsOf,
  inInspectionOrder,
  rowsByItem,
  withoutSemantics,
  type Characteristic,
} from "../../../wording/inspection.js";
import { facesOf, PMI_KINDS, pmiCounts, pmiDetails, type Pmi } from "../../../wording/pmi.js";
import { distinct } from "../../../wording/text.js";
import type { StepFile } from "../api.js";
import { toCsv } from "../csv.js";
import type { FileCommand, Input } from "./inputs.js";
import { READING_FLAGS, refuseTwoForms } from "./options.js";
import { print, printCsv, printCsvRows, printJson } from "./output.js";

const TITLES = ["No.", "Characteristic", "Text", "Nominal", "Lower", "Upper", "Unit", "Id", "Notes"];
const NUMERIC = new Set([0, 3, 4, 5]);
const WIDEST_CELL = 44;

const itemsOf = async (file: StepFile, maxItems?: number): Promise<Pmi[]> =>
  inInspectionOrder(await file.assignments({ kind: PMI_KINDS, maxItems }));

const annotationCount = async (file: StepFile) => (await file.annotations({ limit: 0 })).total;

function cellsOf(it: Pmi, row?: Characteristic): string[] {
  const notes = row?.notes ?? [...pmiDetails(it).map(([, text]) => text), facesOf(it), ...gapsOf(it)];
  const figures = [row?.nominal, row?.lowerLimit, row?.upperLimit];
  return [
    row?.number,
    row?.characteristic ?? it.role,
    row?.text ?? it.value,
    ...figures,
    row?.unit,
    `#${it.id}`,
    distinct(notes, "; "),
  ].map((cell) => String(cell ?? ""));
}

async function readable({ name, file, several }: Input): Promise<void> {
  if (several) await print(name);
  const items = await itemsOf(file, 1);
  const numbered = rowsByItem(characteristicsOf(items));
  const byItem = items.map((it) => numbered.get(it.id)?.map((row) => cellsOf(it, row)) ?? [cellsOf(it)]);
  const rows = byItem.flat();
  const widths = TITLES.map((title, column) =>
    rows.reduce((most, cells) => Math.min(WIDEST_CELL, Math.max(most, cells[column]!.length)), title.length),
  );
  const line = (cells: string[]) =>
    cells
      .map((cell, column) => cell[NUMERIC.has(column) ? "padStart" : "padEnd"](widths[column]!))
      .join("  ")
      .trimEnd();
  for (const [index, it] of items.entries()) {
    if (index === 0 || it.part?.id !== items[index - 1]!.part?.id)
      await print(...(index ? [""] : []), it.part?.label ?? "On no part", line(TITLES));
    await print(...byItem[index]!.map(line));
  }
  await print(items.length ? pmiCounts(items) : withoutSemantics(await annotationCount(file)));
  if (several) await print("");
}

export const pmi: FileCommand = {
  flags: [...READING_FLAGS, "json", "csv"],
  async begin(flags) {
    refuseTwoForms(flags);
    if (flags.csv) await printCsv(toCsv([["file", ...CHARACTERISTIC_COLUMNS]]));
  },
  async describe(input, flags) {
    if (!flags.json && !flags.csv) return readable(input);
    const { name, file } = input;
    const items = await itemsOf(file, flags.csv ? 1 : undefined);
    const characteristics = characteristicsOf(items);
    if (flags.json)
      return printJson({ file: name, characteristics, items, annotationCount: await annotationCount(file) });
    for (const row of characteristics) await printCsvRows([[name, ...characteristicCells(row)]]);
  },
};
