// What `shape()` and `measure()` take and give. All lengths are in millimetres.
import type { BodyKind, Placement, ShapeDiagnostic, ShapeStyle } from "../../wasm/results.js";

export type Point = [x: number, y: number, z: number];
export type Box = [x0: number, y0: number, z0: number, x1: number, y1: number, z1: number];

export interface ShapeProgress {
  phase: "meshing";
  /** Parts done. A large one counts by its share. */
  loaded: number;
  total: number;
}

export interface MeasureOptions {
  /** A product, a version or a definition. Default: all top products. */
  root?: number;
  onProgress?: (progress: ShapeProgress) => void;
  /** Aborting rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export interface ShapeOptions extends MeasureOptions {
  /** The widest gap between an edge and its chords. Default: 0.05% of each part's diagonal. */
  tolerance?: number;
  /** Called once, before any part is meshed. */
  onLayout?: (layout: ShapeLayout) => void;
  /** Called as each part is done, in no fixed order. `index` is its place in `parts`. */
  onPart?: (part: ShapePart, index: number) => void;
}

export interface PartIdentity {
  /** `null` for geometry that belongs to no product. A definition has several parts if its shape has mapped items. */
  definition: number | null;
  product: number | null;
  label: string;
  /** The ids of the representations that it is made of. */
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
  /** The places in `faceIds` of its first face, and of the one after its last. */
  faces: [start: number, end: number];
  /** The same in `edgeIds`. */
  edges: [start: number, end: number];
}

/** One distinct part, in its own coordinates. A face or an edge that failed is listed, and takes up no room. */
export interface ShapePart extends PartIdentity {
  /** Three numbers a vertex. No two faces share a vertex. */
  positions: Float32Array;
  normals: Float32Array;
  /** Three a triangle, counter-clockwise from outside. */
  indices: Uint32Array;
  faceIds: Float64Array;
  /** Where each face's triangles end in `indices`. */
  faceEnds: Uint32Array;
  /** Each face's place in `styles`. */
  faceStyles: Uint32Array;
  /** The edges and free curves as polylines, three numbers a point. */
  edgePositions: Float32Array;
  edgeIds: Float64Array;
  /** Where each polyline ends, counted in points. */
  edgeEnds: Uint32Array;
  edgeStyles: Uint32Array;
  /** 0 for the border of a face, 1 for a seam inside one, and 2 for a free curve. */
  edgeKinds: Uint8Array;
  styles: ShapeStyle[];
  bodies: ShapeBody[];
  /** Round its faces and curves. `null` if nothing could be drawn. */
  box: Box | null;
}

export interface Shape {
  parts: ShapePart[];
  placements: Placement[];
  /** What is not drawn, or not as the file means it. */
  diagnostics: ShapeDiagnostic[];
}

/** A validation property: what the file's writer computed. */
export interface StatedMeasure {
  /** The item that holds it. */
  id: number;
  property: "volume" | "area" | "centroid";
  value: number | Point;
  /** The computed value less the stated one, or the distance between the centroids. `null` if none was computed. */
  difference: number | null;
  /** Whether that is over 0.5%, or for a centroid over 0.1% of the box's diagonal and over 0.02 mm. */
  differs: boolean;
}

export interface Measures {
  area: number;
  /** `null` unless every face bounds a closed solid, and was meshed. */
  volume: number | null;
  /** Why there is no volume: there are no faces, some bound no solid, or something is left out. */
  noVolume: "no-faces" | "open" | "incomplete" | null;
  /** Round the faces, or the curves where there are none. `null` without either. */
  box: Box | null;
  size: Point | null;
  /** Of the volume, or else of the area. */
  centroid: Point | null;
  /** Of the closed solids alone, which is what a file states. `null` if there are none, or something is left out. */
  solids: { area: number; volume: number; centroid: Point } | null;
  /** How far each may be off, in its own unit. */
  errors: { area: number; volume: number; size: number; centroid: number };
  /** How many significant digits are true. For the size and the centroid, those of the box's longest side. */
  digits: { area: number; volume: number; size: number; centroid: number };
  /** The values with only those digits. */
  rounded: {
    area: number;
    volume: number | null;
    size: Point | null;
    centroid: Point | null;
    solidsVolume: number | null;
  };
  /** Whether no face, part or placement is left out. */
  complete: boolean;
  stated: StatedMeasure[];
  diagnostics: ShapeDiagnostic[];
}
