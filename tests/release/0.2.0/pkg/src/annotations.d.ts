import type { Point } from "./shape/api.js";
export interface Annotation {
  id: number;
  name: string | null;
  definition: number | null;
  items: number[];
  complete: boolean;
  lines: Float32Array;
  triangles: Float32Array;
}
export interface SavedCamera {
  position: Point;
  direction: Point;
  up: Point;
  distance: number;
  width: number;
  height: number;
  perspective: boolean;
}
export interface SavedView {
  id: number;
  name: string | null;
  definition: number | null;
  annotations: number[];
  camera: SavedCamera | null;
}
