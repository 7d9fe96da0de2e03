// The forms in which a caller gives files.
import { folded, lastStep } from "../../../wording/file-names.js";
import type { Source } from "../api.js";
import { StepError } from "../error.js";
import type { SetEntry, SetSources } from "./api.js";

export const isEntry = (it: unknown): it is SetEntry => typeof it === "object" && it !== null && "source" in it;

function entryOf(it: unknown): SetEntry {
  if (isEntry(it) && typeof it.name === "string") return it;
  const { name, webkitRelativePath } = (it ?? {}) as Partial<File>;
  if (typeof name === "string") return { name: webkitRelativePath || name, source: it as File };
  throw new StepError("bad-argument", "Each file of a set is a File, or { name, source }.");
}

export function entriesOf(sources: SetSources): SetEntry[] {
  if (typeof sources !== "object" || sources === null)
    throw new StepError("bad-argument", "A set is a list of Files or of { name, source }, or a ZIP archive.");
  if (isEntry(sources)) return [entryOf(sources)];
  if (!ArrayBuffer.isView(sources) && (Symbol.iterator in sources || "length" in sources))
    return Array.from(sources as Iterable<unknown>, entryOf);
  const name = sources instanceof URL ? sources.pathname.split("/").pop() : (sources as Partial<File>).name;
  return [{ name: name ?? "", source: sources as Source }];
}

export function knownSize(source: SetEntry["source"]): number | undefined {
  const { byteLength, size } = (source ?? {}) as { byteLength?: number; size?: number };
  return byteLength ?? size;
}

/** A file that is picked by itself has no folder. It takes the path of the only one that has its name. */
export function inPlaceOfNamesakes(entries: SetEntry[], before: { path: string }[]): SetEntry[] {
  const paths = new Map<string, string[]>();
  for (const { path } of before)
    paths.set(folded(lastStep(path)), [...(paths.get(folded(lastStep(path))) ?? []).slice(0, 1), path]);
  return entries.map((entry) => {
    const namesakes = paths.get(folded(entry.name));
    return namesakes?.length === 1 ? { ...entry, name: namesakes[0]! } : entry;
  });
}
