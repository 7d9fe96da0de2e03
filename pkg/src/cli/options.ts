import type { parseArgs } from "node:util";

export const HELP = `Usage: step-inspector COMMAND [OPTIONS]

  report FILE…    What each file is and says
      --json          report() as JSON; one line a file where there are several
      --csv           The assignments as CSV
  check FILE…     Findings as file:line:column; the exit code is 1 if there is an error
      --json          The findings as JSON, one line a file
      --notes         List notes too
      --strict        Exit with 1 on a warning too
  show FILE ID    One instance with its references and users; ID is 12 or '#12'
      --json          The same as JSON
  tree FILE…      The assembly and containment trees
      --depth N       Stop N levels down
      --csv           A row for each line, as CSV
  bom FILE…       The bill of materials: each part once, with its total
      --json, --csv   The same as JSON, one line a file, or as CSV
  shape FILE…     Size, area, volume and centroid, computed from the geometry
      --json          The same as JSON, one line a file
      --root ID       Only this product, version or definition
      --glb OUT       Also write the shape to OUT, as binary glTF
  pmi FILE…       Dimensions, tolerances and datums, numbered and with their limits
      --json, --csv   The same as JSON, one line a file, or the numbered rows as CSV
  diff A B        What has changed from A to B, by meaning; the exit code is 1 if anything has
      --json, --csv   The same as JSON, or the changes as CSV
      --all           Also list what follows from other changes, and how each product was matched
      --git           Take the arguments of git's diff driver, and exit with 0
  serve [FILE]    The page, on this machine only
      --port N        Default: 8021, or a free one if that is taken

A FILE may be a folder, a pattern such as *.stp, or - for standard input, which is also
read when none is named.

  --encoding NAME     Read unescaped text as this, such as shift_jis or windows-1251
  --member NAME       The member of a ZIP archive to read
  --schema FILE       An EXPRESS long form to name and check attributes by
  --follow            For report, tree, bom and shape: also read the files that FILE names,
                      from inside its folder; or all files of a ZIP archive
  --jobs N            Work on at most N files at once. Default: one for each core
  --help, --version

Exit codes: 0 all is well; 1 check found errors, or diff found changes; 2 a file could not be read,
or the command is wrong.`;

export const OPTIONS = {
  json: { type: "boolean" },
  csv: { type: "boolean" },
  notes: { type: "boolean" },
  all: { type: "boolean" },
  git: { type: "boolean" },
  strict: { type: "boolean" },
  depth: { type: "string" },
  root: { type: "string" },
  glb: { type: "string" },
  port: { type: "string" },
  encoding: { type: "string" },
  member: { type: "string" },
  schema: { type: "string" },
  follow: { type: "boolean" },
  jobs: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export const READING_FLAGS = ["encoding", "member", "schema"];

export interface Command {
  flags: string[];
  run(operands: string[], flags: Flags): Promise<void>;
}

export class UsageError extends Error {}

export function refuseTwoForms(flags: Flags): void {
  if (flags.json && flags.csv) throw new UsageError("Choose one of --json and --csv.");
}

export function wholeNumber(text: string, what: string): number {
  if (!/^\d{1,16}$/.test(text)) throw new UsageError(`${what} must be a whole number, not "${text}".`);
  return Number(text);
}
