// All that is drawn: the parts as they arrive, with what the user has lit, hidden, coloured and cut.
import type { Annotation, SavedCamera, ShapePart } from "step-inspector";
import { Box3, Matrix4, Scene, Vector3 } from "three";
import type { Meshing } from "../session/model.js";
import { fileOf } from "./across.js";
import type { PlacedAnnotation } from "./annotating.js";
import { AnnotationLayer } from "./annotation-layer.js";
import { Batch, spanOf, type Look } from "./batch.js";
import { Camera } from "./camera.js";
import { Canvas } from "./canvas.js";
import { Drafting } from "./drafting.js";
import { NOTHING_LIT, type Lit } from "./lighting.js";
import { Marks } from "./marks.js";
import { HIGHLIGHT, Passes } from "./passes.js";
import { pick, type Hit } from "./picking.js";
import { PLACED } from "./shaders.js";

export interface Section {
  axis: 0 | 1 | 2;
  /** From 0 to 1 across the model. */
  share: number;
  /** Which side is cut away. */
  side: 1 | -1;
}

/** The sets hold places in `placements`. */
export interface Settings {
  hidden: ReadonlySet<number>;
  seeThrough: ReadonlySet<number>;
  showsEdges: boolean;
  /** Whether to show what the file marks as invisible. */
  showsInvisible: boolean;
  section?: Section;
  /** One for each placement, in place of the file's. */
  colours?: string[];
  lit: Lit;
  /** The ids of the edges of faces that could not be meshed, by their file in a set. */
  failedEdges: ReadonlyMap<string | undefined, ReadonlySet<number>>;
  annotations: PlacedAnnotation[];
}

export const FIRST_SETTINGS: Settings = {
  hidden: new Set(),
  seeThrough: new Set(),
  showsEdges: true,
  showsInvisible: false,
  lit: NOTHING_LIT,
  failedEdges: new Map(),
  annotations: [],
};

/** How much is handed to the GPU in one frame. Each part counts as some vertices more, for its buffers. */
const [VERTICES_A_FRAME, VERTICES_A_PART] = [300_000, 3000];
const BUILDING_MILLISECONDS = 15;
/** While parts arrive, the pause between pictures as a multiple of their cost, which leaves the mesher its time. */
const REST = 4;
/** Milliseconds without a change, after which a draft gives way to the full picture. */
const SETTLING = 300;
const MOST_MARKED_NUMBERS = 600_000;
const FAILED = "#e5322d";

const placesOf = (ids: Float64Array, wanted: ReadonlySet<number>): number[] => {
  const places: number[] = [];
  if (wanted.size) ids.forEach((id, at) => wanted.has(id) && places.push(at));
  return places;
};

export class ModelScene {
  readonly canvas: Canvas;
  readonly camera: Camera;
  readonly #scene = new Scene();
  readonly #passes: Passes;
  readonly #batches: Batch[] = [];
  readonly #drafting = new Drafting(this.#batches);
  readonly #parts: ShapePart[] = [];
  readonly #bounds = new Box3();
  readonly #litMarks = new Marks(HIGHLIGHT, 3);
  readonly #failedMarks = new Marks(FAILED, 2);
  readonly #annotations = new AnnotationLayer();
  /** For each part, its placements, apart by how they override its looks. */
  readonly #groups: Map<string, number[]>[];
  #settings = FIRST_SETTINGS;
  #applied?: Settings;
  #taken = 0;
  #painted = 0;
  #isSettled = false;
  #litBox = new Box3();
  /** What to fit in the next frame, when all is in place. */
  #wanted?: "all" | "lit";

  /** `changed` is called after each frame, and when the context is lost. */
  constructor(
    readonly meshing: Meshing,
    changed: () => void,
  ) {
    this.canvas = new Canvas({
      resized: (width, height) => {
        this.camera.resize(width, height);
        if (!this.camera.isSteered) this.#wanted ??= "all";
      },
      prepare: () => this.#prepare(),
      paint: () => this.#paint(),
      changed,
    });
    this.camera = new Camera(this.canvas.element, () => this.canvas.request());
    this.#passes = new Passes(this.canvas.renderer, this.#scene);
    this.#scene.add(this.#annotations, this.#failedMarks, this.#litMarks).matrixWorldAutoUpdate = false;
    this.#groups = meshing.parts.map(() => new Map());
    for (const [index, { part, overrides }] of meshing.placements.entries()) {
      const [groups, key] = [this.#groups[part]!, overrides.length ? JSON.stringify(overrides) : ""];
      (groups.get(key) ?? groups.set(key, []).get(key)!).push(index);
    }
  }

  get hasInvisible(): boolean {
    return this.#batches.some((batch) => batch.hasHidden);
  }

  /** Whether every part has been drawn. */
  get isWhole(): boolean {
    return this.#painted === this.meshing.parts.length;
  }

  get isDraft(): boolean {
    return this.#drafting.isDraft;
  }

  /** Whether the picture on the screen is final. */
  get isDone(): boolean {
    return this.isWhole && this.canvas.isCurrent && !this.#drafting.isDraft;
  }

  show(settings: Settings): void {
    if (settings !== this.#settings) this.canvas.request();
    if (this.#painted < this.meshing.arrived.length) this.canvas.wake();
    this.#settings = settings;
  }

  fit(what: "all" | "lit"): void {
    this.#wanted = what;
    this.canvas.request();
  }

  /** Also gives the id of the face or edge. */
  async pick(x: number, y: number): Promise<(Hit & { id?: number }) | undefined> {
    const hit = await this.canvas.whenIdle(() => {
      for (const batch of this.#batches) batch.drawAs("itself");
      return pick(this.#passes, this.camera.lens, x, y);
    });
    const part = hit && this.#parts[this.meshing.placements[hit.placement]?.part ?? -1];
    return part && { ...hit, id: { face: part.faceIds, edge: part.edgeIds, cut: [] }[hit.kind][hit.item] };
  }

  annotationAt(x: number, y: number): Annotation | undefined {
    return this.#annotations.at(this.camera.lens, this.canvas.element, x, y);
  }

  /** `place` leads from the camera's coordinates to the model's. */
  turnToSaved({ position, direction, up }: SavedCamera, place = new Matrix4()): void {
    const [eye, sight] = [
      new Vector3(...position).applyMatrix4(place),
      new Vector3(...direction).transformDirection(place),
    ];
    // Writers disagree on which way the axis points, but none means to turn its back on the model.
    const depth = this.#bounds.getCenter(new Vector3()).sub(eye).dot(sight);
    const isReversed = depth < -this.#bounds.getSize(new Vector3()).length() / 4;
    this.camera.stand(new Vector3(...up).transformDirection(place), isReversed ? sight : sight.negate());
    this.fit("all");
  }

  /** The placements that have anything lit, be it one point. */
  touchedBy({ whole, faces, edges, points, within }: Lit): Set<number> {
    const touched = new Set([...whole, ...points.flatMap((point) => point.placement ?? [])]);
    for (const { part, members } of this.#batches) {
      if (placesOf(part.faceIds, faces).length + placesOf(part.edgeIds, edges).length === 0) continue;
      for (const index of members) if (within?.has(index) ?? true) touched.add(index);
    }
    return touched;
  }

  /** Where the section stands along its axis, in millimetres. */
  positionOf({ axis, share }: Section): number {
    const [low, high] = [this.#bounds.min.getComponent(axis), this.#bounds.max.getComponent(axis)];
    // Just off the round figure, where faces tend to lie, and clear of the model at both ends.
    return low + (high - low) * (share * 1.0002 - 0.00007);
  }

  #matrixOf(placement: number | undefined, matrix = new Matrix4()): Matrix4 {
    return placement === undefined ? matrix.identity() : matrix.fromArray(this.meshing.placements[placement]!.matrix);
  }

  /** One box is used over and over. */
  *#boxes(passes: (placement: number) => boolean): Generator<Box3> {
    const [box, matrix] = [new Box3(), new Matrix4()];
    for (const batch of this.#batches) {
      const own = this.#settings.showsInvisible ? batch.box : batch.shownBox;
      for (const index of batch.members)
        if (passes(index)) yield box.copy(own).applyMatrix4(this.#matrixOf(index, matrix));
    }
  }

  #takeArrivals(): void {
    const [{ arrived, placements }, known] = [this.meshing, this.#batches.length];
    const end = performance.now() + BUILDING_MILLISECONDS;
    for (let room = VERTICES_A_FRAME; room > 0 && performance.now() < end && this.#taken < arrived.length;) {
      const [part, index] = arrived[this.#taken++]!;
      this.#parts[index] = part;
      for (const members of this.#groups[index]!.values()) {
        const batch = new Batch(part, members, placements, this.#passes.materials.opaque);
        this.#batches.push(batch);
        this.#scene.add(...batch.objects);
        this.#bounds.union(batch.bounds);
        room -= part.positions.length / 3 + VERTICES_A_PART;
      }
      this.#applied = undefined;
      if (!this.camera.isSteered) this.#wanted ??= "all";
    }
    this.#passes.upload(this.#batches.slice(known).flatMap((batch) => batch.objects));
  }

  #prepare(): boolean {
    const { arrived, parts } = this.meshing;
    if (this.#taken < arrived.length) this.#takeArrivals();
    // The full picture follows a draft as soon as nothing else is asked for.
    const isDraft = this.#drafting.isDraft;
    if (isDraft && this.isWhole && !this.canvas.isPressed && performance.now() > this.canvas.last.shown + SETTLING) {
      this.#isSettled ||= this.canvas.isCurrent;
      this.canvas.request();
    }
    if (this.#painted === this.#taken) return isDraft;
    const { shown, duration } = this.canvas.last;
    if (this.#taken === parts.length || performance.now() > shown + REST * duration) this.canvas.request();
    return true;
  }

  #segments(
    idsIn: (part: ShapePart) => ReadonlySet<number> | undefined,
    passes: (placement: number) => boolean,
  ): number[] {
    const [numbers, point, matrix] = [[] as number[], new Vector3(), new Matrix4()];
    for (const { part, members } of this.#batches) {
      const edges = placesOf(part.edgeIds, idsIn(part) ?? NOTHING_LIT.edges);
      for (const index of edges.length ? members.filter(passes) : []) {
        this.#matrixOf(index, matrix);
        const add = (at: number) =>
          point
            .fromArray(part.edgePositions, 3 * at)
            .applyMatrix4(matrix)
            .toArray(numbers, numbers.length);
        for (const edge of edges) {
          if (numbers.length > MOST_MARKED_NUMBERS) return numbers;
          for (let [at, end] = spanOf(part.edgeEnds, edge); at + 1 < end; at++) {
            add(at);
            add(at + 1);
          }
        }
      }
    }
    return numbers;
  }

  #dress(): void {
    const { hidden, seeThrough, colours, lit, failedEdges } = this.#settings;
    const isMeant = (index: number) => lit.within?.has(index) ?? true;
    const lookOf = (index: number): Look => ({
      colour: colours?.[index],
      bits:
        (hidden.has(index) ? PLACED.hidden : 0) |
        (seeThrough.has(index) ? PLACED.seeThrough : 0) |
        (lit.whole.has(index) ? PLACED.lit : 0) |
        (lit.faces.size && isMeant(index) ? PLACED.itemsLit : 0),
    });
    for (const batch of this.#batches) {
      batch.lightFaces(placesOf(batch.part.faceIds, lit.faces));
      batch.dress(lookOf);
    }
    const segments = this.#segments(
      () => lit.edges,
      (index) => isMeant(index) && !hidden.has(index),
    );
    const points = lit.points
      .filter(({ placement }) => !hidden.has(placement ?? -1))
      .flatMap(({ placement, position }) => new Vector3(...position).applyMatrix4(this.#matrixOf(placement)).toArray());
    this.#litMarks.show(segments, points);
    this.#litBox = new Box3().setFromArray([...segments, ...points]);
    this.#failedMarks.show(
      this.#segments(
        (part) => failedEdges.get(fileOf(part)),
        (index) => !hidden.has(index),
      ),
      [],
    );
  }

  #apply(): void {
    const [now, before, { uniforms }] = [this.#settings, this.#applied, this.#passes];
    const dressing = ["hidden", "seeThrough", "colours", "lit", "failedEdges"] as const;
    if (dressing.some((key) => now[key] !== before?.[key])) this.#dress();
    if (now.annotations !== before?.annotations && now.annotations.length + this.#annotations.boxes.length > 0) {
      this.#annotations.show(now.annotations);
      if (!this.camera.isSteered) this.#wanted ??= "all";
    }
    uniforms.showsEdges.value = now.showsEdges;
    uniforms.showsHidden.value = now.showsInvisible;
    const { section } = now;
    uniforms.section.value.set(0, 0, 0, section ? -section.side * this.positionOf(section) : -1);
    if (section) uniforms.section.value.setComponent(section.axis, section.side);
    this.#applied = now;
  }

  *#allBoxes(hidden: ReadonlySet<number>): Generator<Box3> {
    yield* this.#boxes((index) => !hidden.has(index));
    yield* this.#annotations.boxes;
  }

  #fit(what: "all" | "lit"): void {
    const { hidden, lit } = this.#settings;
    const touched = what === "lit" ? this.touchedBy(lit) : undefined;
    this.camera.isSteered = Boolean(touched?.size);
    if (!touched?.size) return this.camera.fit(this.#allBoxes(hidden));
    const boxes = () => this.#boxes((index) => touched.has(index));
    if (lit.whole.size || this.#litBox.isEmpty()) return this.camera.fit(boxes());
    // A small face, or a point, is shown with some of its part around it.
    const [part] = boxes();
    this.camera.fit([this.#litBox], (part?.getSize(new Vector3()).length() ?? 0) / 2);
  }

  #paint(): void {
    const { uniforms } = this.#passes;
    this.#painted = this.#taken;
    if (this.#settings !== this.#applied) this.#apply();
    if (this.#wanted) this.#fit(this.#wanted);
    if (this.isWhole || this.#wanted === "all") this.#wanted = undefined;
    this.camera.enclose(this.#annotations.boxes.reduce((all, box) => all.union(box), this.#bounds.clone()));
    this.#annotations.inkWith(this.canvas.ink);
    uniforms.ink.value.fromArray(this.canvas.ink);
    uniforms.pixelRatio.value = this.canvas.renderer.getPixelRatio();
    uniforms.pixelsAMillimetre.value = this.camera.pixelsAMillimetre;
    this.#drafting.choose(this.#isSettled ? "full" : "quick", this.canvas.last.duration);
    this.#isSettled = false;
    this.#passes.drawPicture(this.camera.lens);
  }

  dispose(): void {
    const marks = [this.#annotations, this.#litMarks, this.#failedMarks];
    const owned = [...this.#batches, ...marks, this.#passes, this.camera, this.canvas];
    for (const it of owned) it.dispose();
  }
}
