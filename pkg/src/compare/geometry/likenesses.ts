// Whether one shape is another in a mirror, or at another scale.
import { centreOf, plus } from "../../shape/vectors.js";
import type { Both } from "../pairing.js";
import type { Pause } from "../work.js";
import { diagonalOf, fingerprintOf, type Fingerprint } from "./fingerprint.js";
import type { Form } from "./form.js";
import { fromColumns, minus, ORIGIN, times } from "./motion.js";
import { shiftBetween } from "./shift.js";

const MIRROR = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], ORIGIN);

export async function isMirrored(form: Form, other: Fingerprint, tolerance: number, pause: Pause): Promise<boolean> {
  if (form.faceCount !== other.exactFaces.length) return false;
  const pieces = form.pieces.map(({ job, matrix }) => ({ job, matrix: times(MIRROR, matrix) }));
  return shiftBetween(await fingerprintOf({ ...form, pieces }, pause), other, tolerance) !== undefined;
}

export function isScaledCopy([before, after]: Both<Fingerprint>, tolerance: number): boolean {
  const scale = diagonalOf(after) / diagonalOf(before);
  const [from, to, slack] = [centreOf(before.box), centreOf(after.box), 4 * tolerance * Math.max(1, scale)];
  return (["faces", "edges"] as const).every(
    (family) =>
      before[family].length === after[family].length &&
      before[family].ids.every((_, at) => {
        const { sort, points, lengths } = before[family].at(at);
        const scaled = points.map((it) => plus(to, minus(it, from), scale));
        return after[family].find({ sort, points: scaled, lengths: lengths.map((it) => it * scale) }, slack) >= 0;
      }),
  );
}
