// What `compare()` takes and gives.
import type { AssignmentKind, RelationKind } from "../../wasm/results.js";

export interface CompareProgress {
  phase: "comparing";
  /** The work done, of `total`. It has no unit. */
  loaded: number;
  total: number;
}

export interface CompareOptions {
  onProgress?: (progress: CompareProgress) => void;
  /** Aborting rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export type ChangeSubject =
  "product" | "revision" | "quantity" | "placement" | "shape" | "assignment" | "relation" | "header";

/** How something stands in one of the two files. */
export interface ChangeSide {
  text: string;
  /** The instances in that file that say so, the chief one first. Empty for the header. */
  ids: number[];
}

export interface Change {
  subject: ChangeSubject;
  change: "added" | "removed" | "changed";
  /** Names the product. Empty where the change belongs to none. */
  label: string;
  /** What of it has changed, such as "expiry of Type examination 4471". */
  what: string;
  /** `null` for what was added. */
  before: ChangeSide | null;
  /** `null` for what was removed. */
  after: ChangeSide | null;
  /** What the two texts come to, such as "moved by 5 mm". */
  note: string | null;
  /** For an assignment or a relation. */
  kind: AssignmentKind | RelationKind | null;
  /** The ids of the products that `label` names, in each file. */
  products: { before: number[]; after: number[] };
  /** Whether it rests on a doubtful match. */
  doubtful: boolean;
  /** Whether it only comes or goes with something else that is listed, as a new product's approval does. */
  implied: boolean;
}

export type MatchedBy = "persistent id" | "identifier" | "alias" | "name" | "place" | "components" | "shape";

/** Two products that are taken to be the same. */
export interface ProductMatch {
  before: { id: number; label: string };
  after: { id: number; label: string };
  /** What found the match, and then what had to bear it out. */
  by: MatchedBy[];
  doubtful: boolean;
}

export interface Comparison {
  /** Whether there is any change beyond the header. */
  differs: boolean;
  /** By subject, and then by label. */
  changes: Change[];
  /** In the later file's order. */
  matches: ProductMatch[];
  /** Products of one file that only hold the bodies which a matched product has itself in the other, by their ids. */
  wrappers: { side: "before" | "after"; product: number; of: number }[];
  /** What could not be compared, in whole sentences. */
  caveats: string[];
}
