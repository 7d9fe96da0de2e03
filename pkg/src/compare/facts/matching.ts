// Pairs the facts of two files, from those on products down to those on other facts.
import type { FaceKeys } from "../geometry/shapes.js";
import { added, hashOf, mixed } from "../hash.js";
import { each, grouped, isFree, join, pairsBy, type Both } from "../pairing.js";
import { keyOf } from "../revision.js";
import { inSteps, type Pause, type Work } from "../work.js";
import { siteHash, subjectKey, type Atom } from "./atom.js";
import type { Gists } from "./gists.js";
import { joinEqual } from "./join.js";
import type { Ledger, Subject, Thing } from "./ledger.js";
import { pairOnItems, pairOnProducts, pairRelations, type Gist } from "./likeness.js";

/** Facts on facts go no deeper in any real file. What does is then taken by what it says. */
const MOST_ROUNDS = 8;

const isSettled = (subject: Subject) => subject.level !== "thing" || subject.key !== undefined;
const labelKey = ({ home, label }: Thing) => hashOf(home && keyOf(home), label);

export class FactMatcher {
  readonly #ledgers: Both<Ledger>;
  readonly #gists: Both<Gists>;
  readonly #faceKeys: FaceKeys;
  readonly #work: Work;
  /** The atoms that wait for a thing to be settled. */
  #waiting: Both<number[]>;
  /** Those that have been tried, and have no partner yet. */
  #open: Both<Atom[]> = [[], []];
  /** The earlier file's atoms whose partners are not equal to them. */
  readonly #changed: Atom[] = [];
  #pairCount = 0;

  constructor(ledgers: Both<Ledger>, gists: Both<Gists>, faceKeys: FaceKeys, work: Work) {
    [this.#ledgers, this.#gists, this.#faceKeys, this.#work] = [ledgers, gists, faceKeys, work];
    this.#waiting = each(ledgers, ({ atomRows }) => atomRows.map((_, at) => at));
  }

  /** A label settles what no fact assigns, and what is the only one of its name in both files. */
  #settleByLabel(): void {
    const things = each(this.#ledgers, (it) => [...it.things.values()].filter(({ row }) => row === undefined));
    for (const [one, other] of pairsBy(things, labelKey)) {
      join(one, other);
      one.key = other.key = labelKey(one);
    }
    for (const thing of things.flat()) if (thing.bearers.length === 0) thing.key = labelKey(thing);
  }

  /** What two paired rows are, or assign, is the same. */
  #settleBorne(before: number, after: number): void {
    const own = this.#ledgers[0].borne.get(before);
    const others = own && this.#ledgers[1].borne.get(after);
    if (!others) return;
    const unsettled = each([own, others], (things) => things.filter((it) => it.key === undefined));
    const rows = [before, after];
    const isItself = (thing: Thing) => thing.row === rows[unsettled[0].includes(thing) ? 0 : 1];
    for (const trait of [(it: Thing) => (isItself(it) ? 0 : it.label), (it: Thing) => it.type, () => 0]) {
      for (const [one, other] of pairsBy(unsettled, trait)) {
        if (isItself(one) !== isItself(other)) continue;
        join(one, other);
        one.key = other.key = hashOf("pair", ++this.#pairCount);
      }
    }
  }

  async #hashes(side: 0 | 1, atoms: number[], withGists: boolean): Promise<Float64Array> {
    const { atomRows, atomSubjects, assignmentCount, contents, mentions, sites, borne } = this.#ledgers[side];
    const hashes = new Float64Array(atoms.length);
    const hasMore = mentions.size + sites.size + borne.size > 0;
    await inSteps(atoms.length, this.#work.pause, (start, end) => {
      for (let at = start; at < end; at++) {
        const atom = atoms[at]!;
        const row = atomRows[atom]!;
        let hash = mixed(contents[row]!, row < assignmentCount ? subjectKey(atomSubjects[atom]!) : 0);
        if (hasMore) {
          for (const [place, it] of mentions.get(row) ?? []) hash = added(hash, mixed(place, subjectKey(it)));
          if (sites.has(row)) hash = mixed(hash, siteHash(sites.get(row), this.#faceKeys[side]));
          if (withGists) hash = mixed(hash, this.#gists[side].ofRow(row));
        }
        hashes[at] = hash;
      }
    });
    return hashes;
  }

  #takeReady(side: 0 | 1): number[] {
    const { atomRows, atomSubjects, mentions, things } = this.#ledgers[side];
    const isReady = (atom: number) =>
      isSettled(atomSubjects[atom]!) && (mentions.get(atomRows[atom]!)?.every(([, it]) => isSettled(it)) ?? true);
    const all = this.#waiting[side];
    this.#waiting[side] = things.size > 0 ? all.filter((atom) => !isReady(atom)) : [];
    return this.#waiting[side].length > 0 ? all.filter(isReady) : all;
  }

  /** Equal facts are told apart by what is said about each, before they are taken in any order. */
  async #dropEqual(atoms: Both<number[]>): Promise<Both<number[]>> {
    const [earlier, later] = this.#ledgers;
    const bears = earlier.borne.size > 0 && later.borne.size > 0;
    let left = atoms;
    for (const withGists of bears ? [true, false] : [false]) {
      const [own, others] = left;
      const hashes = [await this.#hashes(0, own, withGists), await this.#hashes(1, others, withGists)] as const;
      const places = await joinEqual(...hashes, this.#work.pause, (one, other) => {
        if (bears) this.#settleBorne(earlier.atomRows[own[one]!]!, later.atomRows[others[other]!]!);
      });
      left = each(places, (all, side) => all.map((at) => (side ? others : own)[at]!));
      await this.#work.pause();
    }
    return left;
  }

  async #pairLoosely(pair: (atoms: Both<Atom[]>, gist: Gist, pause: Pause) => unknown): Promise<void> {
    await pair(this.#open, ({ ledger, row }) => this.#gists[ledger.revision.side].ofRow(row), this.#work.pause);
    for (const atom of this.#open[0]) {
      if (!atom.partner) continue;
      this.#changed.push(atom);
      this.#settleBorne(atom.row, atom.partner.row);
    }
    this.#open = each(this.#open, (atoms) => atoms.filter(isFree));
  }

  /** Gives whether any atom had become ready. */
  async #round(): Promise<boolean> {
    const ready = each(this.#ledgers, (_, side) => this.#takeReady(side));
    if (ready[0].length + ready[1].length === 0) return false;
    const known = each(this.#open, (atoms) => grouped(atoms, (it) => it.index));
    const tried = each(ready, (atoms, side) => (known[side].size > 0 ? [...known[side].keys(), ...atoms] : atoms));
    const left = await this.#dropEqual(tried);
    const { pause } = this.#work;
    await Promise.all(
      this.#ledgers.map((it, side) =>
        it.load(
          left[side]!.map((atom) => it.atomRows[atom]!),
          pause,
        ),
      ),
    );
    this.#open = each(this.#ledgers, (ledger, side) =>
      left[side].map((index): Atom => {
        const [row, subject] = [ledger.atomRows[index]!, ledger.atomSubjects[index]!];
        const site = siteHash(ledger.sites.get(row), this.#faceKeys[side]);
        return { ledger, index, row, subject, site, entry: ledger.entry(row), role: undefined, partner: undefined };
      }),
    );
    await this.#pairLoosely(pairOnItems);
    await pause();
    return true;
  }

  async #rounds(): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS && (await this.#round());) round++;
  }

  #settleRest(keyOfThing: (thing: Thing, ledger: Ledger) => number | undefined): void {
    for (const ledger of this.#ledgers)
      for (const thing of ledger.things.values()) thing.key ??= keyOfThing(thing, ledger);
  }

  /** The pairs that are not equal, by the earlier of each, and the atoms of both files that have no partner. */
  async match(): Promise<{ changed: Atom[]; lone: Both<Atom[]> }> {
    this.#settleByLabel();
    await this.#rounds();
    await this.#pairLoosely(pairOnProducts);
    await this.#rounds();
    this.#settleRest((thing) => (thing.row === undefined ? labelKey(thing) : undefined));
    await this.#rounds();
    await this.#pairLoosely(pairRelations);
    await this.#rounds();
    this.#settleRest((thing, { contents }) => contents[thing.row!]);
    await this.#rounds();
    await this.#pairLoosely(pairRelations);
    return { changed: this.#changed, lone: this.#open };
  }
}
