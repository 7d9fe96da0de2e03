import type { OpenOptions, Source, StepFile } from "./api.js";
import { browser } from "./browser.js";
import { openOn } from "./open.js";

export * from "./common.js";

/**
 * Reads a STEP file, or a gzip or ZIP archive that holds one. In a browser the work is done in a worker.
 * Damage inside a file does not reject: `check()` reports it.
 */
export function open(source: Source, options: OpenOptions = {}): Promise<StepFile> {
  return openOn(browser, source, options);
}
