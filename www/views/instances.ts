import { Task } from "@lit/task";
import { html, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { CsvCell, InstanceRow, TypeCount, Value } from "step-inspector";
import { counted, figure } from "../../wording/numbers.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, filterBox } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows, type Column, type RowsSpec } from "../widgets/rows.js";
import { valueText, valueView } from "../widgets/text.js";

const ID: Column<InstanceRow> = { title: "Id", width: "92px", cell: (row) => html`<span class="id">#${row.id}</span>` };
const TYPE: Column<InstanceRow> = {
  title: "Type",
  width: "minmax(180px, 1fr)",
  cell: (row) => html`<span class="entity">${row.type}</span>`,
};
const LABEL: Column<InstanceRow> = {
  title: "Label",
  width: "minmax(160px, 1fr)",
  cell: (row) => html`<bdi>${row.label}</bdi>`,
};

const csvCell = (value: Value | null): CsvCell =>
  value?.kind === "real" || (value?.kind === "integer" && Number.isSafeInteger(value.value))
    ? value.value
    : valueText(value);

@element("step-inspector-instances")
export class Instances extends SessionWidget {
  @state() private filter = "";
  @state() private subtypes = false;

  readonly #table = new Task(this, {
    args: () => [this.location.type, this.subtypes] as const,
    task: async ([type, subtypes]) => ({
      type,
      subtypes,
      ...(await this.session.file.instances({ type, subtypes, limit: 50, maxItems: 0 })),
    }),
  });

  protected override render(): TemplateResult {
    const [{ file }, filter, subtypes] = [this.session, this.filter, this.subtypes];
    const count = (type: TypeCount) => (subtypes ? type.countWithSubtypes : type.count);
    const types = this.keep<RowsSpec<TypeCount>>("types", [filter, subtypes], () => ({
      label: "Types",
      empty: "No type matches.",
      load: (window) => file.types({ ...window, filter, subtypes }),
      choose: ({ name }, replace) => this.go({ type: name }, replace),
      key: ({ name }) => name,
      pathTo: async (type) =>
        [(await file.types({ filter, subtypes })).items.findIndex(({ name }) => name === type)].filter(
          (row) => row >= 0,
        ),
      columns: [
        {
          title: "Type",
          width: "minmax(100px, 1fr)",
          cell: ({ name }) => html`<span class="mono" title=${name}>${name}</span>`,
        },
        { title: "Count", width: "76px", numeric: true, cell: (type) => figure(count(type)) },
      ],
    }));
    const table = this.#table.value;
    return html`<div class="split">
      <div class="column types">
        <div class="toolbar">
          ${filterBox("Filter types", (text) => (this.filter = text))}
          <label
            ><input
              type="checkbox"
              @change=${(event: Event) => (this.subtypes = (event.target as HTMLInputElement).checked)}
            />
            With subtypes</label
          >
          ${csvButton(this.session, { name: "types", titles: ["type", "count"], load: types.load, cells: (type) => [type.name, count(type)] })}
        </div>
        ${rows(types, this.location.type)}
      </div>
      <div class="column">${this.#table.error ? failure(this.#table.error) : table && this.#instances(table)}</div>
    </div>`;
  }

  #instances({
    type,
    subtypes,
    columns,
    total,
    items,
  }: {
    type?: string;
    subtypes: boolean;
    columns: string[];
    total: number;
    items: InstanceRow[];
  }): TemplateResult {
    const { file } = this.session;
    const attribute = (title: string, index: number): Column<InstanceRow> => ({
      title,
      width: "minmax(160px, 1fr)",
      cell: (row) => valueView(row.cells[index] ?? null, { inRow: true }),
    });
    const isMixed = subtypes || items.some((row) => row.type !== type);
    const spec = this.keep<RowsSpec<InstanceRow>>("instances", [type, subtypes], () => ({
      label: `Instances of ${type ?? "all types"}`,
      empty: type ? "No instance is of just this type. Try “With subtypes”." : "This file has no instances.",
      load: (window) => file.instances({ ...window, type, subtypes, maxItems: 8 }),
      id: (row) => row.id,
      pathTo: (id: number) => file.pathTo(id, { list: "instances", type, subtypes }),
      columns: type ? [ID, ...columns.map(attribute), ...(isMixed ? [TYPE] : [])] : [ID, TYPE, LABEL],
    }));
    const csv = csvButton(this.session, {
      name: "instances",
      titles: ["id", "type", ...(type ? columns : ["label"])],
      load: (window) => file.instances({ ...window, type, subtypes }),
      cells: (row) => [row.id, row.type, ...(type ? row.cells.map(csvCell) : [row.label])],
    });
    const scope = type
      ? html`<button class="chip mono" title="Show all instances" @click=${() => this.go({ type: undefined })}>
          ${type} ✕
        </button>`
      : html`<strong>All</strong>`;
    return html`<div class="toolbar">${scope} <span class="muted grow">${counted(total, "instance")}</span> ${csv}</div>
      ${rows(spec, this.location.id)}`;
  }
}
