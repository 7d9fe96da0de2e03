import type { Tree, TreeNode } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { eachInput } from "./inputs.js";
import { READING_FLAGS, wholeNumber, type Command } from "./options.js";
import { print } from "./output.js";

/** Further down, a line names its level: a chain 100,000 deep would otherwise print gigabytes of indentation. */
const DEEPEST_INDENT = 40;

/** A shared subassembly is spelled out once, so the output never outgrows the file. */
async function printTree(file: StepFile, tree: Tree, deepest: number): Promise<void> {
  const spelledOut = new Set<number>();
  const children = async (parent?: number) => (await file.tree(tree, { parent, maxItems: 1 })).items.toReversed();
  const levels: TreeNode[][] = [await children()];
  while (levels.length) {
    const node = levels.at(-1)!.pop();
    if (!node) {
      levels.pop();
      continue;
    }
    const depth = levels.length - 1;
    const rails = levels.slice(1, Math.min(depth, DEEPEST_INDENT)).map((level) => (level.length ? "│  " : "   "));
    const branch =
      depth === 0
        ? ""
        : `${rails.join("")}${depth > DEEPEST_INDENT ? `[level ${depth}] ` : ""}${levels.at(-1)!.length ? "├─ " : "└─ "}`;
    const amount =
      tree === "containment" || depth === 0
        ? ""
        : node.unit
          ? `${node.quantity ?? "?"} ${node.unit} `
          : `${node.quantity ?? "?"} × `;
    const repeated = spelledOut.has(node.id);
    const remark = node.cycle
      ? "  (cycle)"
      : node.childCount === 0
        ? ""
        : repeated
          ? "  (as above)"
          : depth === deepest
            ? "  …"
            : "";
    await print(`${branch}${amount}${node.label}  #${node.id}${remark}`);
    if (node.childCount === 0 || repeated || depth === deepest) continue;
    spelledOut.add(node.id);
    levels.push(await children(node.id));
  }
}

export const tree: Command = {
  flags: [...READING_FLAGS, "depth"],
  run(operands, flags) {
    const deepest = flags.depth === undefined ? Infinity : wholeNumber(flags.depth, "--depth");
    return eachInput(operands, flags, async ({ name, file, several }) => {
      if (several) await print(name);
      const has = async (kind: Tree) => (await file.tree(kind, { limit: 0 })).total > 0;
      if (await has("assembly")) await printTree(file, "assembly", deepest);
      else await print("No STEP product definitions were found. Those of IFC and of unknown schemas are not read.");
      if (await has("containment")) await print("", "Containment").then(() => printTree(file, "containment", deepest));
      if (several) await print("");
    });
  },
};
