// `shape()` and `measure()` for an open file or set. This and all that it imports are loaded on demand.
import type { Placement, ShapeDiagnostic } from "../../wasm/results.js";
import type { Channel } from "../channel.js";
import { aborted, StepError, unlessAborted } from "../error.js";
import type { MeasureOptions, Measures, Point, Shape, ShapeOptions, ShapePart } from "./api.js";
import { pacer, workThrough, type Assignment, type Workshop } from "./crew.js";
import { Extent, isSquare } from "./extent.js";
import { diagnostic } from "./faults.js";
import { measuresOf } from "./measures.js";
import { partOf, totalsOf, type Piece } from "./part.js";
import { identityOf, readJob, readScene, type Job, type Scene } from "./reading.js";
import type { PartTotals } from "./totals.js";
import { centreOf, isEmpty, joined, noBox, sizeOf } from "./vectors.js";

/** In the distinct parts of one shape. With their vertices and edges they take about 600 MB. */
const MAX_TRIANGLES = 20_000_000;
const MAX_TRIANGLES_A_JOB = 5_000_000;
const MAX_DIAGNOSTICS = 1000;
/** The default tolerance, as a share of a part's diagonal. */
const SHARE = 5e-4;
const MEASURES_KEPT = 16;

/** The gravest, each once. */
function gathered(scene: Scene, parts: PartTotals[]): ShapeDiagnostic[] {
  const all = [...scene.diagnostics, ...parts.flatMap((part) => part.diagnostics)];
  const distinct = [...new Map(all.map((it) => [it.message, it])).values()];
  const ordered = ["error", "warning", "note"].flatMap((severity) => distinct.filter((it) => it.severity === severity));
  const first = ordered[MAX_DIAGNOSTICS];
  if (!first) return ordered;
  const rest = `and ${ordered.length - MAX_DIAGNOSTICS - 1} more have findings that are not listed`;
  return [...ordered.slice(0, MAX_DIAGNOSTICS), diagnostic(first.severity, "limit", first.id, rest)];
}

function verified(module: WebAssembly.Module): WebAssembly.Module {
  if (WebAssembly.Module.exports(module).some(({ name }) => name === "reserve")) return module;
  throw new StepError("wasm-failed", "What was given as mesh.wasm is another module.");
}

interface Run extends Omit<ShapeOptions, "root"> {
  sources: number[];
  maxTriangles: number;
  /** `index` is a place in `sources`. */
  onDone(index: number, pieces: Piece[], totals: PartTotals): void | Promise<void>;
}

/** Where a shape is read from. */
export interface Stock<Root> {
  scene(root: Root, check: () => void): Promise<Scene>;
  job(source: number, start: number): Promise<[Job, Float64Array]>;
  breathe(): Promise<void>;
  /** Says in a part's diagnostic which file it is about. */
  place?(source: number, diagnostic: ShapeDiagnostic): ShapeDiagnostic;
}

export const stockOf = (channel: Channel): Stock<number | undefined> => ({
  scene: (root) => readScene(channel, root),
  job: (source, start) => readJob(channel, source, start),
  breathe: channel.breathe,
});

export class Shaper<Root> {
  readonly #stock: Stock<Root>;
  readonly #workshop: Workshop;
  readonly #closing: AbortSignal;
  /** At the default tolerance, by the part's source. */
  readonly #totals = new Map<number, PartTotals>();
  readonly #measures = new Map<Root, Measures>();

  constructor(stock: Stock<Root>, workshop: Workshop, closing: AbortSignal) {
    this.#stock = stock;
    let compiled: Promise<WebAssembly.Module> | undefined;
    const compile = () => {
      compiled ??= workshop.compile().then(verified);
      compiled.catch(() => (compiled = undefined));
      return compiled;
    };
    this.#workshop = { ...workshop, compile };
    this.#closing = closing;
  }

  #check(signal: AbortSignal | undefined): void {
    if (this.#closing.aborted) throw this.#closing.reason;
    if (signal?.aborted) throw aborted(signal);
  }

  async *#assignments({
    sources,
    tolerance,
    maxTriangles,
    signal,
    onProgress,
    onDone,
  }: Run): AsyncGenerator<Assignment> {
    let [triangles, partsDone, sharesDone] = [0, 0, 0];
    for (const [index, source] of sources.entries()) {
      // All of a part's jobs are read first, since they must share one tolerance.
      const jobs: [Job, Float64Array][] = [];
      for (let next = 0, total = 1; next < total; await this.#stock.breathe()) {
        this.#check(signal);
        jobs.push(await this.#stock.job(source, next));
        ({ next, total } = jobs.at(-1)![0]);
      }
      const box = jobs.reduce((all, [job]) => joined(all, job.extent), noBox());
      const size = isEmpty(box) ? 0 : Math.hypot(...sizeOf(box));
      const origin: Point = isEmpty(box) ? [0, 0, 0] : centreOf(box);
      const isCut = jobs.some(([job], at) => at > 0 && job.bodies[0]?.id === jobs[at - 1]![0].bodies.at(-1)?.id);
      const settings = {
        tolerance: tolerance ?? SHARE * size,
        share: tolerance || (isCut && size) ? 0 : SHARE,
        origin,
      };
      const pieces = jobs.map(([job]): Piece => ({ job, meshed: null }));
      let [left, isWhole] = [pieces.length, true];
      for (const piece of pieces) {
        const room = Math.max(0, Math.min(MAX_TRIANGLES_A_JOB, maxTriangles - triangles));
        isWhole &&= room === MAX_TRIANGLES_A_JOB;
        yield {
          order: { ...settings, words: jobs.shift()![1], maxTriangles: room },
          deliver: async (meshed) => {
            piece.meshed = meshed;
            triangles += (meshed?.[2].length ?? 0) / 3;
            sharesDone += 1 / pieces.length;
            if (--left === 0) {
              const totals = totalsOf(pieces, origin);
              totals.diagnostics = totals.diagnostics.map((it) => this.#stock.place?.(source, it) ?? it);
              if (!tolerance && isWhole) this.#totals.set(source, totals);
              await onDone(index, pieces, totals);
              partsDone++;
            }
            const loaded = partsDone === sources.length ? partsDone : Math.min(sharesDone, sources.length);
            onProgress?.({ phase: "meshing", loaded, total: sources.length });
          },
        };
      }
    }
  }

  async #run(run: Run): Promise<void> {
    this.#check(run.signal);
    if (run.sources.length === 0) return;
    const ended = <T>(work: Promise<T>) => unlessAborted(unlessAborted(work, this.#closing), run.signal);
    await workThrough(this.#assignments(run), this.#workshop, () => this.#check(run.signal), ended).catch(
      (error: unknown) => {
        this.#check(run.signal);
        throw error instanceof RangeError
          ? new StepError("out-of-memory", "There is not enough memory for this shape.", { cause: error })
          : error;
      },
    );
  }

  async shape(root: Root, options: ShapeOptions): Promise<Shape> {
    const { tolerance, onLayout, onPart } = options;
    if (tolerance !== undefined && !(typeof tolerance === "number" && tolerance > 0 && tolerance < Infinity))
      throw new StepError(
        "bad-argument",
        `tolerance must be a length in millimetres above 0, not ${String(tolerance)}.`,
      );
    this.#check(options.signal);
    const scene = await this.#stock.scene(root, () => this.#check(options.signal));
    const identities = scene.parts.map(identityOf);
    onLayout?.({ parts: identities, placements: scene.placements });
    const [parts, allTotals]: [ShapePart[], PartTotals[]] = [[], []];
    await this.#run({
      ...options,
      sources: scene.parts.map((part) => part.source),
      maxTriangles: MAX_TRIANGLES,
      onDone(index, pieces, totals) {
        [parts[index], allTotals[index]] = [partOf(identities[index]!, pieces, totals), totals];
        onPart?.(parts[index], index);
      },
    });
    return { parts, placements: scene.placements, diagnostics: structuredClone(gathered(scene, allTotals)) };
  }

  async measure(root: Root, options: MeasureOptions): Promise<Measures> {
    this.#check(options.signal);
    const measures = this.#measures.get(root) ?? (await this.#measure(root, options));
    this.#measures.set(root, measures);
    if (this.#measures.size > MEASURES_KEPT) this.#measures.delete(this.#measures.keys().next().value!);
    return structuredClone(measures);
  }

  /** It keeps no triangles, and meshes only the parts whose totals it lacks or whose box is turned askew. */
  async #measure(root: Root, { signal, onProgress }: MeasureOptions): Promise<Measures> {
    const scene = await this.#stock.scene(root, () => this.#check(signal));
    const placements = scene.parts.map((): Placement[] => []);
    for (const placement of scene.placements) placements[placement.part]!.push(placement);
    const [ofFaces, ofCurves, allTotals] = [new Extent(), new Extent(), [] as PartTotals[]];
    const pause = pacer(this.#workshop, () => this.#check(signal));
    const add = (index: number, totals: PartTotals, points: Float32Array[]) =>
      ((allTotals[index] = totals).hasFaces ? ofFaces : ofCurves).add(totals, placements[index]!, points, pause);
    const wanted: number[] = [];
    for (const [index, { source }] of scene.parts.entries()) {
      const known = placements[index]!.every(isSquare) ? this.#totals.get(source) : undefined;
      if (known) await add(index, known, []).then(pause);
      else wanted.push(index);
    }
    await this.#run({
      signal,
      onProgress,
      sources: wanted.map((index) => scene.parts[index]!.source),
      maxTriangles: Infinity,
      onDone(index, pieces, totals) {
        const points = pieces.flatMap(({ meshed }) => (meshed ? [meshed[totals.area > 0 ? 0 : 4]] : []));
        return add(wanted[index]!, totals, points);
      },
    });
    return measuresOf(scene, allTotals, isEmpty(ofFaces.inner) ? ofCurves : ofFaces, gathered(scene, allTotals));
  }
}
