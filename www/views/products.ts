import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import type { Mark, MaterialsRow, Product, RelationKind, Tree, TreeNode } from "step-inspector";
import { element, SessionWidget } from "../widgets/base.js";
import { switcher } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { clipped } from "../widgets/text.js";
import { ASSIGNMENT_NAMES, notResolved, parts, quantity } from "../words.js";

const TABS: [string, string][] = [
  ["assembly", "Assembly"],
  ["containment", "Containment"],
  ["materials", "Bill of materials"],
  ["list", "All products"],
];
const EMPTY: Record<Tree, string> = {
  assembly: "This file defines no parts or assemblies.",
  containment: "This file does not say that anything is inside anything else (ISO/TS 10303-1168).",
};

const text = (value: string | null) => html`<bdi>${clipped(value ?? "")}</bdi>`;
const revisions = (product: Product) =>
  product.versions
    .map((version) => version.revision)
    .filter((revision) => revision?.trim())
    .join(", ");

/** "Has a certificate" and not "certified": it may have expired, or be in a role such as "applied for". */
function mark({ kind, value }: Mark): TemplateResult {
  const words = kind === "certification" ? "certificate" : kind === "alias" ? `alias ${value ?? "?"}` : (value ?? "?");
  return html`<bdi class="badge ${kind}" title="${ASSIGNMENT_NAMES[kind][0]}: ${value ?? "no value"}">${words}</bdi>`;
}

function node({ label, quantity: amount, unit, links, partCount, cycle, marks }: TreeNode, tree: Tree): TemplateResult {
  const counts = tree === "assembly" && links.length > 0 && (amount !== 1 || unit);
  return html`<bdi class="label">${label}</bdi>
    ${counts ? html`<span class="times">× ${quantity(amount, unit)}</span>` : nothing}
    ${cycle ? html`<span class="badge error">cycle: also above</span>` : nothing}
    ${marks
      .filter((it, index) => it.kind !== "certification" || marks.findIndex(({ kind }) => kind === it.kind) === index)
      .slice(0, 4)
      .map(mark)}
    ${tree === "assembly" && partCount !== null ? html`<span class="aside">${parts(partCount)}${counts ? " each" : ""}</span>` : nothing}`;
}

@element("step-inspector-products")
export class Products extends SessionWidget {
  #chosenAssembly?: number;

  readonly #root = new Task(this, {
    args: () => [this.location.root],
    task: ([root]) => (root === undefined ? null : this.session.file.instance(root, { maxItems: 0 })),
  });

  get #tab(): string {
    const has = (kind: RelationKind) => this.session.summary.relationCounts.some((entry) => entry.kind === kind);
    const usual = has("containment") && !has("assembly-usage") ? "containment" : "assembly";
    return TABS.find(([tab]) => tab === this.location.tab)?.[0] ?? usual;
  }

  #unless(absence: string): string {
    return notResolved(this.session.summary) ?? absence;
  }

  #switchTo(tab: string): void {
    this.go({
      tab,
      root: tab === "materials" && this.#chosenAssembly === this.location.id ? this.#chosenAssembly : undefined,
    });
  }

  protected override render(): TemplateResult {
    const tab = this.#tab;
    const [tools, list] =
      tab === "materials" ? this.#materials() : tab === "list" ? this.#list() : this.#tree(tab as Tree);
    return html`<div class="toolbar">${switcher("Show", TABS, tab, (next) => this.#switchTo(next))} ${tools}</div>
      ${list}`;
  }

  #tree(tree: Tree): unknown[] {
    const spec = this.keep<RowsSpec<TreeNode>>(tree, [], () => ({
      label: tree === "assembly" ? "Assembly tree" : "Containment tree",
      empty: this.#unless(EMPTY[tree]),
      load: (window, parent) => this.session.file.tree(tree, { ...window, parent: parent?.id, maxItems: 1 }),
      childCount: (item) => item.childCount,
      id: (item) => item.id,
      standsFor: (item, id) => item.product === id,
      content: (item) => node(item, tree),
      choose: (item, replace) => {
        this.#chosenAssembly = tree === "assembly" && item.childCount > 0 ? item.id : undefined;
        this.go({ id: item.id }, replace);
      },
      unfold: 60,
    }));
    return [nothing, rows(spec, this.location.id)];
  }

  #materials(): unknown[] {
    const { root } = this.location;
    const spec = this.keep<RowsSpec<MaterialsRow>>("materials", [root], () => ({
      label: "Bill of materials",
      empty: this.#unless(
        root === undefined ? "This file has no assembly, so it has no bill of materials." : "It has no parts.",
      ),
      load: (window) => this.session.file.billOfMaterials({ ...window, root }),
      id: (row) => row.id,
      columns: [
        { title: "Total", width: "90px", numeric: true, cell: (row) => quantity(row.quantity, row.unit) },
        { title: "Number", width: "minmax(110px, 2fr)", cell: (row) => text(row.identifier) },
        { title: "Name", width: "minmax(110px, 3fr)", cell: (row) => text(row.name ?? row.label) },
        { title: "Revision", width: "minmax(70px, 1fr)", cell: (row) => text(row.revision) },
        { title: "Kind", width: "90px", cell: (row) => (row.assembly ? "assembly" : "part") },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "bill-of-materials",
      titles: ["id", "number", "name", "revision", "total", "unit", "kind"],
      load: spec.load,
      cells: (row) => [
        row.id,
        row.identifier,
        row.name,
        row.revision,
        row.quantity,
        row.unit,
        row.assembly ? "assembly" : "part",
      ],
    });
    const scope =
      root !== undefined
        ? html`<button class="chip" title="Show the whole file's" @click=${() => this.go({ root: undefined })}>
            of <bdi>${this.#root.value?.label ?? `#${root}`}</bdi> ✕
          </button>`
        : nothing;
    return [html`${scope}<span class="grow"></span>${csv}`, rows(spec, this.location.id)];
  }

  #list(): unknown[] {
    const { file } = this.session;
    const spec = this.keep<RowsSpec<Product>>("list", [], () => ({
      label: "Products",
      empty: this.#unless("This file has no products."),
      standsFor: (product, id) =>
        product.versions.some((version) => version.id === id || version.definitions.some((it) => it.id === id)),
      load: (window) => file.products({ ...window, maxItems: 20 }),
      id: (product) => product.id,
      columns: [
        { title: "Number", width: "minmax(110px, 2fr)", cell: (product) => text(product.identifier) },
        { title: "Name", width: "minmax(110px, 2fr)", cell: (product) => text(product.name) },
        { title: "Revisions", width: "minmax(80px, 1fr)", cell: (product) => text(revisions(product)) },
        {
          title: "Kind",
          width: "minmax(90px, 1fr)",
          cell: (product) => text(product.individual ? "individual" : product.categories.join(", ")),
        },
        { title: "Description", width: "minmax(80px, 2fr)", cell: (product) => text(product.description) },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "products",
      titles: ["id", "number", "name", "revisions", "categories", "individual", "description"],
      load: (window) => file.products(window),
      cells: (it) => [
        it.id,
        it.identifier,
        it.name,
        revisions(it),
        it.categories.join(", "),
        it.individual,
        it.description,
      ],
    });
    return [html`<span class="grow"></span>${csv}`, rows(spec, this.location.id)];
  }
}
