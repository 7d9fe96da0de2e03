// A form's exact geometry as sets of marks, in which neither ids nor the order of faces show.
import type { Box, Point } from "../../shape/api.js";
import { isEmpty, moved, noBox, sizeOf } from "../../shape/vectors.js";
import type { Pause } from "../work.js";
import { readCurve, UNREAD_CURVE, type Curve } from "./curves.js";
import type { Form, Job } from "./form.js";
import { Marks, movedMark, type Mark } from "./marks.js";
import { gap, IDENTITY, meanOf, noiseAt, norm, ORIGIN, undone, type Matrix } from "./motion.js";
import { readSurface, UNREAD_SURFACE, wholeMark, type Surface } from "./surfaces.js";
import { TAG, Words } from "./words.js";

export interface Face {
  id: number;
  surface: Surface;
  matrix: Matrix;
}

export interface Fingerprint {
  edges: Marks;
  /** A mesh has one for each triangle. */
  faces: Marks;
  nets: Marks;
  /** Those that lie on a surface. */
  exactFaces: Face[];
  /** Round the marks' points, and so only about the size of the shape. */
  box: Box;
  accuracy: number;
}

/** For a file that states none. */
const DEFAULT_ACCURACY = 1e-5;

/** An edge, as much as a face needs of it. */
interface Border {
  centre: Point;
  reach: number;
}

interface Edge extends Border {
  mark: Mark;
  /** What stands for it between two faces. */
  chord: Mark;
  faceCount: number;
  /** Whether a face lies on both sides of it. Where a round face is cut open, and whether, is the writer's choice. */
  isSeam: boolean;
}

function borderOf({ points }: Mark): Border {
  const centre = meanOf(points);
  return { centre, reach: (gap(points[0] ?? centre, centre) + gap(points.at(-1) ?? centre, centre)) / 2 };
}

function faceMark(surface: Surface, borders: Border[]): Mark {
  const centre = borders.length > 0 ? meanOf(borders.map((it) => it.centre)) : surface.origin;
  const reach = borders.reduce((sum, it) => sum + gap(it.centre, centre) + it.reach, 0) / (2 * borders.length) || 1;
  const { sort, points, lengths } = surface.near(centre, reach);
  return { sort: sort + 2 ** 20 * borders.length, points: [centre, ...points, centre], lengths };
}

function triangleMark(corners: Point[]): Mark {
  const centre = meanOf(corners);
  // Weighted by the opposite sides, which gives a second point that is the same from whichever corner it is listed.
  const sides = corners.map((_, at) => gap(corners[(at + 1) % 3]!, corners[(at + 2) % 3]!));
  const round = sides[0]! + sides[1]! + sides[2]! || 1;
  const inner = meanOf(corners.map((it, at) => it.map((value) => (3 * value * sides[at]!) / round) as Point));
  return {
    sort: TAG.triangles,
    points: [centre, inner, centre],
    lengths: sides.map((it) => it / 2).toSorted((a, b) => a - b),
  };
}

/** The edges of a face's loops, without its seams. */
function readBorders(words: Words, edges: Edge[]): Edge[] {
  const borders = new Set<Edge>();
  for (let loops = words.number(); loops > 0 && words.left > 0; loops--) {
    for (let uses = words.number(); uses > 0 && words.left > 0; uses--) {
      const edge = edges[words.number()];
      words.flag();
      if (!edge) continue;
      edge.faceCount++;
      edge.isSeam = borders.delete(edge);
      if (!edge.isSeam) borders.add(edge);
    }
  }
  return [...borders];
}

function addJob(print: Fingerprint, job: Job, matrix: Matrix, byCorners: boolean): void {
  const words = new Words(job.words);
  const [curves, surfaces, pointLists, edges]: [Curve[], Surface[], Point[][], Edge[]] = [[], [], [], []];
  const surfaceAt = (number: number) => surfaces[number] ?? UNREAD_SURFACE;
  const tables = { curves, pointLists, noise: 1e-6, surfaceMark: (number: number) => wholeMark(surfaceAt(number)) };
  const netted = new Set<Surface>();
  let faceCount = 0;
  const add = (marks: Marks, id: number, mark: Mark) => {
    const placed = movedMark(mark, matrix);
    marks.add(id, placed);
    for (const point of marks === print.nets ? [] : placed.points) {
      for (let axis = 0; axis < 3; axis++) {
        print.box[axis] = Math.min(print.box[axis]!, point[axis]!);
        print.box[axis + 3] = Math.max(print.box[axis + 3]!, point[axis]!);
      }
    }
  };
  const addFace = (surface: Surface, mark: Mark) => {
    const id = job.faceIds[faceCount++]!;
    add(print.faces, id, mark);
    print.exactFaces.push({ id, surface, matrix });
    if (surface.net && !netted.has(surface)) add(print.nets, id, surface.net);
    netted.add(surface);
  };
  while (words.left > 0) {
    const tag = words.number();
    if (tag >= TAG.plane) surfaces.push(readSurface(tag, words, curves, surfaces));
    else if (tag >= TAG.line) curves.push(readCurve(tag, words, tables));
    else if (tag === TAG.points) pointLists.push(words.list(() => words.point()));
    else if (tag === TAG.body) words.flag();
    else if (tag === TAG.edge) {
      const curve = curves[words.number()] ?? UNREAD_CURVE;
      const ends = words.flag() ? ([words.point(), words.point(), words.flag()] as const) : undefined;
      const mark = ends ? curve.between(...ends) : curve.whole;
      const isOpen = byCorners && ends && gap(ends[0], ends[1]) > tables.noise;
      const chord = isOpen ? { sort: TAG.line, points: [ends[0], ends[1]], lengths: [] } : mark;
      const { centre, reach } = borderOf(chord);
      edges.push({ mark, chord, faceCount: 0, isSeam: false, centre, reach });
    } else if (tag === TAG.face) {
      const surface = surfaceAt(words.number());
      words.several(3, () => words.flag());
      addFace(surface, faceMark(surface, readBorders(words, edges)));
    } else if (tag === TAG.patch) {
      const [surface, , window] = [surfaceAt(words.number()), words.flag(), words.several(4, () => words.number())];
      const { points, lengths } = surface.near(surface.origin, 1);
      addFace(surface, { sort: tag, points, lengths: [...lengths, ...window] });
    } else {
      const [all, , used] = [pointLists[words.number()] ?? [], words.flag(), words.list(() => words.number())];
      const [id] = [job.faceIds[faceCount++]!, words.list(() => words.point())];
      const corner = (index: number) => all[(used.length > 0 ? (used[index - 1] ?? 0) : index) - 1] ?? ORIGIN;
      for (let left = words.number(); left > 0 && words.left > 0; left--)
        add(print.faces, id, triangleMark(words.point().map(corner)));
    }
  }
  for (const [at, it] of edges.entries())
    if (!it.isSeam) add(print.edges, job.edgeIds[at]!, it.faceCount > 1 ? it.chord : it.mark);
}

/** `byCorners` takes an edge between two faces by its ends alone, since their surfaces say how it runs. */
export async function fingerprintOf(form: Form, pause: Pause, byCorners = false): Promise<Fingerprint> {
  const [edges, faces, nets] = [new Marks(), new Marks(), new Marks()];
  const print: Fingerprint = { edges, faces, nets, exactFaces: [], box: noBox(), accuracy: form.accuracy };
  for (const { job, matrix } of form.pieces) {
    addJob(print, job, matrix, byCorners);
    await pause();
  }
  return print;
}

export const diagonalOf = ({ box }: Fingerprint): number => (isEmpty(box) ? 0 : norm(sizeOf(box)));

/** The coarser of the two files' accuracies. One that is no small share of the shape is not believed. */
export function toleranceOf(...prints: Fingerprint[]): number {
  const accuracy = Math.max(...prints.map((it) => it.accuracy)) || DEFAULT_ACCURACY;
  const reach = Math.max(0, ...prints.flatMap(({ box }) => (isEmpty(box) ? [] : box.map(Math.abs))));
  return Math.max(Math.min(accuracy, Math.max(...prints.map(diagonalOf)) / 100), noiseAt(reach));
}

const FAMILIES = ["faces", "edges", "nets"] as const;

/** The ids of the faces and edges of one that the other lacks. `matrix` leads from the one to the other. */
export function* lacking(
  one: Fingerprint,
  other: Fingerprint,
  tolerance: number,
  matrix = IDENTITY,
): Generator<number> {
  for (const family of FAMILIES) {
    for (const [at, id] of one[family].ids.entries()) {
      if (other[family].find(movedMark(one[family].at(at), matrix), tolerance) < 0) yield id;
    }
  }
}

export const areSame = (one: Fingerprint, other: Fingerprint, tolerance = toleranceOf(one, other)): boolean =>
  one.faces.length === other.faces.length &&
  Boolean(lacking(one, other, tolerance).next().done && lacking(other, one, tolerance).next().done);

/** A face's surface as it lies about a point of the whole form. */
export function surfaceMarkOf({ surface, matrix }: Face, point: Point, reach: number): Mark {
  return movedMark(surface.net ?? surface.near(moved(undone(matrix), point), reach), matrix);
}
