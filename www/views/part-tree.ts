// The rows of the assembly tree and of the containment tree.
import { html, nothing, type TemplateResult } from "lit";
import type { Mark, StepFile, Tree, TreeNode } from "step-inspector";
import { occurrenceName, occurrenceNames, parts, quantity, substituteNote } from "../../wording/parts.js";
import type { RowsSpec } from "../widgets/rows.js";
import { ASSIGNMENT_NAMES } from "../words.js";

const OCCURRENCES_NAMED = 6;

/** A row that sums up several uses opens into them, and each of those into the part's own parts. */
export type PartRow = TreeNode & { use?: number };

const sumsUp = (row: PartRow) => row.use === undefined && row.occurrences.length > 1;
const idOf = (row: PartRow) => (row.use === undefined ? row.id : row.links[0]!);

/** "Has a certificate" and not "certified": it may have expired, or be in a role such as "applied for". */
function mark({ kind, value }: Mark): TemplateResult {
  const words = kind === "certification" ? "certificate" : kind === "alias" ? `alias ${value ?? "?"}` : (value ?? "?");
  return html`<bdi class="badge ${kind}" title="${ASSIGNMENT_NAMES[kind][0]}: ${value ?? "no value"}">${words}</bdi>`;
}

function content(row: PartRow, tree: Tree): TemplateResult {
  const { label, quantity: amount, unit, links, partCount, cycle, marks, externalFile } = row;
  const counts = tree === "assembly" && links.length > 0 && (amount !== 1 || unit);
  const times = counts ? html`<span class="times">× ${quantity(amount, unit)}</span>` : nothing;
  if (row.use !== undefined)
    return html`<bdi class="label">${occurrenceName(row.occurrences[0]!) || `use ${row.use}`}</bdi> ${times}
      <span class="id">#${links[0]}</span>`;
  const names = occurrenceNames(row);
  const below =
    partCount !== null
      ? `${parts(partCount)}${counts ? " each" : ""}`
      : row.childCount
        ? "number of parts unknown"
        : "";
  return html`<bdi class="label">${label}</bdi> ${times}
    ${names ? html`<bdi class="entity names">${names}</bdi>` : nothing}
    ${cycle ? html`<span class="badge error">cycle: also above</span>` : nothing}
    ${row.substitute ? html`<bdi class="badge warning">${substituteNote(row)}</bdi>` : nothing}
    ${externalFile ? html`<bdi class="badge note" title="Its model is held in another file">in ${externalFile}</bdi>` : nothing}
    ${marks
      .filter((it, index) => it.kind !== "certification" || marks.findIndex(({ kind }) => kind === it.kind) === index)
      .slice(0, 4)
      .map(mark)}
    ${tree === "assembly" && below ? html`<span class="aside">${below}</span>` : nothing}`;
}

/** The file's path, with a step for each row that opens into its uses on the way. */
async function pathTo(file: StepFile, tree: Tree, id: number): Promise<number[]> {
  const [steps, path] = [await file.pathTo(id, { list: tree }), [] as number[]];
  const isUsage = tree === "assembly" && (await file.occurrences(id, { limit: 0 })).total > 0;
  const use = isUsage ? steps.pop() : undefined;
  let node: TreeNode | undefined;
  for (const offset of steps) {
    path.push(...(node && sumsUp(node) ? [0, offset] : [offset]));
    [node] = (await file.tree(tree, { parent: node?.id, offset, limit: 1, maxItems: 2 })).items;
  }
  return use !== undefined && node && sumsUp(node) ? [...path, use] : path;
}

export function partTree(file: StepFile, tree: Tree): Omit<RowsSpec<PartRow>, "empty"> {
  return {
    label: tree === "assembly" ? "Assembly tree" : "Containment tree",
    async load({ offset, limit }, parent) {
      if (!parent || !sumsUp(parent))
        return file.tree(tree, { offset, limit, parent: parent?.id, maxItems: OCCURRENCES_NAMED });
      const { total, items } = await file.occurrences(parent.links[0]!, { offset, limit });
      return { total, items: items.map((item, index) => ({ ...item, use: offset + index + 1 })) };
    },
    childCount: (row) => (sumsUp(row) ? row.linkCount : row.childCount),
    id: idOf,
    standsFor: (row, id) =>
      row.use === undefined && (row.product === id || (row.linkCount === 1 && row.links[0] === id)),
    pathTo: (id: number) => pathTo(file, tree, id),
    content: (row) => content(row, tree),
    unfold: 60,
    // The uses of a single part say little, and those of an assembly all hold the same.
    staysFolded: (row) => (sumsUp(row) ? row.childCount === 0 : (row.use ?? 1) > 1),
  };
}
