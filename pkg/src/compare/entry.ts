import type { StepFile } from "../api.js";
import { onDemand } from "../error.js";
import type { CompareOptions, Comparison } from "./api.js";

/** What has changed from one open file to another, by meaning: ids and the order of records never count. */
export async function compare(before: StepFile, after: StepFile, options: CompareOptions = {}): Promise<Comparison> {
  const { compareFiles } = await onDemand(import("./compare.js"), "comparing");
  return compareFiles(before, after, options);
}
