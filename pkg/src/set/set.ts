// The methods of an open set. This and all that it imports are loaded on demand.
import type * as results from "../../wasm/results.js";
import type { AssignmentOf, Bounded, Paging, RecordOptions, StepFile, TaskOptions } from "../api.js";
import { instanceId, most, optionalId, windowOf } from "../arguments.js";
import { aborted, closed, onDemand, StepError, unlessAborted } from "../error.js";
import type { Platform } from "../open.js";
import type { Shaper } from "../shape/shaper.js";
import type * as api from "./api.js";
import { Contents } from "./contents.js";
import { glanceAt, noGlance } from "./delivery.js";
import { entriesOf, inPlaceOfNamesakes } from "./entries.js";
import { Intake, type Threads } from "./intake.js";
import { askEach, pageOf, Spread } from "./lists.js";
import { isRead, type Given, type Member } from "./member.js";
import { gather } from "./supply.js";

export class OpenSet implements api.StepSet {
  readonly #threads: Threads;
  readonly #closing = new AbortController();
  #contents?: Contents;
  /** The name of the one file that the set began as. If that is an archive, its members keep their own names. */
  #archive?: string;
  #adding: Promise<unknown> = Promise.resolve();
  readonly #shapers = new WeakMap<Contents, Shaper<string>>();

  private constructor(threads: Threads) {
    this.#threads = threads;
  }

  static async of(platform: Platform, sources: api.SetSources, options: api.SetOptions): Promise<OpenSet> {
    if (options.signal?.aborted) throw aborted(options.signal);
    const entries = entriesOf(sources);
    const module = await unlessAborted(platform.compile(options.wasm), options.signal);
    const { encoding, worker, supply } = options;
    const schema = typeof options.schema === "object" ? await options.schema?.text() : options.schema;
    const workshop = platform.workshop({ ...options, onProgress: undefined }, module);
    const set = new OpenSet({ platform, options: { encoding, schema, worker, supply }, module, workshop, trunks: [] });
    await set.add(entries, options).catch(async (error: unknown) => {
      await set.close();
      throw error;
    });
    return set;
  }

  get #now(): Contents {
    if (this.#closing.signal.aborted) throw closed();
    return this.#contents!;
  }

  async add(sources: api.SetSources, options: api.SetTaskOptions = {}): Promise<void> {
    const entries = entriesOf(sources);
    const added = this.#adding.then(() => this.#add(entries, options));
    this.#adding = added.catch(() => {});
    return added;
  }

  async #add(entries: api.SetEntry[], task: api.SetTaskOptions): Promise<void> {
    const { all: before = [], answers: known = [] } = (this.#now as Contents | undefined) ?? {};
    const [intake, answers, { supply }] = [
      new Intake(this.#threads, before, task),
      new Map(known),
      this.#threads.options,
    ];
    try {
      if (!this.#contents && entries.length === 1) this.#archive = entries[0]!.name;
      const fresh = await intake.open(inPlaceOfNamesakes(entries, before), this.#archive);
      const paths = new Set(fresh.map((it) => it.path));
      const all = [...before.filter((it) => !paths.has(it.path)), ...fresh];
      if (supply) all.push(...(await gather(supply, { all, fresh, answers }, intake, task.signal)));
      const contents = await Contents.of(all, answers, () => intake.check());
      if (this.#closing.signal.aborted) throw closed();
      this.#contents = contents;
      for (const it of before) if (paths.has(it.path) && isRead(it)) it.file.leave();
    } catch (error) {
      intake.giveUp(error);
      throw error;
    }
  }

  async files(): Promise<api.SetFile[]> {
    return this.#now.all.map((given) => this.#describe(given));
  }

  #describe(given: Given): api.SetFile {
    return {
      name: given.name,
      summary: isRead(given) ? structuredClone(given.summary) : null,
      error: isRead(given) ? null : { code: given.error.code, message: given.error.message },
      wantedBy: Array.from(this.#now.references.finder.wantedBy.get(given) ?? [], (it) => it.name),
    };
  }

  file(name: string): StepFile | null {
    return this.#contents?.member(name)?.file ?? null;
  }

  async missing(): Promise<api.MissingFile[]> {
    const missing = this.#now.references.faults.all.filter(({ code }) => code === "missing");
    return missing.map(({ name, wantedBy }) => ({ name, wantedBy: [...new Set(wantedBy.map(({ file }) => file))] }));
  }

  async faults(): Promise<api.SetFault[]> {
    return structuredClone(this.#now.references.faults.all);
  }

  #at(place: api.Place): [Member | undefined, number] {
    if (typeof place?.file !== "string") throw new StepError("bad-argument", "A place in a set is { file, id }.");
    return [this.#now.member(place.file), instanceId(place.id)];
  }

  async follow(place: api.Place): Promise<api.Place | null> {
    const [member, id] = this.#at(place);
    const target = member && this.#now.references.follow(member, id);
    return target?.id === undefined ? null : { file: target.member.name, id: target.id };
  }

  async tree(
    tree: results.Tree,
    options: Paging & Bounded & { parent?: number } = {},
  ): Promise<results.Page<api.SetNode>> {
    if (tree !== "assembly" && tree !== "containment")
      throw new StepError("bad-argument", `A tree is "assembly" or "containment", not ${String(tree)}.`);
    return this.#now[tree === "assembly" ? "parts" : "containers"].tree(
      optionalId(options.parent),
      windowOf(options),
      most(options),
    );
  }

  async node(root: api.SetRoot): Promise<api.SetNode | null> {
    const now = this.#now;
    const [node] = (await now.nodesOf(root)) ?? [];
    return node ? now.parts.alone(node) : null;
  }

  async occurrences(branch: number, options: Paging = {}): Promise<results.Page<api.SetNode>> {
    return this.#now.parts.occurrences(instanceId(branch), windowOf(options));
  }

  async billOfMaterials(options: Paging & { root?: api.SetRoot } = {}): Promise<results.Page<api.SetMaterialsRow>> {
    const now = this.#now;
    return now.parts.materials(await now.nodesOf(options.root), windowOf(options));
  }

  async products(options: Paging & Bounded = {}): Promise<results.Page<api.InFile<results.Product>>> {
    return this.#now.products.page(windowOf(options), ({ file }, paging) => file.products({ ...options, ...paging }));
  }

  async findProducts(key: string, options: TaskOptions = {}): Promise<api.InFile<results.Ref>[]> {
    const found = await askEach(this.#now.members, "selecting", options, async ({ file, name }, task) =>
      (await file.findProducts(key, task)).map((it) => ({ ...it, file: name })),
    );
    return found.flat();
  }

  async productRecords(
    place: api.Place,
    options: RecordOptions & Paging = {},
  ): Promise<results.Page<api.InFile<results.ProductRecord>>> {
    const [member, id] = this.#at(place);
    return pageOf(member ? await this.#now.productsOf(member, id) : [], windowOf(options), async (it) => ({
      ...(await it.member.file.productRecord(it.id, options))!,
      file: it.member.name,
    }));
  }

  async pathTo(place: api.Place, list: api.SetList): Promise<number[]> {
    const [now, [member, id]] = [this.#now, this.#at(place)];
    if (!member) return [];
    const among = async (spread: Spread, own: Parameters<StepFile["pathTo"]>[1]) =>
      spread.rowOf(member, (await member.file.pathTo(id, own))[0]);
    switch (list.list) {
      case "assembly":
        return now.parts.pathTo(member, id);
      case "containment":
        return now.containers.pathTo(member, id);
      case "materials": {
        const [{ node }, rows] = [
          await now.parts.locate(member, id),
          await now.assembly.totals(await now.nodesOf(list.root)),
        ];
        return [rows.findIndex(({ links }) => links[0].part === node)].filter((row) => row >= 0);
      }
      case "assignments":
        return among(await now.assignments.spread(list), list);
      case "search":
        return among(await now.hits(String(list.query), {}), list);
      default:
        return among(now.products, list);
    }
  }

  async #shaper(root: api.SetRoot | undefined): Promise<[Shaper<string>, string]> {
    const [now, { Shaper }] = [this.#now, await onDemand(import("../shape/shaper.js"), "shapes")];
    if (!this.#shapers.has(now))
      this.#shapers.set(now, new Shaper(now.stock, this.#threads.workshop, this.#closing.signal));
    return [this.#shapers.get(now)!, now.stock.rootOf(now.targetsOf(root))];
  }

  async shape(options: api.SetShapeOptions = {}): Promise<api.SetShape> {
    const [shaper, root] = await this.#shaper(options.root);
    return shaper.shape(root, options as never) as Promise<api.SetShape>;
  }

  async measure(options: Parameters<api.StepSet["measure"]>[0] = {}): Promise<api.SetMeasures> {
    const [shaper, root] = await this.#shaper(options.root);
    return shaper.measure(root, { ...options, root: undefined }) as Promise<api.SetMeasures>;
  }

  async assignments<Kind extends results.AssignmentKind>(
    query: api.SetAssignmentQuery<Kind> = {},
  ): Promise<api.InFile<AssignmentOf<Kind>>[]> {
    return (await this.assignmentPage(query)).items;
  }

  async assignmentPage<Kind extends results.AssignmentKind>(
    query: api.SetAssignmentQuery<Kind> & Paging = {},
  ): Promise<results.Page<api.InFile<AssignmentOf<Kind>>>> {
    const spread = await this.#now.assignments.spread(query);
    return spread.page(windowOf(query), ({ file }, paging) =>
      file.assignmentPage({ ...query, ...paging, onProgress: undefined }),
    );
  }

  async roles(query: api.SetAssignmentQuery & Paging = {}): Promise<results.Page<results.RoleCount>> {
    return this.#now.assignments.roles(query, windowOf(query));
  }

  async search(query: string, options: Paging & TaskOptions = {}): Promise<results.Page<api.InFile<results.Hit>>> {
    const spread = await this.#now.hits(String(query), options);
    return spread.page(windowOf(options), ({ file }, paging) =>
      file.search(query, { ...paging, signal: options.signal }),
    );
  }

  async delivery(options: Paging & TaskOptions = {}): Promise<results.Page<api.DeliveryRow>> {
    const [{ all }, [offset, limit]] = [this.#now, windowOf(options)];
    const wanted = all.slice(offset, offset + limit);
    const glances = (await askEach(wanted.filter(isRead), "selecting", options, glanceAt)).values();
    const items = wanted.map((given) => ({
      ...this.#describe(given),
      cut: isRead(given) && given.isCut,
      ...(isRead(given) ? glances.next().value! : noGlance()),
    }));
    return { total: all.length, items };
  }

  async check(options: Parameters<api.StepSet["check"]>[0] = {}): Promise<api.Tally[]> {
    return askEach(this.#now.members, "checking", options, async ({ file, name }, task) => {
      const tally = { file: name, error: 0, warning: 0, note: 0 };
      for (const { severity, count } of await file.problems(task)) tally[severity] += count;
      options.onFile?.({ ...tally });
      return tally;
    });
  }

  async close(): Promise<void> {
    this.#closing.abort(closed());
    for (const trunk of await Promise.all(this.#threads.trunks)) trunk.close();
    for (const member of this.#contents?.members ?? []) member.file.leave();
    this.#contents = undefined;
  }
}
