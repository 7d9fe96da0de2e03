// Opens the files of a set on a few threads, with the members of its archives and what a supplier adds.
import { counted, size as inBytes } from "../../../wording/numbers.js";
import { messageOf } from "../../../wording/thrown.js";
import type { Source } from "../api.js";
import type { Trunk } from "../channel.js";
import { aborted, StepError, unlessAborted } from "../error.js";
import { index, type Platform } from "../open.js";
import type { Workshop } from "../shape/crew.js";
import { ask } from "../wire.js";
import type { SetEntry, SetOptions, SetTaskOptions } from "./api.js";
import { knownSize } from "./entries.js";
import { isRead, Member, type Given } from "./member.js";
import { isStepName, tidy } from "../../../wording/file-names.js";

export const MAX_FILES = 10_000;
/** Of the STEP files, unpacked. */
const MAX_BYTES = 2_000_000_000;
const MAX_ARCHIVE_LAYERS = 4;
/** A further thread is worth its start from here on. */
const [BYTES_A_THREAD, FILES_A_THREAD] = [8 << 20, 50];
/** While one file is fetched from the disk, the thread works on another. */
const LANES_A_THREAD = 2;
/** Enough to tell a drawing or a film from a STEP file. */
const OPENING_BYTES = 1 << 16;

type Branch = ReturnType<Trunk["branch"]>;

const tooLarge = (what: string) => new StepError("too-large", `A set can hold ${what}. Open fewer files at a time.`);
export const tooMany = (): StepError => tooLarge(counted(MAX_FILES, "file"));
const tooHeavy = () => tooLarge(`${inBytes(MAX_BYTES)} of STEP files, unpacked`);
const sum = (numbers: number[]) => numbers.reduce((all, it) => all + it, 0);

/** What outlasts one `add`. */
export interface Threads {
  platform: Platform;
  options: Omit<SetOptions, "onProgress">;
  module: WebAssembly.Module;
  workshop: Workshop;
  trunks: Promise<Trunk>[];
}

export class Intake {
  readonly #threads: Threads;
  readonly #task: SetTaskOptions;
  readonly #opened: Member[] = [];
  readonly #progress = { loaded: 0, total: 0, filesDone: 0, fileCount: 0 };
  readonly #filesBefore: number;
  #bytes: number;
  #failure?: unknown;

  constructor(threads: Threads, before: Given[], task: SetTaskOptions) {
    this.#threads = threads;
    this.#task = task;
    this.#filesBefore = before.length;
    this.#bytes = sum(before.filter(isRead).map((it) => it.summary.byteLength));
  }

  /** Closes all that it has opened, and all that it still may. */
  giveUp(failure: unknown): void {
    this.#failure ??= failure;
    for (const member of this.#opened.splice(0)) member.file.leave();
  }

  check(): void {
    if (this.#task.signal?.aborted) this.#failure ??= aborted(this.#task.signal);
    if (this.#failure) throw this.#failure;
  }

  #report(): void {
    this.check();
    const { loaded, total } = this.#progress;
    this.#task.onProgress?.({ ...this.#progress, phase: "reading", loaded: Math.min(loaded, total) });
  }

  #expect(files: [name: string, size: number][]): void {
    this.#progress.fileCount += files.length;
    this.#progress.total += sum(files.map(([, size]) => size));
    if (this.#filesBefore + this.#progress.fileCount > MAX_FILES) throw (this.#failure = tooMany());
    if (this.#bytes + sum(files.map(([name, size]) => (isStepName(name) ? size : 0))) > MAX_BYTES)
      throw (this.#failure = tooHeavy());
  }

  /** In the order given. The archive called `bare` does not lend its name to its members. */
  async open(entries: SetEntry[], bare?: string): Promise<Given[]> {
    const { platform, options, trunks } = this.#threads;
    const sizes = entries.map(({ source }) => knownSize(source) ?? 0);
    this.#expect(entries.map(({ name }, at) => [name, sizes[at]!]));
    this.#report();
    const worth = Math.ceil(Math.max(sum(sizes) / BYTES_A_THREAD, entries.length / FILES_A_THREAD));
    while (trunks.length < Math.min(worth, entries.length, options.worker === false ? 1 : platform.readers))
      trunks.push(platform.connect(options.worker));
    const [results, turns] = [entries.map((): Given[] => []), entries.entries()];
    const lane = async (connecting: Promise<Trunk>) => {
      const trunk = await connecting;
      for (const [at, entry] of turns) {
        const path = tidy(entry.name) || "STEP file";
        const load = (branch: Branch, advance: (bytes: number) => void) => this.#copy(entry, branch, advance);
        results[at] = await this.#take(trunk, path, sizes[at]!, load, entry.name === bare ? -1 : 0);
      }
    };
    const lanes = Array.from({ length: LANES_A_THREAD }, () => trunks.map(lane)).flat();
    await unlessAborted(Promise.all(lanes), this.#task.signal);
    return results.flat();
  }

  async #copy({ name, source: given }: SetEntry, branch: Branch, advance: (bytes: number) => void): Promise<void> {
    const { platform, module } = this.#threads;
    const copy = async (source: Source, report: (loaded: number) => void) => {
      const reading = await platform.reading(source, { signal: this.#task.signal });
      await branch.call("start", module, reading.size ?? 0);
      await reading.copyTo(branch, report);
    };
    const source = typeof given === "function" ? await given() : given;
    if (source instanceof Blob && source.size > 16 * OPENING_BYTES && !isStepName(name) && !/\.(zip|gz)$/i.test(name)) {
      await copy(source.slice(0, OPENING_BYTES), () => {});
      await index(branch, {}, () => {}).catch((error: StepError) => error.code === "not-step" && Promise.reject(error));
      branch.close();
    }
    await copy(source, advance);
  }

  /** One file, or all of an archive's. `depth` is -1 for the archive that is the whole set. */
  async #take(
    trunk: Trunk,
    path: string,
    size: number,
    load: (branch: Branch, advance: (bytes: number) => void) => Promise<void>,
    depth: number,
  ): Promise<Given[]> {
    const [branch, progress] = [trunk.branch(), this.#progress];
    let reported = 0;
    const advance = (bytes: number) => {
      progress.loaded += Math.min(bytes, size) - reported;
      reported = Math.min(bytes, size);
      this.#report();
    };
    let given: Given;
    try {
      this.check();
      if (this.#bytes > MAX_BYTES) throw tooHeavy();
      await load(branch, (bytes) => advance(bytes / 2));
      const members = (await ask(branch, "members")) as [string, number][] | null;
      if (members && depth < MAX_ARCHIVE_LAYERS && isBundle(path, members, depth)) {
        [progress.fileCount, progress.total] = [progress.fileCount - 1, progress.total - size];
        progress.loaded -= reported;
        return await this.#unpack(trunk, branch, depth < 0 ? "" : `${path}/`, members, Math.max(depth, 0) + 1);
      }
      const { options, workshop } = this.#threads;
      const length = await index(branch, options, ({ loaded, total }) => advance((size * (1 + loaded / total!)) / 2));
      this.#bytes += length;
      given = await new Member(path, branch, length, workshop).survey();
      this.check();
      this.#opened.push(given);
    } catch (thrown) {
      branch.close();
      this.check();
      const error = thrown instanceof StepError ? thrown : new StepError("read-failed", messageOf(thrown));
      // These are not the file's fault, and would be every other's too.
      if (["bad-encoding", "bad-schema", "closed"].includes(error.code)) throw (this.#failure = error);
      // Measuring it has taken as long as opening the largest file would.
      if (error.code === "too-large" && depth > 0) this.#bytes += MAX_BYTES / 4;
      given = { name: path, path, error };
    }
    progress.filesDone++;
    advance(size);
    await trunk.breathe();
    return [given];
  }

  async #unpack(
    trunk: Trunk,
    archive: Branch,
    folder: string,
    members: [string, number][],
    depth: number,
  ): Promise<Given[]> {
    const wanted = [...members.entries()].filter(([, [name]]) => !isLitter(name));
    this.#expect(wanted.map(([, member]) => member));
    const results: Given[] = [];
    for (const [at, [name, size]] of wanted) {
      const load = async (branch: Branch) => {
        if (size > MOST_FOREIGN_BYTES && !isStepName(name) && !/\.(zip|gz)$/i.test(name))
          throw new StepError(
            "not-step",
            "By its name this is no STEP file, and it is too large to unpack for a look.",
          );
        await branch.call("unpack", archive.slot, at);
      };
      results.push(...(await this.#take(trunk, tidy(folder + name), size, load, depth)));
    }
    archive.close();
    return results;
  }
}

const MOST_FOREIGN_BYTES = 32_000_000;

/** What file managers leave behind. */
const isLitter = (name: string) => /(^|[\\/])(\.DS_Store|Thumbs\.db|desktop\.ini)$/i.test(name);

/** A `.stpZ` with one member is a packed file, and a spreadsheet is no archive of ours. */
function isBundle(path: string, members: [string, number][], depth: number): boolean {
  const ours = members.filter(([name]) => isStepName(name) || /\.zip$/i.test(name)).length;
  return isStepName(path) ? ours > 1 : ours > 0 || (members.length > 0 && (depth < 0 || /\.zip$/i.test(path)));
}
