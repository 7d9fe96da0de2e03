// Finds the motion that lays one shape on another, where a writer has put the same shape elsewhere.
import type { Point } from "../../shape/api.js";
import { dot, plus } from "../../shape/vectors.js";
import { lacking, type Fingerprint } from "./fingerprint.js";
import type { Marks } from "./marks.js";
import {
  cross,
  fromColumns,
  gap,
  meanOf,
  minus,
  norm,
  originOf,
  shiftBy,
  times,
  undone,
  unit,
  type Matrix,
} from "./motion.js";

/** A symmetric shape has many candidates, and any of the right ones will do. */
const MOST_TRIED = 64;
const MOST_MARKS = 200_000;

const centres = (marks: Marks) => Array.from(marks.ids.keys(), (at) => meanOf(marks.at(at).points));

/** The centre, and the ways from it to each face and edge. */
function spokesOf({ faces, edges }: Fingerprint): [Point, Point[]] {
  const [ofFaces, ofEdges] = [centres(faces), centres(edges)];
  const centre = meanOf(ofFaces.length > 0 ? ofFaces : ofEdges);
  return [centre, [...ofFaces, ...ofEdges].map((it) => minus(it, centre))];
}

const greatest = (points: Point[], size: (point: Point) => number) =>
  points.reduce((best, it) => (size(it) > size(best) ? it : best));

function frame(origin: Point, first: Point, second: Point): Matrix {
  const x = unit(first);
  const y = unit(plus(second, x, -dot(second, x)));
  return fromColumns(x, y, cross(x, y), origin);
}

const anyAcross = (axis: Point) => cross(axis, Math.abs(axis[0]) < 0.5 * norm(axis) ? [1, 0, 0] : [0, 1, 0]);

function* candidates(one: Fingerprint, other: Fingerprint, slack: number): Generator<Matrix> {
  const [[from, own], [to, others]] = [spokesOf(one), spokesOf(other)];
  yield shiftBy(minus(to, from));
  const first = greatest(own, norm);
  const second = greatest(own, (it) => norm(cross(it, first)));
  const isOnAxis = norm(cross(second, unit(first))) <= slack;
  const back = undone(frame(from, first, isOnAxis ? anyAcross(first) : second));
  const asLong = (spoke: Point) => others.filter((it) => Math.abs(norm(it) - norm(spoke)) <= slack);
  const seconds = asLong(second);
  for (const start of norm(first) > slack ? asLong(first).slice(0, MOST_TRIED) : []) {
    const fitting = seconds.filter((it) => Math.abs(gap(it, start) - gap(second, first)) <= slack);
    for (const end of isOnAxis ? [anyAcross(start)] : fitting) yield times(frame(to, start, end), back);
  }
}

export function shiftBetween(one: Fingerprint, other: Fingerprint, tolerance: number): Matrix | undefined {
  const count = one.faces.length + one.edges.length;
  if (
    one.faces.length !== other.faces.length ||
    !count ||
    count > MOST_MARKS ||
    !(other.faces.length + other.edges.length)
  )
    return undefined;
  const fits = (matrix: Matrix) =>
    lacking(one, other, tolerance, matrix).next().done && lacking(other, one, tolerance, undone(matrix)).next().done;
  const tried: Matrix[] = [];
  for (const matrix of candidates(one, other, 4 * tolerance)) if (tried.push(matrix) >= MOST_TRIED) break;
  // A plain step comes first, and then what moves the origin least.
  const [step, ...turns] = tried;
  return [step!, ...turns.toSorted((a, b) => norm(originOf(a)) - norm(originOf(b)))].find(fits);
}
