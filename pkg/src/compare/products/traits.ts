// What tells apart the products that their names have not matched: their contents, and their links to others.
import type { Gists } from "../facts/gists.js";
import type { Ledger } from "../facts/ledger.js";
import { colourHash } from "../geometry/colours.js";
import { roughly } from "../geometry/motion.js";
import { added, hashOf, mixed, sumOf } from "../hash.js";
import { isGeneric, isNumberedByWriter, revisionOf, useName } from "../labels.js";
import type { Both } from "../pairing.js";
import { keyOf, partOf, type Branch, type Part } from "../revision.js";
import { folded, stated } from "../texts.js";
import { inSteps, type Pause } from "../work.js";

export const WAYS = ["below", "above", "related"] as const;
export type Way = (typeof WAYS)[number];

/** All that ties one product to another, as hashes. */
export interface Link {
  /** The names and designators of the uses, or 0. */
  names: number;
  /** Where the uses stand, or 0. */
  place: number;
  all: number;
}

const MOST_ROUNDS = 12;
/** A relation between long lists would tie each to all. */
const MOST_ENDS = 16;

/** Empty for a name that says nothing, such as "SOLID". */
export const nameKey = (part: Part): string => (isGeneric(part.title) ? "" : folded(part.title));

export class Traits {
  readonly #links = new Map<Part, Record<Way, Map<Part, Link> | undefined>>();
  readonly #gists: Both<Gists>;

  readonly #bodies = new Map<Part, number>();

  constructor(ledgers: Both<Ledger>, gists: Both<Gists>) {
    this.#gists = gists;
    for (const { revision, mentions, assignmentCount, contents } of ledgers) {
      for (const { views } of revision.parts) for (const view of views) view.below.forEach((it) => this.#addBranch(it));
      for (const [row, ends] of mentions) {
        if (row < assignmentCount || ends.length > MOST_ENDS) continue;
        const parts = ends.flatMap(([place, it]) => (it.level === "thing" ? [] : [[place, partOf(it)] as const]));
        for (const [place, one] of parts) {
          const link = { names: 0, place: 0, all: mixed(contents[row]!, place) };
          for (const [, other] of parts) if (other !== one) this.#add(one, "related", other, link);
        }
      }
    }
  }

  #addBranch({ whole, component, quantity, unit, uses }: Branch): void {
    if (whole.part.partner && component.part.partner) return;
    const names = sumOf(uses, (use) => (useName(use) ? hashOf(useName(use)) : 0));
    const place = sumOf(uses, (use) => sumOf(use.matrices, (matrix) => hashOf(roughly(matrix))));
    const rest = sumOf(uses, (use) => hashOf(use.name, use.description, this.#gists[use.part.side].of(use)));
    const link = { names, place, all: hashOf(names, place, rest, quantity, unit, revisionOf(whole.issue)) };
    this.#add(whole.part, "below", component.part, link);
    this.#add(component.part, "above", whole.part, link);
  }

  #add(from: Part, way: Way, to: Part, { names, place, all }: Link): void {
    if (!this.#links.has(from)) this.#links.set(from, { below: undefined, above: undefined, related: undefined });
    const links = (this.#links.get(from)![way] ??= new Map<Part, Link>());
    const known = links.get(to) ?? { names: 0, place: 0, all: 0 };
    links.set(to, { names: added(known.names, names), place: added(known.place, place), all: added(known.all, all) });
  }

  hasLinks(part: Part): boolean {
    return this.#links.has(part);
  }

  links(part: Part, way: Way): Map<Part, Link> | undefined {
    return this.#links.get(part)?.[way];
  }

  /** 0 without geometry. */
  shape({ views }: Part): number {
    return sumOf(views, ({ form }) => (form ? hashOf(form.class) : 0));
  }

  /** What is said about it, or 0. */
  facts(part: Part): number {
    const gists = this.#gists[part.side];
    return sumOf(
      [part, ...part.versions, ...part.views],
      (node) => gists.of(node) && hashOf(node.level, gists.of(node)),
    );
  }

  description(part: Part): string {
    const { description, identifier, name } = part.product;
    return description === identifier || description === name ? "" : stated(description);
  }

  /** All of it but its name and its links. */
  body(part: Part): number {
    if (!this.#bodies.has(part)) {
      const versions = sumOf(part.versions, ({ version }) =>
        hashOf(version.revision, version.description, version.source),
      );
      const views = sumOf(part.views, ({ definition: it }) => hashOf(it.context, it.externalFile, it.lifeCycleStage));
      const categories = sumOf(part.product.categories, (it) => hashOf(it));
      const paint = sumOf(part.views, ({ form }) => colourHash(form));
      this.#bodies.set(
        part,
        hashOf(this.description(part), versions, views, categories, paint, this.shape(part), this.facts(part)),
      );
    }
    return this.#bodies.get(part)!;
  }

  /** The same for two products that are alike in themselves. */
  async ownColours(parts: Part[], pause: Pause): Promise<Map<Part, number>> {
    const own = (part: Part) => {
      const { identifier, name } = part.product;
      const texts = [identifier, name, ...part.views.flatMap(({ definition: it }) => [it.identifier, it.description])];
      return mixed(
        this.body(part),
        sumOf(texts, (it) => (isNumberedByWriter(it ?? "") ? 0 : hashOf(it))),
      );
    };
    const colours = new Map<Part, number>();
    await inSteps(parts.length, pause, (start, end) =>
      parts.slice(start, end).forEach((it) => colours.set(it, own(it))),
    );
    return colours;
  }

  /** The same for two products that are also alike in all around them, as far as these ways lead. */
  async colours(colours: Map<Part, number>, ways: readonly Way[], pause: Pause): Promise<Map<Part, number>> {
    for (let [round, count] = [0, 0]; round < MOST_ROUNDS; round++, await pause()) {
      const known = colours;
      const around = (part: Part, way: Way) =>
        sumOf(this.links(part, way) ?? [], ([other, link]) => mixed(link.all, known.get(other) ?? keyOf(other)));
      colours = new Map();
      for (const [part, own] of known)
        colours.set(
          part,
          ways.reduce((hash, way) => mixed(hash, around(part, way)), own),
        );
      if (count === (count = new Set(colours.values()).size)) break;
    }
    return colours;
  }
}
