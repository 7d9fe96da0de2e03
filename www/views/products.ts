import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { CsvCell, Product, RelationKind, Tree } from "step-inspector";
import {
  MATERIALS_COLUMNS,
  materialsCells,
  SET_COLUMNS,
  TREE_COLUMNS,
  treeCells,
  walk,
} from "../../wording/part-tables.js";
import { lastStep } from "../../wording/file-names.js";
import { materialsKind, materialsNote, quantity } from "../../wording/parts.js";
import { distinct } from "../../wording/text.js";
import "../model/place.js";
import { paged, saveCsv } from "../session/export.js";
import type { Filed, Material } from "../session/lists.js";
import { element, SessionWidget } from "../widgets/base.js";
import { switcher, taskButton } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { fileColumn, withFiles } from "../widgets/file-column.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { clipped } from "../widgets/text.js";
import { absenceIn } from "../words.js";
import { partTree, type PartRow } from "./part-tree.js";

const TABS: [string, string][] = [
  ["assembly", "Assembly"],
  ["containment", "Containment"],
  ["materials", "Bill of materials"],
  ["list", "All products"],
];
/** Of a file, and of a set. */
const EMPTY: Record<Tree | "materials" | "list", [string, string]> = {
  assembly: ["This file defines no parts or assemblies.", "No file defines a part or an assembly."],
  containment: [
    "This file does not say that anything is inside anything else (ISO/TS 10303-1168).",
    "No file says that anything is inside anything else (ISO/TS 10303-1168).",
  ],
  materials: [
    "This file has no assembly, so it has no bill of materials.",
    "No file has an assembly, so there is no bill of materials.",
  ],
  list: ["This file has no products.", "No file has a product."],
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
  /** Its number in the tree, and the instance that was selected for it. */
  #chosenAssembly?: { root: number; id: number; file?: string };

  readonly #root = new Task(this, {
    args: () => [this.location.root],
    task: ([root]) => (root === undefined ? null : this.session.lists.labelOf(root)),
  });

  get #tab(): string {
    const has = (kind: RelationKind) => this.session.lists.relationCounts.some((entry) => entry.kind === kind);
    const usual = has("containment") && !has("assembly-usage") ? "containment" : "assembly";
    return TABS.find(([tab]) => tab === this.location.tab)?.[0] ?? usual;
  }

  #switchTo(tab: string): void {
    const [chosen, { id, file }] = [this.#chosenAssembly, this.location];
    this.go({
      tab,
      root: tab === "materials" && chosen?.id === id && chosen?.file === file ? chosen?.root : undefined,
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
    const { lists, delivery } = this.session;
    // Of unrelated files, the model shows the one that the selection is part of.
    const shown = delivery?.sessionOf(delivery.topOf(this.location.file)) ?? this.session;
    const spec = this.keep<RowsSpec<PartRow>>(tree, [], () => {
      const rowsOfTree = partTree(this.session, tree);
      return {
        ...rowsOfTree,
        empty: absenceIn(this.session, ...EMPTY[tree]),
        choose: (row, replace) => {
          const place = { id: rowsOfTree.id!(row)!, file: rowsOfTree.file!(row) };
          const isAssembly = tree === "assembly" && row.childCount > 0 && row.use === undefined;
          this.#chosenAssembly = isAssembly ? { ...place, root: row.id } : undefined;
          this.go(place, replace);
        },
      };
    });
    const save = async () => {
      const lines: CsvCell[][] = [];
      for await (const visit of walk(lists, tree)) lines.push(treeCells(tree, visit));
      await saveCsv<CsvCell[]>(this.session, {
        name: tree,
        titles: [...TREE_COLUMNS, ...(delivery ? SET_COLUMNS : [])],
        load: paged(lines),
        cells: (line) => line,
      });
    };
    return [
      html`<bdi class="grow muted caption"
          >${delivery && delivery.tops.length > 1 ? `Model: ${lastStep(shown.request.name)}` : ""}</bdi
        >${taskButton("Export CSV", save, `Exporting the ${tree} tree`)}`,
      html`<div class="beside-tree">
        <div class="column">${rows(spec, this.location)}</div>
        ${keyed(shown, html`<step-inspector-model .session=${shown} .location=${this.location} .views=${this.views}></step-inspector-model>`)}
      </div>`,
    ];
  }

  #materials(): unknown[] {
    const [{ root }, { lists, delivery }] = [this.location, this.session];
    const spec = this.keep<RowsSpec<Material>>("materials", [root], () => ({
      label: "Bill of materials",
      empty: root === undefined ? absenceIn(this.session, ...EMPTY.materials) : "It has no parts.",
      load: (window) => lists.billOfMaterials({ ...window, root }),
      id: (row) => row.instance ?? row.id,
      file: (row) => row.file,
      standsFor: (row, id, file) => row.product === id && row.file === file,
      pathTo: (id: number, file) => lists.pathTo(id, file, { list: "materials", root }),
      columns: [
        { title: "Total", width: "90px", numeric: true, cell: (row) => quantity(row.quantity, row.unit) },
        { title: "Number", width: "minmax(110px, 2fr)", cell: (row) => text(row.identifier) },
        { title: "Name", width: "minmax(110px, 3fr)", cell: (row) => text(nameIn(row, row.name)) },
        { title: "Revision", width: "minmax(70px, 1fr)", cell: (row) => text(row.revision) },
        { title: "Kind", width: "90px", cell: materialsKind },
        ...fileColumn(this.session),
        {
          title: "Occurrences and notes",
          width: "minmax(120px, 3fr)",
          cell: (row) => text(distinct([row.occurrences.join(", "), materialsNote(row)], " · ")),
        },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "bill-of-materials",
      titles: [...MATERIALS_COLUMNS, ...(delivery ? SET_COLUMNS : [])],
      load: spec.load,
      cells: materialsCells,
    });
    const scope =
      root !== undefined
        ? html`<button class="chip" title="Show all of it" @click=${() => this.go({ root: undefined })}>
            of <bdi>${this.#root.value ?? `#${root}`}</bdi> ✕
          </button>`
        : nothing;
    return [html`${scope}<span class="grow"></span>${csv}`, rows(spec, this.location)];
  }

  #list(): unknown[] {
    const { lists } = this.session;
    const spec = this.keep<RowsSpec<Filed<Product>>>("list", [], () => ({
      label: "Products",
      empty: absenceIn(this.session, ...EMPTY.list),
      standsFor: (product, id, file) =>
        product.file === file &&
        product.versions.some((version) => version.id === id || version.definitions.some((it) => it.id === id)),
      load: (window) => lists.products({ ...window, maxItems: 20 }),
      id: (product) => product.id,
      file: (product) => product.file,
      pathTo: (id: number, file) => lists.pathTo(id, file, { list: "products" }),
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
        ...fileColumn(this.session),
      ],
    }));
    const csv = csvButton(
      this.session,
      withFiles<Filed<Product>>(this.session, {
        name: "products",
        titles: ["id", "number", "name", "revisions", "categories", "individual", "description"],
        load: (window) => lists.products(window),
        cells: (it) => [
          it.id,
          it.identifier,
          it.name,
          revisions(it),
          it.categories.join(", "),
          it.individual,
          it.description,
        ],
      }),
    );
    return [html`<span class="grow"></span>${csv}`, rows(spec, this.location)];
  }
}
