// The files that an operand stands for: those in a folder, or those that fit a pattern.
// The calls block, since a thread that also reads files would come back to each promise too late to feed other jobs.
import { readdirSync, statSync, type Dirent, type Stats } from "node:fs";
import { join, parse, sep } from "node:path";

const STEP_NAME = /\.(stp|step|p21|210|ifc|stpnc|stpz|stepz|ifczip)(\.gz|\.zip)?$/i;
const WILDCARD = /[*?]/;

type OnFailure = (path: string, error: unknown) => void;

export function lookAt(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string, onFailure: OnFailure): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    onFailure(folder, error);
    return [];
  }
}

export function* stepFilesIn(folder: string, onFailure: OnFailure): Generator<string> {
  for (const entry of entriesOf(folder, onFailure)) {
    if (entry.isDirectory()) yield* stepFilesIn(join(folder, entry.name), onFailure);
    // macOS keeps the attributes of a.stp in ._a.stp.
    else if (STEP_NAME.test(entry.name) && !entry.name.startsWith("._")) yield join(folder, entry.name);
  }
}

/** Brackets and braces stand for themselves, as they do on Windows, where names often have them. */
function matcher(pattern: string): RegExp {
  const source = pattern
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  return new RegExp(`^${pattern.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "isu");
}

function* below(path: string, steps: string[], onFailure: OnFailure): Generator<string> {
  const [step, ...rest] = steps;
  const found = lookAt(path);
  if (step === undefined && found) yield path;
  if (step === undefined || !found?.isDirectory()) return;
  if (!WILDCARD.test(step)) return yield* below(join(path, step), rest, onFailure);
  const isDeep = step === "**" && rest.length > 0;
  if (isDeep) yield* below(path, rest, onFailure);
  const fits = matcher(step);
  for (const entry of entriesOf(path, onFailure)) {
    if (fits.test(entry.name) && (!isDeep || entry.isDirectory()))
      yield* below(join(path, entry.name), isDeep ? steps : rest, onFailure);
  }
}

/** What `*`, `?` and `**` match, since Windows' shells leave that to the program. `undefined` for a plain path. */
export function expand(operand: string, onFailure: OnFailure): string[] | undefined {
  const { root } = parse(operand);
  const pattern = operand.slice(root.length);
  if (!WILDCARD.test(pattern) || lookAt(operand)) return undefined;
  return [...below(root || ".", pattern.split(sep === "/" ? "/" : /[\\/]/), onFailure)];
}
