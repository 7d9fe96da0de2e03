import type { StepFile } from "../api.js";
import type { CompareOptions, Comparison } from "./api.js";
export declare function compare(before: StepFile, after: StepFile, options?: CompareOptions): Promise<Comparison>;
