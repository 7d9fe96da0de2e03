// The rows of the assembly tree and of the containment tree.
import { html, nothing, type TemplateResult } from "lit";
import type { Mark, Tree } from "step-inspector";
import { elsewhere, occurrenceName, occurrenceNames, parts, quantity, substituteNote } from "../../wording/parts.js";
import type { Lists, Node } from "../session/lists.js";
import type { Session } from "../session/session.js";
import type { RowsSpec } from "../widgets/rows.js";
import { ASSIGNMENT_NAMES } from "../words.js";

const OCCURRENCES_NAMED = 6;

/** A row that sums up several uses opens into them, and each of those into the part's own parts. */
export type PartRow = Node & { use?: number };

const sumsUp = (row: PartRow) => row.use === undefined && row.occurrences.length > 1;
const idOf = (row: PartRow) => (row.use === undefined ? (row.instance ?? row.id) : row.links[0]!);
const fileOf = (row: PartRow) => (row.use === undefined ? row.file : (row.linkFile ?? undefined));

/** "Has a certificate" and not "certified": it may have expired, or be in a role such as "applied for". */
function mark({ kind, value, file }: Mark & { file?: string }): TemplateResult {
  const words = kind === "certification" ? "certificate" : kind === "alias" ? `alias ${value ?? "?"}` : (value ?? "?");
  return html`<bdi
    class="badge ${kind}"
    title="${ASSIGNMENT_NAMES[kind][0]}: ${value ?? "no value"}${file ? `, in ${file}` : ""}"
    >${words}</bdi
  >`;
}

function content(row: PartRow, tree: Tree, { delivery }: Session): TemplateResult {
  const { label, quantity: amount, unit, links, partCount, cycle, marks } = row;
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
    ${elsewhere(row) ? html`<bdi class="badge ${row.fault ? "error" : "note"}" title="Its model is held in another file">${elsewhere(row)}</bdi>` : nothing}
    ${marks
      .filter((it, index) => it.kind !== "certification" || marks.findIndex(({ kind }) => kind === it.kind) === index)
      .slice(0, 4)
      .map(mark)}
    ${delivery && row.file !== row.linkFile ? html`<bdi class="entity names in-file">${delivery.shortName(row.file)}</bdi>` : nothing}
    ${tree === "assembly" && below ? html`<span class="aside">${below}</span>` : nothing}`;
}

/** The file's path, with a step for each row that opens into its uses on the way. */
async function pathTo(lists: Lists, tree: Tree, id: number, file?: string): Promise<number[]> {
  const [steps, path] = [await lists.pathTo(id, file, { list: tree }), [] as number[]];
  const isUsage = tree === "assembly" && (await lists.isUsage(id, file));
  const use = isUsage ? steps.pop() : undefined;
  let node: Node | undefined;
  for (const offset of steps) {
    path.push(...(node && sumsUp(node) ? [0, offset] : [offset]));
    [node] = (await lists.tree(tree, { parent: node?.id, offset, limit: 1, maxItems: 2 })).items;
  }
  return use !== undefined && node && sumsUp(node) ? [...path, use] : path;
}

export function partTree(session: Session, tree: Tree): Omit<RowsSpec<PartRow>, "empty"> {
  const { lists } = session;
  return {
    label: tree === "assembly" ? "Assembly tree" : "Containment tree",
    async load({ offset, limit }, parent) {
      if (!parent || !sumsUp(parent))
        return lists.tree(tree, { offset, limit, parent: parent?.id, maxItems: OCCURRENCES_NAMED });
      const { total, items } = await lists.usesOf(parent, { offset, limit });
      return { total, items: items.map((item, index) => ({ ...item, use: offset + index + 1 })) };
    },
    childCount: (row) => (sumsUp(row) ? row.linkCount : row.childCount),
    id: idOf,
    file: fileOf,
    standsFor: (row, id, file) => {
      const isItsUse = row.standIn?.id === id || (row.linkCount === 1 && row.links[0] === id);
      return (
        row.use === undefined &&
        ((row.product === id && row.file === file) || (isItsUse && (row.linkFile ?? undefined) === file))
      );
    },
    pathTo: (id: number, file) => pathTo(lists, tree, id, file),
    content: (row) => content(row, tree, session),
    unfold: 60,
    // The uses of a single part say little, and those of an assembly all hold the same.
    staysFolded: (row) => (sumsUp(row) ? row.childCount === 0 : (row.use ?? 1) > 1),
  };
}
