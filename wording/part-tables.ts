// The trees and the bill of materials as tables, for the page's and the command line's CSV.
import type { CsvCell } from "../pkg/src/csv.js";
import type { SetMaterialsRow, SetNode } from "../pkg/src/set/api.js";
import type { MaterialsRow, Page, Tree, TreeNode } from "../pkg/wasm/results.js";
import { occurrenceName } from "./parts.js";
import { distinct } from "./text.js";

type Row = TreeNode | SetNode | MaterialsRow | SetMaterialsRow;

/** Its id in its own file. */
export const instanceOf = (row: Row): number => ("instance" in row ? row.instance : row.id);

/** These follow the others in a set's tables. */
export const SET_COLUMNS = ["defined in", "fault of its file"];

const inSet = (row: Row): CsvCell[] => ("instance" in row ? [row.file, row.fault] : []);

/** Later releases only add columns at the end. */
export const MATERIALS_COLUMNS = [
  "id",
  "number",
  "name",
  "revision",
  "total",
  "unit",
  "kind",
  "label",
  "occurrences",
  "substitutes",
  "external file",
];

export const materialsCells = (row: MaterialsRow | SetMaterialsRow): CsvCell[] => [
  instanceOf(row),
  row.identifier,
  row.name,
  row.revision,
  row.quantity,
  row.unit,
  row.assembly ? "assembly" : "part",
  row.label,
  row.occurrences.join(", "),
  row.substitutes.map(({ label }) => label).join("; "),
  row.externalFile,
  ...inSet(row),
];

export interface Visit {
  node: TreeNode | SetNode;
  /** The nodes above it, from the root down. */
  above: readonly { node: TreeNode; isLast: boolean }[];
  isLast: boolean;
  /** Why its own parts do not follow. */
  ending?: "cycle" | "as above" | "too deep";
}

/** Depth first. A shared subassembly is spelled out once, so the walk never outgrows the file. */
export async function* walk(
  file: { tree(tree: Tree, options: { parent?: number; maxItems?: number }): Promise<Page<TreeNode>> },
  tree: Tree,
  { deepest = Infinity, maxItems }: { deepest?: number; maxItems?: number } = {},
): AsyncGenerator<Visit> {
  const children = async (parent?: number) => (await file.tree(tree, { parent, maxItems })).items.toReversed();
  const [spelledOut, levels] = [new Set<number>(), [await children()]];
  const above: Visit["above"][number][] = [];
  while (levels.length) {
    const node = levels.at(-1)!.pop();
    if (!node) {
      levels.pop();
      above.pop();
      continue;
    }
    const isLast = levels.at(-1)!.length === 0;
    const reason = spelledOut.has(node.id) ? "as above" : above.length === deepest ? "too deep" : undefined;
    yield { node, above, isLast, ending: node.cycle ? "cycle" : node.childCount ? reason : undefined };
    if (node.childCount === 0 || reason) continue;
    spelledOut.add(node.id);
    above.push({ node, isLast });
    levels.push(await children(node.id));
  }
}

/** Later releases only add columns at the end. */
export const TREE_COLUMNS = [
  "tree",
  "level",
  "parent id",
  "id",
  "label",
  "quantity",
  "unit",
  "occurrences",
  "parts below",
  "substitute for",
  "external file",
  "remark",
];

export const treeCells = (tree: Tree, { node, above, ending }: Visit): CsvCell[] => [
  tree,
  above.length,
  above.length ? instanceOf(above.at(-1)!.node) : undefined,
  instanceOf(node),
  node.label,
  node.quantity,
  node.unit,
  distinct(node.occurrences.map(occurrenceName)),
  node.partCount,
  node.substituteFor?.label,
  node.externalFile,
  ending,
  ...inSet(node),
];
