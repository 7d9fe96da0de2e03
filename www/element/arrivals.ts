// The files that a user picks or drops, and what is to be done with them.
import type { SetEntry, Source } from "step-inspector";
import { Directory, isStepName } from "../../wording/file-names.js";
import { counted } from "../../wording/numbers.js";
import type { Session } from "../session/session.js";
import type { SetInput } from "./api.js";
import { neededIn } from "./wanting.js";

export interface Arrival {
  name: string;
  source: File;
}

/** A set past its limit is refused, so there is no need to list a whole disk. */
const MOST_LISTED = 10_001;
const HIDDEN = /(^|\/)(\.[^/]*|__MACOSX)(\/|$)/;

export const picked = (files: Iterable<File>): Arrival[] =>
  Array.from(files, (source) => ({ name: source.webkitRelativePath || source.name, source })).filter(
    ({ name }) => !HIDDEN.test(name.replace(/^[^/]*/, "")),
  );

/** What was dropped can be asked for only during the event, so this does that before it first waits. */
export async function dropped({ files, items }: DataTransfer): Promise<Arrival[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some((entry) => entry.isDirectory)) return picked(files);
  const found: Arrival[] = [];
  for (const entry of entries) {
    if (found.length >= MOST_LISTED) break;
    if (entry.isFile) {
      const source = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
      found.push({ name: entry.fullPath.slice(1), source });
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const read = () => new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    for (let batch; (batch = await read()).length;) entries.push(...batch.filter(({ name }) => !HIDDEN.test(name)));
  }
  return found;
}

/** Whether they are parts that the open file needs, and not the whole delivery over again. */
export async function completes(
  arrivals: Arrival[],
  session: Session,
  membersOf: (zip: File) => Promise<string[]>,
): Promise<boolean> {
  const [needed, directory] = [neededIn(session), new Directory<string>()];
  for (const { name, source } of needed.length ? arrivals : [])
    for (const path of /\.zip$/i.test(name) && !isStepName(name) ? await membersOf(source) : [name])
      directory.add(path, path);
  const has = (name: string) => directory.find(name, "").found.length > 0;
  return needed.some(has) && !(session.delivery?.tops ?? [session.request]).every(({ name }) => has(name));
}

/** The folder or the archive, or else their number. */
export function titleOf(files: { name: string }[]): string {
  const firstSteps = new Set(files.map(({ name }) => name.split("/")[0]));
  return firstSteps.size === 1 && files[0]!.name
    ? [...firstSteps][0]!
    : files.length === 1
      ? "Archive"
      : counted(files.length, "file");
}

/** Browsers list a folder in no fixed order. */
export const inOrder = (arrivals: Arrival[]): Arrival[] => {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return arrivals.toSorted((a, b) => compare(a.name, b.name));
};

/** What a host gives. */
export function entriesIn(files: SetInput): SetEntry[] {
  const entryOf = (it: SetEntry | Source): SetEntry =>
    "source" in it ? it : { name: (it as File).webkitRelativePath || ((it as Partial<File>).name ?? ""), source: it };
  const isList = !ArrayBuffer.isView(files) && Symbol.iterator in files;
  return isList ? Array.from(files as Iterable<SetEntry | File>, entryOf) : [entryOf(files as Source)];
}
