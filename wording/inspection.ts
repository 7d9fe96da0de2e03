// The list for inspection planning, which the page and the command line share: one numbered row a characteristic.
import type { CsvCell } from "../pkg/src/csv.js";
import { counted } from "./numbers.js";
import { PMI_KINDS, pmiDetails, upperFrames, withoutNoise, type Pmi } from "./pmi.js";

type Measured = Pmi & { kind: "dimension" | "tolerance" };
type Figures = Pick<Characteristic, "nominal" | "lowerLimit" | "upperLimit">;

export interface Characteristic {
  /** From 1. */
  number: number;
  kind: Measured["kind"] | "hole";
  characteristic: string | null;
  text: string | null;
  nominal: number | null;
  lowerLimit: number | null;
  upperLimit: number | null;
  unit: string | null;
  datums: string[];
  notes: string[];
  part: string | null;
  id: number;
}

/** Without what binary fractions leave in a sum, also where its terms nearly cancel. */
function sum(a: number, b: number): number {
  const decimals = 11 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b)) || 1));
  return Number((a + b).toFixed(Math.min(100, Math.max(0, decimals))));
}

const clean = (value: number | null) => (value === null ? null : withoutNoise(value));

const limitOf = (nominal: number | null, deviation: number | null) =>
  nominal !== null && deviation !== null ? sum(nominal, withoutNoise(deviation)) : null;

/** A fit's limits are in a standard's tables, and so are those of general tolerances. Neither is guessed. */
function figuresOf(it: Measured): Figures {
  const number = clean(it.number);
  if (it.kind === "tolerance") return { nominal: null, lowerLimit: number === null ? null : 0, upperLimit: number };
  // ISO 14405 may bound the range of a feature's sizes, which then has no nominal.
  if (it.notes.includes("upper range")) return { nominal: null, lowerLimit: null, upperLimit: number };
  const limit = (stated: number | null, deviation: number | null, qualifier: string) =>
    clean(stated) ?? limitOf(number, deviation) ?? (it.modifiers.includes(qualifier) ? number : null);
  return {
    nominal: number,
    lowerLimit: limit(it.lowerLimit, it.lower, "minimum"),
    upperLimit: limit(it.upperLimit, it.upper, "maximum"),
  };
}

const NEED_A_DATUM = /^(parallelism|perpendicularity|angularity|concentricity|coaxiality|symmetry)$|runout$/;

/** What keeps an item from being inspected as it stands. */
export function gapsOf(it: Pmi): string[] {
  const figure = it.kind === "dimension" ? (it.number ?? it.lowerLimit ?? it.upperLimit) : it.value;
  const isEverywhere = it.kind === "tolerance" && it.extent === "all over";
  const isPlaced = it.geometry.length > 0 || isEverywhere;
  const lacksDatum =
    it.kind === "tolerance"
      ? it.datums.some((text) => /(^|[-(])\?/.test(text)) ||
        (it.datums.length === 0 && NEED_A_DATUM.test(it.characteristic ?? ""))
      : it.kind === "datum-target" && it.datumId === null;
  return [
    (it.kind === "tolerance" ? it.number : figure) === null && "no value",
    !isPlaced && "no face",
    lacksDatum && "no datum",
  ].filter((gap) => gap !== false);
}

/** Part by part: dimensions, holes, then tolerances. Each is in file order, but a composite frame's rows stay together. */
export function inInspectionOrder(items: Pmi[]): Pmi[] {
  const [parts, below] = [new Map<unknown, Pmi[]>(), new Map<unknown, Pmi[]>()];
  const add = (groups: typeof parts, key: unknown, it: Pmi) =>
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(it);
  const tolerances = new Set(items.filter((it) => it.kind === "tolerance").map((it) => it.id));
  const isLower = (it: Pmi) => it.kind === "tolerance" && tolerances.has(it.upperFrame ?? -1);
  for (const it of items) {
    add(parts, it.part?.id, it);
    if (it.kind === "tolerance") add(below, it.upperFrame, it);
  }
  const ordered = new Set<Pmi>();
  const rank = (it: Pmi) => PMI_KINDS.indexOf(it.kind) + Number(isLower(it)) / 2;
  const byLetter = (a: Pmi, b: Pmi) =>
    !a.kind.startsWith("datum") ? 0 : `${a.value}`.localeCompare(`${b.value}`, "en", { numeric: true });
  for (const own of parts.values()) {
    const waiting = own.toSorted((a, b) => rank(a) - rank(b) || byLetter(a, b)).toReversed();
    for (let it; (it = waiting.pop());) {
      if (ordered.has(it)) continue;
      ordered.add(it);
      for (const lower of below.get(it.id)?.toReversed() ?? []) waiting.push(lower);
    }
  }
  return [...ordered];
}

/** A hole has a row for each of its sizes. */
function measuresOf(it: Pmi): Pick<Characteristic, "kind" | "characteristic" | "text" | "unit" | keyof Figures>[] {
  if (it.kind === "dimension" || it.kind === "tolerance")
    return [{ kind: it.kind, characteristic: it.role, text: it.value, ...figuresOf(it), unit: it.unit }];
  return (it.kind === "hole" ? it.sizes : []).map(({ name, text, number, lower, upper, unit }) => {
    const nominal = clean(number);
    const [lowerLimit, upperLimit] = [limitOf(nominal, lower), limitOf(nominal, upper)];
    return { kind: "hole", characteristic: name, text, nominal, lowerLimit, upperLimit, unit };
  });
}

function notesOf(it: Pmi, numbers: Map<number, number>): string[] {
  const below = (upper: number) => (numbers.has(upper) ? `composite, below ${numbers.get(upper)}` : undefined);
  const own = pmiDetails(it, below).flatMap(([name, text]) => (name === "note" && text ? text : []));
  return [...(it.kind === "hole" ? [`${it.through ? "through " : ""}${it.role}`] : []), ...own, ...gapsOf(it)];
}

/** `items` are in inspection order. */
export function characteristicsOf(items: Pmi[]): Characteristic[] {
  const measures = items.flatMap((it) => measuresOf(it).map((measure) => ({ it, measure })));
  const numbers = new Map(measures.map(({ it }, index) => [it.id, index + 1]));
  const uppers = upperFrames(items);
  return measures.map(({ it, measure }, index) => ({
    number: index + 1,
    ...measure,
    datums: it.kind === "tolerance" ? it.datums : [],
    notes: [
      ...(uppers.has(it.id) && it.kind === "tolerance" && it.upperFrame === null ? ["composite"] : []),
      ...notesOf(it, numbers),
    ],
    part: it.part?.label ?? null,
    id: it.id,
  }));
}

/** The rows of each item that has any, by its id. */
export function rowsByItem(rows: Characteristic[]): Map<number, Characteristic[]> {
  const groups = new Map<number, Characteristic[]>();
  for (const row of rows) if (!groups.get(row.id)?.push(row)) groups.set(row.id, [row]);
  return groups;
}

/** Later releases only add columns at the end. */
// prettier-ignore
export const CHARACTERISTIC_COLUMNS: readonly string[] = [
  "number", "kind", "characteristic", "text", "nominal", "lower limit", "upper limit", "unit", "datums", "notes", "part", "id",
];

// prettier-ignore
export const characteristicCells = (it: Characteristic): CsvCell[] => [
  it.number, it.kind, it.characteristic, it.text, it.nominal, it.lowerLimit, it.upperLimit, it.unit,
  it.datums.join(" | "), it.notes.join("; "), it.part, it.id,
];

/** For a file without semantic PMI. */
export const withoutSemantics = (annotations: number): string =>
  annotations
    ? `This file has only graphic PMI: ${counted(annotations, "annotation")}, drawn as lines and triangles. No program can read those as numbers. For that, ask for an AP242 export with semantic PMI.`
    : "This file has no dimensions, tolerances, datums or graphic annotations.";
