// The little arithmetic on points, boxes and matrices that measuring needs.
import type { Box, Point } from "./api.js";

export const AXES = [0, 1, 2] as const;
export type Axis = (typeof AXES)[number];

export const point = (each: (axis: Axis) => number): Point => [each(0), each(1), each(2)];
export const plus = (a: Point, b: Point, times = 1): Point => point((axis) => a[axis] + b[axis] * times);

export const noBox = (): Box => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
export const isEmpty = (box: Box): boolean => !(box[0] <= box[3]);
export const sizeOf = (box: Box): Point => point((axis) => box[axis + 3]! - box[axis]);
export const centreOf = (box: Box): Point => point((axis) => (box[axis + 3]! + box[axis]) / 2);

export const joined = (box: Box, other: ArrayLike<number>): Box =>
  box.map((side, at) => (at < 3 ? Math.min : Math.max)(side, other[at] ?? side)) as Box;

/** The row of a matrix, which is given by column, that makes one coordinate. */
export const rowOf = (matrix: number[], axis: Axis): Point => point((column) => matrix[4 * column + axis]!);
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const moved = (matrix: number[], at: Point): Point =>
  point((axis) => dot(rowOf(matrix, axis), at) + matrix[12 + axis]!);
