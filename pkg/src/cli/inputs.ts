// From the operands to open files, one at a time.
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { percent, size } from "../../../wording/numbers.js";
import { messageOf } from "../../../wording/thrown.js";
import type { Progress, StepFile } from "../api.js";
import { StepError } from "../error.js";
import { open } from "../node.js";
import { UsageError, type Flags } from "./options.js";
import { clearProgress, complain, showProgress } from "./output.js";
import { expand, lookAt, stepFilesIn } from "./paths.js";

export interface Input {
  name: string;
  file: StepFile;
  /** Whether it is, or could have been, one of several. */
  several: boolean;
  onProgress(progress: Progress): void;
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

/** A file that fails is reported, and the rest go on. */
export async function eachInput(operands: string[], flags: Flags, use: (input: Input) => Promise<void>): Promise<void> {
  if (operands.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file or a folder.");
  const schema =
    flags.schema &&
    (await readFile(flags.schema, "utf8").catch((error: unknown) =>
      Promise.reject(new Error(`${flags.schema}: ${plainly(error)}`)),
    ));
  const read = async (path: string, several: boolean) => {
    const name = path === "-" ? "(standard input)" : path;
    const onProgress = ({ phase, loaded, total }: Progress) =>
      showProgress(`${phase} ${total ? percent(loaded / total) : size(loaded)} ${name}`);
    let file: StepFile | undefined;
    try {
      file = await open(path === "-" ? process.stdin : pathToFileURL(path), {
        schema,
        onProgress,
        encoding: flags.encoding,
        member: flags.member,
      });
      await use({ name, file, several, onProgress });
    } catch (error) {
      unreadable(name, error);
    } finally {
      clearProgress();
      await file?.close();
    }
  };
  for (const operand of operands.length ? operands : ["-"]) {
    const matches = await expand(operand, unreadable);
    if (matches?.length === 0) complain(`${operand}: No file matches it.`);
    for (const path of matches ?? [operand]) {
      if (path === "-" || !(await lookAt(path))?.isDirectory()) {
        await read(path, operands.length > 1 || matches !== undefined);
        continue;
      }
      let found = false;
      for await (const inner of stepFilesIn(path, unreadable)) {
        found = true;
        await read(inner, true);
      }
      if (!found) complain(`${path}: The folder holds no STEP files.`);
    }
  }
}
