// Adds up what the mesher has measured: over the jobs of a body, and over the bodies of a part.
import type { ShapeDiagnostic } from "../../wasm/results.js";
import type { Box, Measures, Point } from "./api.js";
import { diagnostic } from "./faults.js";
import { isEmpty, joined, noBox, plus, point, sizeOf } from "./vectors.js";

/** `mesh/src/exports.rs` gives so many for each body: four numbers, four vectors and two boxes. */
export const TOTALS_LENGTH = 28;
const [AREA, AREA_ERROR, VOLUME_ERROR, DEVIATION, AREA_MOMENT, OPENING, VOLUMES, MOMENT, INNER, OUTER] = [
  0, 1, 2, 3, 4, 7, 10, 13, 16, 22,
];

export interface BodyTotals {
  id: number;
  isClosed: boolean;
  hasFaces: boolean;
  hasLostFaces: boolean;
  /** The mesher's numbers, from each job that has some of the body. */
  pieces: Float64Array[];
}

/** The moments are about `origin`. */
export interface PartTotals {
  origin: Point;
  area: number;
  areaError: number;
  areaMoment: Point;
  solidsArea: number;
  volume: number;
  volumeError: number;
  moment: Point;
  noVolume: Exclude<Measures["noVolume"], "no-faces">;
  hasFaces: boolean;
  deviation: number;
  /** The faces reach the first on every side, and do not leave the second. Without faces, the curves. */
  inner: Box;
  outer: Box;
  /** Round faces and curves alike. */
  all: Box;
  diagnostics: ShapeDiagnostic[];
}

function addBody(part: PartTotals, { id, isClosed, hasFaces, hasLostFaces, pieces }: BodyTotals): void {
  const sum = (at: number) => pieces.reduce((total, piece) => total + piece[at]!, 0);
  const vector = (at: number) => point((axis) => sum(at + axis));
  const boxAt = (at: number) => pieces.reduce((box, piece) => joined(box, piece.subarray(at, at + 6)), noBox());
  const inner = boxAt(INNER);
  part.all = joined(part.all, inner);
  if (part.hasFaces && !hasFaces) return;
  part.inner = joined(part.inner, inner);
  part.outer = joined(part.outer, boxAt(OUTER));
  for (const piece of pieces) part.deviation = Math.max(part.deviation, piece[DEVIATION]!);
  if (!hasFaces) return;
  part.area += sum(AREA);
  part.areaError += sum(AREA_ERROR);
  part.areaMoment = plus(part.areaMoment, vector(AREA_MOMENT));

  const volumes = vector(VOLUMES);
  const volume = (volumes[0] + volumes[1] + volumes[2]) / 3;
  const [spread, opening] = [Math.max(...volumes) - Math.min(...volumes), Math.hypot(...vector(OPENING))];
  if (hasLostFaces || isEmpty(inner)) {
    part.noVolume = "incomplete";
  } else if (!isClosed) {
    part.noVolume ??= "open";
  } else if (opening > 1e-3 * sum(AREA) || spread > 5e-3 * Math.abs(volume) + sum(VOLUME_ERROR)) {
    part.noVolume ??= "open";
    part.diagnostics.push(diagnostic("warning", "open-solid", id, "has faces that do not close, and so no volume"));
  } else {
    part.solidsArea += sum(AREA);
    part.volume += Math.abs(volume);
    part.volumeError += sum(VOLUME_ERROR) + spread + opening * Math.hypot(...sizeOf(inner));
    part.moment = plus(part.moment, vector(MOMENT), Math.sign(volume));
  }
}

export function partTotals(origin: Point, bodies: BodyTotals[], diagnostics: ShapeDiagnostic[]): PartTotals {
  const part: PartTotals = {
    origin,
    area: 0,
    areaError: 0,
    areaMoment: [0, 0, 0],
    solidsArea: 0,
    volume: 0,
    volumeError: 0,
    moment: [0, 0, 0],
    noVolume: null,
    hasFaces: bodies.some((body) => body.hasFaces),
    deviation: 0,
    inner: noBox(),
    outer: noBox(),
    all: noBox(),
    diagnostics,
  };
  for (const body of bodies) addBody(part, body);
  return part;
}
