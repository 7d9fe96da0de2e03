import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Hit } from "step-inspector";
import { andMore, counted, figure } from "../../wording/numbers.js";
import type { Filed } from "../session/lists.js";
import { element, SessionWidget } from "../widgets/base.js";
import { csvButton } from "../widgets/csv-button.js";
import { fileColumn, withFiles } from "../widgets/file-column.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { itemLink, joined, link } from "../widgets/text.js";

const TYPES_SHOWN = 6;

@element("step-inspector-search")
export class Search extends SessionWidget {
  @property({ attribute: false }) query = "";

  readonly #found = new Task(this, {
    args: () => [this.query.trim()],
    task: async ([query], { signal }) => {
      const { file, lists, delivery } = this.session;
      const types =
        query && !delivery ? await file.types({ filter: query, limit: TYPES_SHOWN }) : { total: 0, items: [] };
      return { types, total: (await lists.search(query, { limit: 0, signal })).total };
    },
  });

  protected override render(): TemplateResult {
    const query = this.query.trim();
    if (!query)
      return html`<p class="empty">Search for #123, a type's name, a part number, an alias or any other text.</p>`;
    const spec = this.keep<RowsSpec<Filed<Hit>>>("hits", [query], () => ({
      label: "Search results",
      empty: /^#\d+$/.test(query)
        ? `${query} is not in ${this.session.delivery ? "any" : "this"} file.`
        : "No instance holds this text.",
      load: (window) => this.session.lists.search(query, window),
      id: (hit) => hit.id,
      file: (hit) => hit.file,
      pathTo: (id: number, file) => this.session.lists.pathTo(id, file, { list: "search", query }),
      columns: [
        ...fileColumn(this.session),
        { title: "Id", width: "92px", cell: (hit) => html`<span class="id">#${hit.id}</span>` },
        { title: "Found", width: "minmax(140px, 2fr)", cell: (hit) => html`<bdi>${hit.label}</bdi>` },
        {
          title: "Matching text",
          width: "minmax(140px, 2fr)",
          cell: (hit) =>
            hit.via ? html`by ${itemLink(hit.via, { inRow: true })}` : html`<bdi class="string">${hit.text}</bdi>`,
        },
        { title: "Type", width: "minmax(100px, 2fr)", cell: (hit) => html`<span class="entity">${hit.type}</span>` },
      ],
    }));
    const found = this.#found.value;
    const types = found?.types.items.map(
      ({ name, count }) =>
        html`${link(html`<span class="mono">${name}</span>`, { view: "instances", type: name })}
          <span class="muted">${figure(count)}</span>`,
    );
    const more = found && found.types.total > TYPES_SHOWN ? ` ${andMore(found.types.total - TYPES_SHOWN)}` : "";
    return html`<div class="toolbar">
        <span class="grow" role="status">${found ? counted(found.total, "instance") : "Searching…"}</span>
        ${csvButton(this.session, withFiles<Filed<Hit>>(this.session, { name: "search", titles: ["id", "type", "label", "text"], load: spec.load, cells: (hit) => [hit.id, hit.type, hit.label, hit.text] }))}
      </div>
      ${types?.length && this.views.includes("instances") ? html`<p class="remark">Types: ${joined(types, " · ")}${more}</p>` : nothing}
      ${rows(spec, this.location)}`;
  }
}
