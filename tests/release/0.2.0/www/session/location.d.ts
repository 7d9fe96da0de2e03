import type { AssignmentKind } from "./../../pkg/src/index.js";
export declare const VIEWS: readonly [
  "overview",
  "products",
  "pmi",
  "assignments",
  "states",
  "instances",
  "source",
  "problems",
  "search",
  "files",
  "compare",
];
export type View = (typeof VIEWS)[number];
export interface InspectorLocation {
  view: View;
  file?: string;
  id?: number;
  tab?: string;
  root?: number;
  kind?: AssignmentKind;
  type?: string;
  line?: number;
  column?: number;
}
export declare const isView: (name: unknown) => name is View;
