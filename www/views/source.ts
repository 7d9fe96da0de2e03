import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { Instance, SourceRow, SourceToken } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { element, SessionWidget } from "../widgets/base.js";
import { rows, type Rows, type RowsSpec } from "../widgets/rows.js";
import { clipped, valueText } from "../widgets/text.js";

/** Signs that reorder or hide the text around them are shown as marks: this view is for seeing what is there. */
// oxlint-disable-next-line no-control-regex
const visible = (text: string) => text.replace(/[\0-\x08\x0B-\x1F\x7F-\x9F\u202A-\u202E\u2066-\u2069]/g, "\uFFFD");

function token({ kind, text, id }: SourceToken): unknown {
  if (id !== null) return html`<span class="link" role="link" tabindex="-1" data-id=${id}>${text}</span>`;
  return kind === "plain"
    ? visible(text)
    : html`<span class=${kind === "enumeration" ? "literal" : kind}>${visible(text)}</span>`;
}

function rowText({ tokens, diagnostics }: SourceRow): TemplateResult {
  const messages = diagnostics
    .slice(0, 3)
    .map(({ severity, message }) => html`<bdi class="badge ${severity}" title=${message}>${message}</bdi>`);
  return html`<span class="code ${diagnostics.length ? "marked" : ""}">${tokens.map(token)}</span>${messages}`;
}

function lineNumber({ line, continued, diagnostics }: SourceRow): TemplateResult {
  const gravest = (["error", "warning", "note"] as const).find((severity) =>
    diagnostics.some((it) => it.severity === severity),
  );
  return html`<span
    class="line-number ${gravest ?? ""}"
    title=${diagnostics.map((it) => it.message).join("\n") || nothing}
    >${continued ? "↪" : line}</span
  >`;
}

const linkedId = (event: Event) => {
  const id = (event.target as HTMLElement).dataset?.id;
  return id === undefined ? undefined : Number(id);
};

@element("step-inspector-source")
export class SourceView extends SessionWidget {
  @state() private preview?: { id: number; instance: Instance | null; place: string };
  /** An instance that was chosen by its own row here, which must not scroll away under the pointer. */
  #chosenHere?: number;
  #previewed?: EventTarget | null;

  protected override updated(changed: PropertyValues<this>): void {
    if (!changed.has("location") || this.location.view !== "source") return;
    const { id, line, column } = this.location;
    const place =
      line === undefined ? (id === undefined || id === this.#chosenHere ? undefined : { id }) : { line, column };
    this.#chosenHere = undefined;
    if (place) void this.#reveal(place).catch(() => {});
  }

  async #reveal(place: { id: number } | { line: number; column?: number }): Promise<void> {
    const row = await this.session.file.sourceRow(place);
    if (row !== null) await this.querySelector<Rows<SourceRow>>("step-inspector-rows")?.reveal(row);
  }

  async #showPreview(event: Event): Promise<void> {
    const [id, target] = [linkedId(event), event.target as HTMLElement];
    this.#previewed = target;
    this.preview = undefined;
    if (id === undefined) return;
    const instance = await this.session.file.instance(id, { maxItems: 6 }).catch(() => null);
    if (this.#previewed !== target) return;
    const [at, frame] = [target.getBoundingClientRect(), this.getBoundingClientRect()];
    const vertical =
      at.top - frame.top < frame.height / 2
        ? `top: ${at.bottom - frame.top + 4}px`
        : `bottom: ${frame.bottom - at.top + 4}px`;
    this.preview = {
      id,
      instance,
      place: `${vertical}; left: ${Math.max(4, Math.min(at.left - frame.left, frame.width - 364))}px`,
    };
  }

  #hidePreview(): void {
    this.#previewed = this.preview = undefined;
  }

  #follow(event: Event): void {
    const id = linkedId(event);
    if (event instanceof KeyboardEvent && event.key === "Escape") this.#hidePreview();
    if (id === undefined || (event instanceof KeyboardEvent && event.key !== "Enter")) return;
    this.#hidePreview();
    this.querySelector<Rows<SourceRow>>("step-inspector-rows")?.focus();
    this.go({ id });
  }

  protected override render(): TemplateResult {
    const { file, summary } = this.session;
    const spec = this.keep<RowsSpec<SourceRow>>("source", [], () => ({
      label: "The file's text",
      empty: "The file has no text.",
      untitled: true,
      revealsItself: true,
      load: (window) => file.source(window),
      id: (row) => row.instance,
      choose: ({ instance }, replace) => {
        if (instance === null || instance === this.location.id) return;
        this.#chosenHere = instance;
        this.go({ id: instance }, replace);
      },
      columns: [
        { title: "Line", width: `${28 + 8 * String(summary.lineCount).length}px`, numeric: true, cell: lineNumber },
        { title: "Text", width: "max-content", cell: rowText },
      ],
    }));
    const goToLine = (event: KeyboardEvent) => {
      const line = Math.floor((event.target as HTMLInputElement).valueAsNumber);
      if (event.key === "Enter" && line >= 1) this.go({ line, column: undefined });
    };
    return html`<div class="toolbar">
        <input
          type="number"
          min="1"
          max=${summary.lineCount}
          aria-label="Go to line"
          placeholder="Go to line"
          @keydown=${goToLine}
        />
        <span class="muted">${counted(summary.lineCount, "line")}</span>
      </div>
      <div
        class="column source"
        @mouseover=${this.#showPreview}
        @focusin=${this.#showPreview}
        @mouseleave=${this.#hidePreview}
        @focusout=${this.#hidePreview}
        @click=${this.#follow}
        @keydown=${this.#follow}
      >
        ${rows(spec, this.location.id)}
      </div>
      ${this.#previewCard()}`;
  }

  #previewCard(): unknown {
    if (!this.preview) return nothing;
    const { id, instance, place } = this.preview;
    const attributes = instance?.attributes.slice(0, 8).map(
      ({ name, value }, index) =>
        html`<dt>${name ?? index + 1}</dt>
          <dd>${clipped(valueText(value), 80)}</dd>`,
    );
    return html`<div class="preview" role="tooltip" .style=${place}>
      ${
        instance
          ? html`<strong><bdi>${instance.label}</bdi></strong>
              <div class="entity">#${id} ${instance.types.join(" + ")}</div>
              <dl>${attributes}</dl>`
          : `#${id} is not in this file.`
      }
    </div>`;
  }
}
