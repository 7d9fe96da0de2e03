// The panel's part in the model: the mesher's findings on the selection, and the way to see it there.
import { Task } from "@lit/task";
import { html, nothing } from "lit";
import { fileOf } from "../model/across.js";
import { isPlaced, whereIs } from "../model/locating.js";
import { watchModel } from "../model/watch.js";
import type { InspectorLocation } from "../session/location.js";
import { element, SessionWidget } from "../widgets/base.js";
import { severityBadge } from "../widgets/text.js";

const showsModel = ({ view, tab }: InspectorLocation) =>
  view === "overview" || view === "pmi" || (view === "products" && tab !== "materials" && tab !== "list");

@element("step-inspector-in-model")
export class InModel extends SessionWidget {
  constructor() {
    super();
    watchModel(this);
  }

  readonly #isPlaced = new Task(this, {
    args: () => [this.location.id, this.session.model.isOffered] as const,
    task: async ([id, isOffered]) =>
      id !== undefined && isOffered && isPlaced((await whereIs(this.session.file, id)).location),
  });

  protected override render(): unknown {
    const [{ delivery }, { id, file }] = [this.session, this.location];
    const view = (["products", "overview"] as const).find((it) => this.views.includes(it));
    // In a set, Products shows the whole assembly.
    const isWhole = (showsModel(this.location) ? this.location.view : view) === "products";
    const { model } = isWhole && delivery ? delivery.sessionOf(delivery.topOf(file)) : this.session;
    const isInSight = showsModel(this.location) && model.meshing;
    const show = () => {
      model.seek(id!);
      if (!showsModel(this.location)) this.go({ view, tab: view === "products" ? "assembly" : undefined });
    };
    const findings = model.shape?.diagnostics.filter((it) => it.id === id && fileOf(it) === file) ?? [];
    return html`${findings.map(({ severity, message }) => html`<p class="finding">${severityBadge(severity)} <bdi>${message}</bdi></p>`)}
    ${
      view && this.#isPlaced.value && !isInSight && !model.failure
        ? html`<p class="finding"><button class="action" @click=${show}>Show in the model</button></p>`
        : nothing
    }`;
  }
}
