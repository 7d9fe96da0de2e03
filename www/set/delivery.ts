// A set in the element: its files' sessions, and their check behind. This folder is loaded on demand.
import {
  openSet,
  StepError,
  type KindCount,
  type SetEntry,
  type SetFault,
  type SetFile,
  type ShapeDiagnostic,
  type StepSet,
  type Tally,
} from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { commonLists, isUsageIn, type Lists } from "../session/lists.js";
import { Model, type Shapes } from "../session/model.js";
import { shapeProblems } from "../session/problems.js";
import { download, hasPmi, type FileRequest, type Opening, type Session } from "../session/session.js";
import "./elsewhere.js";
import "./files.js";

/** Each may hold a shape. */
const SESSIONS_KEPT = 4;

type Task = Pick<Opening, "signal" | "onProgress">;

function summed<Kind>(lists: KindCount<Kind>[][]): KindCount<Kind>[] {
  const counts = new Map<Kind, number>();
  for (const { kind, count } of lists.flat()) counts.set(kind, (counts.get(kind) ?? 0) + count);
  return Array.from(counts, ([kind, count]) => ({ kind, count }));
}

/** An address is the host's own, and is fetched when its turn comes. */
const fetching = (entries: SetEntry[], signal: AbortSignal): SetEntry[] =>
  entries.map(({ name, source }) => ({
    name,
    source: source instanceof URL ? () => download(source, signal) : source,
  }));

/** Fires `change` as the check goes on. */
export class Delivery extends EventTarget {
  readonly tallies = new Map<string, Tally>();
  readonly lists: Lists;
  /** The readable files that no other wants. */
  readonly tops: SetFile[];
  /** The session of the views that span all files. */
  readonly whole: Session;
  readonly #byName: Map<string, SetFile>;
  /** How many of the faults between the files each one is the source of. */
  readonly faultCounts = new Map<string, number>();
  readonly #wants = new Map<string, string[]>();
  readonly #sessions = new Map<string, Session>();
  readonly #shapeFaults = new Map<string, ShapeDiagnostic[]>();
  readonly #folder: string;
  readonly #ended = new AbortController();
  #showsModels = false;

  private constructor(
    readonly set: StepSet,
    readonly request: FileRequest,
    readonly files: SetFile[],
    readonly faults: SetFault[],
  ) {
    super();
    const read = files.filter((it) => it.summary);
    const free = read.filter((it) => it.wantedBy.length === 0);
    this.tops = free.length ? free : read.slice(0, 1);
    this.#byName = new Map(read.map((it) => [it.name, it]));
    for (const { name, wantedBy } of read)
      for (const by of wantedBy) (this.#wants.get(by) ?? this.#wants.set(by, []).get(by)!).push(name);
    for (const { wantedBy } of faults)
      for (const file of new Set(wantedBy.map((it) => it.file)))
        this.faultCounts.set(file, (this.faultCounts.get(file) ?? 0) + 1);
    let folder = files[0]!.name.replace(/[^/]*$/, "");
    for (const { name } of files) while (!name.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
    this.#folder = folder;
    this.lists = {
      ...commonLists(set),
      assignmentCounts: summed(read.map((it) => it.summary!.assignmentCounts)),
      relationCounts: summed(read.map((it) => it.summary!.relationCounts)),
      usesOf: (node, options) => set.occurrences(node.branch!, options),
      labelOf: async (root) => (await set.node(root))?.label,
      isUsage: (id, file) => isUsageIn(set.file(file!), id),
      pathTo: (id, file, list) => set.pathTo({ file: file!, id }, list),
    };
    this.whole = { ...this.sessionOf(undefined), request };
    setTimeout(() => this.#check(), 300);
  }

  static async of(set: StepSet, request: FileRequest): Promise<Delivery> {
    const files = await set.files();
    if (files.some((it) => it.summary)) return new Delivery(set, request, files, await set.faults());
    const [first] = files;
    const reason = first
      ? `None of the ${counted(files.length, "file")} could be read. ${first.name}: ${first.error!.message}`
      : "There are no files.";
    throw new StepError(first?.error?.code ?? "empty", files.length === 1 ? first!.error!.message : reason);
  }

  /** Whether the files make one product, and are no heap of unrelated ones. */
  get isAssembly(): boolean {
    return this.tops.length === 1 && (this.#wants.size > 0 || this.faults.length > 0);
  }

  /** Without the folder that all are in. */
  shortName(name: string | null | undefined): string {
    return name?.slice(this.#folder.length) ?? "";
  }

  /** The file itself if it could be read, or else the first at the top. */
  readable(name: string | undefined): string {
    return this.#byName.has(name!) ? name! : this.tops[0]!.name;
  }

  /** The file at the top of the assembly that this one is part of. */
  topOf(name: string | undefined): string {
    const above = new Set([this.readable(name)]);
    for (const it of above) {
      if (this.tops.includes(this.#byName.get(it)!)) return it;
      for (const by of this.#byName.get(it)!.wantedBy) above.add(by);
    }
    return this.readable(name);
  }

  allowModels(isAllowed: boolean): void {
    this.#showsModels = isAllowed;
    for (const { model } of this.#sessions.values()) model.allow(isAllowed);
  }

  sessionOf(wanted: string | undefined): Session {
    const name = this.readable(wanted);
    const session = this.#sessions.get(name) ?? this.#begin(name);
    this.#sessions.delete(name);
    this.#sessions.set(name, session);
    const inUse = [name, this.topOf(name), this.tops[0]!.name];
    const oldest = [...this.#sessions.keys()].find((it) => !inUse.includes(it));
    if (oldest !== undefined && this.#sessions.size > SESSIONS_KEPT) {
      this.#sessions.get(oldest)!.model.allow(false);
      this.#sessions.delete(oldest);
    }
    return session;
  }

  #begin(name: string): Session {
    const [file, summary, below] = [this.set.file(name)!, this.#byName.get(name)!.summary!, new Set([name])];
    for (const it of below) for (const wanted of this.#wants.get(it) ?? []) below.add(wanted);
    const bytes = [...below].reduce((sum, it) => sum + this.#byName.get(it)!.summary!.byteLength, 0);
    const model = new Model(this.#shapesOf(name), bytes);
    const request = { ...this.request, name: this.shortName(name) };
    const session: Session = { name, request, file, summary, model, lists: this.lists, delivery: this, hasPmi: false };
    model.allow(this.#showsModels);
    const look = async () => {
      session.hasPmi = await hasPmi(file, summary);
      await model.look(file, { wantsOthers: below.size > 1 });
      if (this.#shapeFaults.has(name)) await model.note(this.#shapeFaults.get(name)!);
    };
    // The set may be closed meanwhile.
    look().catch(() => {});
    return session;
  }

  #shapesOf(name: string): Shapes {
    return {
      shape: async (options) => {
        const shape = await this.set.shape({ ...options, root: { file: name, id: options?.root } });
        const byFile = new Map<string, ShapeDiagnostic[]>();
        for (const it of shape.diagnostics) (byFile.get(it.file) ?? byFile.set(it.file, []).get(it.file)!).push(it);
        for (const [file, found] of byFile) {
          this.#shapeFaults.set(file, found);
          if (file !== name) await this.#sessions.get(file)?.model.note(found);
        }
        return shape;
      },
      measure: (options) => this.set.measure({ ...options, root: { file: name, id: options?.root } }),
      problemsIn: (found) =>
        shapeProblems(
          this.set.file(name)!,
          found.filter((it) => "file" in it && it.file === name),
        ),
    };
  }

  async #check(): Promise<void> {
    let lastTold = 0;
    const onFile = (tally: Tally) => {
      const isLast = this.tallies.set(tally.file, tally).size === this.#byName.size;
      if (!isLast && performance.now() - lastTold < 250) return;
      lastTold = performance.now();
      this.dispatchEvent(new Event("change"));
    };
    // A file whose check fails stays "not checked", and its own Problems view says why.
    await this.set.check({ signal: this.#ended.signal, onFile }).catch(() => {});
  }

  get isChecked(): boolean {
    return this.tallies.size === this.#byName.size;
  }

  #end(): void {
    this.#ended.abort();
    this.allowModels(false);
  }

  async extended(entries: SetEntry[], task: Task): Promise<Session> {
    await this.set.add(fetching(entries, task.signal), task);
    this.#end();
    const added = [...(this.request.added ?? []), entries];
    return (await Delivery.of(this.set, { ...this.request, added })).sessionOf(undefined);
  }

  close(): Promise<void> {
    this.#end();
    return this.set.close();
  }
}

export async function openDelivery(request: FileRequest, options: Opening): Promise<Session> {
  const { source, added = [], encoding, schema } = request;
  const set = await openSet(fetching(source as SetEntry[], options.signal), { ...options, encoding, schema });
  try {
    for (const entries of added) await set.add(fetching(entries, options.signal), options);
    return (await Delivery.of(set, request)).sessionOf(undefined);
  } catch (error) {
    await set.close();
    throw error;
  }
}
