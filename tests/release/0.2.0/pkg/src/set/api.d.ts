import type * as results from "../../wasm/results.js";
import type {
  AssignmentOf,
  AssignmentQuery,
  Bounded,
  OpenOptions,
  Paging,
  Progress,
  RecordOptions,
  Source,
  StepFile,
  TaskOptions,
} from "../api.js";
import type { ErrorCode } from "../error.js";
import type { MeasureOptions, Measures, PartIdentity, ShapeOptions, ShapePart } from "../shape/api.js";
export interface SetEntry {
  name: string;
  source: Source | (() => Source | Promise<Source>);
}
export type SetSources = Iterable<SetEntry | File> | ArrayLike<File> | Source;
export interface Wanted {
  path: string;
  wantedBy: string;
  signal?: AbortSignal;
}
export type Supplier = (name: string, wanted: Wanted) => Supplied | Promise<Supplied>;
export type Supplied = Source | SetEntry | SetEntry[] | null | undefined;
export interface SetProgress extends Progress {
  filesDone: number;
  fileCount: number;
}
export interface SetTaskOptions extends Pick<TaskOptions, "signal"> {
  onProgress?: (progress: SetProgress) => void;
}
export interface SetOptions
  extends SetTaskOptions, Pick<OpenOptions, "encoding" | "schema" | "wasm" | "meshWasm" | "worker"> {
  supply?: Supplier;
}
export type InFile<T> = T & {
  file: string;
};
export type Place = InFile<{
  id: number;
}>;
export interface SetFile {
  name: string;
  summary: results.Summary | null;
  error: {
    code: ErrorCode;
    message: string;
  } | null;
  wantedBy: string[];
}
export interface MissingFile {
  name: string;
  wantedBy: string[];
}
export interface SetFault {
  code: "missing" | "ambiguous" | "unreadable" | "no-target" | "cycle" | "cut-short" | "revision" | "doubtful";
  severity: "error" | "warning";
  message: string;
  name: string;
  wantedBy: Place[];
  files: string[];
}
interface Joined {
  id: number;
  file: string;
  instance: number;
  externalFile: string | null;
  fault: SetFault["code"] | null;
}
export interface SetNode extends Omit<results.TreeNode, keyof Joined>, Joined {
  linkFile: string | null;
  standIn: results.Ref | null;
  marks: InFile<results.Mark>[];
  branch: number | null;
}
export interface SetMaterialsRow extends Omit<results.MaterialsRow, keyof Joined>, Joined {
  substitutes: InFile<results.Ref>[];
}
export type SetRoot =
  | number
  | {
      file: string;
      id?: number;
    };
export type Leg = InFile<{
  root: number | null;
  usages: number[];
  definition: number | null;
}>;
export interface SetPlacement extends results.Placement {
  legs: Leg[];
}
export interface SetShapeLayout {
  parts: InFile<PartIdentity>[];
  placements: SetPlacement[];
}
export interface SetShape {
  parts: InFile<ShapePart>[];
  placements: SetPlacement[];
  diagnostics: InFile<results.ShapeDiagnostic>[];
}
export interface SetShapeOptions extends Omit<ShapeOptions, "root" | "onLayout" | "onPart"> {
  root?: SetRoot;
  onLayout?: (layout: SetShapeLayout) => void;
  onPart?: (part: InFile<ShapePart>, index: number) => void;
}
export interface SetMeasures extends Measures {
  stated: InFile<Measures["stated"][number]>[];
  diagnostics: InFile<results.ShapeDiagnostic>[];
}
export interface SetAssignmentQuery<
  Kind extends results.AssignmentKind = results.AssignmentKind,
> extends AssignmentQuery<Kind> {
  file?: string;
}
export type SetList =
  | ({
      list: "assignments";
    } & SetAssignmentQuery)
  | {
      list: "products";
    }
  | {
      list: "materials";
      root?: SetRoot;
    }
  | {
      list: "search";
      query: string;
    }
  | {
      list: results.Tree;
    };
export interface DeliveryRow extends SetFile {
  top:
    | (results.Ref & {
        identifier: string | null;
        name: string | null;
        revision: string | null;
      })
    | null;
  cut: boolean;
  otherTops: number;
  approvals: AssignmentOf<"approval">[];
  certifications: results.Page<AssignmentOf<"certification">>;
}
export type Tally = InFile<Record<results.Severity, number>>;
export interface StepSet {
  files(): Promise<SetFile[]>;
  file(name: string): StepFile | null;
  add(sources: SetSources, options?: SetTaskOptions): Promise<void>;
  missing(): Promise<MissingFile[]>;
  faults(): Promise<SetFault[]>;
  follow(place: Place): Promise<Place | null>;
  tree(
    tree: results.Tree,
    options?: Paging &
      Bounded & {
        parent?: number;
      },
  ): Promise<results.Page<SetNode>>;
  node(root: SetRoot): Promise<SetNode | null>;
  occurrences(branch: number, options?: Paging): Promise<results.Page<SetNode>>;
  billOfMaterials(
    options?: Paging & {
      root?: SetRoot;
    },
  ): Promise<results.Page<SetMaterialsRow>>;
  products(options?: Paging & Bounded): Promise<results.Page<InFile<results.Product>>>;
  findProducts(key: string, options?: TaskOptions): Promise<InFile<results.Ref>[]>;
  productRecords(place: Place, options?: RecordOptions & Paging): Promise<results.Page<InFile<results.ProductRecord>>>;
  pathTo(place: Place, list: SetList): Promise<number[]>;
  shape(options?: SetShapeOptions): Promise<SetShape>;
  measure(
    options?: Omit<MeasureOptions, "root"> & {
      root?: SetRoot;
    },
  ): Promise<SetMeasures>;
  assignments<Kind extends results.AssignmentKind>(
    query?: SetAssignmentQuery<Kind>,
  ): Promise<InFile<AssignmentOf<Kind>>[]>;
  assignmentPage<Kind extends results.AssignmentKind>(
    query?: SetAssignmentQuery<Kind> & Paging,
  ): Promise<results.Page<InFile<AssignmentOf<Kind>>>>;
  roles(query?: SetAssignmentQuery & Paging): Promise<results.Page<results.RoleCount>>;
  search(query: string, options?: Paging & TaskOptions): Promise<results.Page<InFile<results.Hit>>>;
  delivery(options?: Paging & TaskOptions): Promise<results.Page<DeliveryRow>>;
  check(
    options?: SetTaskOptions & {
      onFile?: (tally: Tally) => void;
    },
  ): Promise<Tally[]>;
  close(): Promise<void>;
}
export {};
