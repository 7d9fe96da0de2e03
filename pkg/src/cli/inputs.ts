// From the operands to open files, one at a time.
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { percent, size } from "../../../wording/numbers.js";
import { messageOf } from "../../../wording/thrown.js";
import type { Progress, StepFile } from "../api.js";
import { StepError } from "../error.js";
import { open } from "../node.js";
import { UsageError, type Flags } from "./options.js";
import { clearProgress, complain, showProgress } from "./output.js";

const STEP_NAME = /\.(stp|step|p21|210|ifc|stpnc|stpz|stepz|ifczip)(\.gz|\.zip)?$/i;

export interface Input {
  name: string;
  file: StepFile;
  /** Whether it is, or could have been, one of several. */
  several: boolean;
  onProgress(progress: Progress): void;
}

async function* filesIn(folder: string): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) =>
    complain(`${folder}: ${plainly(error)}`),
  );
  for (const entry of entries?.toSorted((a, b) => (a.name < b.name ? -1 : 1)) ?? []) {
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name));
    else if (STEP_NAME.test(entry.name)) yield join(folder, entry.name);
  }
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
      complain(`${name}: ${plainly(error)}`);
    } finally {
      clearProgress();
      await file?.close();
    }
  };
  for (const operand of operands.length ? operands : ["-"]) {
    if (operand === "-" || !(await stat(operand).catch(() => undefined))?.isDirectory()) {
      await read(operand, operands.length > 1);
      continue;
    }
    let found = false;
    for await (const path of filesIn(operand)) {
      found = true;
      await read(path, true);
    }
    if (!found) complain(`${operand}: The folder holds no STEP files.`);
  }
}
