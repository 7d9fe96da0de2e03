import { instanceOf, SET_COLUMNS, TREE_COLUMNS, treeCells, walk, type Visit } from "../../../wording/part-tables.js";
import { elsewhere, occurrenceNames, substituteNote } from "../../../wording/parts.js";
import type { Tree } from "../../wasm/results.js";
import { toCsv } from "../csv.js";
import type { FileCommand, Input } from "./inputs.js";
import { READING_FLAGS, wholeNumber, type Flags } from "./options.js";
import { print, printCsv, printCsvRows } from "./output.js";

/** Further down, a line names its level: a chain 100,000 deep would otherwise print gigabytes of indentation. */
const DEEPEST_INDENT = 40;
const OCCURRENCES_NAMED = 8;
const ENDINGS = { cycle: "(cycle)", "as above": "(as above)", "too deep": "…" };

export const NO_DEFINITIONS =
  "No STEP product definitions were found. Those of IFC and of unknown schemas are not read.";

function line(tree: Tree, { node, above, isLast, ending }: Visit): string {
  const depth = above.length;
  const rails = above.slice(1, DEEPEST_INDENT).map((level) => (level.isLast ? "   " : "│  "));
  const branch = `${rails.join("")}${depth > DEEPEST_INDENT ? `[level ${depth}] ` : ""}${isLast ? "└─ " : "├─ "}`;
  const amount = tree === "containment" ? "" : `${node.quantity ?? "?"} ${node.unit ?? "×"} `;
  const names = occurrenceNames(node);
  const notes = [substituteNote(node), elsewhere(node)].filter(Boolean);
  const remarks = [names && `[${names}]`, ...notes.map((note) => `(${note})`), ending && ENDINGS[ending]];
  return [
    `${depth ? branch + amount : ""}${node.label}`,
    `${"file" in node ? `${node.file} ` : ""}#${instanceOf(node)}`,
    ...remarks,
  ]
    .filter(Boolean)
    .join("  ");
}

async function readable(input: Input, deepest: number): Promise<void> {
  const [{ name, several }, file] = [input, input.set ?? input.file];
  if (several) await print(name);
  const has = async (tree: Tree) => (await file.tree(tree, { limit: 0 })).total > 0;
  const show = async (tree: Tree) => {
    for await (const visit of walk(file, tree, { deepest, maxItems: OCCURRENCES_NAMED }))
      await print(line(tree, visit));
  };
  await ((await has("assembly")) ? show("assembly") : print(NO_DEFINITIONS));
  if (await has("containment")) await print("", "Containment").then(() => show("containment"));
  if (several) await print("");
}

async function csv({ name, file, set }: Input, deepest: number): Promise<void> {
  for (const tree of ["assembly", "containment"] as const) {
    for await (const visit of walk(set ?? file, tree, { deepest }))
      await printCsvRows([[name, ...treeCells(tree, visit)]]);
  }
}

const deepestOf = ({ depth }: Flags) => (depth === undefined ? Infinity : wholeNumber(depth, "--depth"));

export const tree: FileCommand = {
  flags: [...READING_FLAGS, "depth", "csv", "follow"],
  async begin(flags) {
    deepestOf(flags);
    if (flags.csv) await printCsv(toCsv([["file", ...TREE_COLUMNS, ...(flags.follow ? SET_COLUMNS : [])]]));
  },
  describe: (input, flags) => (flags.csv ? csv : readable)(input, deepestOf(flags)),
};
