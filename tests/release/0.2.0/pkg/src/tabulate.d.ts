import type { Assignment } from "../wasm/results.js";
import type { CsvCell } from "./csv.js";
export declare function detailsOf(assignment: Assignment): [name: string, text: string][];
export declare const ASSIGNMENT_COLUMNS: readonly string[];
export declare function assignmentCells(assignment: Assignment): CsvCell[];
