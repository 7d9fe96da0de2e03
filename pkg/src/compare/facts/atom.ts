// A fact on one item that has no equal in the other file, and how it differs from another.
import type { Assignment } from "../../../wasm/results.js";
import { added, hashOf } from "../hash.js";
import { inOrder } from "../pairing.js";
import { keyOf, type Node } from "../revision.js";
import { folded, isSameButForNoise } from "../texts.js";
import { fieldNames, fieldOf, holdsIds, isRef, ownLabel } from "./fields.js";
import { isRelation, type Entry, type Ledger, type Subject } from "./ledger.js";

export interface Atom {
  ledger: Ledger;
  index: number;
  row: number;
  entry: Entry;
  subject: Subject;
  /** A hash of the faces and edges that it applies to, where all of them are in both files. Otherwise 0. */
  site: number;
  /** Folded, once it is needed. */
  role?: string;
  partner?: Atom;
}

export const subjectKey = (subject: Subject): number => (subject.level === "thing" ? subject.key! : keyOf(subject));

export function siteHash(ids: number[] | undefined, keys: Map<number, number>): number {
  const own = new Set(ids?.map((id) => keys.get(id) ?? 0));
  return own.has(0) ? 0 : [...own].reduce(added, 0);
}

/** `name` says what stands for a product: its key, to compare by, or its label, to show. */
export function fieldText(value: unknown, ledger: Ledger, name: (node: Node) => string): string {
  if (typeof value !== "object" || value === null)
    return value === true ? "yes" : String(value || (value === 0 ? 0 : "")).trim();
  const texts = (members: unknown[]) => members.map((it) => fieldText(it, ledger, name)).filter(Boolean);
  if (Array.isArray(value)) return texts(value).toSorted(inOrder).join("; ");
  if (isRef(value)) {
    const node = ledger.revision.nodes.get(value.id);
    return node ? name(node) : ownLabel(value);
  }
  // A value's text has said its number and its unit.
  const isSaid = (field: string) => "text" in value && value.text !== null && ["number", "unit"].includes(field);
  const fields = Object.keys(value).filter((field) => !holdsIds(field) && !isSaid(field));
  return texts(fields.map((field) => fieldOf(value, field))).join(", ");
}

export const comparedText = ({ entry, ledger }: Atom, field: string): string =>
  fieldText(fieldOf(entry, field), ledger, (node) => `\0${keyOf(node)}`);

/** With several values, the text lists them in the file's order, and only the first few. */
const hasManyValues = (it: Entry) => ((fieldOf(it, "values") as unknown[] | undefined)?.length ?? 0) > 1;

export const valueOf = (atom: Atom): string => comparedText(atom, hasManyValues(atom.entry) ? "values" : "value");

export const roleOf = (atom: Atom): string =>
  (atom.role ??= folded(isRelation(atom.entry) ? atom.entry.name : atom.entry.role));

export const furtherFields = (entry: Entry): string[] =>
  isRelation(entry) ? ["description", "designator"] : fieldNames(entry);

export const fieldsHash = (atom: Atom): number =>
  hashOf(...furtherFields(atom.entry).map((field) => comparedText(atom, field)));

/** Only what is measured has noise. `isLoose` also takes "20.00 INCH" for "20 inch", as two writers have it. */
export const isSameText = (entry: Entry, one: string, other: string, isLoose = false): boolean =>
  one === other || ("number" in entry && isSameButForNoise(one, other, isLoose));

/** How many decimals are asked for shows in the value, where it matters. */
export const differingFields = (before: Atom, after: Atom, isLoose: boolean): string[] =>
  furtherFields(before.entry).filter(
    (field) =>
      field !== "decimals" &&
      !isSameText(before.entry, comparedText(before, field), comparedText(after, field), isLoose),
  );

export const isValidation = ({ entry }: Atom): boolean => fieldOf(entry as Assignment, "validation") === true;
