// The open file beside a second one: opening that, comparing the two, and letting it go. Loaded on demand.
import { compare, open, StepError, type Comparison, type Source, type StepFile, type Summary } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import type { CompareWithOptions } from "../element/api.js";
import { Model } from "../session/model.js";
import { download, type Assets, type Session } from "../session/session.js";
import { Marking } from "./marking.js";
import type { Owner } from "./second-file.js";
import { BothShapes } from "./shapes.js";

export interface Side {
  name: string;
  file: StepFile;
  summary: Summary;
}

export type Sides = [before: Side, after: Side];

export interface Outcome {
  sides: Sides;
  comparison: Comparison;
  marking: Marking;
  shapes: BothShapes;
  /** The open file's session, but with the model of both. */
  session: Session;
}

export class Comparing {
  /** What is being done, and how much of it from 0 to 1. */
  progress?: { task: string; done: number | undefined };
  failure?: string;
  outcome?: Outcome;

  readonly #abort = new AbortController();

  constructor(
    readonly session: Session,
    readonly otherName: string,
    readonly owner: Owner,
  ) {}

  #tell(task: string, done?: number): void {
    const rounded = done && Math.floor(100 * done) / 100;
    if (this.#abort.signal.aborted || (task === this.progress?.task && rounded === this.progress.done)) return;
    this.progress = { task, done: rounded };
    this.owner.changed();
  }

  async #attempt(work: () => Promise<Sides>): Promise<Comparison> {
    const { signal } = this.#abort;
    this.outcome?.session.model.allow(false);
    this.outcome = this.failure = undefined;
    try {
      const sides = await work();
      this.#tell("Comparing", 0);
      const comparison = await compare(sides[0].file, sides[1].file, {
        signal,
        onProgress: ({ loaded, total }) => this.#tell("Comparing", loaded / total),
      });
      const marking = new Marking(comparison);
      const shapes = new BothShapes(sides, marking);
      const model = new Model(shapes, sides[0].summary.byteLength + sides[1].summary.byteLength);
      await model.look(sides[1].file, { wantsOthers: await hasGeometry(sides[0], shapes) });
      if (signal.aborted) throw signal.reason;
      this.outcome = { sides, comparison, marking, shapes, session: { ...this.session, model, delivery: undefined } };
      this.owner.compared({ before: sides[0].name, after: sides[1].name, comparison });
      return comparison;
    } catch (thrown) {
      if (signal.aborted) throw new StepError("aborted", "It was cancelled.");
      this.failure = messageOf(thrown);
      throw thrown;
    } finally {
      this.progress = undefined;
      this.owner.changed();
    }
  }

  start(
    source: Source,
    { isEarlier, encoding, member, schema }: CompareWithOptions,
    assets: Assets,
  ): Promise<Comparison> {
    const [{ signal }, name, task] = [this.#abort, this.otherName, `Opening ${this.otherName}`];
    return this.#attempt(async () => {
      this.#tell(task);
      const file = await open(source instanceof URL ? await download(source, signal) : source, {
        ...assets,
        encoding,
        member,
        schema,
        signal,
        onProgress: ({ phase, loaded, total }) =>
          this.#tell(task, total ? (loaded / total + Number(phase !== "reading")) / 2 : undefined),
      });
      if (signal.aborted) await file.close();
      signal.addEventListener("abort", () => void file.close());
      const other = { name, file, summary: await file.summary() };
      const own = { name: this.session.request.name, file: this.session.file, summary: this.session.summary };
      return isEarlier ? [other, own] : [own, other];
    });
  }

  swap(): void {
    const sides = this.outcome?.sides;
    if (sides) this.#attempt(async () => [sides[1], sides[0]]).catch(() => {});
  }

  end(): void {
    this.#abort.abort();
    this.outcome?.session.model.allow(false);
  }
}

async function hasGeometry({ file }: Side, shapes: BothShapes): Promise<boolean> {
  const model = new Model(shapes, 0);
  model.allow(true);
  await model.look(file);
  return model.isOffered;
}
