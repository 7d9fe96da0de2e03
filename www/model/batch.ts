// One part with all its placements that look alike: a few draw calls, however many they are.
import type { Placement, ShapePart, ShapeStyle } from "step-inspector";
import {
  Box3,
  BoxGeometry,
  BufferAttribute,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  LineSegments,
  Matrix4,
  Mesh,
  Sphere,
  Vector3,
  type Material,
} from "three";
import { stylesOf } from "../../wording/styles.js";
import { LAYER } from "./passes.js";
import { ITEM, PLACED } from "./shaders.js";
import { isDark, numberOf, packed } from "./colours.js";

const UNPAINTED = "#b9c0ca";
/** A face that the file makes wholly clear would leave a hole. */
const LEAST_OPACITY = 0.12;
const [BORDER, PALE_BORDER] = [packed("#1b1e23", 1), packed("#8b9098", 1)];
/** Searching more corners than this for the edges of dark faces would hold the page up. */
const MOST_SEARCHED = 600_000;
const [SEAM, FREE_CURVE] = [1, 2];

export const spanOf = (ends: Uint32Array, index: number): [start: number, end: number] => [
  ends[index - 1] ?? 0,
  ends[index]!,
];

export const hasNoTriangles = ({ faceEnds }: ShapePart, face: number): boolean =>
  faceEnds[face] === (faceEnds[face - 1] ?? 0);

/** What the user has made of one placement. */
export interface Look {
  bits: number;
  colour?: string;
}

/** Tells whether a polyline borders a nearly black face, on which a dark line would be lost. */
function darkEdges(part: ShapePart, styles: ShapeStyle[]): (start: number, end: number) => boolean {
  const { positions, edgePositions, indices, faceEnds } = part;
  if (indices.length > MOST_SEARCHED) {
    const isMostlyDark = 2 * styles.filter(({ colour }) => colour && isDark(colour)).length > styles.length;
    return () => isMostlyDark;
  }
  // An edge shares its points with its faces, so a weighted sum serves as a point's key.
  const key = (points: Float32Array, at: number) =>
    Math.round(1e3 * points[3 * at]! + 1618.03 * points[3 * at + 1]! + 2718.28 * points[3 * at + 2]!);
  const dark = new Set<number>();
  for (const [face, { colour }] of styles.entries()) {
    if (!colour || !isDark(colour)) continue;
    for (let [at, end] = spanOf(faceEnds, face); at < end; at++) dark.add(key(positions, indices[at]!));
  }
  return (start, end) => [start, (start + end) >> 1, end - 1].every((at) => dark.has(key(edgePositions, at)));
}

function geometryOf(positions: Float32Array, indices: Uint32Array, tints: Uint32Array, items: Uint32Array) {
  return new InstancedBufferGeometry()
    .setIndex(new BufferAttribute(indices, 1))
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("tint", new BufferAttribute(new Uint8Array(tints.buffer), 4, true))
    .setAttribute("item", new BufferAttribute(items, 1));
}

const CUBE = new BoxGeometry().translate(0.5, 0.5, 0.5);

function boxGeometry(box: Box3, colour: string): InstancedBufferGeometry {
  const [start, size, { position, normal }] = [
    box.min.toArray(),
    box.getSize(new Vector3()).toArray(),
    CUBE.attributes,
  ];
  const corners = Float32Array.from(position!.array, (share, at) => start[at % 3]! + share * size[at % 3]!);
  const [tints, items] = [new Uint32Array(position!.count).fill(packed(colour, 1)), new Uint32Array(position!.count)];
  return geometryOf(corners, Uint32Array.from(CUBE.index!.array), tints, items).setAttribute("normal", normal!.clone());
}

export class Batch {
  readonly faces: Mesh;
  readonly edges: LineSegments;
  /** A plain box, which takes its place in a draft. */
  readonly standIn: Mesh;
  /** Round all of the part, and round what the file does not hide, in its own coordinates. */
  readonly box = new Box3();
  readonly shownBox = new Box3();
  /** Round all its placements. */
  readonly bounds = new Box3();
  readonly hasHidden: boolean;
  /** The diagonal of the part. */
  readonly size: number;

  readonly #state: InstancedBufferAttribute;
  readonly #isClear: boolean;
  #litFaces: number[] = [];
  #isShown = true;

  /** `members` are places in `placements`. Each pass brings its own material in place of `material`. */
  constructor(
    readonly part: ShapePart,
    readonly members: number[],
    placements: Placement[],
    material: Material,
  ) {
    const { faces, edges } = stylesOf(part, placements[members[0]!]!.overrides);
    this.hasHidden = faces.some((it) => it.hidden) || edges.some((it) => it.hidden);
    this.#isClear = faces.some((it) => it.transparency > 0);
    this.faces = new Mesh(this.#faceGeometry(faces), material);
    this.edges = new LineSegments(this.#edgeGeometry(edges, faces), material);
    if (part.box) this.box.setFromArray(part.box);
    if (!this.hasHidden) this.shownBox.copy(this.box);
    this.size = this.box.getSize(new Vector3()).length() || 1;
    this.standIn = new Mesh(boxGeometry(this.shownBox, faces[0]?.colour ?? UNPAINTED), material);

    const placing = new InstancedBufferAttribute(new Float32Array(16 * members.length), 16);
    this.#state = new InstancedBufferAttribute(new Float32Array(4 * members.length), 4);
    const [matrix, box] = [new Matrix4(), new Box3()];
    for (const [at, index] of members.entries()) {
      matrix.fromArray(placements[index]!.matrix).toArray(placing.array, 16 * at);
      this.#state.setXYZW(at, index, 0, -1, this.size * Math.cbrt(matrix.determinant()));
      this.bounds.union(box.copy(this.box).applyMatrix4(matrix));
    }
    for (const object of this.objects) {
      const geometry = object.geometry as InstancedBufferGeometry;
      geometry.setAttribute("placing", placing).setAttribute("state", this.#state);
      geometry.instanceCount = members.length;
      geometry.boundingSphere = this.bounds.getBoundingSphere(new Sphere());
      object.matrixAutoUpdate = false;
    }
  }

  get objects(): (Mesh | LineSegments)[] {
    return [this.faces, this.edges, this.standIn];
  }

  /** The triangles and line segments of all its placements. */
  get cost(): number {
    return this.members.length * (this.part.indices.length / 3 + this.part.edgePositions.length / 3);
  }

  #faceGeometry(styles: ShapeStyle[]): InstancedBufferGeometry {
    const { part } = this;
    const { positions, indices } = part;
    const [tints, items] = [new Uint32Array(positions.length / 3), new Uint32Array(positions.length / 3)];
    // Only a solid with all its faces has an inside for a section to fill.
    const isClosed = new Uint8Array(styles.length);
    for (const { kind, faces } of part.bodies) {
      const own = styles.slice(...faces);
      const isWhole = own.every((it, at) => it.hidden === own[0]!.hidden && !hasNoTriangles(part, faces[0] + at));
      if (kind === "solid" && isWhole) isClosed.fill(1, ...faces);
    }
    const point = new Vector3();
    for (const [face, { colour, transparency, hidden }] of styles.entries()) {
      const tint = packed(colour ?? UNPAINTED, Math.max(LEAST_OPACITY, 1 - transparency));
      const item = face * ITEM.step + (hidden ? ITEM.hidden : 0) + (isClosed[face] ? ITEM.closed : 0);
      for (let [at, end] = spanOf(part.faceEnds, face); at < end; at++) {
        const vertex = indices[at]!;
        tints[vertex] = tint;
        items[vertex] = item;
        if (this.hasHidden && !hidden) this.shownBox.expandByPoint(point.fromArray(positions, 3 * vertex));
      }
    }
    return geometryOf(positions, indices, tints, items).setAttribute("normal", new BufferAttribute(part.normals, 3));
  }

  #edgeGeometry(styles: ShapeStyle[], faceStyles: ShapeStyle[]): InstancedBufferGeometry {
    const { edgePositions, edgeEnds, edgeKinds } = this.part;
    const count = edgePositions.length / 3;
    const [tints, items, indices] = [new Uint32Array(count), new Uint32Array(count), new Uint32Array(2 * count)];
    const bordersDark = darkEdges(this.part, faceStyles);
    const point = new Vector3();
    let used = 0;
    for (const [edge, { colour, hidden }] of styles.entries()) {
      if (edgeKinds[edge] === SEAM) continue;
      const [[start, end], isFree] = [spanOf(edgeEnds, edge), edgeKinds[edge] === FREE_CURVE];
      const border = bordersDark(start, end) ? PALE_BORDER : BORDER;
      tints.fill(isFree ? (colour ? packed(colour, 1) : 0) : border, start, end);
      items.fill(edge * ITEM.step + (hidden ? ITEM.hidden : 0) + (isFree ? ITEM.free : 0), start, end);
      for (let at = start; at < end; at++) {
        if (this.hasHidden && !hidden) this.shownBox.expandByPoint(point.fromArray(edgePositions, 3 * at));
        if (at === start) continue;
        indices[used++] = at - 1;
        indices[used++] = at;
      }
    }
    return geometryOf(edgePositions, indices.subarray(0, used), tints, items);
  }

  /** `faces` are places in the part's `faceIds`. */
  lightFaces(faces: number[]): void {
    if (faces.length + this.#litFaces.length === 0) return;
    const item = this.faces.geometry.getAttribute("item");
    const [{ indices, faceEnds }, items] = [this.part, item.array];
    const mark = (face: number, bit: number) => {
      for (let [at, end] = spanOf(faceEnds, face); at < end; at++)
        items[indices[at]!] = (items[indices[at]!]! & ~ITEM.lit) | bit;
    };
    for (const face of this.#litFaces) mark(face, 0);
    for (const face of faces) mark(face, ITEM.lit);
    this.#litFaces = faces;
    item.needsUpdate = true;
  }

  /** Also enters it in just those passes that have something of it to draw. */
  dress(lookOf: (placement: number) => Look): void {
    let [shownBits, isShown] = [0, false];
    for (const [at, index] of this.members.entries()) {
      const { bits, colour } = lookOf(index);
      const number = colour ? numberOf(colour) : -1;
      if (this.#state.getY(at) !== bits || this.#state.getZ(at) !== number)
        this.#state.setY(at, bits).setZ(at, number).needsUpdate = true;
      if (!(bits & PLACED.hidden)) [shownBits, isShown] = [shownBits | bits, true];
    }
    const { faces, edges } = this;
    this.#isShown = isShown;
    this.standIn.layers.set(LAYER.faces);
    if (shownBits & PLACED.seeThrough) this.standIn.layers.enable(LAYER.clear);
    edges.layers.set(LAYER.edges);
    faces.layers.set(LAYER.faces);
    if (this.#isClear || shownBits & PLACED.seeThrough) faces.layers.enable(LAYER.clear);
    if (shownBits & PLACED.lit || this.#litFaces.length) faces.layers.enable(LAYER.lit);
  }

  drawAs(form: "itself" | "box"): void {
    const [isItself, hasFaces] = [this.#isShown && form === "itself", this.part.indices.length > 0];
    this.faces.visible = isItself && hasFaces;
    this.edges.visible = isItself && this.edges.geometry.index!.count > 0;
    this.standIn.visible = this.#isShown && !isItself && hasFaces && !this.shownBox.isEmpty();
  }

  dispose(): void {
    for (const { geometry } of this.objects) geometry.dispose();
  }
}
