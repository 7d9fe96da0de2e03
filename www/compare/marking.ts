// A comparison by product and by use, for marking the tree and the model.
import type { Change, Comparison, ProductMatch } from "step-inspector";

/** 0 for the earlier file, 1 for the later. */
export type When = 0 | 1;
export const WHEN = ["before", "after"] as const;

/** A product in either file or in both. */
export type Products = [before: number | undefined, after: number | undefined];

export interface Selection {
  products: Products;
  /** For a row of the tree: the uses that put it there, in each file. */
  links?: number[][];
}

const both = <T>(make: () => T): [T, T] => [make(), make()];

export class Marking {
  readonly #matches = both(() => new Map<number, ProductMatch>());
  readonly #changes = both(() => new Map<number, Change[]>());
  /** For a product that only holds another's bodies, that one. */
  readonly owners = both(() => new Map<number | null, number>());
  /** The uses that have moved. */
  readonly moved = both(() => new Set<number>());
  /** The uses by which an assembly has more of something in this file than in the other. */
  readonly surplus = both(() => new Set<number>());
  /** The later file's faces that the earlier lacks, among other ids. */
  readonly reshaped = new Set<number>();

  constructor({ matches, changes, wrappers }: Comparison) {
    for (const { side, product, of } of wrappers) this.owners[side === "after" ? 1 : 0].set(product, of);
    for (const when of [0, 1] as const) {
      for (const match of matches) this.#matches[when].set(match[WHEN[when]].id, match);
      for (const change of changes) this.#add(change, when);
    }
  }

  #add(change: Change, when: When): void {
    const [own, other, byProduct] = [change[WHEN[when]], change[WHEN[when ? 0 : 1]], this.#changes[when]];
    for (const id of change.products[WHEN[when]]) if (!byProduct.get(id)?.push(change)) byProduct.set(id, [change]);
    const amount = (side: typeof own) => Number.parseFloat(side?.text.replaceAll(",", "") ?? "0");
    const isMore = change.subject === "quantity" && (change.what === "regrouped" || amount(own) > amount(other));
    const marked =
      change.subject === "placement"
        ? this.moved[when]
        : isMore
          ? this.surplus[when]
          : change.subject === "shape" && when
            ? this.reshaped
            : undefined;
    for (const id of marked ? (own?.ids ?? []) : []) marked!.add(id);
  }

  matchOf(when: When, product: number | null | undefined): ProductMatch | undefined {
    return this.#matches[when].get(product ?? -1);
  }

  productsOf(when: When, product: number | null): Products {
    const [match, own] = [this.matchOf(when, product), product ?? undefined];
    return match ? [match.before.id, match.after.id] : when ? [undefined, own] : [own, undefined];
  }

  changesOf([before, after]: Products): Change[] {
    return this.#changes[1].get(after ?? -1) ?? this.#changes[0].get(before ?? -1) ?? [];
  }
}
