// What `openSet` takes and gives. An instance's id holds only in its file, so each result names that.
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
  /** Its path among the files, such as `parts/nut.stp`. */
  name: string;
  /** A function is called when the file's turn comes. */
  source: Source | (() => Source | Promise<Source>);
}

/** A list of files, in which a ZIP archive stands for its members; or one archive. */
export type SetSources = Iterable<SetEntry | File> | ArrayLike<File> | Source;

export interface Wanted {
  /** The name as a path among the files, taken from the folder of the file that wants it. It may lead outside. */
  path: string;
  wantedBy: string;
  signal?: AbortSignal;
}

/**
 * Gives the file that another names, or nothing. `name` is a text from that file, and must be checked before it becomes
 * a path or an address. Several entries are candidates, of which none is followed.
 */
export type Supplier = (name: string, wanted: Wanted) => Supplied | Promise<Supplied>;
export type Supplied = Source | SetEntry | SetEntry[] | null | undefined;

export interface SetProgress extends Progress {
  /** Both grow when an archive is opened or a file is supplied. */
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

export type InFile<T> = T & { file: string };

/** An instance in one of the files. */
export type Place = InFile<{ id: number }>;

export interface SetFile {
  name: string;
  /** `null` if it could not be read. */
  summary: results.Summary | null;
  error: { code: ErrorCode; message: string } | null;
  /** The other files that name it and lead to it. */
  wantedBy: string[];
}

export interface MissingFile {
  /** As it is written. */
  name: string;
  wantedBy: string[];
}

/** Something wrong between the files. */
export interface SetFault {
  code: "missing" | "ambiguous" | "unreadable" | "no-target" | "cycle" | "cut-short" | "revision" | "doubtful";
  /** With a warning the file is used all the same. */
  severity: "error" | "warning";
  /** A whole sentence. */
  message: string;
  /** The name that was to be followed. */
  name: string;
  /** The instances that name it. */
  wantedBy: Place[];
  /** The candidates, the file that was found, or the files of the cycle. */
  files: string[];
}

interface Joined {
  /** The set's own number for the node, to give as `parent` or `root`. It holds until files are added. */
  id: number;
  /** The file that defines it, in which `instance` and `product` are ids. */
  file: string;
  instance: number;
  /** The name of the file that holds its model, only where that could not be followed. */
  externalFile: string | null;
  /** Why it could not. */
  fault: SetFault["code"] | null;
}

export interface SetNode extends Omit<results.TreeNode, keyof Joined>, Joined {
  /** The file of its `links`, `occurrences` and `substituteFor`. */
  linkFile: string | null;
  /** What stands for it in that file, where that is another. */
  standIn: results.Ref | null;
  /** With those of its stand-in. */
  marks: InFile<results.Mark>[];
  /** To give to `occurrences`. `null` for a root, and outside the assembly. */
  branch: number | null;
}

export interface SetMaterialsRow extends Omit<results.MaterialsRow, keyof Joined>, Joined {
  substitutes: InFile<results.Ref>[];
}

/** A node's number; or a product, version or definition; or a file's top products. */
export type SetRoot = number | { file: string; id?: number };

/** The way through one file: from the definition `root`, by its usages, to `definition`. */
export type Leg = InFile<{ root: number | null; usages: number[]; definition: number | null }>;

export interface SetPlacement extends results.Placement {
  /** One for each file from the top down. `root` is that of the first, and `usages` are those of all. */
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
  /** Only those of this file. `item` needs it. */
  file?: string;
}

export type SetList =
  | ({ list: "assignments" } & SetAssignmentQuery)
  | { list: "products" }
  | { list: "materials"; root?: SetRoot }
  | { list: "search"; query: string }
  | { list: results.Tree };

/** What a file says at a glance. */
export interface DeliveryRow extends SetFile {
  /** Its largest top product, with that one's approvals. */
  top: (results.Ref & { identifier: string | null; name: string | null; revision: string | null }) | null;
  /** Whether its end is lost. */
  cut: boolean;
  /** How many further products are at its top. */
  otherTops: number;
  approvals: AssignmentOf<"approval">[];
  /** The first 100 on anything in the file, each with `dated`. */
  certifications: results.Page<AssignmentOf<"certification">>;
}

/** The counts of a file's diagnostics. */
export type Tally = InFile<Record<results.Severity, number>>;

/** Open files, and the references between them. Lists run through the files in the order of `files()`. */
export interface StepSet {
  /** Every file that was given, also those that could not be read. */
  files(): Promise<SetFile[]>;
  /** For the questions about one file. Only the set closes it. */
  file(name: string): StepFile | null;
  /** A file takes the place of an earlier one of its name. If this rejects, the set is as it was. */
  add(sources: SetSources, options?: SetTaskOptions): Promise<void>;
  /** The files that are named and not at hand. */
  missing(): Promise<MissingFile[]>;
  faults(): Promise<SetFault[]>;
  /** Where an id of a REFERENCE section leads. */
  follow(place: Place): Promise<Place | null>;

  tree(tree: results.Tree, options?: Paging & Bounded & { parent?: number }): Promise<results.Page<SetNode>>;
  /** The assembly's node for a number or an instance, as if it were a root. */
  node(root: SetRoot): Promise<SetNode | null>;
  /** The uses that one node of the assembly sums up, given its `branch`. */
  occurrences(branch: number, options?: Paging): Promise<results.Page<SetNode>>;
  billOfMaterials(options?: Paging & { root?: SetRoot }): Promise<results.Page<SetMaterialsRow>>;
  products(options?: Paging & Bounded): Promise<results.Page<InFile<results.Product>>>;
  findProducts(key: string, options?: TaskOptions): Promise<InFile<results.Ref>[]>;
  /** A product's record in its own file, and then in the files that hold it or stand in for it. */
  productRecords(place: Place, options?: RecordOptions & Paging): Promise<results.Page<InFile<results.ProductRecord>>>;
  /** As a file's. In the assembly, one index a level from the set's roots down. */
  pathTo(place: Place, list: SetList): Promise<number[]>;
  shape(options?: SetShapeOptions): Promise<SetShape>;
  measure(options?: Omit<MeasureOptions, "root"> & { root?: SetRoot }): Promise<SetMeasures>;

  assignments<Kind extends results.AssignmentKind>(
    query?: SetAssignmentQuery<Kind>,
  ): Promise<InFile<AssignmentOf<Kind>>[]>;
  assignmentPage<Kind extends results.AssignmentKind>(
    query?: SetAssignmentQuery<Kind> & Paging,
  ): Promise<results.Page<InFile<AssignmentOf<Kind>>>>;
  roles(query?: SetAssignmentQuery & Paging): Promise<results.Page<results.RoleCount>>;
  /** The products of all files come first. */
  search(query: string, options?: Paging & TaskOptions): Promise<results.Page<InFile<results.Hit>>>;

  /** A row for each file. */
  delivery(options?: Paging & TaskOptions): Promise<results.Page<DeliveryRow>>;
  /** Checks every file that was read. Its own `check()` then has the diagnostics at once. */
  check(options?: SetTaskOptions & { onFile?: (tally: Tally) => void }): Promise<Tally[]>;
  close(): Promise<void>;
}
