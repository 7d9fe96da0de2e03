// Points and the matrices that move them.
import type { Point } from "../../shape/api.js";
import { AXES, dot, moved, plus, point } from "../../shape/vectors.js";
import { distance } from "../texts.js";

/** 16 numbers by column. */
export type Matrix = number[];

export const ORIGIN: Point = [0, 0, 0];
export const norm = (vector: Point): number => Math.sqrt(dot(vector, vector));
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const gap = (a: Point, b: Point): number => norm(minus(a, b));
export const unit = (vector: Point): Point => plus(ORIGIN, vector, 1 / (norm(vector) || 1));
export const cross = ([a, b, c]: Point, [x, y, z]: Point): Point => [b * z - c * y, c * x - a * z, a * y - b * x];

/** How far a point lies in a direction that no model's features line up along. Points are sorted by it. */
export const slantOf = ([x, y, z]: Point): number => 0.4368 * x + 0.3187 * y + 0.2445 * z;

export function meanOf(points: Point[]): Point {
  const sum: Point = [0, 0, 0];
  for (const each of points) for (const axis of AXES) sum[axis] += each[axis] / points.length;
  return sum;
}

export const fromColumns = (x: Point, y: Point, z: Point, origin: Point): Matrix => [
  ...[x, y, z].flatMap((axis) => [...axis, 0]),
  ...origin,
  1,
];
export const shiftBy = (step: Point): Matrix => fromColumns([1, 0, 0], [0, 1, 0], [0, 0, 1], step);
export const IDENTITY = shiftBy(ORIGIN);

const column = (matrix: Matrix, which: number) => point((axis) => matrix[4 * which + axis]!);
export const originOf = (matrix: Matrix): Point => column(matrix, 3);

/** First `inner`, then `outer`. */
export const times = (outer: Matrix, inner: Matrix): Matrix =>
  outer.map((_, at) => {
    const [row, start] = [at % 4, at - (at % 4)];
    let sum = 0;
    for (let step = 0; step < 4; step++) sum += outer[4 * step + row]! * inner[start + step]!;
    return sum;
  });

/** Of a matrix that only turns and moves. */
export function undone(matrix: Matrix): Matrix {
  const [x, y, z] = AXES.map((row) => point((axis) => matrix[4 * axis + row]!)) as [Point, Point, Point];
  return fromColumns(x, y, z, minus(ORIGIN, moved(fromColumns(x, y, z, ORIGIN), originOf(matrix))));
}

/** Files write directions to six decimals or more. */
const TURN_NOISE = 1e-5;

/** The least that counts, so far from the origin: some writers pass through single precision. */
export const noiseAt = (reach: number): number => 1e-6 + 2e-7 * reach;

const isTurnedAlike = (a: Matrix, b: Matrix) => a.every((it, at) => at > 11 || Math.abs(it - b[at]!) <= TURN_NOISE);

function isAtOnePoint(a: Matrix, b: Matrix, accuracy: number): boolean {
  const allowed = Math.max(accuracy, noiseAt(norm(originOf(a))));
  return AXES.every((axis) => Math.abs(a[12 + axis]! - b[12 + axis]!) <= allowed);
}

export const isSamePlace = (a: Matrix, b: Matrix, accuracy: number): boolean =>
  isAtOnePoint(a, b, accuracy) && isTurnedAlike(a, b);

/** Equal for most places that are the same. It finds candidates, and is never the last word. */
export const roughly = (matrix: Matrix): string => matrix.map((it) => Math.round(it * 1000 + 0.123)).join();

/** "moved by 5 mm and turned by 90°". */
export function motionInWords(from: Matrix, to: Matrix, accuracy: number): string {
  const words = isAtOnePoint(from, to, accuracy) ? [] : [`moved by ${distance(gap(originOf(from), originOf(to)))}`];
  if (!isTurnedAlike(from, to)) {
    const volume = (it: Matrix) => dot(cross(column(it, 0), column(it, 1)), column(it, 2));
    const ratio = volume(to) / volume(from);
    const chords = AXES.map((axis) => gap(unit(column(from, axis)), unit(column(to, axis))));
    const degrees = (360 / Math.PI) * Math.asin(Math.min(1, Math.hypot(...chords) / Math.sqrt(8)));
    const isScaled = Math.abs(Math.abs(ratio) - 1) > 10 * TURN_NOISE;
    if (isScaled) words.push(`scaled by ${Number(Math.cbrt(Math.abs(ratio)).toPrecision(6))}`);
    if (ratio < 0) words.push("mirrored");
    else if (!isScaled || degrees > 1e-3) words.push(`turned by ${Number(degrees.toPrecision(4))}°`);
  }
  return words.join(" and ");
}
