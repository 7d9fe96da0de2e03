// The open file beside a second one: opening that, comparing the two, and letting it go. Loaded on demand.
import { compare, open, StepError, type Comparison, type Source, type StepFile, type Summary } from "step-inspector";
import { folded, lastStep } from "../../wording/file-names.js";
import { messageOf } from "../../wording/thrown.js";
import type { CompareWithOptions } from "../element/api.js";
import { Model } from "../session/model.js";
import { canReopen, download, type Assets, type Session } from "../session/session.js";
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

  /** Where the second file is one of several in an archive. */
  archive?: { members: string[]; choose(member: string): void };

  readonly #abort = new AbortController();
  #other?: StepFile;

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
    const [{ signal }, task] = [this.#abort, `Opening ${this.otherName}`];
    const own = { name: this.session.request.name, file: this.session.file, summary: this.session.summary };
    let given = source;
    const read = async (wanted?: string): Promise<Side> => {
      await this.#other?.close();
      const file = (this.#other = await open(given, {
        ...assets,
        encoding,
        member: wanted,
        schema,
        signal,
        onProgress: ({ phase, loaded, total }) =>
          this.#tell(task, total ? (loaded / total + Number(phase !== "reading")) / 2 : undefined),
      }));
      if (signal.aborted) await file.close();
      const summary = await file.summary();
      const inner = (summary.archive?.members.length ?? 0) > 1 ? `/${summary.archive!.member}` : "";
      return { name: this.otherName + inner, file, summary };
    };
    const sidesWith = (other: Side, isFirst = isEarlier): Sides => (isFirst ? [other, own] : [own, other]);
    return this.#attempt(async () => {
      this.#tell(task);
      if (source instanceof URL) given = await download(source, signal);
      let other = await read(member);
      const { members = [], member: first } = other.summary.archive ?? {};
      if (members.length < 2 || !canReopen({ source: given })) return sidesWith(other);
      const choose = (name: string, isFirst = this.outcome?.sides[1] === own) =>
        void this.#attempt(async () => sidesWith(await read(name), isFirst)).catch(() => {});
      this.archive = { members, choose };
      const namesake = namesakeAmong(members, own.summary.archive?.member ?? own.name);
      if (member === undefined && namesake && namesake !== first) other = await read(namesake);
      return sidesWith(other);
    });
  }

  swap(): void {
    const sides = this.outcome?.sides;
    if (sides) this.#attempt(async () => [sides[1], sides[0]]).catch(() => {});
  }

  end(): void {
    this.#abort.abort();
    void this.#other?.close();
    this.outcome?.session.model.allow(false);
  }
}

const namesakeAmong = (members: string[], name: string) =>
  members.find((it) => it === name) ?? members.find((it) => folded(lastStep(it)) === folded(lastStep(name)));

async function hasGeometry({ file }: Side, shapes: BothShapes): Promise<boolean> {
  const model = new Model(shapes, 0);
  model.allow(true);
  await model.look(file);
  return model.isOffered;
}
