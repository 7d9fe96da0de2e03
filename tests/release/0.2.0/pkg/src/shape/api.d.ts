import type { BodyKind, Placement, ShapeDiagnostic, ShapeStyle } from "../../wasm/results.js";
export type Point = [x: number, y: number, z: number];
export type Box = [x0: number, y0: number, z0: number, x1: number, y1: number, z1: number];
export interface ShapeProgress {
  phase: "meshing";
  loaded: number;
  total: number;
}
export interface MeasureOptions {
  root?: number;
  onProgress?: (progress: ShapeProgress) => void;
  signal?: AbortSignal;
}
export interface ShapeOptions extends MeasureOptions {
  tolerance?: number;
  onLayout?: (layout: ShapeLayout) => void;
  onPart?: (part: ShapePart, index: number) => void;
}
export interface PartIdentity {
  definition: number | null;
  product: number | null;
  label: string;
  representations: number[];
}
export interface ShapeLayout {
  parts: PartIdentity[];
  placements: Placement[];
}
export interface ShapeBody {
  id: number;
  name: string | null;
  kind: BodyKind;
  hidden: boolean;
  faces: [start: number, end: number];
  edges: [start: number, end: number];
}
export interface ShapePart extends PartIdentity {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
  faceIds: Float64Array;
  faceEnds: Uint32Array;
  faceStyles: Uint32Array;
  edgePositions: Float32Array;
  edgeIds: Float64Array;
  edgeEnds: Uint32Array;
  edgeStyles: Uint32Array;
  edgeKinds: Uint8Array;
  styles: ShapeStyle[];
  bodies: ShapeBody[];
  box: Box | null;
}
export interface Shape {
  parts: ShapePart[];
  placements: Placement[];
  diagnostics: ShapeDiagnostic[];
}
export interface StatedMeasure {
  id: number;
  property: "volume" | "area" | "centroid";
  value: number | Point;
  difference: number | null;
  differs: boolean;
}
export interface Measures {
  area: number;
  volume: number | null;
  noVolume: "no-faces" | "open" | "incomplete" | null;
  box: Box | null;
  size: Point | null;
  centroid: Point | null;
  solids: {
    area: number;
    volume: number;
    centroid: Point;
  } | null;
  errors: {
    area: number;
    volume: number;
    size: number;
    centroid: number;
  };
  digits: {
    area: number;
    volume: number;
    size: number;
    centroid: number;
  };
  rounded: {
    area: number;
    volume: number | null;
    size: Point | null;
    centroid: Point | null;
    solidsVolume: number | null;
  };
  complete: boolean;
  stated: StatedMeasure[];
  diagnostics: ShapeDiagnostic[];
}
