// The part of a record that lies in other files: what they say about a product, and where references lead.
import { Task } from "@lit/task";
import { html, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Value } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure } from "../widgets/controls.js";
import { link } from "../widgets/text.js";
import { recordElsewhere } from "./records.js";

const [FILES_SHOWN, REFERENCES_SHOWN] = [8, 20];

const lackingIn = (value: Value | null): number[] =>
  value?.kind === "list"
    ? value.items.flatMap(lackingIn)
    : value?.kind === "reference" && value.type === null
      ? [value.id]
      : [];

@element("step-inspector-elsewhere")
export class Elsewhere extends SessionWidget {
  @property({ attribute: false }) subject!: number;
  /** Leaves out the links, and has no heading. */
  @property({ type: Boolean }) brief = false;

  readonly #found = new Task(this, {
    args: () => [this.subject],
    task: async ([id]) => {
      const { delivery, file: own, name: file = "" } = this.session;
      const { set } = delivery!;
      const bounds = { offset: 1, limit: FILES_SHOWN, maxItems: 30, maxEntries: 100 };
      const instance = await own.instance(id, { maxItems: 100 });
      const lacking = instance?.attributes.flatMap(({ value }) => lackingIn(value)) ?? [id];
      const leads = lacking.slice(0, REFERENCES_SHOWN).map(async (from) => {
        const to = await set.follow({ file, id: from });
        return to ? [{ from, to, label: (await set.file(to.file)!.instance(to.id, { maxItems: 0 }))?.label }] : [];
      });
      return { records: await set.productRecords({ file, id }, bounds), leads: (await Promise.all(leads)).flat() };
    },
  });

  protected override render(): unknown {
    const delivery = this.session.delivery!;
    return this.#found.render({
      error: failure,
      complete: ({ records, leads }) => {
        const more = records.total - 1 - records.items.length;
        const content = html`${leads.map(
          ({ from, to, label }) =>
            html`<p>
              <span class="id">#${from}</span> is ${link(html`<bdi>${label}</bdi>`, to)} in
              <bdi>${delivery.shortName(to.file)}</bdi>
            </p>`,
        )}
        ${records.items.map((record) => recordElsewhere(delivery, record, !this.brief))}
        ${more > 0 ? html`<p class="muted">“Print record” has ${counted(more, "further file")}.</p>` : nothing}`;
        if (this.brief || records.items.length + leads.length === 0) return content;
        return html`<details open>
          <summary>In other files</summary>
          ${content}
        </details>`;
      },
    });
  }
}
