// Graphic annotations and saved views. All lengths are in millimetres, in the coordinates of `definition`.
import type { Page } from "../wasm/results.js";
import type { Point } from "./shape/api.js";
import { fromWire, type Wire } from "./wire.js";

/** A picture of a dimension, a frame, a datum or a note. Its letters are strokes or triangles too. */
export interface Annotation {
  /** The callout, or an annotation occurrence that is in none. */
  id: number;
  name: string | null;
  /** The part or assembly that it is on. */
  definition: number | null;
  /** The dimensions, tolerances, datums and datum targets that it shows. */
  items: number[];
  /** Whether all of it could be read. */
  complete: boolean;
  /** Six numbers a segment. */
  lines: Float32Array;
  /** Nine numbers a triangle, which has no front or back. */
  triangles: Float32Array;
}

export interface SavedCamera {
  position: Point;
  /** From the camera towards its view plane. */
  direction: Point;
  up: Point;
  /** From the camera to that plane. */
  distance: number;
  /** Of the window in that plane. */
  width: number;
  height: number;
  perspective: boolean;
}

export interface SavedView {
  /** The camera's. */
  id: number;
  name: string | null;
  definition: number | null;
  /** The ids of those that it shows. */
  annotations: number[];
  /** `null` where it cannot be read. */
  camera: SavedCamera | null;
}

/** @internal */
export function annotationsFrom([words, text, ...arrays]: [...Wire, ...Float32Array[]]): Page<Annotation> {
  const page = fromWire([words, text]) as Page<Annotation>;
  page.items.forEach((it, at) => Object.assign(it, { lines: arrays[2 * at], triangles: arrays[2 * at + 1] }));
  return page;
}
