import type * as results from "../wasm/results.js";
import type { Annotation, SavedView } from "./annotations.js";
import type { MeasureOptions, Measures, Shape, ShapeOptions } from "./shape/api.js";
export type Source =
  URL | Blob | Response | ArrayBuffer | ArrayBufferView | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
export interface Progress {
  phase: "reading" | "indexing" | "checking" | "selecting";
  loaded: number;
  total: number | null;
}
export interface TaskOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}
export interface OpenOptions extends TaskOptions {
  encoding?: string;
  member?: string;
  schema?: string | Blob;
  size?: number;
  wasm?: string | URL | BufferSource | WebAssembly.Module;
  meshWasm?: string | URL | BufferSource | WebAssembly.Module;
  worker?: string | URL | (() => Worker) | false;
}
export interface Paging {
  offset?: number;
  limit?: number;
}
export interface Bounded {
  maxItems?: number;
}
export interface RecordOptions extends Bounded {
  maxEntries?: number;
}
export interface AssignmentQuery<Kind extends results.AssignmentKind = results.AssignmentKind>
  extends Bounded, TaskOptions {
  kind?: Kind | readonly Kind[];
  item?: number;
  role?: string;
  text?: string;
  doubtful?: boolean;
  validation?: boolean;
  from?: string;
  to?: string;
  withDates?: boolean;
  sort?: results.AssignmentOrder;
  descending?: boolean;
}
export interface RelationQuery extends Bounded {
  kind?: results.RelationKind | readonly results.RelationKind[];
  item?: number;
}
export type List =
  | ({
      list: "assignments";
    } & AssignmentQuery)
  | {
      list: "products";
    }
  | {
      list: "materials";
      root?: number;
    }
  | {
      list: "instances";
      type?: string;
      subtypes?: boolean;
    }
  | {
      list: "search";
      query: string;
    }
  | {
      list: results.Tree;
    };
export type AssignmentOf<Kind extends results.AssignmentKind> = results.Assignment & {
  kind: Kind;
  dated?: results.Dating[];
};
export interface Report {
  summary: results.Summary;
  products: results.Product[];
  billOfMaterials: results.MaterialsRow[];
  assignments: results.Assignment[];
  relations: results.Relation[];
  diagnostics: results.Diagnostic[];
}
export interface StepFile {
  summary(): Promise<results.Summary>;
  instance(id: number, options?: Bounded): Promise<results.Instance | null>;
  referrers(id: number, options?: Paging): Promise<results.Page<results.Neighbour>>;
  references(id: number, options?: Paging): Promise<results.Page<results.Neighbour>>;
  owners(id: number): Promise<results.Ref[]>;
  types(
    options?: Paging & {
      filter?: string;
      subtypes?: boolean;
    },
  ): Promise<results.Page<results.TypeCount>>;
  instances(
    options?: Paging &
      Bounded & {
        type?: string;
        subtypes?: boolean;
      },
  ): Promise<results.InstanceTable>;
  assignments<Kind extends results.AssignmentKind>(query?: AssignmentQuery<Kind>): Promise<AssignmentOf<Kind>[]>;
  assignmentPage<Kind extends results.AssignmentKind>(
    query?: AssignmentQuery<Kind> & Paging,
  ): Promise<results.Page<AssignmentOf<Kind>>>;
  roles(query?: AssignmentQuery & Paging): Promise<results.Page<results.RoleCount>>;
  relations(query?: RelationQuery): Promise<results.Relation[]>;
  relationPage(query?: RelationQuery & Paging): Promise<results.Page<results.Relation>>;
  about(id: number, options?: RecordOptions): Promise<results.About | null>;
  products(options?: Paging & Bounded): Promise<results.Page<results.Product>>;
  findProducts(key: string, options?: TaskOptions): Promise<results.Ref[]>;
  productRecord(id: number, options?: RecordOptions): Promise<results.ProductRecord | null>;
  tree(
    tree: results.Tree,
    options?: Paging &
      Bounded & {
        parent?: number;
      },
  ): Promise<results.Page<results.TreeNode>>;
  occurrences(link: number, options?: Paging): Promise<results.Page<results.TreeNode>>;
  pathTo(id: number, list: List): Promise<number[]>;
  externalFiles(): Promise<string[]>;
  billOfMaterials(
    options?: Paging & {
      root?: number;
    },
  ): Promise<results.Page<results.MaterialsRow>>;
  shape(options?: ShapeOptions): Promise<Shape>;
  measure(options?: MeasureOptions): Promise<Measures>;
  locate(id: number): Promise<results.ShapeLocation>;
  annotations(options?: Paging): Promise<results.Page<Annotation>>;
  savedViews(): Promise<SavedView[]>;
  search(query: string, options?: Paging & TaskOptions): Promise<results.Page<results.Hit>>;
  source(options?: Paging): Promise<results.Page<results.SourceRow>>;
  sourceRow(
    place:
      | {
          id: number;
        }
      | {
          line: number;
          column?: number;
        },
  ): Promise<number | null>;
  check(options?: TaskOptions): Promise<results.Diagnostic[]>;
  problems(options?: TaskOptions): Promise<results.Problem[]>;
  report(options?: TaskOptions): Promise<Report>;
  close(): Promise<void>;
}
