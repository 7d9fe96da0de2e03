// Parts, their uses and their quantities, in words.
import type { SetFault } from "../pkg/src/set/api.js";
import type { MaterialsRow, Occurrence, TreeNode } from "../pkg/wasm/results.js";
import { FAULT_WORDS } from "./sets.js";
import { andMore, figure } from "./numbers.js";
import { distinct } from "./text.js";

/** Past 2^53 a total is no longer exact, and says so. */
export function quantity(amount: number | null, unit: string | null): string {
  if (amount === null) return "unknown";
  const number =
    amount > Number.MAX_SAFE_INTEGER
      ? `≈ ${amount.toExponential(3)}`
      : Number.isInteger(amount)
        ? figure(amount)
        : String(Number(amount.toPrecision(12)));
  return unit ? `${number} ${unit}` : number;
}

export const parts = (count: number): string => `${quantity(count, null)} ${count === 1 ? "part" : "parts"}`;

export const occurrenceName = ({ designator, name }: Pick<Occurrence, "designator" | "name">): string =>
  distinct([designator, name], " ");

/** "C1, C2, C7", without what the label has said. */
export function occurrenceNames({ label, occurrences, linkCount }: TreeNode): string {
  const names = distinct(occurrences.map(occurrenceName).filter((name) => !label.includes(`(${name})`)));
  return names && linkCount > occurrences.length ? `${names} ${andMore(linkCount - occurrences.length)}` : names;
}

export const substituteNote = ({ substitute, substituteFor }: TreeNode): string =>
  substitute ? `substitute${substituteFor ? ` for ${substituteFor.label}` : ""}` : "";

/** What there is to say about the other file that holds a part. */
export function elsewhere(row: { externalFile: string | null; fault?: SetFault["code"] | null }): string {
  if (row.fault) return `${row.externalFile ?? "its file"} ${FAULT_WORDS[row.fault]}`;
  return row.externalFile ? `in ${row.externalFile}` : "";
}

export const materialsNote = (row: MaterialsRow): string =>
  distinct([elsewhere(row), ...row.substitutes.map(({ label }) => `or ${label}`)], "; ");

export const materialsKind = ({ assembly, externalFile }: MaterialsRow): string =>
  assembly ? "assembly" : externalFile ? "not known" : "part";
