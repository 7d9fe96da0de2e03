// What the browser's and Node's entries export alike.
export type * from "../wasm/results.js";
export type { Annotation, SavedCamera, SavedView } from "./annotations.js";
export type * from "./api.js";
export type * from "./shape/api.js";
export type * from "./compare/api.js";
export { compare } from "./compare/entry.js";
export { isSupported } from "./compile.js";
export { toCsv, type CsvCell } from "./csv.js";
export { StepError, type ErrorCode } from "./error.js";
export { ASSIGNMENT_COLUMNS, assignmentCells, detailsOf } from "./tabulate.js";
