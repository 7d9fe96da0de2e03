import type { OpenOptions, Source, StepFile } from "./api.js";
import { browser } from "./browser.js";
import { openOn, openSetOn } from "./open.js";
import type { SetOptions, SetSources, StepSet } from "./set/api.js";

export * from "./common.js";
export type * from "./set/api.js";

/**
 * Reads a STEP file, or a gzip or ZIP archive that holds one. In a browser the work is done in a worker.
 * Damage inside a file does not reject: `check()` reports it.
 */
export function open(source: Source, options: OpenOptions = {}): Promise<StepFile> {
  return openOn(browser, source, options);
}

/**
 * Reads several files as one: an assembly whose parts are in files of their own, or a delivery of unrelated files. It
 * takes a list of files, or a ZIP archive. A file that cannot be read does not reject: `files()` says why.
 */
export function openSet(sources: SetSources, options: SetOptions = {}): Promise<StepSet> {
  return openSetOn(browser, sources, options);
}
