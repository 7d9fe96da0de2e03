// A definition's own geometry, as the numbers that the core writes for the mesher.
import type { BodyKind, ShapeStyle } from "../../../wasm/results.js";
import type { Channel } from "../../channel.js";
import { insidesOf } from "../../file.js";
import { readScene, type Job as ReadJob } from "../../shape/reading.js";
import { ask, fromWire, type Wire } from "../../wire.js";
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
  /** For each face and edge, its place in `styles`. Empty where there is only one. */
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

const isSameStyle = (one: ShapeStyle, other: ShapeStyle) =>
  one.colour === other.colour && one.transparency === other.transparency && one.hidden === other.hidden;

const NO_PLACES: number[] = [];

/** Thousands of small parts mostly have one style, and the same as the part before. */
function kept(job: ReadJob, words: Float64Array, before: Job | undefined): Job {
  const { faceIds, edgeIds } = job;
  const isPlain = job.styles.length === 1;
  const repeats = isPlain && before?.styles.length === 1 && isSameStyle(before.styles[0]!, job.styles[0]!);
  return {
    words,
    faceIds,
    edgeIds,
    faceStyles: isPlain ? NO_PLACES : job.faceStyles,
    edgeStyles: isPlain ? NO_PLACES : job.edgeStyles,
    styles: repeats ? before.styles : job.styles,
    bodies: job.bodies.map(({ id, kind }) => ({ id, kind })),
    isDamaged: job.diagnostics.some(({ severity }) => severity === "error"),
  };
}

class Reader {
  readonly #channel: Channel;
  readonly #storeys = new Map<number, Storey>();
  /** By their representations, which many definitions may share. */
  readonly #jobs = new Map<string, Job[]>([["", []]]);
  /** For all definitions together, beyond what each holds itself. */
  #stepsLeft = 10 * MOST_STEPS;

  constructor(
    channel: Channel,
    readonly breathe: Pause,
  ) {
    this.#channel = channel;
  }

  async storeys(sources: number[]): Promise<Storey[]> {
    const storeys = (await ask(this.#channel, "storeys", new Float64Array(sources))) as Storey[];
    for (const [at, storey] of storeys.entries()) this.#storeys.set(sources[at]!, storey);
    return storeys;
  }

  #keyOf(source: number): string {
    return this.#storeys.get(source)!.representations.join();
  }

  /** Reads the jobs of sources whose storeys are known. `reach` is told the share that is done. */
  async readJobs(sources: number[], reach: (done: number) => ReturnType<Pause> = this.breathe): Promise<void> {
    const [wanted, lists]: [number[], Job[][]] = [[], []];
    for (const source of sources) {
      const key = this.#keyOf(source);
      if (this.#jobs.has(key)) continue;
      this.#jobs.set(key, (lists[wanted.length] = []));
      wanted.push(source);
    }
    for (let at = 0, start = 0; at < wanted.length; await reach(at / wanted.length)) {
      const answer = await this.#channel.call("jobsToCompare", new Float64Array(wanted.slice(at)), start);
      const [words, text, numbers] = answer as [...Wire, Float64Array];
      let [taken, last]: [number, Job?] = [0];
      for (const [job, end] of fromWire([words, text]) as [ReadJob, number][]) {
        last = kept(job, numbers.subarray(taken, (taken = end)), last);
        lists[at]!.push(last);
        start = job.next < job.total ? job.next : 0;
        if (start === 0) at++;
      }
    }
  }

  /** `descends` also takes in what is mapped into the sources. */
  async form(waiting: { source: number; matrix: Matrix }[], descends: boolean): Promise<Form> {
    const form: Form = { pieces: [], faceCount: 0, accuracy: 0, isDamaged: false };
    let wordCount = 0;
    for (const { source, matrix } of waiting) {
      const storey = this.#storeys.get(source) ?? (await this.storeys([source]))[0]!;
      form.accuracy = Math.max(form.accuracy, storey.accuracy);
      form.isDamaged ||= storey.isDamaged;
      const key = this.#keyOf(source);
      if (!this.#jobs.has(key)) await this.readJobs([source]);
      for (const job of this.#jobs.get(key)!) {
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
    const sources = batch.map(({ id }) => id);
    const storeys = await reader.storeys(sources);
    await reader.readJobs(sources, (share) => {
      done = start + share * batch.length;
      return reader.breathe();
    });
    for (const [at, { accuracy, standing }] of storeys.entries()) {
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
  if (one === other) return true;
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
