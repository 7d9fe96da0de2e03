// The methods of an open file: they check their arguments, and gather long lists a page at a time.
import type * as results from "../wasm/results.js";
import { annotationsFrom, type Annotation, type SavedView } from "./annotations.js";
import type {
  AssignmentOf,
  AssignmentQuery,
  Bounded,
  List,
  Paging,
  RecordOptions,
  RelationQuery,
  Report,
  StepFile,
  TaskOptions,
} from "./api.js";
import {
  ALL,
  assignmentQuery,
  count,
  instanceId,
  kindsOf,
  listQuery,
  most,
  optionalId,
  windowOf,
} from "./arguments.js";
import type { Calls, Channel } from "./channel.js";
import { aborted, closed, onDemand, StepError } from "./error.js";
import type { MeasureOptions, Measures, Shape, ShapeOptions } from "./shape/api.js";
import type { Workshop } from "./shape/crew.js";
import type { Shaper } from "./shape/shaper.js";
import { ask, fromWire, type Wire } from "./wire.js";
import { fromWire as fromWireAfresh } from "./wire.js?copy";

const PAGE_ENTRIES = 2000;
/** V8 learns once for each object literal whether its objects live long, and then spares them two moves. Half the time
 * a full collection spoils that lesson. A copy of the literals that takes over here learns it when the heap has grown. */
const LONG_LIST = 80_000;
/** Few enough for a click that waits behind one step not to notice. */
const CHECK_BYTES = 1 << 20;

/** What the package's own modules need of a file beyond its public calls. */
export interface Insides {
  channel: Channel;
  workshop: Workshop;
  closing: AbortSignal;
}

const insides = new WeakMap<StepFile, Insides>();

export function insidesOf(file: StepFile): Insides {
  const found = insides.get(file);
  if (!found) throw new StepError("bad-argument", "This takes a file that open() has given.");
  return found;
}

export class OpenFile implements StepFile {
  readonly #channel: Channel;
  readonly #length: number;
  readonly #workshop: Workshop;
  readonly #closing = new AbortController();
  #shaper?: Shaper<number | undefined>;

  constructor(channel: Channel, length: number, workshop: Workshop) {
    this.#workshop = workshop;
    this.#channel = channel;
    this.#length = length;
    insides.set(this, { channel, workshop, closing: this.#closing.signal });
  }

  async #ask<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<never> {
    return (await ask(this.#channel, name, ...args)) as never;
  }

  async #askInSteps<Name extends keyof Calls>(
    task: TaskOptions,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<never> {
    return fromWire(await this.#callInSteps(task, name, ...args)) as never;
  }

  /** For a question that may take a sort or a filter first. Until that is done, the core answers with how far it is. */
  async #callInSteps<Name extends keyof Calls>(
    { signal, onProgress }: TaskOptions,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Wire> {
    for (; ; await this.#channel.breathe()) {
      if (signal?.aborted) throw aborted(signal);
      const answer = (await this.#channel.call(name, ...args)) as Wire | number;
      if (typeof answer !== "number") return answer;
      onProgress?.({ phase: "selecting", loaded: Math.floor(answer * this.#length), total: this.#length });
    }
  }

  async #gather<P extends results.Page<unknown>>(
    paging: Paging,
    load: (offset: number, limit: number) => Promise<P>,
  ): Promise<P> {
    const [offset, limit] = windowOf(paging);
    const gathered = await load(offset, Math.min(limit, PAGE_ENTRIES));
    const end = Math.min(gathered.total, offset + limit);
    for (let next = offset + PAGE_ENTRIES; next < end; next += PAGE_ENTRIES) {
      await this.#channel.breathe();
      gathered.items.push(...(await load(next, Math.min(end - next, PAGE_ENTRIES))).items);
    }
    return gathered;
  }

  async summary(): Promise<results.Summary> {
    return this.#ask("summary");
  }

  async instance(id: number, options: Bounded = {}): Promise<results.Instance | null> {
    return this.#ask("instance", instanceId(id), most(options));
  }

  async referrers(id: number, options: Paging = {}): Promise<results.Page<results.Neighbour>> {
    return this.#gather(options, (...window) => this.#ask("referrers", instanceId(id), ...window));
  }

  async references(id: number, options: Paging = {}): Promise<results.Page<results.Neighbour>> {
    return this.#gather(options, (...window) => this.#ask("references", instanceId(id), ...window));
  }

  async owners(id: number): Promise<results.Ref[]> {
    return this.#ask("owners", instanceId(id));
  }

  async types(options: Parameters<StepFile["types"]>[0] = {}): Promise<results.Page<results.TypeCount>> {
    return this.#gather(options, (...window) =>
      this.#ask("types", String(options.filter ?? ""), Boolean(options.subtypes), ...window),
    );
  }

  async instances(options: Parameters<StepFile["instances"]>[0] = {}): Promise<results.InstanceTable> {
    const type = options.type?.toString();
    return this.#gather(options, (...window) =>
      this.#ask("instances", type, Boolean(options.subtypes), ...window, most(options)),
    );
  }

  async assignments<Kind extends results.AssignmentKind>(
    query: AssignmentQuery<Kind> = {},
  ): Promise<AssignmentOf<Kind>[]> {
    return (await this.assignmentPage(query)).items;
  }

  async assignmentPage<Kind extends results.AssignmentKind>(
    query: AssignmentQuery<Kind> & Paging = {},
  ): Promise<results.Page<AssignmentOf<Kind>>> {
    return this.#gather(query, async (...window) => {
      const wire = await this.#callInSteps(query, "assignments", assignmentQuery(query), ...window, most(query));
      const build = window[0] - (query.offset ?? 0) < LONG_LIST ? fromWire : fromWireAfresh;
      const page = build(wire) as results.Page<AssignmentOf<Kind>>;
      if (!query.withDates || page.items.length === 0) return page;
      const dates: results.Dating[][] = await this.#ask(
        "dates",
        Float64Array.from(page.items, ({ id }) => id),
      );
      for (const [at, item] of page.items.entries()) item.dated = dates[at]!;
      return page;
    });
  }

  async roles(query: AssignmentQuery & Paging = {}): Promise<results.Page<results.RoleCount>> {
    return this.#askInSteps(query, "roles", assignmentQuery(query), ...windowOf(query));
  }

  async relations(query: RelationQuery = {}): Promise<results.Relation[]> {
    return (await this.relationPage(query)).items;
  }

  async relationPage(query: RelationQuery & Paging = {}): Promise<results.Page<results.Relation>> {
    const selection = { kinds: kindsOf(query.kind), item: optionalId(query.item) };
    return this.#gather(query, (...window) => this.#ask("relations", selection, ...window, most(query)));
  }

  async about(id: number, options: RecordOptions = {}): Promise<results.About | null> {
    return this.#ask("about", instanceId(id), most(options), count(options.maxEntries, "maxEntries", ALL));
  }

  async products(options: Paging & Bounded = {}): Promise<results.Page<results.Product>> {
    return this.#gather(options, (...window) => this.#ask("products", ...window, most(options)));
  }

  async findProducts(key: string, options: TaskOptions = {}): Promise<results.Ref[]> {
    return this.#askInSteps(options, "findProducts", String(key));
  }

  async productRecord(id: number, options: RecordOptions = {}): Promise<results.ProductRecord | null> {
    return this.#ask("productRecord", instanceId(id), most(options), count(options.maxEntries, "maxEntries", ALL));
  }

  async tree(
    tree: results.Tree,
    options: Parameters<StepFile["tree"]>[1] = {},
  ): Promise<results.Page<results.TreeNode>> {
    return this.#gather(options, (...window) =>
      this.#ask("tree", tree, optionalId(options.parent), ...window, most(options)),
    );
  }

  async occurrences(link: number, options: Paging = {}): Promise<results.Page<results.TreeNode>> {
    return this.#gather(options, (...window) => this.#ask("occurrences", instanceId(link), ...window));
  }

  async pathTo(id: number, list: List): Promise<number[]> {
    return this.#askInSteps(list.list === "assignments" ? list : {}, "pathTo", instanceId(id), listQuery(list));
  }

  async billOfMaterials(options: Paging & { root?: number } = {}): Promise<results.Page<results.MaterialsRow>> {
    return this.#gather(options, (...window) => this.#ask("billOfMaterials", optionalId(options.root), ...window));
  }

  async externalFiles(): Promise<string[]> {
    const { externals }: { externals: { file: string | null; shaped: boolean }[] } = await this.#ask("skeleton");
    const addresses = (await this.summary()).externalReferences.map(({ address }) => address.split("#")[0]);
    const names = [...externals.map(({ file, shaped }) => !shaped && file), ...addresses];
    return [...new Set(names)].filter((name): name is string => Boolean(name));
  }

  async #loadShaper(): Promise<Shaper<number | undefined>> {
    const { Shaper, stockOf } = await onDemand(import("./shape/shaper.js"), "shapes");
    return (this.#shaper ??= new Shaper(stockOf(this.#channel), this.#workshop, this.#closing.signal));
  }

  async shape(options: ShapeOptions = {}): Promise<Shape> {
    return (await this.#loadShaper()).shape(optionalId(options.root), options);
  }

  async measure(options: MeasureOptions = {}): Promise<Measures> {
    return (await this.#loadShaper()).measure(optionalId(options.root), options);
  }

  async locate(id: number): Promise<results.ShapeLocation> {
    return this.#ask("locate", instanceId(id));
  }

  async annotations(options: Paging = {}): Promise<results.Page<Annotation>> {
    return this.#gather(options, async (...window) =>
      annotationsFrom((await this.#channel.call("annotations", ...window)) as Wire),
    );
  }

  async savedViews(): Promise<SavedView[]> {
    return this.#ask("savedViews");
  }

  async search(query: string, options: Paging & TaskOptions = {}): Promise<results.Page<results.Hit>> {
    return this.#gather(options, (...window) => this.#askInSteps(options, "search", String(query), ...window));
  }

  async source(options: Paging = {}): Promise<results.Page<results.SourceRow>> {
    return this.#gather(options, (...window) => this.#ask("source", ...window));
  }

  async sourceRow(place: Parameters<StepFile["sourceRow"]>[0]): Promise<number | null> {
    if ("id" in place) return this.#ask("sourceRow", instanceId(place.id), 0, 0);
    return this.#ask("sourceRow", undefined, count(place.line, "line", 1), count(place.column, "column", 1));
  }

  async #makePass({ signal, onProgress }: TaskOptions): Promise<void> {
    for (let loaded = 0; loaded < this.#length; await this.#channel.breathe()) {
      if (signal?.aborted) throw aborted(signal);
      loaded = await this.#channel.call("advanceCheck", CHECK_BYTES);
      onProgress?.({ phase: "checking", loaded, total: this.#length });
    }
  }

  async check(options: TaskOptions = {}): Promise<results.Diagnostic[]> {
    await this.#makePass(options);
    return this.#ask("check");
  }

  async problems(options: TaskOptions = {}): Promise<results.Problem[]> {
    await this.#makePass(options);
    return this.#ask("problems");
  }

  async report(options: TaskOptions = {}): Promise<Report> {
    const diagnostics = await this.check(options);
    return {
      summary: await this.summary(),
      products: (await this.products()).items,
      billOfMaterials: (await this.billOfMaterials()).items,
      assignments: await this.assignments(),
      relations: await this.relations(),
      diagnostics,
    };
  }

  async close(): Promise<void> {
    this.#closing.abort(closed());
    this.#channel.close();
  }
}
