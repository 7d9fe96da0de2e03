// The later passes of matching: outward from the products that are matched, and by shape.
import type { MatchedBy } from "../api.js";
import { IDENTITY, originOf, slantOf } from "../geometry/motion.js";
import { resemblance, sketchOf, type Sketch } from "../geometry/sketch.js";
import { hashOf, sumOf } from "../hash.js";
import { bestPairs, each, isFree, MOST_TRIED, pairsBy, type Both, type KeyOf } from "../pairing.js";
import { branchesAbove, branchesBelow, isAssembly, keyOf, type Part } from "../revision.js";
import { likeness, stem, wordsOf } from "../texts.js";
import type { Pause } from "../work.js";
import { match, NEVER_SURE } from "./by-name.js";
import { nameKey, WAYS, type Link, type Traits, type Way } from "./traits.js";

type Proposal = [before: Part, after: Part, by: MatchedBy[], needed: number];

function* proposed(parts: Both<Part[]>, by: MatchedBy[], needed: number, key: KeyOf<Part>, ties = false) {
  const keyOfSort = (part: Part) => {
    const own = key(part);
    return own === null ? null : hashOf(own, Number(part.product.individual));
  };
  for (const [before, after] of pairsBy(parts, keyOfSort, ties)) yield [before, after, [...by], needed] as Proposal;
}

const named = (part: Part, trait: string | number | undefined) => (trait ? hashOf(nameKey(part), trait) : null);

/** The share of their components that two assemblies have in common. */
export function sharedComponents(before: Part, after: Part): number {
  const [own, others] = each(
    [before, after],
    (it) => new Set(branchesBelow(it).map(({ component }) => keyOf(component.part))),
  );
  return [...own].filter((key) => others.has(key)).length / (Math.min(own.size, others.size) || 1);
}

/** A component in another file has only its name to go by, which a writer may lengthen: "FOOT" to "s1_foot_assy". */
function isNamedWithin(part: Part, other: Part): boolean {
  if (!nameKey(part) || ![part, other].some(({ views }) => views.some((it) => it.definition.externalFile)))
    return false;
  const words = new Set(wordsOf(other.title));
  return wordsOf(part.title).every((word) => words.has(word));
}

const rank = (part: Part) => slantOf(originOf(branchesAbove(part)[0]?.uses[0]?.matrices[0] ?? IDENTITY));

export class Spreader {
  readonly #parts: Both<Part[]>;
  readonly #traits: Traits;
  readonly #pause: Pause;
  #allAround = new Map<Part, number>();
  #downward = new Map<Part, number>();
  readonly #sketches = new Map<Part, Sketch>();
  /** 0 takes only what is equal, 1 also what has one name, and 2 also what has not. */
  #latitude = 0;

  constructor(parts: Both<Part[]>, traits: Traits, pause: Pause) {
    [this.#parts, this.#traits, this.#pause] = [parts, traits, pause];
  }

  *#among(parts: Both<Part[]>, link: (part: Part) => Link, way: Way): Generator<Proposal> {
    const traits = this.#traits;
    const asNamesakes = (key: KeyOf<Part>, ties = false, needed = 1) =>
      proposed(parts, ["name", "place"], needed, key, ties);
    for (const colours of [this.#allAround, this.#downward]) {
      for (const ties of [false, true]) yield* asNamesakes((it) => hashOf(link(it).all, colours.get(it)), ties);
    }
    if (this.#latitude < 1) return;
    yield* asNamesakes((it) => named(it, link(it).names));
    yield* asNamesakes((it) => named(it, link(it).place && hashOf(link(it).place, traits.body(it))), true);
    yield* asNamesakes((it) => named(it, this.#downward.get(it)));
    yield* asNamesakes((it) => named(it, traits.body(it)));
    yield* asNamesakes((it) => named(it, traits.shape(it) && hashOf(link(it).place, traits.shape(it))), true);
    for (const trait of ["shape", "facts", "description"] as const)
      yield* asNamesakes((it) => named(it, traits[trait](it)));
    yield* asNamesakes((it) => named(it, link(it).place));
    const inPlaceOrder = each(parts, (all) => all.filter(isFree).toSorted((a, b) => rank(a) - rank(b)));
    yield* proposed(inPlaceOrder, ["name", "place"], 1, (it) => named(it, this.#downward.get(it)), true);
    yield* asNamesakes((it) => named(it, String(isAssembly(it))));
    yield* asNamesakes((it) => (nameKey(it) ? `${isAssembly(it)}${stem(it.title)}` : null));
    if (this.#latitude < 2) return;
    yield* proposed(parts, ["shape", "place"], 2, (it) => traits.shape(it) || null);
    yield* proposed(parts, ["shape", "place"], 2, (it) =>
      traits.shape(it) ? hashOf(traits.shape(it), link(it).place) : null,
    );
    yield* proposed(
      parts,
      ["components"],
      2,
      (it) => sumOf(branchesBelow(it), (of) => hashOf(keyOf(of.component.part))) || null,
    );
    const hasMore = (it: Part) => link(it).names || traits.facts(it) || traits.description(it);
    yield* proposed(parts, ["place"], 2, (it) => (hasMore(it) ? hashOf(link(it).names, traits.body(it)) : null));
    if (way === "related") return;
    const score = (one: Part, other: Part) => {
      if (isNamedWithin(one, other) || isNamedWithin(other, one)) return 1;
      if (isAssembly(one) !== isAssembly(other) || one.product.individual || other.product.individual) return 0;
      const [words, components] = [likeness(one.title, other.title), sharedComponents(one, other)];
      const edges = this.#resemblance(one, other);
      return words > 0.5 || components >= 0.5 || edges > 0 ? words + components + edges : 0;
    };
    for (const [one, other] of way === "below" ? bestPairs(parts, score) : [])
      if (isFree(one) && isFree(other)) yield [one, other, ["place"], 2];
    yield* proposed(inPlaceOrder, ["name", "place"], NEVER_SURE, (it) => named(it, String(isAssembly(it))), true);
  }

  #resemblance(one: Part, other: Part): number {
    const share = resemblance(this.#sketches.get(one), this.#sketches.get(other));
    return share > 0.5 ? share : 0;
  }

  *#around(before: Part): Generator<Proposal> {
    for (const way of WAYS) {
      const links = each([before, before.partner!], (part) => this.#traits.links(part, way));
      const free = each(links, (all) => [...(all?.keys() ?? [])].filter(isFree));
      if (free[0].length > 0 && free[1].length > 0) yield* this.#among(free, (it) => links[it.side]!.get(it)!, way);
    }
  }

  /** Each match is followed outward before the next is made, so that a choice among equals binds their neighbours. */
  async #follow(proposals: Generator<Proposal>): Promise<void> {
    const waiting = [proposals];
    while (waiting.length > 0) {
      const { done, value } = waiting.at(-1)!.next();
      if (done) waiting.pop();
      else {
        match(...value);
        waiting.push(this.#around(value[0]));
      }
      const rest = this.#pause();
      if (rest) await rest;
    }
  }

  *#aroundAll(): Generator<Proposal> {
    for (const part of this.#parts[0]) if (part.partner && this.#traits.hasLinks(part)) yield* this.#around(part);
  }

  async run(): Promise<void> {
    const [parts, traits] = [each(this.#parts, (all) => all.filter(isFree)), this.#traits];
    const anywhere = (by: MatchedBy[], needed: number, key: KeyOf<Part>, ties = false) =>
      this.#follow(proposed(parts, by, needed, key, ties));
    const own = await traits.ownColours(parts.flat(), this.#pause);
    this.#allAround = await traits.colours(own, WAYS, this.#pause);
    this.#downward = await traits.colours(own, ["below"], this.#pause);
    for (const [before, after] of pairsBy(parts, (it) => this.#allAround.get(it)!))
      match(before, after, ["name", "place"]);
    await this.#follow(this.#aroundAll());
    await anywhere(["name", "place"], 1, (it) => this.#allAround.get(it)!, true);
    this.#latitude = 1;
    await this.#follow(this.#aroundAll());
    const isTelling = (it: Part) => nameKey(it) || traits.shape(it) || isAssembly(it);
    await anywhere(["name"], 1, (it) => (isTelling(it) ? this.#downward.get(it)! : null), true);
    await anywhere(["name", "shape"], 2, (it) => named(it, traits.shape(it)), true);
    for (const trait of [(it: Part) => traits.facts(it), (it: Part) => traits.description(it), () => 1])
      await anywhere(["name"], 2, (it) => (nameKey(it) ? named(it, trait(it)) : null));
    await this.#follow(this.#tops());
    const left = each(parts, (all) => all.filter((it) => isFree(it) && it.views[0]?.form));
    for (const part of left[0].length * left[1].length > MOST_TRIED || left.some((all) => all.length === 0)
      ? []
      : left.flat())
      this.#sketches.set(part, await sketchOf(part.views[0]!.form!, this.#pause));
    this.#latitude = 2;
    await this.#follow(this.#aroundAll());
    await anywhere(["shape"], 2, (it) => traits.shape(it) || null);
    await this.#follow(this.#resembling(left));
    await anywhere(["name"], NEVER_SURE, (it) => (branchesAbove(it).length > 0 ? null : nameKey(it)), true);
  }

  *#resembling(parts: Both<Part[]>): Generator<Proposal> {
    for (const [one, other] of bestPairs(parts, (...both) => this.#resemblance(...both)))
      if (isFree(one) && isFree(other)) yield [one, other, ["shape"], NEVER_SURE];
  }

  /** The one top product of each file, whatever it is called. */
  *#tops(): Generator<Proposal> {
    const isTop = (part: Part) => branchesAbove(part).length === 0;
    const hasShape = (part: Part) => part.views.some(({ form }) => form);
    for (const isOfSort of [isAssembly, (it: Part) => isAssembly(it) || hasShape(it), () => true]) {
      const [own, others] = each(this.#parts, (parts) => parts.filter((it) => isTop(it) && isOfSort(it)));
      if (own.length === 1 && others.length === 1 && isFree(own[0]!) && isFree(others[0]!))
        yield [own[0]!, others[0]!, ["place"], 2];
    }
  }
}
