// Joins the results of a part's jobs into one part.
import type { ShapeDiagnostic, ShapeStyle } from "../../wasm/results.js";
import type { PartIdentity, Point, ShapeBody, ShapePart } from "./api.js";
import { diagnostic, explain } from "./faults.js";
import type { Meshed } from "./mesher.js";
import type { Job } from "./reading.js";
import { partTotals, TOTALS_LENGTH, type BodyTotals, type PartTotals } from "./totals.js";
import { isEmpty } from "./vectors.js";

export interface Piece {
  job: Job;
  /** `null` for a job that is lost as a whole. */
  meshed: Meshed | null;
}

export function totalsOf(pieces: Piece[], origin: Point): PartTotals {
  const [bodies, diagnostics]: [BodyTotals[], ShapeDiagnostic[][]] = [[], []];
  for (const { job, meshed } of pieces) {
    const [, , , , , , , faceFaults = new Uint32Array(), edgeFaults = faceFaults, totals] = meshed ?? [];
    const faces = explain(faceFaults, job.faceIds, "bad-face");
    const lost = (id: number) => diagnostic("error", "limit", id, "cannot be drawn: it is too much for the mesher");
    diagnostics.push(job.diagnostics, explain(edgeFaults, job.edgeIds, "bad-edge").diagnostics, faces.diagnostics);
    for (const [number, { id, isClosed, faceEnd }] of job.bodies.entries()) {
      if (bodies.at(-1)?.id !== id) bodies.push({ id, isClosed, hasFaces: false, hasLostFaces: false, pieces: [] });
      const [body, start] = [bodies.at(-1)!, job.bodies[number - 1]?.faceEnd ?? 0];
      body.hasFaces ||= faceEnd > start;
      body.hasLostFaces ||= !totals || faces.lost.some((face) => face >= start && face < faceEnd);
      if (totals) body.pieces.push(totals.subarray(number * TOTALS_LENGTH, (number + 1) * TOTALS_LENGTH));
      else diagnostics.push([lost(id)]);
    }
  }
  return partTotals(origin, bodies, diagnostics.flat());
}

type Numbers = Float32Array | Float64Array | Uint32Array | Uint8Array;

/** `shifts` gives what to add to the members of each list. */
function concatenated<T extends Numbers>(
  Kind: new (length: number) => T,
  lists: ArrayLike<number>[],
  shifts?: number[],
): T {
  if (lists.length === 1 && lists[0] instanceof Kind) return lists[0];
  const all = new Kind(lists.reduce((length, list) => length + list.length, 0));
  let at = 0;
  for (const [number, list] of lists.entries()) {
    all.set(list, at);
    const [shift, end] = [shifts?.[number], at + list.length];
    if (shift) for (; at < end; at++) all[at]! += shift;
    at = end;
  }
  return all;
}

/** For each list, the length of those before it, in groups of `size`. */
function startsOf(lists: ArrayLike<number>[], size: number): number[] {
  let length = 0;
  return lists.map((list) => ((length += list.length) - list.length) / size);
}

function bodiesOf(jobs: Job[]): ShapeBody[] {
  const bodies: ShapeBody[] = [];
  let [faces, edges] = [0, 0];
  for (const job of jobs) {
    for (const { id, name, kind, hidden, faceEnd, edgeEnd } of job.bodies) {
      const last = bodies.at(-1);
      if (last?.id !== id)
        bodies.push({ id, name, kind, hidden, faces: [last?.faces[1] ?? 0, 0], edges: [last?.edges[1] ?? 0, 0] });
      bodies.at(-1)!.faces[1] = faces + faceEnd;
      bodies.at(-1)!.edges[1] = edges + edgeEnd;
    }
    [faces, edges] = [faces + job.faceIds.length, edges + job.edgeIds.length];
  }
  return bodies;
}

export function partOf(identity: PartIdentity, pieces: Piece[], totals: PartTotals): ShapePart {
  const jobs = pieces.map((piece) => piece.job);
  // A lost job has nothing but a zero for each of its faces or edges.
  const arrays = (which: number, ids?: "faceIds" | "edgeIds") =>
    pieces.map(({ job, meshed }): Numbers => meshed?.[which] ?? new Uint8Array(ids ? job[ids].length : 0));
  const [styles, places] = [[] as ShapeStyle[], new Map<string, number>()];
  const placeOf = (style: ShapeStyle) => {
    const key = `${style.colour} ${style.transparency} ${style.hidden}`;
    if (!places.has(key)) places.set(key, styles.push(style) - 1);
    return places.get(key)!;
  };
  const shared = jobs.map((job) => job.styles.map(placeOf));
  const stylesOf = (which: "faceStyles" | "edgeStyles") =>
    concatenated(
      Uint32Array,
      jobs.map((job, number) => job[which].map((own) => shared[number]![own]!)),
    );
  const idsOf = (which: "faceIds" | "edgeIds") =>
    concatenated(
      Float64Array,
      jobs.map((job) => job[which]),
    );
  const [positions, indices, edgePositions] = [arrays(0), arrays(2), arrays(4)];
  return {
    ...identity,
    positions: concatenated(Float32Array, positions),
    normals: concatenated(Float32Array, arrays(1)),
    indices: concatenated(Uint32Array, indices, startsOf(positions, 3)),
    faceIds: idsOf("faceIds"),
    faceEnds: concatenated(Uint32Array, arrays(3, "faceIds"), startsOf(indices, 1)),
    faceStyles: stylesOf("faceStyles"),
    edgePositions: concatenated(Float32Array, edgePositions),
    edgeIds: idsOf("edgeIds"),
    edgeEnds: concatenated(Uint32Array, arrays(5, "edgeIds"), startsOf(edgePositions, 3)),
    edgeStyles: stylesOf("edgeStyles"),
    edgeKinds: concatenated(Uint8Array, arrays(6, "edgeIds")),
    styles,
    bodies: bodiesOf(jobs),
    box: isEmpty(totals.all) ? null : [...totals.all],
  };
}
