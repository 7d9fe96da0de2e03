// A definition's own geometry, as the numbers that the core writes for the mesher.
import type { BodyKind, ShapeStyle } from "../../../wasm/results.js";
import type { Channel } from "../../channel.js";
import { insidesOf } from "../../file.js";
import { readJob, readScene } from "../../shape/reading.js";
import { fromWire, type Wire } from "../../wire.js";
import { Hasher } from "../hash.js";
import type { Revision } from "../revision.js";
import type { Pause } from "../work.js";
import { IDENTITY, times, type Matrix } from "./motion.js";

/** `src/shape/drawing/storey.rs` describes the fields. */
interface Storey {
  representations: number[];
  accuracy: number;
  standing: { source: number; usage: number | null; matrix: Matrix; isTied: boolean }[];
  isDamaged: boolean;
}

export interface Job {
  words: Float64Array;
  bodies: { id: number; kind: BodyKind }[];
  faceIds: number[];
  edgeIds: number[];
  /** For each face and edge, its place in `styles`. */
  faceStyles: number[];
  edgeStyles: number[];
  styles: ShapeStyle[];
  isDamaged: boolean;
}

export interface Form {
  pieces: { job: Job; matrix: Matrix }[];
  faceCount: number;
  accuracy: number;
  isDamaged: boolean;
  /** Where matching has needed it: a number that the forms of the same shape share. */
  class?: number;
}

const BATCH = 500;
/** What is mapped into itself, or doubled at each of many levels, ends here. */
const [MOST_STEPS, MOST_WORDS] = [100_000, 100_000_000];

class Reader {
  readonly #channel: Channel;
  readonly #storeys = new Map<number, Storey>();
  /** By their representations, which many definitions may share. */
  readonly #jobs = new Map<string, Job[]>();
  /** For all definitions together, beyond what each holds itself. */
  #stepsLeft = 10 * MOST_STEPS;

  constructor(
    channel: Channel,
    readonly breathe: Pause,
  ) {
    this.#channel = channel;
  }

  async storeys(sources: number[]): Promise<Storey[]> {
    const storeys = fromWire((await this.#channel.call("storeys", new Float64Array(sources))) as Wire) as Storey[];
    for (const [at, storey] of storeys.entries()) this.#storeys.set(sources[at]!, storey);
    return storeys;
  }

  async #jobsOf(source: number, { representations }: Storey): Promise<Job[]> {
    const key = representations.join();
    if (!key || this.#jobs.has(key)) return this.#jobs.get(key) ?? [];
    const jobs: Job[] = [];
    for (let next = 0, total = 1; next < total; await this.breathe()) {
      const [job, words] = await readJob(this.#channel, source, next);
      const { faceIds, edgeIds, faceStyles, edgeStyles, styles, bodies, diagnostics } = job;
      const isDamaged = diagnostics.some(({ severity }) => severity === "error");
      jobs.push({
        words,
        faceIds,
        edgeIds,
        faceStyles,
        edgeStyles,
        styles,
        bodies: bodies.map(({ id, kind }) => ({ id, kind })),
        isDamaged,
      });
      ({ next, total } = job);
    }
    this.#jobs.set(key, jobs);
    return jobs;
  }

  /** `descends` also takes in what is mapped into the sources. */
  async form(waiting: { source: number; matrix: Matrix }[], descends: boolean): Promise<Form> {
    const form: Form = { pieces: [], faceCount: 0, accuracy: 0, isDamaged: false };
    let wordCount = 0;
    for (const { source, matrix } of waiting) {
      const storey = this.#storeys.get(source) ?? (await this.storeys([source]))[0]!;
      form.accuracy = Math.max(form.accuracy, storey.accuracy);
      form.isDamaged ||= storey.isDamaged;
      for (const job of await this.#jobsOf(source, storey)) {
        form.pieces.push({ job, matrix });
        form.faceCount += job.faceIds.length;
        form.isDamaged ||= job.isDamaged;
        wordCount += job.words.length;
      }
      if (wordCount > MOST_WORDS) return { ...form, isDamaged: true };
      for (const inner of descends ? storey.standing : []) {
        if (inner.usage !== null) continue;
        if (waiting.length < MOST_STEPS && this.#stepsLeft-- > 0)
          waiting.push({ source: inner.source, matrix: times(matrix, inner.matrix) });
        else form.isDamaged = true;
      }
    }
    return form;
  }
}

/** Gives each definition its form and each use its matrices. */
export async function readForms(revision: Revision, reach: (done: number) => Promise<void> | undefined) {
  const { channel } = insidesOf(revision.file);
  const views = revision.parts.flatMap((part) => part.views);
  let done = 0;
  const reader = new Reader(channel, () => reach(done / (views.length + 1)));
  for (let start = 0; start < views.length; start += BATCH, await reader.breathe()) {
    const batch = views.slice(start, start + BATCH);
    for (const [at, { accuracy, standing }] of (await reader.storeys(batch.map(({ id }) => id))).entries()) {
      const view = batch[at]!;
      const form = await reader.form([{ source: view.id, matrix: IDENTITY }], true);
      view.accuracy = accuracy;
      if (form.pieces.length > 0) view.form = form;
      if (form.isDamaged) revision.damaged.add(view);
      for (const { usage, matrix, isTied } of standing) {
        const use = revision.nodes.get(usage ?? -1);
        if (use?.level !== "use") continue;
        use.matrices.push(matrix);
        use.isTied &&= isTied;
      }
      done++;
    }
  }
  if (views.every((view) => !view.form)) {
    const { parts, placements } = await readScene(channel, undefined);
    const form = await reader.form(
      placements.map(({ part, matrix }) => ({ source: parts[part]!.source, matrix })),
      false,
    );
    if (form.pieces.length > 0) revision.loose = form;
  }
  await reach(1);
}

function areClose(one: ArrayLike<number>, other: ArrayLike<number>): boolean {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) {
    if (one[at] !== other[at] && !(Math.abs(one[at]! - other[at]!) < 1e-10)) return false;
  }
  return true;
}

/** Whether both are written with the same numbers in the same order, as most parts of two revisions are. */
export const areWrittenAlike = (one: Form, other: Form): boolean =>
  one.pieces.length === other.pieces.length &&
  one.pieces.every(({ job, matrix }, at) => {
    const piece = other.pieces[at]!;
    return areClose(matrix, piece.matrix) && areClose(job.words, piece.job.words);
  });

/** Of some of the numbers. Forms that have the same are worth trying `areWrittenAlike` on. */
export function sampleOf({ pieces }: Form): number {
  const hasher = new Hasher().start();
  for (const { job, matrix } of pieces) {
    const stride = 1 + 2 * (job.words.length >> 11);
    for (let at = 0; at < job.words.length; at += stride) hasher.number(job.words[at]!);
    hasher.number(matrix[12]! + matrix[13]! + matrix[14]!);
  }
  return hasher.end();
}
