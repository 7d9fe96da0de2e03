import type { AssignmentKind, RelationKind } from "../../wasm/results.js";
export interface CompareProgress {
  phase: "comparing";
  loaded: number;
  total: number;
}
export interface CompareOptions {
  onProgress?: (progress: CompareProgress) => void;
  signal?: AbortSignal;
}
export type ChangeSubject =
  "product" | "revision" | "quantity" | "placement" | "shape" | "assignment" | "relation" | "header";
export interface ChangeSide {
  text: string;
  ids: number[];
}
export interface Change {
  subject: ChangeSubject;
  change: "added" | "removed" | "changed";
  label: string;
  what: string;
  before: ChangeSide | null;
  after: ChangeSide | null;
  note: string | null;
  kind: AssignmentKind | RelationKind | null;
  products: {
    before: number[];
    after: number[];
  };
  doubtful: boolean;
  implied: boolean;
}
export type MatchedBy = "persistent id" | "identifier" | "alias" | "name" | "place" | "components" | "shape";
export interface ProductMatch {
  before: {
    id: number;
    label: string;
  };
  after: {
    id: number;
    label: string;
  };
  by: MatchedBy[];
  doubtful: boolean;
}
export interface Comparison {
  differs: boolean;
  changes: Change[];
  matches: ProductMatch[];
  wrappers: {
    side: "before" | "after";
    product: number;
    of: number;
  }[];
  caveats: string[];
}
