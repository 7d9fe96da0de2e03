// The files that an operand stands for: those in a folder, or those that fit a pattern.
import { readdir, stat } from "node:fs/promises";
import { join, parse, sep } from "node:path";

const STEP_NAME = /\.(stp|step|p21|210|ifc|stpnc|stpz|stepz|ifczip)(\.gz|\.zip)?$/i;
const WILDCARD = /[*?]/;

type OnFailure = (path: string, error: unknown) => void;

export const lookAt = (path: string) => stat(path).catch(() => undefined);

async function entriesOf(folder: string, onFailure: OnFailure) {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => onFailure(folder, error));
  return entries?.toSorted((a, b) => (a.name < b.name ? -1 : 1)) ?? [];
}

export async function* stepFilesIn(folder: string, onFailure: OnFailure): AsyncGenerator<string> {
  for (const entry of await entriesOf(folder, onFailure)) {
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

async function* below(path: string, steps: string[], onFailure: OnFailure): AsyncGenerator<string> {
  const [step, ...rest] = steps;
  const found = await lookAt(path);
  if (step === undefined && found) yield path;
  if (step === undefined || !found?.isDirectory()) return;
  if (!WILDCARD.test(step)) return yield* below(join(path, step), rest, onFailure);
  const isDeep = step === "**" && rest.length > 0;
  if (isDeep) yield* below(path, rest, onFailure);
  const fits = matcher(step);
  for (const entry of await entriesOf(path, onFailure)) {
    if (fits.test(entry.name) && (!isDeep || entry.isDirectory()))
      yield* below(join(path, entry.name), isDeep ? steps : rest, onFailure);
  }
}

/** What `*`, `?` and `**` match, since Windows' shells leave that to the program. `undefined` for a plain path. */
export async function expand(operand: string, onFailure: OnFailure): Promise<string[] | undefined> {
  const { root } = parse(operand);
  const pattern = operand.slice(root.length);
  if (!WILDCARD.test(pattern) || (await lookAt(operand))) return undefined;
  const paths = [];
  for await (const path of below(root || ".", pattern.split(sep === "/" ? "/" : /[\\/]/), onFailure)) paths.push(path);
  return paths;
}
