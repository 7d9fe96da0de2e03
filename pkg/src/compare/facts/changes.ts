// From the facts that differ to changes: one for each edit, however many items or other facts it shows in.
import { counted } from "../../../../wording/numbers.js";
import { cut } from "../../../../wording/text.js";
import type { ChangeSide } from "../api.js";
import type { Findings } from "../findings.js";
import { each, grouped, isFree, joinBy, type Both } from "../pairing.js";
import { keyOf, type Part } from "../revision.js";
import { listed, stated, toSixDigits } from "../texts.js";
import { convertedFields, haveOtherAmounts } from "./amounts.js";
import {
  comparedText,
  differingFields,
  isSameText,
  isValidation,
  roleOf,
  subjectKey,
  valueOf,
  type Atom,
} from "./atom.js";
import { fieldOf } from "./fields.js";
import { isRelation, type Ledger, type Subject } from "./ledger.js";
import { endHash } from "./likeness.js";
import { rowsBehind, subjectsOfRow, Wording } from "./wording.js";

/** One fact as both files have it, or as the only one does. */
type Edit = [before: Atom | undefined, after: Atom | undefined];

const MOST_ALONG = 20;

const latest = ([before, after]: Edit) => (after ?? before)!;
const idsOf = ({ entry }: Atom) => [entry.id, ...(isRelation(entry) ? [] : entry.sources)];

/** Each writer computes its own validation properties, and two often differ by some thousandths. */
const areFarApart = ([before, after]: Edit) =>
  Boolean(before && after && haveOtherAmounts(before.entry, after.entry, 0.01));

class Reporter {
  readonly #findings: Findings;
  readonly #wording: Wording;
  /** By file and row: the edits of what is assigned to that row, or to what it assigns. */
  readonly #below: Both<Map<number, Edit[]>> = [new Map(), new Map()];
  readonly #lone: Both<Set<number>>;

  constructor(findings: Findings, edits: Edit[]) {
    [this.#findings, this.#wording] = [findings, new Wording(findings)];
    this.#lone = [new Set(), new Set()];
    for (const edit of edits) {
      each(edit, (atom, side) => {
        if (atom && !atom.partner) this.#lone[side].add(atom.row);
        for (const row of atom?.subject.level === "thing" ? rowsBehind(atom.subject) : [])
          if (!this.#below[side].get(row)?.push(edit)) this.#below[side].set(row, [edit]);
      });
    }
  }

  #partsOf(atom: Atom): Part[] {
    const { ledger, entry, row } = atom;
    const subjects = isRelation(entry) ? subjectsOfRow(ledger, row).toReversed() : [atom.subject];
    const found = subjects.map((it) => this.#wording.partsOf(ledger, it)).filter((it) => it.length > 0);
    // What is contained, or made to a design, is what such a relation is about. Otherwise its start is.
    const isOfEnd = entry.kind === "containment" || entry.kind === "design-to-individual";
    const { parts } = ledger.revision;
    return (isOfEnd ? found[0] : found.at(-1)) ?? (parts.length === 1 ? parts : []);
  }

  #isNew(ledger: Ledger, subject: Subject): boolean {
    if (subject.level !== "thing") return !subject.partner;
    if (subject.home) return !subject.home.partner;
    const rows = rowsBehind(subject);
    return !subject.partner && rows.length > 0 && rows.every((row) => this.#lone[ledger.revision.side].has(row));
  }

  /** What a known product's new revision says, and what a known container takes in or loses, is news of its own. */
  #isImplied({ ledger, entry, row, subject }: Atom): boolean {
    const isNew = (it: Subject) => this.#isNew(ledger, it);
    if (entry.kind === "containment") return subjectsOfRow(ledger, row).every(isNew);
    if (isRelation(entry)) return subjectsOfRow(ledger, row).some(isNew);
    const issue = subject.level === "definition" ? subject.issue : subject;
    const isOfNewRevision = issue.level === "version" && !issue.partner && issue.part.side && issue.part.partner;
    return !isOfNewRevision && isNew(subject);
  }

  /** What comes or goes with a fact, such as a certificate's expiry; or for a changed one, which of several it is. */
  #noteOn(edit: Edit, text: string): string {
    if (edit.every(Boolean)) {
      const purpose = stated(comparedText(latest(edit), "purpose"));
      return text.includes(purpose) ? "" : `for: ${cut(purpose, 80)}`;
    }
    const { entry, ledger, row } = latest(edit);
    const along = isRelation(entry) ? [] : (this.#below[ledger.revision.side].get(row) ?? []).slice(0, MOST_ALONG);
    const atoms = along.flatMap((it) => (it[0] && it[1] ? [] : latest(it)));
    const told = atoms.filter((it) => !text.includes(this.#wording.headline(it)));
    return listed(
      told.map((it) => cut(this.#wording.inBrief(it), 120)),
      3,
      "; ",
    );
  }

  /** A state's date is that of a date on it, and an alias's scope an organization on it. Such an edit is told once. */
  #isToldBelow(pair: Both<Atom>, field: string): boolean {
    const texts = each(pair, ({ ledger, entry }) => this.#wording.fieldValue(ledger, entry, field));
    return pair.some(({ row }, side) =>
      this.#below[side]!.get(row)?.some((edit) => {
        const value = edit[side] && valueOf(edit[side]);
        return value && texts[side]!.includes(value) && !texts[1 - side]!.includes(value);
      }),
    );
  }

  /** In PLCS data a product's name and number are assignments, and have been told as the product's. */
  #isToldAsProduct([before, after]: Both<Atom>): boolean {
    const said = ({ subject }: Atom) => {
      if (subject.level === "thing" || subject.level === "use") return [];
      const { product } = subject.level === "product" ? subject : subject.part;
      return [product.identifier, product.name, subject.level === "version" ? subject.version.revision : null];
    };
    const [own, others] = [said(before), said(after)];
    const isNaming = before.entry.kind === "identification" || before.entry.kind === "name";
    return isNaming && own.some((text, at) => text === valueOf(before) && others[at] === valueOf(after));
  }

  /** An end that is itself a fact, and has changed its kind, is told as that fact. */
  #hasOtherEnds([before, after]: Both<Atom>): boolean {
    if (endHash(before, 0) === endHash(after, 0) && endHash(before, 1) === endHash(after, 1)) return false;
    const isOnFacts = subjectsOfRow(before.ledger, before.row).every(
      (it) => it.level === "thing" && it.row !== undefined,
    );
    return !isOnFacts || this.#wording.headline(before) !== this.#wording.headline(after);
  }

  /** The two texts, or nothing where they come to the same. */
  #differences(pair: Both<Atom>): Both<string> | undefined {
    const [before, after] = pair;
    const [{ entry }, isLoose] = [before, !this.#findings.isOneWriter];
    const converted = convertedFields(entry, after.entry);
    const isOtherValue = isRelation(entry)
      ? this.#hasOtherEnds(pair)
      : converted.length === 0 && !isSameText(entry, valueOf(before), valueOf(after), isLoose);
    if (isOtherValue && this.#isToldAsProduct(pair)) return undefined;
    const isInValue = (field: string) =>
      pair.every((atom) => {
        const own = fieldOf(atom.entry, field);
        if (typeof own !== "string" && (!Array.isArray(own) || field === "values")) return true;
        return comparedText(atom, field)
          .split("; ")
          .every((text) => valueOf(atom).includes(text));
      });
    const isFiller = (field: string) => pair.every((atom) => !stated(comparedText(atom, field)));
    const fields = differingFields(before, after, isLoose).filter(
      (field) =>
        !(isOtherValue && (field === "precision" || isInValue(field))) &&
        !converted.includes(field) &&
        !isFiller(field) &&
        !this.#isToldBelow(pair, field),
    );
    const isOtherRole = roleOf(before) !== roleOf(after);
    const isElsewhere = !isRelation(entry) && subjectKey(before.subject) !== subjectKey(after.subject);
    const isOnOtherFaces = before.site !== after.site && before.site !== 0 && after.site !== 0;
    const tellsPlace = this.#findings.isOneWriter && (isElsewhere || isOnOtherFaces);
    if (!isOtherValue && !isOtherRole && !tellsPlace && fields.length === 0) return undefined;
    return each(pair, (atom, side) => {
      const rest = [
        ...(isOtherRole ? [this.#wording.field(atom, isRelation(entry) ? "name" : "role")] : []),
        ...fields.map((field) => this.#wording.field(atom, field)),
        ...(tellsPlace && isElsewhere ? [`on ${this.#wording.levelOf(atom.subject)}`] : []),
        ...(tellsPlace && isOnOtherFaces && side ? ["on other faces or edges"] : []),
      ];
      return this.#wording.headline(atom) + (rest.length > 0 ? ` (${rest.join("; ")})` : "");
    });
  }

  report(edits: Edit[]): void {
    const told = edits.flatMap((edit) => {
      const [before, after] = edit;
      const texts =
        before && after ? this.#differences([before, after]) : each(edit, (it) => it && this.#wording.whole(it));
      const implied = !(before && after) && this.#isImplied(latest(edit));
      return texts ? [{ edit, texts, implied, what: this.#wording.what(latest(edit)) }] : [];
    });
    // An assignment with many items is one change. Each product that comes or goes keeps its own.
    const sameEdit = ({ edit, texts, what, implied }: (typeof told)[number]) =>
      [edit[0]?.row, edit[1]?.row, implied && latest(edit).index, what, ...texts].join("\n");
    for (const alike of grouped(told, sameEdit).values()) {
      const { edit, texts, what, implied } = alike[0]!;
      const [before, after] = each(edit, (atom, side) => (atom ? { text: texts[side]!, ids: idsOf(atom) } : null));
      const { entry } = latest(edit);
      const parts = alike.flatMap((it) => this.#partsOf(latest(it.edit)));
      const subject = isRelation(entry) ? "relation" : "assignment";
      const note = implied ? "" : this.#noteOn(edit, `${what} ${(after ?? before)!.text}`);
      this.#findings.add({ subject, kind: entry.kind, parts, what, before, after, note, implied });
    }
  }

  /** They restate the geometry, and each writer has its own, so a product's are one change. */
  reportValidation(edits: Edit[]): void {
    const followsGeometry = this.#findings.has("shape", "placement", "quantity");
    const productOf = (edit: Edit) => this.#partsOf(latest(edit))[0];
    for (const own of grouped(edits, (edit) => (productOf(edit) ? keyOf(productOf(edit)!) : 0)).values()) {
      const differing = own.filter(
        ([a, b]) =>
          !a || !b || !(isSameText(a.entry, valueOf(a), valueOf(b)) || convertedFields(a.entry, b.entry).length > 0),
      );
      if (!this.#findings.isOneWriter && !followsGeometry && !differing.some(areFarApart)) continue;
      const all = each([0, 1], (side) =>
        differing.flatMap((edit) => edit[side] ?? []).map((it): Atom => ({ ...it, partner: undefined })),
      );
      joinBy(all, (atom) => toSixDigits(valueOf(atom)), true);
      const [before, after] = each(all, (atoms): ChangeSide | null => {
        const left = atoms.filter(isFree);
        const text =
          left.length > 3
            ? counted(left.length, "value")
            : listed(
                left.map((it) => toSixDigits(this.#wording.headline(it))),
                3,
                "; ",
              );
        return left.length > 0 ? { text, ids: left.map(({ entry }) => entry.id) } : null;
      });
      const part = productOf(own[0]!);
      if (!before && !after) continue;
      const [parts, implied] = [part ? [part] : [], followsGeometry || (part !== undefined && !part.partner)];
      this.#findings.add({
        subject: "assignment",
        kind: "property",
        parts,
        what: "validation properties",
        before,
        after,
        implied,
      });
    }
  }
}

export async function reportFacts(findings: Findings, changed: Atom[], lone: Both<Atom[]>): Promise<void> {
  const edits = [
    ...changed.map((atom): Edit => [atom, atom.partner]),
    ...lone[0].map((atom): Edit => [atom, undefined]),
    ...lone[1].map((atom): Edit => [undefined, atom]),
  ];
  const { pause } = findings.work;
  for (const side of [0, 1] as const) {
    const atoms = edits.flatMap((edit) => edit[side] ?? []);
    const rows = atoms.flatMap(({ subject }) => (subject.level === "thing" ? rowsBehind(subject).slice(0, 1) : []));
    await atoms[0]?.ledger.load(rows, pause);
  }
  const [reporter, sorts] = [new Reporter(findings, edits), grouped(edits, (edit) => isValidation(latest(edit)))];
  for (const ofRow of grouped(sorts.get(false) ?? [], ([before, after]) => before?.row ?? -1 - after!.row).values()) {
    reporter.report(ofRow);
    await pause();
  }
  reporter.reportValidation(sorts.get(true) ?? []);
}
