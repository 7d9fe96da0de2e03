import type { StepFile } from "../api.js";
import { StepError } from "../error.js";
import type { CompareOptions, Comparison } from "./api.js";

/** What has changed from one open file to another, by meaning: ids and the order of records never count. */
export async function compare(before: StepFile, after: StepFile, options: CompareOptions = {}): Promise<Comparison> {
  const { compareFiles } = await import("./compare.js").catch((cause: unknown) => {
    const message = "The script for comparing could not be loaded. The host must serve all files of the package.";
    throw new StepError("wasm-failed", message, { cause });
  });
  return compareFiles(before, after, options);
}
