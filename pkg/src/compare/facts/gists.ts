// A hash of all that is said about something, which tells apart what has one name.
import { added, hashOf, mixed } from "../hash.js";
import { partOf, titleOf, type Node, type Part } from "../revision.js";
import type { Ledger, Subject } from "./ledger.js";

/** A date on an approval on a state is three deep. */
const DEPTH = 3;

const nameOf = (subject: Subject) => hashOf(subject.level === "thing" ? subject.label : titleOf(partOf(subject)));

const isPlain = ({ versions, views }: Part) => versions.length <= 1 && views.length <= 1;

/** Nothing remains to be told apart in a matched product that has one version and one definition. */
function isInQuestion(node: Node): boolean {
  const part = partOf(node);
  return node.level === "use" || !part.partner || !isPlain(part) || !isPlain(part.partner);
}

export class Gists {
  readonly #ledger: Ledger;
  #ofThings?: Map<Subject, number>;
  #ofNodes?: Map<Subject, number>;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  #round(wantsThings: boolean, inner: Map<Subject, number>): Map<Subject, number> {
    const { atomRows, atomSubjects, assignmentCount, contents, mentions } = this.#ledger;
    const gists = new Map<Subject, number>();
    // What is said about a feature also tells of its product.
    const holderOf = (it: Subject) => (it.level === "thing" && !wantsThings && it.home) || it;
    const isWanted = (subject: Subject) => {
      const holder = holderOf(subject);
      return holder.level === "thing" ? wantsThings : !wantsThings && isInQuestion(holder);
    };
    const add = (subject: Subject, row: number, rest: number) => {
      const holder = holderOf(subject);
      const said = mixed(
        contents[row]!,
        added(holder === subject ? rest : mixed(rest, nameOf(subject)), this.#borneBy(row, inner)),
      );
      gists.set(holder, added(gists.get(holder) ?? 0, said));
    };
    for (let atom = 0; atom < atomRows.length; atom++) {
      const row = atomRows[atom]!;
      if (row >= assignmentCount) {
        const ends = mentions.get(row) ?? [];
        // Only among things, so that a product's gist outlasts the renaming of another.
        const all = ends.reduce((sum, [place, it]) => added(sum, wantsThings ? mixed(place, nameOf(it)) : 0), 0);
        for (const [place, end] of ends) if (isWanted(end)) add(end, row, mixed(place, all));
      } else if (isWanted(atomSubjects[atom]!)) add(atomSubjects[atom]!, row, 0);
    }
    return gists;
  }

  #borneBy(row: number, gists: Map<Subject, number>): number {
    if (gists.size === 0) return 0;
    return this.#ledger.borne.get(row)?.reduce((sum, thing) => added(sum, gists.get(thing) ?? 0), 0) ?? 0;
  }

  #things(): Map<Subject, number> {
    if (this.#ofThings) return this.#ofThings;
    let gists = new Map<Subject, number>();
    for (let round = 0; round < DEPTH && this.#ledger.borne.size > 0; round++) gists = this.#round(true, gists);
    return (this.#ofThings = gists);
  }

  /** Of what is said about a row, and about what it assigns. 0 for nothing. */
  ofRow(row: number): number {
    return this.#borneBy(row, this.#things());
  }

  of(subject: Subject): number {
    const gists = subject.level === "thing" ? this.#things() : (this.#ofNodes ??= this.#round(false, this.#things()));
    return gists.get(subject) ?? 0;
  }
}
