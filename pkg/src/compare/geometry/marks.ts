// Sets of marks: what an edge or a face comes to, whichever way it is written. They are looked up within a tolerance.
import type { Point } from "../../shape/api.js";
import { moved } from "../../shape/vectors.js";
import { IDENTITY, slantOf, type Matrix } from "./motion.js";

/** Points that may be read in either direction, and lengths that no motion changes. */
export interface Mark {
  /** Marks of different sorts never agree. */
  sort: number;
  points: Point[];
  lengths: number[];
}

/** A lookup among more marks at one spot gives up, and so reports a change. */
const MOST_TRIED = 5000;

/** Two marks that agree within a tolerance have ranks within twice that. */
function rankOf({ points, lengths }: Mark): number {
  let sum = 0;
  for (const point of points) sum += slantOf(point);
  return sum / (points.length || 1) + 0.73 * (lengths[0] ?? 0);
}

export const movedMark = <T extends Mark>(mark: T, matrix: Matrix): T =>
  matrix === IDENTITY ? mark : { ...mark, points: mark.points.map((it) => moved(matrix, it)) };

/** Held as plain numbers, since a mesh has a mark for each triangle. */
export class Marks {
  /** For each mark: its sort, its counts of points and of lengths, and then those. */
  readonly #numbers: number[] = [];
  readonly #starts: number[] = [];
  readonly ranks: number[] = [];
  /** The face or the edge that each belongs to. */
  readonly ids: number[] = [];
  #order?: number[];

  get length(): number {
    return this.ids.length;
  }

  get numberCount(): number {
    return this.#numbers.length;
  }

  add(id: number, mark: Mark): void {
    this.ids.push(id);
    this.ranks.push(rankOf(mark));
    this.#starts.push(this.#numbers.length);
    this.#numbers.push(mark.sort, mark.points.length, mark.lengths.length);
    for (const [x, y, z] of mark.points) this.#numbers.push(x, y, z);
    for (const length of mark.lengths) this.#numbers.push(length);
  }

  at(index: number): Mark {
    const [numbers, start] = [this.#numbers, this.#starts[index]!];
    const [points, end]: [Point[], number] = [[], start + 3 + 3 * numbers[start + 1]!];
    for (let at = start + 3; at < end; at += 3) points.push([numbers[at]!, numbers[at + 1]!, numbers[at + 2]!]);
    return { sort: numbers[start]!, points, lengths: numbers.slice(end, end + numbers[start + 2]!) };
  }

  #agrees(index: number, { sort, points, lengths }: Mark, tolerance: number): boolean {
    const [numbers, start, count] = [this.#numbers, this.#starts[index]!, points.length];
    if (numbers[start] !== sort || numbers[start + 1] !== count || numbers[start + 2] !== lengths.length) return false;
    const isNear = (value: number, at: number) => Math.abs(value - numbers[start + 3 + at]!) <= tolerance;
    const isAt = ([x, y, z]: Point, at: number) => isNear(x, 3 * at) && isNear(y, 3 * at + 1) && isNear(z, 3 * at + 2);
    return (
      lengths.every((length, at) => isNear(length, 3 * count + at)) &&
      (points.every(isAt) || points.every((it, at) => isAt(it, count - 1 - at)))
    );
  }

  /** The first that agrees with it, or -1. */
  find(mark: Mark, tolerance: number): number {
    const { ranks } = this;
    const order = (this.#order ??= ranks.map((_, at) => at).toSorted((a, b) => ranks[a]! - ranks[b]!));
    const rank = rankOf(mark);
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ranks[order[middle]!]! < rank - 2 * tolerance) low = middle + 1;
      else high = middle;
    }
    const end = Math.min(order.length, low + MOST_TRIED);
    for (let at = low; at < end && ranks[order[at]!]! <= rank + 2 * tolerance; at++) {
      if (this.#agrees(order[at]!, mark, tolerance)) return order[at]!;
    }
    return -1;
  }
}
