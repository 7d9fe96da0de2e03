// A shape as binary glTF 2.0. It is an entry of its own, so that only those who export download it.
import { stylesOf } from "../../wording/styles.js";
import type { Placement, ShapeStyle } from "../wasm/results.js";
import type { Shape, ShapePart } from "./shape/api.js";

export interface GlbOptions {
  /** The name of the scene and of its top node. */
  name?: string;
  /** Whether to include what the file marks as invisible. Default: no. */
  hidden?: boolean;
}

const [FLOAT, UNSIGNED_INT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER, LINES] = [5126, 5125, 34962, 34963, 1];
const TURN_MILLISECONDS = 30;
const FREE_CURVE = 2;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** From millimetres with z up, to glTF's metres with y up. */
const TOP = { rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], scale: [0.001, 0.001, 0.001] };

/** glTF's factors are linear, and a file's colours are those of a screen. */
function linear(colour: string, at: number): number {
  const value = Number.parseInt(colour.slice(at, at + 2), 16) / 255;
  return value <= 0.04045 ? value / 12.92 : Math.min(1, ((value + 0.055) / 1.055) ** 2.4);
}

/** glTF allows no normal of length zero, which the tip of a sliver can have. */
function unitNormals(normals: Float32Array): Float32Array {
  const all = normals.slice();
  for (let at = 0; at < all.length; at += 3) if (!(all[at] || all[at + 1] || all[at + 2])) all[at + 2] = 1;
  return all;
}

class Document {
  readonly accessors: object[] = [];
  readonly bufferViews: object[] = [];
  readonly materials: object[] = [];
  readonly meshes: object[] = [];
  readonly chunks: (Float32Array | Uint32Array)[] = [];
  byteLength = 0;
  readonly #made = new Map<unknown, unknown>();
  #turnStart = performance.now();

  constructor(readonly withHidden: boolean) {}

  /** Lets the page do something else, if this has kept it for long. */
  async breathe(): Promise<void> {
    if (performance.now() - this.#turnStart < TURN_MILLISECONDS) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.#turnStart = performance.now();
  }

  once<T>(key: unknown, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }

  #accessor(data: Float32Array | Uint32Array, more = {}): number {
    const isVectors = data instanceof Float32Array;
    const [target, componentType] = isVectors ? [ARRAY_BUFFER, FLOAT] : [ELEMENT_ARRAY_BUFFER, UNSIGNED_INT];
    const bufferView =
      this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength: data.byteLength, target }) - 1;
    this.chunks.push(data);
    this.byteLength += data.byteLength;
    const shape = isVectors ? { type: "VEC3", count: data.length / 3 } : { type: "SCALAR", count: data.length };
    return this.accessors.push({ bufferView, componentType, ...shape, ...more }) - 1;
  }

  #positions(data: Float32Array): number {
    return this.once(data, () => {
      const [min, max] = [
        [Infinity, Infinity, Infinity],
        [-Infinity, -Infinity, -Infinity],
      ] as [number[], number[]];
      for (let at = 0; at < data.length; at++) {
        min[at % 3] = Math.min(min[at % 3]!, data[at]!);
        max[at % 3] = Math.max(max[at % 3]!, data[at]!);
      }
      return this.#accessor(data, { min, max });
    });
  }

  #material({ colour, transparency }: ShapeStyle): number {
    return this.once(`material ${colour} ${transparency}`, () => {
      const baseColorFactor = [...[1, 3, 5].map((at) => linear(colour ?? "#b8bcc2", at)), 1 - transparency];
      const material = {
        name: colour ?? "no colour",
        pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.6 },
        alphaMode: transparency > 0 ? "BLEND" : "OPAQUE",
        doubleSided: true,
      };
      return this.materials.push(material) - 1;
    });
  }

  /** One primitive for each material. `add` appends the indices of one face or edge. */
  async #primitives(
    styles: ShapeStyle[],
    ids: Float64Array,
    isDrawn: (at: number) => boolean,
    add: (at: number, to: number[]) => void,
  ) {
    const groups = new Map<number, { indices: number[]; ids: number[]; ends: number[] }>();
    for (const [at, style] of styles.entries()) {
      if (at % 64 === 0) await this.breathe();
      if (!isDrawn(at) || (style.hidden && !this.withHidden)) continue;
      const material = this.#material(style);
      const group = groups.get(material) ?? groups.set(material, { indices: [], ids: [], ends: [] }).get(material)!;
      add(at, group.indices);
      group.ids.push(ids[at]!);
      group.ends.push(group.indices.length);
    }
    return [...groups].map(([material, { indices, ...extras }]) => ({
      material,
      indices: this.#accessor(Uint32Array.from(indices)),
      extras,
    }));
  }

  /** `undefined` where nothing of the part shows. */
  async mesh(part: ShapePart, placement: Placement): Promise<number | undefined> {
    const { faces: faceStyles, edges: edgeStyles } = stylesOf(part, placement.overrides);
    const start = (ends: Uint32Array, at: number) => ends[at - 1] ?? 0;
    const hasTriangles = (face: number) => part.faceEnds[face]! > start(part.faceEnds, face);
    const faces = await this.#primitives(faceStyles, part.faceIds, hasTriangles, (face, to) => {
      for (let at = start(part.faceEnds, face); at < part.faceEnds[face]!; at++) to.push(part.indices[at]!);
    });
    const isCurve = (edge: number) =>
      part.edgeKinds[edge] === FREE_CURVE && part.edgeEnds[edge]! > start(part.edgeEnds, edge);
    const curves = await this.#primitives(edgeStyles, part.edgeIds, isCurve, (edge, to) => {
      for (let at = start(part.edgeEnds, edge) + 1; at < part.edgeEnds[edge]!; at++) to.push(at - 1, at);
    });
    const normals = () => this.once(part.normals, () => this.#accessor(unitNormals(part.normals)));
    const primitives = [
      ...faces.map((it) => ({ ...it, attributes: { POSITION: this.#positions(part.positions), NORMAL: normals() } })),
      ...curves.map((it) => ({ ...it, mode: LINES, attributes: { POSITION: this.#positions(part.edgePositions) } })),
    ];
    const extras = { definition: part.definition, product: part.product };
    return primitives.length ? this.meshes.push({ name: part.label, primitives, extras }) - 1 : undefined;
  }
}

async function packed(json: object, document: Document): Promise<Uint8Array<ArrayBuffer>> {
  const { chunks, byteLength } = document;
  const [GLTF, JSON_CHUNK, BINARY_CHUNK, SPACE] = [0x46546c67, 0x4e4f534a, 0x004e4942, 0x20];
  const text = new TextEncoder().encode(JSON.stringify(json));
  const textEnd = 20 + Math.ceil(text.length / 4) * 4;
  const file = new Uint8Array(textEnd + (byteLength ? 8 + byteLength : 0)).fill(SPACE, 20, textEnd);
  const words = new Uint32Array(file.buffer);
  words.set([GLTF, 2, file.length, textEnd - 20, JSON_CHUNK]);
  file.set(text, 20);
  if (byteLength) words.set([byteLength, BINARY_CHUNK], textEnd / 4);
  let at = textEnd + 8;
  for (const chunk of chunks) {
    file.set(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength), at);
    at += chunk.byteLength;
    await document.breathe();
  }
  return file;
}

/**
 * The bytes of a `.glb` file, with a node for each placement and a mesh for each part. A node's `extras` has its
 * `usages`, and a primitive's has the `ids` of its faces or curves, with the `ends` of each in its indices.
 */
export async function toGlb(
  { parts, placements }: Pick<Shape, "parts" | "placements">,
  options: GlbOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const [document, name] = [new Document(Boolean(options.hidden)), options.name ?? "model"];
  const placed: object[] = [];
  for (const placement of placements) {
    const part = parts[placement.part]!;
    const key = `mesh ${placement.part} ${JSON.stringify(placement.overrides)}`;
    const mesh = await document.once(key, () => document.mesh(part, placement));
    const matrix = placement.matrix.some((it, at) => it !== IDENTITY[at]) ? placement.matrix : undefined;
    const extras = { definition: part.definition, product: part.product, usages: placement.usages };
    if (mesh !== undefined) placed.push({ name: part.label, mesh, matrix, extras });
    await document.breathe();
  }
  const { accessors, bufferViews, materials, meshes, byteLength } = document;
  const children = placed.length ? placed.map((_, at) => at + 1) : undefined;
  const json = {
    asset: { version: "2.0", generator: "step-inspector" },
    scene: 0,
    scenes: [{ name, nodes: [0] }],
    nodes: [{ name, ...TOP, children }, ...placed],
    ...(byteLength ? { meshes, materials, accessors, bufferViews, buffers: [{ byteLength }] } : {}),
  };
  return packed(json, document);
}
