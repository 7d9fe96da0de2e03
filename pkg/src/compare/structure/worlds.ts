// Where uses stand in the top assembly. An assembly can double at each level, so the work is bounded.
import {
  IDENTITY,
  isSamePlace,
  meanOf,
  minus,
  originOf,
  roughly,
  shiftBy,
  slantOf,
  times,
  type Matrix,
} from "../geometry/motion.js";
import { bestPairs, each, grouped, isFree, join, joinBy, pairsBy, type Both } from "../pairing.js";
import { keyOf, type Use, type View } from "../revision.js";

const [MOST_PLACES, MOST_LEVELS] = [20_000, 100];
const MOST_PRODUCTS = 2_000_000;

export interface Spot<T> {
  of: T;
  matrix: Matrix;
  partner?: Spot<T>;
}

const rankOf = (matrix: Matrix) => slantOf(originOf(matrix));

/** Joins those that stand in the same place. */
export function joinInPlace<T>(spots: Both<Spot<T>[]>, accuracy: number): void {
  for (const [one, other] of pairsBy(spots, ({ matrix }) => roughly(matrix), true))
    if (isSamePlace(one.matrix, other.matrix, accuracy)) join(one, other);
  const [own, others] = each(spots, (all) =>
    all.filter(isFree).toSorted((a, b) => rankOf(a.matrix) - rankOf(b.matrix)),
  );
  let start = 0;
  for (const one of own) {
    const slack = 2 * accuracy + 1e-5 + 1e-6 * Math.hypot(...originOf(one.matrix));
    while (
      start < others.length &&
      (others[start]!.partner || rankOf(others[start]!.matrix) < rankOf(one.matrix) - slack)
    )
      start++;
    const found = others
      .slice(start, start + 64)
      .find((it) => isFree(it) && isSamePlace(one.matrix, it.matrix, accuracy));
    if (found) join(one, found);
  }
}

/** Joins a pattern that has moved as a whole, where each is not nearest to where it was. */
function joinByOneStep<T>(spots: Both<Spot<T>[]>, accuracy: number): void {
  if (spots[0].length !== spots[1].length || spots[0].length < 2) return;
  const [from, to] = each(spots, (all) => meanOf(all.map(({ matrix }) => originOf(matrix))));
  const trial = each(spots, (all, side) =>
    all.map((of): Spot<Spot<T>> => ({ of, matrix: side ? of.matrix : times(shiftBy(minus(to, from)), of.matrix) })),
  );
  joinInPlace(trial, accuracy);
  if (!trial[0].some(isFree)) for (const { of, partner } of trial[0]) join(of, partner!.of);
}

/** Joins those that have moved, the nearest first. */
export function joinNearest<T>(spots: Both<Spot<T>[]>, accuracy: number): void {
  joinByOneStep(spots, accuracy);
  const nearness = ({ matrix: a }: Spot<T>, { matrix: b }: Spot<T>) =>
    1 / (1 + Math.hypot(...a.map((it, at) => it - b[at]!)));
  for (let round = 0, pairs; round < 8 && (pairs = bestPairs(spots, nearness)).length > 0; round++)
    for (const pair of pairs) join(...pair);
  joinBy(
    each(spots, (all) => all.filter(isFree).toSorted((a, b) => rankOf(a.matrix) - rankOf(b.matrix))),
    () => 0,
    true,
  );
}

/** Each list is `null` where it would be too long, or where the assembly uses itself. */
export class Worlds {
  readonly #places = new Map<View, Matrix[] | null>();
  readonly #leaves = new Map<View, Spot<View>[] | null>();
  #left = MOST_PRODUCTS;

  #afford(count: number): boolean {
    return count <= MOST_PLACES && (this.#left -= count) >= 0;
  }

  #gather<T>(known: Map<View, T[] | null>, view: View, level: number, lists: () => (T[] | null)[]): T[] | null {
    if (!known.has(view) && level < MOST_LEVELS) {
      known.set(view, null);
      const all = lists();
      const count = all.reduce((sum, list) => sum + (list?.length ?? Infinity), 0);
      known.set(view, this.#afford(count) ? (all as T[][]).flat() : null);
    }
    return known.get(view) ?? null;
  }

  /** The matrices of each time that a use occurs. */
  placesOf({ branch: { whole }, matrices }: Use, level = 0): Matrix[] | null {
    const uses = () => whole.above.flatMap((it) => it.uses);
    const outer = this.#gather(this.#places, whole, level, () =>
      whole.above.length > 0 ? uses().map((use) => this.placesOf(use, level + 1)) : [[IDENTITY]],
    );
    if (!outer || !this.#afford(outer.length * matrices.length)) return null;
    return outer.flatMap((it) => matrices.map((own) => times(it, own)));
  }

  #placed(component: View, matrices: Matrix[] | null, level: number): Spot<View>[] | null {
    const inner = this.#gather(this.#leaves, component, level, () => [
      component.form || component.below.length === 0 ? [{ of: component, matrix: IDENTITY }] : [],
      ...component.below.flatMap(({ uses }) =>
        uses.map((it) => this.#placed(it.branch.component, it.matrices, level + 1)),
      ),
    ]);
    if (!inner || !matrices || !this.#afford(inner.length * matrices.length)) return null;
    return matrices.flatMap((outer) => inner.map(({ of, matrix }) => ({ of, matrix: times(outer, matrix) })));
  }

  /** Whether all that these uses have in common stands where it stood, as when only an assembly's origin has moved. */
  isAtRest(uses: Both<Use[]>, accuracy: number): boolean {
    const lists = each(uses, (all) => all.map((use) => this.#placed(use.branch.component, this.placesOf(use), 0)));
    if (lists.some((all) => all.includes(null))) return false;
    const leaves = each(lists, (all) => all.flatMap((it) => it!));
    for (const leaf of leaves[1]) if (leaf.of.partner?.shift) leaf.matrix = times(leaf.matrix, leaf.of.partner.shift);
    const [own, others] = each(leaves, (all) => grouped(all, ({ of }) => keyOf(of)));
    const shared = [...own].flatMap(([key, spots]): Both<Spot<View>[]>[] =>
      others.has(key) ? [[spots, others.get(key)!]] : [],
    );
    return (
      shared.length > 0 &&
      shared.every((spots) => {
        joinInPlace(spots, accuracy);
        return spots.some((all) => !all.some(isFree));
      })
    );
  }
}
