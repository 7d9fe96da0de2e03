// Gathers the changes, with all that the steps which find them have in common.
import type { Change, ChangeSide, ChangeSubject, Comparison } from "./api.js";
import { Labels } from "./labels.js";
import { each, inOrder, type Both } from "./pairing.js";
import { isDoubtful, type Part, type Revision } from "./revision.js";
import { folded, listed, stated, wordsOf } from "./texts.js";
import type { Work } from "./work.js";

export interface Finding extends Partial<Pick<Change, "note" | "kind" | "implied">> {
  subject: ChangeSubject;
  /** Of either file. */
  parts: Part[];
  what: string;
  before: ChangeSide | null;
  after: ChangeSide | null;
}

const ORDER: ChangeSubject[] = [
  "product",
  "revision",
  "quantity",
  "placement",
  "shape",
  "assignment",
  "relation",
  "header",
];

/**
 * Whatever its version. Many systems write through one toolkit, which then does not tell them apart. Where a file
 * names no writer, another schema is the only sign of one.
 */
function writerOf({ summary: { header, schemas } }: Revision): string {
  const [translator, system] = [stated(header.preprocessorVersion), stated(header.originatingSystem)];
  const words = wordsOf(!translator || /^st-developer/i.test(translator) ? system || translator : translator);
  return words.filter((word) => !/\d/.test(word)).join() || folded(schemas.toSorted().join());
}

export class Findings {
  readonly revisions: Both<Revision>;
  readonly work: Work;
  readonly labels: Labels;
  /** Only then are the texts compared that each writer fills in its own way. */
  readonly isOneWriter: boolean;
  readonly caveats: string[] = [];
  readonly wrappers: Comparison["wrappers"] = [];
  readonly #changes: Change[] = [];

  constructor(revisions: Both<Revision>, work: Work) {
    [this.revisions, this.work, this.labels] = [revisions, work, new Labels(revisions)];
    const [before, after] = each(revisions, writerOf);
    this.isOneWriter = before === after;
  }

  /** A product goes by its later name. */
  label(part: Part): string {
    return this.labels.of(this.#inFile(part, 1) ?? part);
  }

  #inFile(part: Part, side: 0 | 1): Part | undefined {
    return part.side === side ? part : part.partner;
  }

  add({ subject, parts, what, before, after, note, kind = null, implied = false }: Finding): void {
    const ids = (side: 0 | 1) => [...new Set(parts.flatMap((part) => this.#inFile(part, side)?.id ?? []))];
    this.#changes.push({
      subject,
      change: before && after ? "changed" : after ? "added" : "removed",
      label: listed(parts.map((part) => this.label(part))),
      what,
      before,
      after,
      note: note || null,
      kind,
      products: { before: ids(0), after: ids(1) },
      doubtful: parts.some(isDoubtful),
      implied,
    });
  }

  has(...subjects: ChangeSubject[]): boolean {
    return this.#changes.some(({ subject }) => subjects.includes(subject));
  }

  sorted(): Change[] {
    const text = (it: Change) => (it.after ?? it.before)!.text;
    return this.#changes.toSorted(
      (a, b) =>
        ORDER.indexOf(a.subject) - ORDER.indexOf(b.subject) ||
        inOrder(a.label, b.label) ||
        inOrder(a.what, b.what) ||
        inOrder(text(a), text(b)),
    );
  }
}
