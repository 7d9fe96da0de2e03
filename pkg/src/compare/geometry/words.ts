// Reads the numbers of a job, in the format that `src/shape/drawing/tag.rs` describes.
import type { Point } from "../../shape/api.js";

export const TAG = {
  body: 0,
  edge: 1,
  face: 2,
  patch: 3,
  triangles: 4,
  points: 5,
  line: 10,
  ellipse: 11,
  hyperbola: 12,
  parabola: 13,
  splineCurve: 14,
  trimmed: 15,
  composite: 16,
  onSurface: 17,
  offsetCurve: 18,
  strip: 19,
  plane: 20,
  anyPlane: 21,
  cone: 22,
  sphere: 23,
  torus: 24,
  splineSurface: 25,
  extrusion: 26,
  revolution: 27,
  offsetSurface: 28,
  listedKnots: 30,
  uniformKnots: 31,
  bezierKnots: 33,
} as const;

export interface Frame {
  origin: Point;
  x: Point;
  y: Point;
  z: Point;
}

/** The knots that a rule stands for, since another writer may list them. */
function impliedShares(rule: number, degree: number, count: number): number[] {
  const knotAt = (index: number) => {
    if (rule === TAG.uniformKnots) return index;
    const held = Math.min(index, count);
    return rule === TAG.bezierKnots ? Math.floor(Math.max(0, held - 1) / (degree || 1)) : Math.max(0, held - degree);
  };
  const length = count + Math.min(degree, count) + 1;
  return Array.from({ length }, (_, index) => knotAt(index) / (knotAt(length - 1) || 1));
}

export class Words {
  #at = 0;

  constructor(readonly words: Float64Array) {}

  get left(): number {
    return this.words.length - this.#at;
  }

  number(): number {
    const number = this.words[this.#at++] ?? 0;
    return Number.isFinite(number) ? number : 0;
  }

  flag(): boolean {
    return this.number() !== 0;
  }

  point(): Point {
    return [this.number(), this.number(), this.number()];
  }

  frame(): Frame {
    return { origin: this.point(), x: this.point(), y: this.point(), z: this.point() };
  }

  several<T>(count: number, member: () => T): T[] {
    const members: T[] = [];
    while (members.length < count && this.left > 0) members.push(member());
    return members;
  }

  list<T>(member: () => T): T[] {
    return this.several(this.number(), member);
  }

  /** `shares` are the knots as shares of their range, each as often as it counts. */
  knots(): { degree: number; count: number; shares: number[] } {
    const [degree, count, rule] = [this.number(), this.number(), this.number()];
    if (rule !== TAG.listedKnots)
      return { degree, count, shares: impliedShares(rule, degree, Math.min(count, this.left)) };
    const runs = this.list(() => [this.number(), this.number()] as const);
    const [first, last] = [runs[0]?.[1] ?? 0, runs.at(-1)?.[1] ?? 0];
    const shares: number[] = [];
    const most = 2 * count + 2;
    for (const [times, knot] of runs) {
      for (let done = 0; done < times && shares.length < most; done++)
        shares.push((knot - first) / (last - first || 1));
    }
    return { degree, count, shares };
  }
}
