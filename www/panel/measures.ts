// A product's size, area, volume and centroid, as computed from its geometry.
import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Definition, Measures, ProductRecord, StatedMeasure } from "step-inspector";
import { figures, UNITS } from "../../wording/measures.js";
import { messageOf } from "../../wording/thrown.js";
import { statedFigures } from "../../wording/validation.js";
import { watchModel } from "../model/watch.js";
import type { Model } from "../session/model.js";
import { element, SessionWidget } from "../widgets/base.js";
import { link } from "../widgets/text.js";

const NO_VOLUME = {
  "no-faces": "it has no faces",
  open: "some of its faces bound no solid",
  incomplete: "some of it could not be read or meshed",
};
const MOST_VIEWS = 8;

export interface Measurable {
  id: number;
  title: string;
}

/** The definitions that `id` stands for. Each is measured apart, since revisions do not add up. */
export function measurables(
  { product, geometry, links, truncated }: ProductRecord,
  id: number,
  inSet?: object,
): Measurable[] {
  const hasShape = ({ id: definition, externalFile }: Definition) =>
    truncated ||
    (inSet && externalFile !== null) ||
    geometry.some((it) => it.definition === definition && it.bodyCount > 0) ||
    links.some(({ relation }) => relation.kind === "assembly-usage" && relation.from[0]?.id === definition);
  return product.versions
    .flatMap((version) =>
      version.definitions
        .filter((it) => [product.id, version.id, it.id].includes(id) && hasShape(it))
        .map((it) => ({ id: it.id, title: `rev ${version.revision || "?"}, view #${it.id}` })),
    )
    .slice(0, MOST_VIEWS);
}

/** A large file, or one whose meshing was cancelled, is measured only at a click. */
export const isMeasuredUnasked = (model: Model, views: Measurable[]): boolean =>
  model.isOffered &&
  !model.failure &&
  ((model.isSmall && !model.wasCancelled) || views.every(({ id }) => model.isMeasured(id)));

export const measureAll = (model: Model, views: Measurable[]): Promise<(Measurable & Measures)[]> =>
  Promise.all(views.map(async (view) => ({ ...view, ...(await model.measure(view.id)) })));

function statedLine({ id, property: name, value, difference, differs }: StatedMeasure): TemplateResult {
  const gap = () =>
    Array.isArray(value) || value === 0
      ? `${Number(Math.abs(difference!).toPrecision(2))} ${UNITS[name]}`
      : `${Number(Math.abs((100 * difference!) / value).toPrecision(2))}%`;
  return html`<div class="muted">
    ${link("The file states", { id })} ${statedFigures(value)} ${UNITS[name]}
    ${differs ? html`<span class="badge warning">differs by ${gap()}</span>` : difference === null ? nothing : html`<span class="badge">agrees</span>`}
  </div>`;
}

function entries({ rounded, noVolume, complete, stated }: Measures): TemplateResult {
  const entry = (title: string, name: StatedMeasure["property"], absence = "none") => {
    const value = rounded[name];
    return html`<dt>${title}</dt>
      <dd>
        ${value === null ? html`<span class="muted">${absence}</span>` : `${figures(value)} ${UNITS[name]}`}
        ${stated.filter((it) => it.property === name).map(statedLine)}
      </dd>`;
  };
  const ofSolids = rounded.solidsVolume === null ? "" : `. Its solids alone have ${figures(rounded.solidsVolume)} mm³`;
  return html`<dt>Size</dt>
    <dd>
      ${figures(rounded.size!, " × ")} mm
      <span class="badge ${complete ? "" : "warning"}" title="From the geometry, to the digits that are true"
        >computed${complete ? "" : " from what could be meshed"}</span
      >
    </dd>
    ${noVolume === "no-faces" ? nothing : entry("Area", "area")}
    ${entry("Volume", "volume", `None: ${NO_VOLUME[noVolume ?? "no-faces"]}${ofSolids}`)}
    ${rounded.centroid ? entry(noVolume ? "Centroid of area" : "Centroid", "centroid") : nothing}`;
}

export function measureFacts(all: readonly (Measurable & Measures)[]): TemplateResult[] {
  const measured = all.filter((it) => it.rounded.size);
  return measured.map(
    (it) =>
      html`<dl class="facts" title="Computed from the geometry">
        ${
          all.length > 1
            ? html`<dt>Measures of</dt>
                <dd>${link(it.title, { id: it.id })}</dd>`
            : nothing
        }
        ${entries(it)}
      </dl>`,
  );
}

@element("step-inspector-measures")
export class ProductMeasures extends SessionWidget {
  @property({ attribute: false }) record!: ProductRecord;
  /** The product, or one of its versions or definitions. */
  @property({ attribute: false }) subject!: number;
  @property({ attribute: false }) asked?: number;

  constructor() {
    super();
    watchModel(this);
  }

  get #views(): Measurable[] {
    return this.keep("views", [this.record, this.subject], () =>
      measurables(this.record, this.subject, this.session.delivery),
    );
  }

  get #isWanted(): boolean {
    const { model } = this.session;
    return isMeasuredUnasked(model, this.#views) || (model.isOffered && this.asked === this.subject);
  }

  readonly #measures = new Task(this, {
    args: () => [this.#views, this.#isWanted] as const,
    task: async ([views, isWanted]) => (isWanted ? measureAll(this.session.model, views) : []),
  });

  protected override render(): unknown {
    const { model } = this.session;
    const line = (content: unknown) =>
      html`<dl class="facts">
        <dt>Size</dt>
        <dd class="muted">${content}</dd>
      </dl>`;
    if (!model.isOffered || model.failure || this.#views.length === 0) return nothing;
    const ask = () => {
      this.asked = this.subject;
      if (this.#measures.error) void this.#measures.run();
    };
    const button = html`<button class="action" @click=${ask}>Measure</button>`;
    if (!this.#isWanted) return line(button);
    return this.#measures.render({
      pending: () => line(html`<span aria-busy="true">Measuring…</span>`),
      complete: measureFacts,
      error: (error) => line(html`It could not be measured. <bdi>${messageOf(error)}</bdi> ${button}`),
    });
  }
}
