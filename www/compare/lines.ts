// One change in full, with its lines in both files.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Change } from "step-inspector";
import { andMore } from "../../wording/numbers.js";
import type { InspectorLocation, NavigateEvent } from "../session/location.js";
import { element, SessionWidget } from "../widgets/base.js";
import { clipped } from "../widgets/text.js";
import type { Side, Sides } from "./comparing.js";
import { leadsOf } from "./leads.js";
import { WHEN, type When } from "./marking.js";
import { changeBadge, doubt } from "./tables.js";

const IDS_SHOWN = 8;

@element("step-inspector-change")
export class ChangeLines extends SessionWidget {
  @property({ attribute: false }) change!: Change;
  @property({ attribute: false }) sides!: Sides;
  @property({ attribute: false }) dismiss!: () => void;
  @state() private places: InspectorLocation[] = [];
  @state() private leads: number[][] = [];

  /** What one file lacks is shown there by its product. */
  #idsIn(when: When): number[] {
    return [...(this.leads[when] ?? []), ...(this.change[WHEN[when]]?.ids ?? this.change.products[WHEN[when]])];
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("change")) return;
    this.#begin([]);
    const { change, sides } = this;
    Promise.all(sides.map(({ file }, when) => leadsOf(file, change, change[WHEN[when]!]?.ids ?? []))).then(
      (leads) => change === this.change && leads.flat().length > 0 && this.#begin(leads),
      // The file has been closed.
      () => {},
    );
  }

  #begin(leads: number[][]): void {
    this.leads = leads;
    this.places = ([0, 1] as const).map((when) => {
      const [id] = this.#idsIn(when);
      return id === undefined ? { view: "source", line: 1 } : { view: "source", id };
    });
  }

  #turn(when: When, place: Partial<InspectorLocation>): void {
    this.places = this.places.with(when, { ...place, view: "source" });
  }

  #source(when: When, { file, summary }: Side): unknown {
    const session = this.keep(`session ${when}`, [file], () => ({ ...this.session, file, summary }));
    const stayHere = (event: NavigateEvent) => {
      event.stopPropagation();
      this.#turn(when, event.change);
    };
    return keyed(
      session,
      html`<step-inspector-source
        class="view"
        .session=${session}
        .location=${this.places[when]}
        @step-inspector-navigate=${stayHere}
      ></step-inspector-source>`,
    );
  }

  #side(when: When): TemplateResult {
    const [side, own, ids, { id }] = [this.sides[when], this.change[WHEN[when]], this.#idsIn(when), this.places[when]!];
    const hasLines = this.views.includes("source") && (ids.length > 0 || this.change.subject === "header");
    const idButton = (it: number) =>
      html`<button class="link id" aria-pressed=${it === id} @click=${() => this.#turn(when, { id: it })}>
        #${it}
      </button>`;
    const inspect = () => this.go({ id, file: this.session.name });
    return html`<div class="column" role="group" aria-label=${when ? "After" : "Before"}>
      <div class="says" tabindex="0">
        <p>
          <bdi class="muted">${side.name}</bdi>
          <bdi class="strong">${own ? clipped(own.text, 2000) : "does not have it"}</bdi>
        </p>
        ${
          hasLines && ids.length > 0
            ? html`<p class="ids">
                ${own ? nothing : html`<span class="muted">Its product:</span>`}
                ${ids.slice(0, IDS_SHOWN).map(idButton)}
                ${ids.length > IDS_SHOWN ? html`<span class="muted">${andMore(ids.length - IDS_SHOWN)}</span>` : nothing}
                ${side.file === this.session.file && id !== undefined ? html`<button class="link" @click=${inspect}>Inspect</button>` : nothing}
              </p>`
            : nothing
        }
      </div>
      ${hasLines ? this.#source(when, side) : nothing}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { change } = this;
    return html`<div class="toolbar divider">
        ${changeBadge(change)}
        <h2 class="grow">
          ${doubt(change)}<bdi>${[change.label, change.what].filter(Boolean).join(": ")}</bdi>
          ${change.note ? html`<bdi class="note">${change.note}</bdi>` : nothing}
        </h2>
        <button class="icon" aria-label="Close the change" title="Close the change" @click=${this.dismiss}>✕</button>
      </div>
      <div class="both">${this.#side(0)}${this.#side(1)}</div>`;
  }
}
