// The trees of both files as one, with what has changed marked.
import { html, nothing, type TemplateResult } from "lit";
import type { Change, Tree, TreeNode } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { quantity } from "../../wording/parts.js";
import { paged } from "../session/export.js";
import type { RowsSpec } from "../widgets/rows.js";
import { clipped } from "../widgets/text.js";
import type { Outcome } from "./comparing.js";
import type { Products, Selection, When } from "./marking.js";

export interface BothRow {
  tree: Tree;
  /** What this place holds in each file. */
  nodes: [TreeNode | undefined, TreeNode | undefined];
  products: Products;
  /** Whether the row above is in both files, so that what it lacks in one has come or gone here. */
  isInBoth: boolean;
  children?: BothRow[];
  hasChangesBelow?: boolean;
}

/** No more rows of a containment tree are looked through for changes. */
const MOST_SEARCHED = 500;

const latest = ({ nodes }: BothRow) => (nodes[1] ?? nodes[0])!;

class BothTrees {
  #top?: Promise<BothRow[]>;

  constructor(readonly outcome: Outcome) {}

  async #rowsBelow(tree: Tree, parent?: BothRow): Promise<BothRow[]> {
    const { sides, marking } = this.outcome;
    const nodesIn = async (when: When) => {
      const node = parent?.nodes[when];
      return parent && !node?.childCount ? [] : (await sides[when].file.tree(tree, { parent: node?.id })).items;
    };
    const [earlier, later] = await Promise.all([nodesIn(0), nodesIn(1)]);
    const isInBoth = !parent?.nodes.includes(undefined);
    const rows = later.map((node): BothRow => ({
      tree,
      nodes: [undefined, node],
      products: marking.productsOf(1, node.product),
      isInBoth,
    }));
    const waiting = new Map<string, BothRow[]>();
    for (const row of rows.toReversed())
      if (!waiting.get(row.products.join())?.push(row)) waiting.set(row.products.join(), [row]);
    for (const node of earlier) {
      const products = marking.productsOf(0, node.product);
      const row = waiting.get(products.join())?.pop();
      if (row) row.nodes[0] = node;
      else rows.push({ tree, nodes: [node, undefined], products, isInBoth });
    }
    return rows;
  }

  async #hasChangesBelow(row: BothRow, budget = { left: MOST_SEARCHED }): Promise<boolean> {
    const { sides, marking } = this.outcome;
    const isChanged = (products: Products) => marking.changesOf(products).length > 0;
    if (row.tree === "containment") {
      for (const child of await this.#childrenOf(row))
        if (budget.left-- > 0 && (isChanged(child.products) || (await this.#hasChangesBelow(child, budget))))
          return true;
      return false;
    }
    for (const when of [1, 0] as const) {
      const node = row.nodes[when];
      const below = node?.childCount ? (await sides[when].file.billOfMaterials({ root: node.id })).items : [];
      if (below.some(({ product }) => isChanged(marking.productsOf(when, product)))) return true;
    }
    return false;
  }

  async #childrenOf(row: BothRow): Promise<BothRow[]> {
    return (row.children ??= row.nodes.some((node) => node?.childCount) ? await this.#rowsBelow(row.tree, row) : []);
  }

  /** A row must know how many lie below it before it is opened. */
  async load(window: { offset: number; limit: number }, parent?: BothRow) {
    this.#top ??= Promise.all([this.#rowsBelow("assembly"), this.#rowsBelow("containment")]).then((all) => all.flat());
    const page = await paged(parent?.children ?? (await this.#top))(window);
    await Promise.all(
      page.items.map(async (row) => {
        row.hasChangesBelow ??= (await this.#childrenOf(row)).length > 0 && (await this.#hasChangesBelow(row));
      }),
    );
    return page;
  }
}

const badge = (tone: string, text: string) => html`<span class="badge ${tone}"><bdi>${clipped(text, 30)}</bdi></span>`;

function badges({ nodes, products, isInBoth }: BothRow, changes: Change[], { marking }: Outcome): TemplateResult[] {
  if (products.filter((id) => id !== undefined).length === 1)
    return [nodes[1] ? badge("added", "added") : badge("removed", "removed")];
  if (isInBoth && !nodes[1]) return [badge("removed", "no longer here")];
  const has = (subject: Change["subject"]) => changes.some((it) => it.subject === subject);
  const revision = changes.find(({ what, change }) => what === "revision" && change === "changed");
  const facts = changes.filter(
    ({ subject, implied }) => !implied && (subject === "assignment" || subject === "relation"),
  ).length;
  const isRenamed = changes.some(({ subject, what }) => subject === "product" && /^(name|number)/.test(what));
  const isRecoloured = changes.some(({ subject, what }) => subject === "product" && what === "colour");
  return [
    isInBoth && !nodes[0] && badge("added", "now here"),

    has("product") && badge("changed", isRenamed ? "renamed" : isRecoloured ? "colour" : "described anew"),
    has("revision") &&
      badge("changed", revision ? `rev ${revision.before!.text} → ${revision.after!.text}` : "revision"),
    has("shape") && badge("changed", "shape"),
    nodes[1]?.links.some((link) => marking.moved[1].has(link)) && badge("moved", "moved"),
    facts > 0 && badge("changed", counted(facts, "fact")),
    marking.matchOf(1, products[1])?.doubtful && badge("warning", "doubtful"),
  ].filter((it) => it !== undefined && it !== false);
}

function content(row: BothRow, outcome: Outcome): TemplateResult {
  const { marking } = outcome;
  const changes = marking.changesOf(row.products);
  const own = changes.find(({ subject }) => subject === "product")?.label;
  const label = marking.matchOf(1, row.products[1])?.after.label ?? own ?? latest(row).label;
  const amounts = [
    ...new Set(
      row.nodes.flatMap((it) => (it?.links.length && row.tree === "assembly" ? quantity(it.quantity, it.unit) : [])),
    ),
  ];
  const times =
    amounts.length > 1
      ? badge("changed", `× ${amounts.join(" → ")}`)
      : amounts[0] && amounts[0] !== "1"
        ? html`<span class="times">× ${amounts[0]}</span>`
        : nothing;
  const marks = badges(row, changes, outcome);
  return html`<bdi class="label ${row.nodes[1] ? "" : "gone"}">${label}</bdi> ${times} ${marks}
    ${row.hasChangesBelow && marks.length < 2 ? html`<span class="aside">changes inside</span>` : nothing}`;
}

export function bothTrees(outcome: Outcome, choose: (selection: Selection) => void): RowsSpec<BothRow> {
  const trees = new BothTrees(outcome);
  return {
    label: "Both files' trees",
    empty: "Neither file has an assembly or says what is inside what.",
    load: (window, parent) => trees.load(window, parent),
    childCount: (row) => row.children?.length ?? 0,
    key: (row) => row.products.join(),
    choose: (row) => choose({ products: row.products, links: row.nodes.map((node) => node?.links ?? []) }),
    content: (row) => content(row, outcome),
    unfold: 100,
    staysFolded: (row) => !row.hasChangesBelow,
  };
}
