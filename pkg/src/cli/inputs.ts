// From the operands to open files.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { isStepName } from "../../../wording/file-names.js";
import { percent, size } from "../../../wording/numbers.js";
import { namedBy } from "../../../wording/sets.js";
import { messageOf } from "../../../wording/thrown.js";
import type { OpenOptions, Progress, StepFile } from "../api.js";
import { StepError } from "../error.js";
import { open, openSet } from "../node.js";
import type { StepSet } from "../set/api.js";
import { supplierBeside } from "./follow.js";
import { UsageError, type Flags } from "./options.js";
import { clearProgress, complain, remark, showProgress } from "./output.js";
import { expand, lookAt, stepFilesIn } from "./paths.js";
import { sourceAt } from "./source.js";

export interface Input {
  name: string;
  file: StepFile;
  /** With `--follow`: the file and those that it names. */
  set?: StepSet;
  /** Whether it is, or could have been, one of several. */
  several: boolean;
  onProgress(progress: Progress): void;
}

/** A file that is yet to be opened. The path `-` is standard input. */
export interface Target {
  path: string;
  several: boolean;
}

export type Reading = Pick<OpenOptions, "schema" | "encoding" | "member" | "wasm"> & { follow?: boolean };

/** A command for many files. Any thread may be the one to `describe` a file, so that keeps nothing between files. */
export interface FileCommand {
  flags: string[];
  /** Runs once, on the main thread: refuses wrong options, and prints a title row. */
  begin(flags: Flags, operands: string[]): Promise<void>;
  describe(input: Input, flags: Flags): Promise<void>;
}

export function plainly(error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: "There is no such file or folder.",
    EACCES: "Permission to read it is denied.",
    EISDIR: "It is a folder.",
  };
  const cause = error instanceof StepError ? error.cause : error;
  return reasons[(cause as NodeJS.ErrnoException | undefined)?.code ?? ""] ?? messageOf(error);
}

export const unreadable = (path: string, error: unknown): void => complain(`${path}: ${plainly(error)}`);

export async function readingFor({ schema: path, encoding, member, follow }: Flags): Promise<Reading> {
  if (follow && member !== undefined)
    throw new UsageError("--follow reads all members of an archive. Leave out --member.");
  const schema =
    path &&
    (await readFile(path, "utf8").catch((error: unknown) => Promise.reject(new Error(`${path}: ${plainly(error)}`))));
  return { schema, encoding, member, follow };
}

export function* targetsOf(operands: string[], onComplaint: (message: string) => void): Generator<Target> {
  const onFailure = (path: string, error: unknown) => onComplaint(`${path}: ${plainly(error)}`);
  for (const operand of operands.length ? operands : ["-"]) {
    const matches = expand(operand, onFailure);
    if (matches?.length === 0) onComplaint(`${operand}: No file matches it.`);
    for (const path of matches ?? [operand]) {
      if (path === "-" || !lookAt(path)?.isDirectory()) {
        yield { path, several: operands.length > 1 || matches !== undefined };
        continue;
      }
      let found = false;
      for (const inner of stepFilesIn(path, onFailure)) {
        found = true;
        yield { path: inner, several: true };
      }
      if (!found) onComplaint(`${path}: The folder holds no STEP files.`);
    }
  }
}

/** The one that was named, or in an archive the first that no other wants. */
async function topOf(set: StepSet): Promise<StepFile> {
  const [files, [root]] = [await set.files(), (await set.tree("assembly", { limit: 1 })).items];
  const top = files.find((it) => it.summary && it.wantedBy.length === 0)?.name ?? root?.file;
  const file = set.file(top ?? "") ?? set.file(files[0]?.name ?? "");
  if (file) return file;
  throw new Error(files[0]?.error?.message ?? "It holds no files.");
}

/** A file that fails is reported, so that the rest can go on. */
export async function withInput(
  { path, several }: Target,
  reading: Reading,
  use: (input: Input) => Promise<void>,
): Promise<void> {
  const name = path === "-" ? "(standard input)" : path;
  const onProgress = ({ phase, loaded, total }: Progress) =>
    showProgress(`${phase} ${total ? percent(loaded / total) : size(loaded)} ${name}`);
  let opened: StepFile | StepSet | undefined;
  try {
    const source = path === "-" ? process.stdin : reading.follow ? pathToFileURL(path) : sourceAt(path);
    const options = { ...reading, onProgress };
    if (!reading.follow) return await use({ name, file: (opened = await open(source, options)), several, onProgress });
    const supply = path === "-" ? undefined : supplierBeside(path);
    const set = (opened = await openSet([{ name: basename(name), source }], { ...options, supply }));
    await use({ name, file: await topOf(set), set, several, onProgress });
    for (const { name: member, error, wantedBy } of await set.files())
      if (error && wantedBy.length === 0)
        (isStepName(member) ? complain : remark)(`${name}: ${member}: ${error.message}`);
    for (const { severity, message, wantedBy } of await set.faults())
      (severity === "warning" ? remark : complain)(`${name}: ${message} ${namedBy(wantedBy)}`);
  } catch (error) {
    unreadable(name, error);
  } finally {
    clearProgress();
    await opened?.close();
  }
}

/** One at a time, on this thread. */
export async function eachInput(operands: string[], flags: Flags, use: (input: Input) => Promise<void>): Promise<void> {
  const reading = await readingFor(flags);
  for (const target of targetsOf(operands, complain)) await withInput(target, reading, use);
}
