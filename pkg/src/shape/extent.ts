// The box round placed parts.
import type { Placement } from "../../wasm/results.js";
import type { Box, Point } from "./api.js";
import type { PartTotals } from "./totals.js";
import { AXES, isEmpty, noBox, point, rowOf } from "./vectors.js";

const isAlongAnAxis = (direction: Point) =>
  direction.filter((it) => Math.abs(it) > 1e-9 * Math.hypot(...direction)).length === 1;

/** Whether the part's own box, placed, is still the tightest. */
export const isSquare = ({ matrix }: Placement): boolean => AXES.every((axis) => isAlongAnAxis(rowOf(matrix, axis)));

const reachOfBox = (box: Box, direction: Point) =>
  direction.reduce((sum, it, axis) => sum + it * box[it < 0 ? axis : axis + 3]!, 0);

function reachOfPoints(lists: Float32Array[], [x, y, z]: Point): number {
  let most = -Infinity;
  for (const list of lists) {
    for (let at = 0; at < list.length; at += 3) {
      const reach = x * list[at]! + y * list[at + 1]! + z * list[at + 2]!;
      if (reach > most) most = reach;
    }
  }
  return most;
}

/** The parts reach `inner` on every side, and do not leave `outer`. */
export class Extent {
  readonly inner = noBox();
  readonly outer = noBox();

  /** `points` are needed only where a placement is not square. */
  async add(part: PartTotals, placements: Placement[], points: Float32Array[], pause: () => Promise<void> | undefined) {
    if (isEmpty(part.inner)) return;
    const rounding = 2e-7 * Math.max(...part.inner.map(Math.abs));
    for (const side of this.inner.keys()) {
      const [axis, sign] = [AXES[side % 3]!, side < 3 ? -1 : 1];
      const candidates = placements.map(({ matrix }) => {
        const [row, shift] = [rowOf(matrix, axis), sign * matrix[12 + axis]!];
        const direction = point((column) => sign * row[column]);
        return { direction, shift, most: shift + reachOfBox(part.outer, direction) };
      });
      // Few of ten thousand placements can be the outermost, and those often share their direction.
      const known = new Map<string, number>();
      for (const { direction, shift, most } of candidates.toSorted((a, b) => b.most - a.most)) {
        if (most <= sign * this.inner[side]!) break;
        let [reached, bound] = [shift + reachOfBox(part.inner, direction), most];
        if (!isAlongAnAxis(direction)) {
          const key = direction.join();
          if (!known.has(key)) known.set(key, reachOfPoints(points, direction));
          reached = shift + known.get(key)!;
          bound = Math.min(most, reached + Math.hypot(...direction) * (part.deviation + rounding));
          await pause();
        }
        this.inner[side] = sign * Math.max(sign * this.inner[side]!, reached) + 0;
        this.outer[side] = sign * Math.max(sign * this.outer[side]!, bound);
      }
    }
  }
}
