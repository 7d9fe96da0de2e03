import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import type { CsvCell, MaterialsRow, Product, RelationKind, Tree } from "step-inspector";
import { MATERIALS_COLUMNS, materialsCells, TREE_COLUMNS, treeCells, walk } from "../../wording/part-tables.js";
import { materialsKind, materialsNote, quantity } from "../../wording/parts.js";
import { distinct } from "../../wording/text.js";
import "../model/place.js";
import { paged, saveCsv } from "../session/export.js";
import { element, SessionWidget } from "../widgets/base.js";
import { switcher, taskButton } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { clipped } from "../widgets/text.js";
import { notResolved } from "../words.js";
import { partTree, type PartRow } from "./part-tree.js";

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
/** The name, with what the label adds in brackets to tell it from its namesakes. */
function nameIn({ label, identifier }: { label: string; identifier: string | null }, name: string | null): string {
  if (!name?.trim()) return identifier?.trim() === label.replace(/, rev .*/, "") ? "" : label;
  const start = label.indexOf(`${name.trim()} (`);
  return start < 0 ? name : label.slice(start).replace(/\), rev .*/, ")");
}

const revisions = (product: Product) =>
  product.versions
    .map((version) => version.revision)
    .filter((revision) => revision?.trim())
    .join(", ");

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
    const { file } = this.session;
    const spec = this.keep<RowsSpec<PartRow>>(tree, [], () => {
      const rowsOfTree = partTree(file, tree);
      return {
        ...rowsOfTree,
        empty: this.#unless(EMPTY[tree]),
        choose: (row, replace) => {
          this.#chosenAssembly = tree === "assembly" && row.childCount > 0 ? row.id : undefined;
          this.go({ id: rowsOfTree.id!(row)! }, replace);
        },
      };
    });
    const save = async () => {
      const lines: CsvCell[][] = [];
      for await (const visit of walk(file, tree)) lines.push(treeCells(tree, visit));
      await saveCsv<CsvCell[]>(this.session, {
        name: tree,
        titles: TREE_COLUMNS,
        load: paged(lines),
        cells: (line) => line,
      });
    };
    return [
      html`<span class="grow"></span>${taskButton("Export CSV", save, `Exporting the ${tree} tree`)}`,
      html`<div class="beside-tree">
        <div class="column">${rows(spec, this.location.id)}</div>
        <step-inspector-model
          .session=${this.session}
          .location=${this.location}
          .views=${this.views}
        ></step-inspector-model>
      </div>`,
    ];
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
      standsFor: (row, id) => row.product === id,
      pathTo: (id: number) => this.session.file.pathTo(id, { list: "materials", root }),
      columns: [
        { title: "Total", width: "90px", numeric: true, cell: (row) => quantity(row.quantity, row.unit) },
        { title: "Number", width: "minmax(110px, 2fr)", cell: (row) => text(row.identifier) },
        { title: "Name", width: "minmax(110px, 3fr)", cell: (row) => text(nameIn(row, row.name)) },
        { title: "Revision", width: "minmax(70px, 1fr)", cell: (row) => text(row.revision) },
        { title: "Kind", width: "90px", cell: materialsKind },
        {
          title: "Occurrences and notes",
          width: "minmax(120px, 3fr)",
          cell: (row) => text(distinct([row.occurrences.join(", "), materialsNote(row)], " · ")),
        },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "bill-of-materials",
      titles: MATERIALS_COLUMNS,
      load: spec.load,
      cells: materialsCells,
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
      pathTo: (id: number) => file.pathTo(id, { list: "products" }),
      columns: [
        { title: "Number", width: "minmax(110px, 2fr)", cell: (product) => text(product.identifier) },
        { title: "Name", width: "minmax(110px, 2fr)", cell: (product) => text(nameIn(product, product.name)) },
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
