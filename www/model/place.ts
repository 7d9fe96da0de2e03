// The model's place in a view. It offers, waits and explains; the one viewer moves into whichever place is in sight.
import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { percent, size } from "../../wording/numbers.js";
import { messageOf } from "../../wording/thrown.js";
import type { Meshing } from "../session/model.js";
import type { Session } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import type { Overlay } from "./annotating.js";
import type { Painting } from "./colouring.js";
import type { Viewer } from "./viewer.js";
import { watchModel } from "./watch.js";

const viewers = new WeakMap<Meshing, Promise<Viewer | undefined>>();

function viewerOf(session: Session, meshing: Meshing): Promise<Viewer | undefined> {
  const viewer =
    viewers.get(meshing) ??
    import("./viewer.js").then(
      ({ openViewer }) => (meshing.signal.aborted ? undefined : openViewer(session, meshing)),
      (cause: unknown) => Promise.reject(new Error("Its script could not be fetched. Reload the page.", { cause })),
    );
  viewers.set(meshing, viewer);
  return viewer;
}

@element("step-inspector-model")
export class ModelPlace extends SessionWidget {
  @property({ attribute: false }) overlay?: Overlay;
  @property({ attribute: false }) painting?: Painting;
  @state() private viewerFailure?: string;

  readonly #sight = new ResizeObserver(() => this.requestUpdate());

  constructor() {
    super();
    watchModel(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#sight.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sight.disconnect();
  }

  protected override willUpdate(): void {
    const { model } = this.session;
    if (model.isOffered && model.isSmall && !model.failure && !model.wasCancelled) void model.make();
    this.hidden = !model.isOffered;
  }

  protected override updated(): void {
    const { meshing } = this.session.model;
    if (!meshing?.arrived.length || !this.checkVisibility()) return;
    viewerOf(this.session, meshing).then(
      (viewer) => {
        const socket = this.querySelector(".socket");
        if (!viewer || !socket || meshing.signal.aborted || !this.checkVisibility()) return;
        const { location, views, overlay, painting } = this;
        Object.assign(viewer, { location, views, overlay, painting });
        if (viewer.parentNode !== socket) socket.append(viewer);
      },
      (error: unknown) => (this.viewerFailure = messageOf(error)),
    );
  }

  protected override render(): unknown {
    const { model } = this.session;
    const { progress, shape } = model;
    const failure = model.failure ?? this.viewerFailure;
    const make = (text: string) => html`<button class="action" @click=${() => model.make()}>${text}</button>`;
    if (!model.isOffered) return nothing;
    if (failure)
      return html`<p class="instead">
        <span class="muted grow">The 3D model cannot be shown. <bdi>${failure}</bdi></span>
        ${model.failure ? make("Try again") : nothing}
      </p>`;
    if (progress === undefined && !shape)
      return html`<p class="instead">
        ${make("Show the 3D model")}
        ${model.isSmall ? nothing : html`<span class="muted">With ${size(model.byteLength)} it may take a while.</span>`}
      </p>`;
    return html`<div class="socket"></div>
      ${
        progress === undefined
          ? nothing
          : html`<p class="meshing">
              <progress aria-label="Making the 3D model" .value=${progress}></progress>${percent(progress)}
              <button class="action" @click=${() => model.cancel()}>Cancel</button>
            </p>`
      }`;
  }
}
