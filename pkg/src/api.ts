import type * as results from "../wasm/results.js";
import type { Annotation, SavedView } from "./annotations.js";
import type { MeasureOptions, Measures, Shape, ShapeOptions } from "./shape/api.js";

/** Where a file comes from. In Node a `Readable` is an async iterable of bytes, and a `file:` URL is read from disk. */
export type Source =
  URL | Blob | Response | ArrayBuffer | ArrayBufferView | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface Progress {
  phase: "reading" | "indexing" | "checking" | "selecting";
  /** Bytes done in this phase. For a sort, a filter or a search, that share of the file's length. */
  loaded: number;
  /** `null` for a stream of unknown length. */
  total: number | null;
}

export interface TaskOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export interface OpenOptions extends TaskOptions {
  /** The encoding of unescaped text, such as `shift_jis`, in place of the detected one. */
  encoding?: string;
  /** The member of a ZIP archive to read. */
  member?: string;
  /** An EXPRESS long form, to name and check attributes by in place of the built-in dictionary. */
  schema?: string | Blob;
  /** The length of a stream, for progress. */
  size?: number;
  /** The address of `core.wasm`, or its bytes, or the compiled module. */
  wasm?: string | URL | BufferSource | WebAssembly.Module;
  /** The same for `mesh.wasm`, which is loaded when a shape is first asked for. Default: beside `core.wasm`. */
  meshWasm?: string | URL | BufferSource | WebAssembly.Module;
  /** In a browser: the address of `worker.js`, a function that starts it, or `false` for the calling thread. */
  worker?: string | URL | (() => Worker) | false;
}

export interface Paging {
  /** Default 0. */
  offset?: number;
  /** Default: all that follow. */
  limit?: number;
}

export interface Bounded {
  /** The most members of each list inside a result, such as an assignment's items. Default: all. */
  maxItems?: number;
}

export interface RecordOptions extends Bounded {
  /** The most facts and links. Default and limit: 10,000. */
  maxEntries?: number;
}

export interface AssignmentQuery<Kind extends results.AssignmentKind = results.AssignmentKind>
  extends Bounded, TaskOptions {
  kind?: Kind | readonly Kind[];
  /** Only those that have this id among their items. */
  item?: number;
  /** Only those with just this role. */
  role?: string;
  /** Only those whose role, value or items' labels contain this, in any letter case. */
  text?: string;
  /** Only those that are, or are not, without a value or with a placeholder date. */
  doubtful?: boolean;
  /** Only those that are, or are not, validation properties. */
  validation?: boolean;
  /** Only those with one of their dates in or after this day, month or year: `2024-03-05`, `2024-03` or `2024`. */
  from?: string;
  /** The same for in or before. With both, one date must meet both. */
  to?: string;
  /** Whether to give each assignment its `dated`. */
  withDates?: boolean;
  /** Default: file order. */
  sort?: results.AssignmentOrder;
  descending?: boolean;
}

export interface RelationQuery extends Bounded {
  kind?: results.RelationKind | readonly results.RelationKind[];
  /** Only those that have this id at either end. */
  item?: number;
}

/** One of an open file's lists, with the options that decide its rows. */
export type List =
  | ({ list: "assignments" } & AssignmentQuery)
  | { list: "products" }
  | { list: "materials"; root?: number }
  | { list: "instances"; type?: string; subtypes?: boolean }
  | { list: "search"; query: string }
  | { list: results.Tree };

export type AssignmentOf<Kind extends results.AssignmentKind> = results.Assignment & {
  kind: Kind;
  /** With `withDates`: its own dates, and those assigned to it or to what it assigns. Placeholders are left out. */
  dated?: results.Dating[];
};

/** Everything resolved, as plain JSON. */
export interface Report {
  summary: results.Summary;
  products: results.Product[];
  billOfMaterials: results.MaterialsRow[];
  assignments: results.Assignment[];
  relations: results.Relation[];
  diagnostics: results.Diagnostic[];
}

/** An open file. An id that the file lacks gives `null` or an empty list. */
export interface StepFile {
  summary(): Promise<results.Summary>;
  instance(id: number, options?: Bounded): Promise<results.Instance | null>;
  /** The instances that refer to this one, each once, in file order. */
  referrers(id: number, options?: Paging): Promise<results.Page<results.Neighbour>>;
  /** The existing instances that this one refers to, each once. */
  references(id: number, options?: Paging): Promise<results.Page<results.Neighbour>>;
  /** The shortest chain from this instance up to a product. */
  owners(id: number): Promise<results.Ref[]>;
  /** The entities in use, most used first. `subtypes` adds those that are used only through subtypes. */
  types(options?: Paging & { filter?: string; subtypes?: boolean }): Promise<results.Page<results.TypeCount>>;
  /** The instances of a type, with a column for each attribute; without a type, all. */
  instances(options?: Paging & Bounded & { type?: string; subtypes?: boolean }): Promise<results.InstanceTable>;

  assignments<Kind extends results.AssignmentKind>(query?: AssignmentQuery<Kind>): Promise<AssignmentOf<Kind>[]>;
  assignmentPage<Kind extends results.AssignmentKind>(
    query?: AssignmentQuery<Kind> & Paging,
  ): Promise<results.Page<AssignmentOf<Kind>>>;
  /** The roles of the assignments that the query selects, most used first. */
  roles(query?: AssignmentQuery & Paging): Promise<results.Page<results.RoleCount>>;
  relations(query?: RelationQuery): Promise<results.Relation[]>;
  relationPage(query?: RelationQuery & Paging): Promise<results.Page<results.Relation>>;
  /** What is assigned to one instance and what links it, and what is said about those in turn. */
  about(id: number, options?: RecordOptions): Promise<results.About | null>;

  products(options?: Paging & Bounded): Promise<results.Page<results.Product>>;
  /** The products that have this identifier or alias. */
  findProducts(key: string, options?: TaskOptions): Promise<results.Ref[]>;
  /** All that the file says about a product, given its id or that of a version or a definition. */
  productRecord(id: number, options?: RecordOptions): Promise<results.ProductRecord | null>;
  /** The nodes directly below `parent`, or the roots. */
  tree(tree: results.Tree, options?: Paging & Bounded & { parent?: number }): Promise<results.Page<results.TreeNode>>;
  /** The uses that one node of the assembly sums up, each as a node of its own. `link` is any of the node's links. */
  occurrences(link: number, options?: Paging): Promise<results.Page<results.TreeNode>>;
  /** The index of an instance's row in a list; in a tree, one index a level. Empty where it has no row. */
  pathTo(id: number, list: List): Promise<number[]>;
  /** The other files that hold its parts, or that its REFERENCE section names, as it writes them. None is read. */
  externalFiles(): Promise<string[]>;
  /** Everything below `root`, or below all roots, with total quantities. */
  billOfMaterials(options?: Paging & { root?: number }): Promise<results.Page<results.MaterialsRow>>;

  /** The triangles and edges of each distinct part, and where each is placed. It loads the mesher on demand. */
  shape(options?: ShapeOptions): Promise<Shape>;
  /** Area, volume, box and centroid, computed from the geometry. */
  measure(options?: MeasureOptions): Promise<Measures>;
  /** What an instance stands for in the shape: the definitions, usages, faces, edges and points to light. */
  locate(id: number): Promise<results.ShapeLocation>;
  /** The graphic annotations as lines and triangles, in file order, each with the items that it shows. */
  annotations(options?: Paging): Promise<results.Page<Annotation>>;
  /** The cameras that the file has saved, each with the annotations that it shows. */
  savedViews(): Promise<SavedView[]>;

  /** Finds `#123`, or decoded text in any letter case. Products come first, also by their aliases. */
  search(query: string, options?: Paging & TaskOptions): Promise<results.Page<results.Hit>>;
  /** The file's text. A line of more than 200 bytes takes several rows. */
  source(options?: Paging): Promise<results.Page<results.SourceRow>>;
  /** The number, from 0, of the row of `source` that holds an instance or a position. */
  sourceRow(place: { id: number } | { line: number; column?: number }): Promise<number | null>;

  /** The full pass over syntax, schema and rules, in file order. Other calls are answered while it runs. */
  check(options?: TaskOptions): Promise<results.Diagnostic[]>;
  /** The same findings grouped by cause, gravest first. */
  problems(options?: TaskOptions): Promise<results.Problem[]>;
  report(options?: TaskOptions): Promise<Report>;
  /** Gives up the file's memory. Any later call rejects with the code `closed`. */
  close(): Promise<void>;
}
