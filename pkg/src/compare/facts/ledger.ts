// One file's assignments and relations as numbers. Only those that turn out to differ are read again in words.
import type { Assignment, Item, Relation } from "../../../wasm/results.js";
import type { StepFile } from "../../api.js";
import { added, Hasher, hashOf } from "../hash.js";
import { pageOf } from "../lists.js";
import type { Node, Revision } from "../revision.js";
import type { Pause } from "../work.js";
import { fieldNames, fieldOf, holdsIds, isRef, ownLabel, siteOf } from "./fields.js";
import { Homes, isShape } from "./homes.js";

/** Small enough for its objects to die young. */
const PAGE = 1500;
const BATCH = 200;
/** Two wanted rows that are no further apart are read in one call. */
const GAP = 16;

/** Something other than a product that facts are about: a certificate, a state, a feature, or another fact. */
export interface Thing {
  level: "thing";
  id: number;
  type: string | null;
  label: string;
  /** What it is a part of, as a feature is of a definition. */
  home?: Node;
  /** The row that it is itself. */
  row?: number;
  /** The rows that assign it. */
  bearers: number[];
  /** What it has in common with its counterpart, once that is settled. */
  key?: number;
  partner?: Thing;
}

export type Subject = Node | Thing;
export type Entry = Assignment | Relation;

export const isRelation = (entry: Entry): entry is Relation => "from" in entry;

const NOTHING: Item = { id: null, type: null, label: "nothing" };
const UUID = /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;
export const isUuid = (text: string): boolean => text.length >= 36 && UUID.test(text);

/** What all assignments of a kind have in common. Most also have the role of the one before. */
interface Layout {
  names: string[];
  hasSite: boolean;
  mayBeId: boolean;
  role: string | null;
  /** Of the kind and that role. */
  hash: number;
}

const [SAMPLED_PAGES, SAMPLED_ROWS] = [20, 400];

/**
 * V8 settles once, from the first objects of each sort, whether to make all later ones in its old space. While it marks
 * a growing heap they all seem to live on. So a long list is sampled, and dropped, before the products fill the heap.
 */
export async function sampleAssignments(file: StepFile, count: number, pause: Pause): Promise<void> {
  if (count < 10 * SAMPLED_PAGES * SAMPLED_ROWS) return;
  for (let page = 0; page < SAMPLED_PAGES; page++, await pause())
    await file.assignmentPage({ offset: Math.floor((page * count) / SAMPLED_PAGES), limit: SAMPLED_ROWS });
}

/** The rows are the assignments, and then the relations. */
export class Ledger {
  readonly revision: Revision;
  readonly relations: Relation[];
  readonly assignmentCount: number;
  readonly ids: Float64Array;
  /** A hash of what each row says, apart from whom it says it of. */
  readonly contents: Float64Array;
  /** An atom is an assignment on one of its items, or a relation. Each row's atoms end here. */
  readonly atomEnds: Uint32Array;
  readonly atomRows: number[] = [];
  /** For a relation, its first end. */
  readonly atomSubjects: Subject[] = [];
  /** By row: the products that its fields name, or a relation's ends, with a number for the place of each. */
  readonly mentions = new Map<number, [place: number, subject: Subject][]>();
  /** By row: the faces and edges that it applies to. */
  readonly sites = new Map<number, number[]>();
  readonly things = new Map<number, Thing>();
  /** By row: the things that it is or assigns. */
  readonly borne = new Map<number, Thing[]>();
  readonly persistentIds: [id: string, node: Node][] = [];
  readonly #isAlias: Uint8Array;
  readonly #sourceEnds: Uint32Array;
  #sources: Float64Array;
  #sourceCount = 0;
  readonly #entries = new Map<number, Assignment>();
  readonly #hasher = new Hasher();
  readonly #layouts = new Map<string, Layout>();
  #last: Subject | undefined;

  constructor(revision: Revision, relations: Relation[]) {
    [this.revision, this.relations] = [revision, relations];
    this.assignmentCount = revision.summary.assignmentCounts.reduce((sum, { count }) => sum + count, 0);
    const rows = this.assignmentCount + relations.length;
    [this.ids, this.contents] = [new Float64Array(rows), new Float64Array(rows)];
    [this.atomEnds, this.#sourceEnds] = [new Uint32Array(rows), new Uint32Array(rows)];
    [this.#isAlias, this.#sources] = [new Uint8Array(rows), new Float64Array(3 * rows + 16)];
  }

  subjectOf(item: Item): Subject {
    const id = item.id ?? -1;
    if (this.#last?.id === id) return this.#last;
    let subject: Subject | undefined = this.revision.nodes.get(id) ?? this.things.get(id);
    if (!subject) {
      subject = { level: "thing", id, type: item.type, label: ownLabel(item), bearers: [] };
      this.things.set(id, subject);
    }
    return (this.#last = subject);
  }

  #mention(row: number, place: number, subject: Subject): void {
    if (!this.mentions.get(row)?.push([place, subject])) this.mentions.set(row, [[place, subject]]);
  }

  /** The order of a list never counts. */
  #hashField(hasher: Hasher, value: unknown, row: number, place: number): void {
    if (typeof value === "string") hasher.text(value);
    else if (typeof value === "number") hasher.number(value);
    else if (typeof value !== "object" || value === null) hasher.word(value ? 1 : value === false ? 2 : 3);
    else if (Array.isArray(value)) {
      let sum = 0;
      for (const member of value) {
        const own = new Hasher().start();
        this.#hashField(own, member, row, place);
        sum = added(sum, own.end());
      }
      hasher.number(sum);
    } else if (isRef(value)) {
      const node = this.revision.nodes.get(value.id);
      if (node) this.#mention(row, place, node);
      else hasher.text(ownLabel(value));
    } else {
      // What is assigned to a member, such as an approver's date, belongs to the whole fact.
      if ("id" in value && typeof value.id === "number") this.#addSource(value.id);
      for (const name in value) if (!holdsIds(name)) this.#hashField(hasher, fieldOf(value, name), row, place);
    }
  }

  #addAtom(row: number, subject: Subject): void {
    this.atomRows.push(row);
    this.atomSubjects.push(subject);
  }

  #addSource(id: number): void {
    if (this.#sourceCount === this.#sources.length) {
      const full = this.#sources;
      (this.#sources = new Float64Array(2 * full.length)).set(full);
    }
    this.#sources[this.#sourceCount++] = id;
  }

  #endRow(row: number, id: number, content: number): void {
    this.ids[row] = id;
    this.contents[row] = content;
    this.atomEnds[row] = this.atomRows.length;
    this.#sourceEnds[row] = this.#sourceCount;
  }

  /** A value may be a product's label, which ends in its id where nothing else tells it from its namesakes. */
  #withoutIds(it: Assignment): Assignment {
    if (!it.value?.includes("#")) return it;
    const bare = (all: string, id: string) => (this.revision.nodes.get(Number(id))?.level === "product" ? "" : all);
    return { ...it, value: it.value.replace(/ \((?:[^()]*, )?#(\d+)\)/g, bare) };
  }

  #layoutOf(it: Assignment): Layout {
    const { kind, role } = it;
    let layout = this.#layouts.get(kind);
    if (!layout) {
      const mayBeId = kind === "alias" || kind.endsWith("identification");
      layout = { names: fieldNames(it), hasSite: siteOf(it) !== undefined, mayBeId, role, hash: hashOf(kind, role) };
      this.#layouts.set(kind, layout);
    } else if (layout.role !== role) [layout.role, layout.hash] = [role, hashOf(kind, role)];
    return layout;
  }

  #addAssignment(row: number, it: Assignment): void {
    const { kind, value } = it;
    const { names, hasSite, mayBeId, hash } = this.#layoutOf(it);
    const hasher = this.#hasher.start().number(hash);
    hasher.text(value ?? "");
    for (let place = 0; place < names.length; place++) {
      const field = fieldOf(it, names[place]!);
      // A reference to what the value has named, such as a state, says nothing more.
      this.#hashField(hasher, (field as Item | null)?.label === value ? null : field, row, place);
    }
    const site = hasSite ? siteOf(it) : undefined;
    if (site) this.sites.set(row, site.geometry);
    const items = site?.part ? [site.part] : it.items.length > 0 ? it.items : [NOTHING];
    for (const item of items) this.#addAtom(row, this.subjectOf(item));
    for (const source of it.sources) this.#addSource(source);
    if (kind === "alias") this.#isAlias[row] = 1;
    if (mayBeId && value !== null && isUuid(value)) {
      for (const subject of items.map((item) => this.subjectOf(item)))
        if (subject.level !== "thing") this.persistentIds.push([value, subject]);
    }
    this.#endRow(row, it.id, hasher.end());
  }

  #addRelation(row: number, { id, kind, name, description, designator, from, to }: Relation): void {
    for (const [place, end] of [from, to].entries())
      for (const it of end) this.#mention(row, place, this.subjectOf(it));
    this.#addAtom(row, this.subjectOf(from[0] ?? to[0] ?? NOTHING));
    this.#endRow(row, id, hashOf(kind, name, description, designator));
  }

  async read(reach: (done: number) => Promise<void> | undefined): Promise<void> {
    const pageAt = (offset: number) => pageOf(this.revision.file, "assignmentsToCompare", offset, PAGE);
    for (let offset = 0; offset < this.assignmentCount; offset += PAGE) {
      let row = offset;
      for (const it of await pageAt(offset)) this.#addAssignment(row++, this.#withoutIds(it));
      await reach((0.9 * row) / this.assignmentCount);
    }
    for (const [at, relation] of this.relations.entries()) this.#addRelation(this.assignmentCount + at, relation);
    if (this.things.size > 0) this.#findBearers();
    this.#sources = new Float64Array();
    await this.#findHomes(() => reach(0.9));
    await reach(1);
  }

  #findBearers(): void {
    const bear = (row: number, thing: Thing) => this.borne.get(row)?.push(thing) ?? this.borne.set(row, [thing]);
    for (let [row, at] = [0, 0]; row < this.ids.length; row++) {
      const itself = this.things.get(this.ids[row]!);
      if (itself) bear((itself.row = row), itself);
      for (; at < this.#sourceEnds[row]!; at++) {
        const source = this.things.get(this.#sources[at]!);
        if (!source || source === itself || source.bearers.at(-1) === row) continue;
        source.bearers.push(row);
        bear(row, source);
      }
    }
  }

  async #findHomes(breathe: Pause): Promise<void> {
    const { nodes } = this.revision;
    const homeless = [...this.things.values()].filter((it) => it.type && it.row === undefined && !it.bearers.length);
    const shapes = new Map<Subject, Node>();
    let facts: Set<number> | undefined;
    const homes = new Homes(this.revision, (id) => (facts ??= new Set(this.ids)).has(id));
    const settle = async (thing: Thing) => {
      thing.home = await homes.of(thing);
      if (thing.home && isShape(thing.type)) shapes.set(thing, thing.home);
    };
    for (let start = 0; start < homeless.length; start += BATCH, await breathe())
      await Promise.all(homeless.slice(start, start + BATCH).map(settle));
    if (shapes.size === 0) return;
    // What is said of a definition's shape is said of the definition.
    for (const [at, subject] of this.atomSubjects.entries()) this.atomSubjects[at] = shapes.get(subject) ?? subject;
    for (const mention of [...this.mentions.values()].flat()) mention[1] = shapes.get(mention[1]) ?? mention[1];
    for (const [shape, node] of shapes) {
      this.things.delete(shape.id);
      nodes.set(shape.id, node);
    }
    this.#last = undefined;
  }

  isAlias(row: number): boolean {
    return this.#isAlias[row] === 1;
  }

  atomsOf(row: number, most: number): number[] {
    const start = this.atomEnds[row - 1] ?? 0;
    return Array.from({ length: Math.min(most, this.atomEnds[row]! - start) }, (_, at) => start + at);
  }

  /** Makes `entry` know these rows. */
  async load(rows: Iterable<number>, breathe: Pause): Promise<void> {
    const wanted = Uint32Array.from(new Set(rows)).filter(
      (row) => row < this.assignmentCount && !this.#entries.has(row),
    );
    wanted.sort();
    const runs: number[][] = [];
    for (const row of wanted) {
      const run = runs.at(-1);
      if (run && row - run.at(-1)! <= GAP && row - run[0]! < PAGE) run.push(row);
      else runs.push([row]);
    }
    const read = async (run: number[]) => {
      const offset = run[0]!;
      const { items } = await this.revision.file.assignmentPage({ offset, limit: run.at(-1)! - offset + 1 });
      for (const row of run) this.#entries.set(row, this.#withoutIds(items[row - offset]!));
    };
    for (let start = 0; start < runs.length; start += 8, await breathe())
      await Promise.all(runs.slice(start, start + 8).map(read));
  }

  entry(row: number): Entry {
    return this.#entries.get(row) ?? this.relations[row - this.assignmentCount]!;
  }
}
