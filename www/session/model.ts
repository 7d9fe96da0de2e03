// The open file's shape: whether there is one, making it once for all views, and measuring it.
import type { Measures, Shape, ShapeDiagnostic, ShapeLayout, ShapePart, StepFile } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import { shapeProblems, type Cause } from "./problems.js";

/** A file up to this size is meshed in a second or two. */
const SMALL_BYTES = 8_000_000;
const DRAWN_TYPES = new Set(["FACE", "CURVE", "TESSELLATED_ITEM"]);

/** It grows while the shape is made. */
export interface Meshing extends ShapeLayout {
  arrived: [part: ShapePart, index: number][];
  /** Aborts when it is no longer wanted. */
  signal: AbortSignal;
}

/** A file's own shape, or in a set that of its products with all that other files hold of them. */
export interface Shapes extends Pick<StepFile, "shape" | "measure"> {
  /** Those that are the file's own. */
  problemsIn(diagnostics: ShapeDiagnostic[]): Promise<Cause[]>;
}

export const shapesOf = (file: StepFile): Shapes => ({
  shape: (options) => file.shape(options),
  measure: (options) => file.measure(options),
  problemsIn: (diagnostics) => shapeProblems(file, diagnostics),
});

/** Fires `change`. */
export class Model extends EventTarget {
  readonly isSmall: boolean;
  /** From 0 to 1 while the shape is being made. */
  progress?: number;
  meshing?: Meshing;
  shape?: Shape;
  problems: Cause[] = [];
  failure?: string;
  wasCancelled = false;
  /** An instance that the view is to bring into sight. */
  sought?: number;

  #isAllowed = false;
  #hasGeometry = false;
  #abort = new AbortController();
  #making?: Promise<void>;
  readonly #measures = new Map<number, Promise<Measures>>();

  constructor(
    readonly shapes: Shapes,
    readonly byteLength: number,
  ) {
    super();
    this.isSmall = byteLength <= SMALL_BYTES;
  }

  /** Judges by the entities in use, which costs no download. */
  async look(file: StepFile, { wantsOthers = false } = {}): Promise<void> {
    const names = (await file.types({ subtypes: true })).items.map(({ name }) => name);
    this.#hasGeometry =
      wantsOthers || (names.includes("REPRESENTATION") && names.some((name) => DRAWN_TYPES.has(name)));
    this.#changed();
  }

  /** Takes the findings that came of making another file's shape. */
  async note(diagnostics: ShapeDiagnostic[]): Promise<void> {
    const problems = await this.shapes.problemsIn(diagnostics);
    if (!this.shape) this.problems = problems;
    this.#changed();
  }

  get isOffered(): boolean {
    return this.#isAllowed && this.#hasGeometry;
  }

  allow(isAllowed: boolean): void {
    if (isAllowed === this.#isAllowed) return;
    this.#isAllowed = isAllowed;
    this.#drop();
  }

  cancel(): void {
    this.wasCancelled = true;
    this.#drop();
  }

  /** Never rejects: `failure` tells. */
  make(): Promise<void> {
    return (this.#making ??= this.#make(this.#abort.signal));
  }

  seek(id: number): void {
    this.sought = id;
    void this.make();
    this.#changed();
  }

  isMeasured(definition: number): boolean {
    return this.#measures.has(definition);
  }

  measure(definition: number): Promise<Measures> {
    const { signal } = this.#abort;
    // A shape that is under way leaves its totals behind, so waiting for it saves a second meshing.
    const measures =
      this.#measures.get(definition) ??
      Promise.resolve(this.#making).then(() => this.shapes.measure({ root: definition, signal }));
    this.#measures.set(definition, measures);
    measures.catch(() => this.#measures.delete(definition));
    return measures;
  }

  #changed(): void {
    this.dispatchEvent(new Event("change"));
  }

  #drop(failure?: string): void {
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#making = this.progress = this.meshing = this.shape = undefined;
    this.problems = [];
    this.failure = failure;
    this.#changed();
  }

  async #make(signal: AbortSignal): Promise<void> {
    [this.progress, this.failure, this.wasCancelled] = [0, undefined, false];
    this.#changed();
    try {
      const shape = await this.shapes.shape({
        signal,
        onLayout: (layout) => void (signal.aborted || (this.meshing = { ...layout, arrived: [], signal })),
        onPart: (part, index) => void (signal.aborted || this.meshing?.arrived.push([part, index])),
        onProgress: ({ loaded, total }) => {
          const progress = Math.floor((100 * loaded) / total) / 100;
          if (signal.aborted || progress === this.progress) return;
          this.progress = progress;
          this.#changed();
        },
      });
      const problems = await this.shapes.problemsIn(shape.diagnostics);
      if (signal.aborted) return;
      [this.shape, this.problems, this.progress] = [shape, problems, undefined];
      // Its curves may all have been annotations.
      this.#hasGeometry = shape.placements.length > 0;
      this.#changed();
    } catch (error) {
      if (!signal.aborted) this.#drop(messageOf(error));
    }
  }
}
