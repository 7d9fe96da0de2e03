// Facts in words: whose they are, what they are, and what they say.
import { ASSIGNMENT_NAMES, RELATION_VERBS } from "../../../../wording/kinds.js";
import { cut } from "../../../../wording/text.js";
import { detailsOf } from "../../tabulate.js";
import type { Findings } from "../findings.js";
import { revisionName, useName } from "../labels.js";
import { partOf, type Node, type Part } from "../revision.js";
import { folded, listed, stated } from "../texts.js";
import { fieldText, type Atom } from "./atom.js";
import { fieldOf } from "./fields.js";
import { isRelation, type Entry, type Ledger, type Subject, type Thing } from "./ledger.js";

const LONGEST_TEXT = 2000;
/** A certificate that many products share is named with the first few of its assignments. */
const [MOST_BEARERS, MOST_LEVELS] = [50, 4];

/** The rows through which a thing belongs to something. */
export const rowsBehind = ({ row, bearers }: Thing): number[] =>
  row === undefined ? bearers.slice(0, MOST_BEARERS) : [row];

export const subjectsOfRow = (ledger: Ledger, row: number): Subject[] =>
  row < ledger.assignmentCount
    ? ledger.atomsOf(row, MOST_BEARERS).map((atom) => ledger.atomSubjects[atom]!)
    : (ledger.mentions.get(row) ?? []).slice(0, MOST_BEARERS).map(([, subject]) => subject);

export class Wording {
  readonly #findings: Findings;
  readonly #parts = new Map<Subject, Part[]>();

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  partsOf(ledger: Ledger, subject: Subject, level = 0): Part[] {
    if (subject.level !== "thing") return [partOf(subject)];
    if (subject.home) return [partOf(subject.home)];
    let parts = this.#parts.get(subject);
    if (!parts && level < MOST_LEVELS) {
      this.#parts.set(subject, []);
      const above = rowsBehind(subject).flatMap((row) => subjectsOfRow(ledger, row));
      parts = [...new Set(above.flatMap((it) => this.partsOf(ledger, it, level + 1)))].slice(0, MOST_BEARERS);
      this.#parts.set(subject, parts);
    }
    return parts ?? [];
  }

  /** By its name in its own file. */
  #nameOf(subject: Subject): string {
    if (subject.level === "thing") return subject.label;
    const [label, which] = [this.#findings.labels.of(partOf(subject)), this.#whichOf(subject)];
    return which ? `${label}, ${which}` : label;
  }

  /** What the product's label leaves unsaid. */
  #whichOf(node: Node): string {
    if (node.level === "use") {
      const name = useName(node);
      const [rev, whole] = [this.#whichOf(node.branch.component), this.#findings.label(node.branch.whole.part)];
      return `${rev ? `${rev}'s` : "its"} use ${name && `${name} `}in ${whole}`;
    }
    if (node.level === "product" || [node.part, node.part.partner].every((it) => !it || it.versions.length < 2))
      return "";
    return `rev ${revisionName(node.level === "version" ? node : node.issue)}`;
  }

  /** For a fact that has gone from one level of a product to another. */
  levelOf(subject: Subject): string {
    return subject.level === "thing" ? subject.label : `the ${subject.level}`;
  }

  /** "expiry of Type examination 4471". */
  what({ entry, subject, ledger }: Atom): string {
    if (isRelation(entry)) return entry.kind.replaceAll("-", " ");
    const [kind, role] = [ASSIGNMENT_NAMES[entry.kind][0].toLowerCase(), stated(entry.role)];
    const speaksForItself = ["date", "property", "other"].includes(entry.kind) || folded(role).includes(folded(kind));
    const own = !role ? kind : speaksForItself ? role : `${kind} (${role})`;
    const remark = entry.kind === "property" ? stated(entry.description) : "";
    const named = remark && folded(remark) !== folded(role) && remark.length <= 40 ? `${own} (${remark})` : own;
    const of = subject.level === "thing" ? this.#thingName(ledger, subject) : this.#whichOf(subject);
    return of ? `${named}${/ (on|at|by|from)$/.test(named) ? "," : ""} of ${of}` : named;
  }

  #thingName(ledger: Ledger, thing: Thing): string {
    const row = thing.row ?? thing.bearers[0];
    const entry: Entry | undefined = row === undefined ? undefined : ledger.entry(row);
    if (!entry) return thing.label;
    if (isRelation(entry)) return `“${this.#relationText(ledger, row!)}”`;
    const kind = ASSIGNMENT_NAMES[entry.kind][0].toLowerCase();
    const name = thing.row === undefined ? thing.label : stated(entry.value) || stated(entry.role);
    // A certificate's or a document's name says what it is. "approved" does not.
    const isNamed = ["certification", "document", "contract"].includes(entry.kind);
    const saysKind = isNamed || name.startsWith(kind) || /^[a-z]+: /.test(name);
    return saysKind && name ? name : `${kind} ${name}`.trim();
  }

  #relationText(ledger: Ledger, row: number): string {
    const entry = ledger.entry(row);
    const end = (which: number) =>
      listed((ledger.mentions.get(row) ?? []).flatMap(([place, it]) => (place === which ? this.#nameOf(it) : [])));
    return isRelation(entry) ? `${end(0) || "?"} ${RELATION_VERBS[entry.kind]} ${end(1) || "?"}` : "";
  }

  headline({ entry, ledger, row }: Atom): string {
    if (isRelation(entry)) return this.#relationText(ledger, row);
    return cut(entry.value?.trim() || "no value", LONGEST_TEXT);
  }

  /** "expiry: 2031-01-31". */
  inBrief(atom: Atom): string {
    const { entry } = atom;
    if (isRelation(entry)) return this.headline(atom);
    return `${stated(entry.role) || ASSIGNMENT_NAMES[entry.kind][0].toLowerCase()}: ${this.headline(atom)}`;
  }

  field({ entry, ledger }: Atom, name: string): string {
    const words =
      { description: "note", purpose: "for" }[name] ?? name.replace(/[A-Z]/g, (it) => ` ${it.toLowerCase()}`);
    return `${name.endsWith("Kind") ? "kind" : words}: ${cut(this.fieldValue(ledger, entry, name) || "none", LONGEST_TEXT)}`;
  }

  fieldValue(ledger: Ledger, entry: Entry, name: string): string {
    return fieldText(fieldOf(entry, name), ledger, (node) => this.#nameOf(node));
  }

  /** All of a fact that only one file has. */
  whole(atom: Atom): string {
    const { entry } = atom;
    const details = isRelation(entry)
      ? [entry.name, entry.designator, entry.description].map(stated)
      : detailsOf(entry)
          .filter(([, text]) => !/#\d/.test(text) && stated(text) && !this.what(atom).includes(`(${text})`))
          .map(([name, text]) => `${name}: ${text}`);
    const rest = details.filter(Boolean).join("; ");
    return rest ? `${this.headline(atom)} (${cut(rest, LONGEST_TEXT)})` : this.headline(atom);
  }
}
