// Dimensions, tolerances and datums in words.
import type { Assignment } from "../pkg/wasm/results.js";
import { counted } from "./numbers.js";

export const PMI_KINDS = ["dimension", "hole", "tolerance", "datum", "datum-target"] as const;
export type Pmi = Assignment & { kind: (typeof PMI_KINDS)[number] };

export const isPmi = (it: { kind: string }): it is Pmi => PMI_KINDS.includes(it.kind as Pmi["kind"]);

/** Writers convert units and pass through single precision, which makes 10.299999 of 10.3. */
export function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(6));
  return Math.abs(short - value) <= 1.2e-7 * Math.abs(value) ? short : Number(value.toPrecision(10));
}

/** A hole is often two faces, so this is no count of features. */
export const facesOf = ({ faceCount, geometry }: Pmi): string =>
  faceCount ? counted(faceCount, "face") : geometry.length ? "edges or other geometry" : "";

/** The whole number, where the text has it rounded or not at all. */
function fullNumber(it: Pmi & { number: number | null }): string | null {
  const number = it.number === null ? null : withoutNoise(it.number);
  const shown = (it.value?.match(/\d+(\.\d+)?/g) ?? []).map(Number);
  const isShown = (size: number) => shown.some((text) => Math.abs(text - size) <= Math.min(5e-7, size / 1e4));
  return number === null || isShown(Math.abs(number)) ? null : String(number);
}

/** The ids of the frames that have a lower row. */
export const upperFrames = (items: Pmi[]): Set<number> =>
  new Set(items.flatMap((it) => (it.kind === "tolerance" ? (it.upperFrame ?? []) : [])));

/** What the value's text does not say, or says only by a sign. A numbered list may call the upper frame otherwise. */
export function pmiDetails(
  it: Pmi,
  below: (upper: number) => string | undefined = () => undefined,
): [name: string, text: string | null][] {
  const notes = (...texts: (string | false | null)[]) =>
    texts.map((text): [string, string | null] => ["note", text || null]);
  switch (it.kind) {
    case "dimension":
      return [
        ["unit", it.unit],
        ["nominal", fullNumber(it)],
        ...notes(it.basic && "basic", it.reference && "reference", ...it.modifiers, ...it.notes),
      ];
    case "tolerance":
      return [
        ["unit", it.unit],
        ["in full", fullNumber(it)],
        ...notes(it.extent, it.upperFrame !== null && (below(it.upperFrame) ?? `composite, below #${it.upperFrame}`)),
        ...notes(...it.modifiers, ...it.notes),
      ];
    case "hole":
      return [["unit", it.sizes[0]?.unit ?? null], ...notes(...it.notes)];
    case "datum-target":
      return [...notes(it.shape, it.movable && "movable"), ["size", it.size && `${it.size} ${it.unit ?? ""}`.trim()]];
    default:
      return [];
  }
}

/** "12 dimensions, 6 tolerances, 3 datums". */
export function pmiCounts(items: Pmi[]): string {
  const counts = PMI_KINDS.map((kind) => [items.filter((it) => it.kind === kind).length, kind] as const);
  return counts.flatMap(([count, kind]) => (count ? counted(count, kind.replace("-", " ")) : [])).join(", ");
}
