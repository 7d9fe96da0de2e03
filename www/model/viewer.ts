// The 3D view: the scene with its tools, joined both ways to the selection. It and three.js are loaded on demand.
import { Task, TaskStatus } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { StepFile } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { messageOf } from "../../wording/thrown.js";
import type { InspectorLocation } from "../session/location.js";
import type { Meshing } from "../session/model.js";
import type { Session } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import { dropdown } from "../widgets/controls.js";
import { link } from "../widgets/text.js";
import { fileOf, occurrenceOf, seenFrom } from "./across.js";
import { meantBy, placed, placesOf, type Overlay } from "./annotating.js";
import { hasNoTriangles } from "./batch.js";
import { STANDARD_VIEWS, type StandardView } from "./camera.js";
import { colourBy, SCHEMES, type Painting, type Scheme } from "./colouring.js";
import { isInScrollingPage, listen } from "./input.js";
import { legend } from "./legend.js";
import { edgesOfFaces, isSameOccurrence, Lighting, NOTHING_LIT } from "./lighting.js";
import { FIRST_SETTINGS, ModelScene, type Settings } from "./scene.js";
import { sectionTools } from "./section.js";
import { toolButton, toolsFor, type Tool } from "./tools.js";
import { triad } from "./triad.js";
import { watchModel } from "./watch.js";

const VIEW_NAMES = Object.keys(STANDARD_VIEWS) as StandardView[];
const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const [TURN, PAN_PIXELS, ZOOM] = [Math.PI / 12, 40, 1.25];
/** These draw with y up unless they are told otherwise. */
const Y_UP_WRITERS = /solidworks|inventor|creo|pro\/engineer/i;
const MOST_FAILED_OUTLINED = 500;
const INSTRUCTIONS =
  "3D model. Arrows turn it, and with Shift move it. Plus and minus zoom. Enter selects what is in the middle.";

@element("step-inspector-viewer")
export class Viewer extends SessionWidget {
  @property({ attribute: false }) overlay?: Overlay;
  @property({ attribute: false }) painting?: Painting;
  @state() private settings = FIRST_SETTINGS;
  @state() private scheme: Scheme | "" = "";
  @state() private isWheelExplained = false;
  /** The last click, which knows the occurrence where an id alone does not. */
  @state() private picked?: { id: number; file?: string; placement: number };

  #scene!: ModelScene;
  #touched: ReadonlySet<number> = new Set();

  readonly #selection = new Task(this, {
    args: () => [this.location.id, this.location.file, this.#pickedPlacement] as const,
    task: async ([id, name, placement]) => {
      if (id === undefined) return NOTHING_LIT;
      return this.keep("lighting", [name], () => new Lighting(this.#file(name), this.#scene.meshing, name)).of(
        id,
        placement,
      );
    },
    onComplete: (lit) => this.painting || this.#set({ lit }),
  });

  readonly #colouring = new Task(this, {
    args: () => [this.scheme, this.session.model.shape] as const,
    task: async ([scheme, shape]) =>
      scheme && shape ? colourBy(scheme, (name) => this.#file(name), shape) : undefined,
    onComplete: (colouring) => this.painting || this.#set({ colours: colouring?.colours }),
    onError: () => this.#set({ colours: undefined }),
  });

  readonly #failedFaces = new Task(this, {
    args: () => [this.session.model.shape],
    task: async ([shape]) => {
      const [failed, failedEdges] = [new Set<string>(), new Map<string | undefined, Set<number>>()];
      for (const part of shape?.parts ?? []) {
        const [name, faces] = [fileOf(part), [...part.faceIds].filter((_, at) => hasNoTriangles(part, at))];
        const outlined = faces.slice(0, Math.max(0, MOST_FAILED_OUTLINED - failed.size));
        for (const face of faces) failed.add(`${face} ${name}`);
        const edges = this.painting ? [] : await edgesOfFaces(this.#file(name), outlined);
        if (edges.length) failedEdges.set(name, new Set([...(failedEdges.get(name) ?? []), ...edges]));
      }
      if (failedEdges.size) this.#set({ failedEdges });
      return failed.size;
    },
  });

  readonly #places = new Task(this, {
    args: () => [this.overlay?.annotations] as const,
    task: async ([annotations]) =>
      annotations && placesOf(this.session.file, seenFrom(this.#scene.meshing, this.session.name), annotations),
  });

  get #pickedPlacement(): number | undefined {
    const { id, file } = this.location;
    return this.picked?.id === id && this.picked?.file === file ? this.picked?.placement : undefined;
  }

  #file(name: string | undefined): StepFile {
    return this.session.delivery?.set.file(name!) ?? this.session.file;
  }

  /** Throws where there is no WebGL. */
  start(session: Session, meshing: Meshing): void {
    this.session = session;
    this.#scene = new ModelScene(meshing, () => this.requestUpdate());
    watchModel(this);
    const canvas = this.#scene.canvas.element;
    Object.assign(canvas, { tabIndex: 0, role: "application", ariaLabel: INSTRUCTIONS });
    listen(canvas, {
      clicked: (x, y) => void this.#select(x, y),
      wheelPassed: () => (this.isWheelExplained = true),
    });
    canvas.addEventListener("keydown", (event) => this.#onKey(event));
    for (const type of ["pointerleave", "focus"]) canvas.addEventListener(type, () => (this.isWheelExplained = false));
    const { originatingSystem, preprocessorVersion } = session.summary.header;
    this.#scene.camera.turnTo(
      "Isometric",
      Y_UP_WRITERS.test(`${originatingSystem} ${preprocessorVersion}`) ? "y" : "z",
    );
    meshing.signal.addEventListener("abort", () => {
      this.#scene.dispose();
      this.remove();
    });
  }

  #set(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
  }

  /** The first click on an occurrence selects it, and a further one its face or edge. */
  async #select(x: number, y: number): Promise<void> {
    const annotation = this.#scene.annotationAt(x, y);
    if (annotation) return this.go({ id: meantBy(annotation, this.location.id) });
    // It rejects if the context is lost meanwhile, which the view tells of.
    const hit = await this.#scene.pick(x, y).catch(() => null);
    if (hit === null) return;
    if (this.painting) return this.painting.picked(hit?.placement);
    if (!hit) return this.go({ id: undefined });
    const { parts, placements } = this.#scene.meshing;
    const placement = placements[hit.placement]!;
    const [part, occurrence] = [parts[placement.part]!, occurrenceOf(placement)];
    const last = placements[this.#pickedPlacement ?? -1];
    const isFurther = last
      ? isSameOccurrence(last, placement)
      : this.#touched.has(hit.placement) &&
        [...this.settings.lit.whole].every((index) => isSameOccurrence(placements[index]!, placement));
    // Beside PMI it is always a face that is meant.
    const item = isFurther || this.overlay ? hit.id : undefined;
    const id = item ?? occurrence.id ?? part.definition ?? hit.id;
    if (id === undefined) return;
    const file = item === undefined && occurrence.id !== null ? occurrence.file : fileOf(part);
    this.picked = { id, file, placement: hit.placement };
    this.go({ id, file });
  }

  #turnTo(choice: string): void {
    const { camera } = this.#scene;
    if (choice === "y" || choice === "z") camera.turnTo("Isometric", choice);
    else camera.turnTo(choice as StandardView);
    this.#scene.fit("all");
  }

  get #tools(): Tool[] {
    return toolsFor(this.#scene, this.settings, this.#touched, (change) => this.#set(change));
  }

  #actionOf({ key, shiftKey }: KeyboardEvent): (() => unknown) | undefined {
    const { camera, canvas } = this.#scene;
    const [arrow, view] = [ARROWS[key], VIEW_NAMES[Number(key) - 1]];
    if (arrow && shiftKey) return () => camera.pan(PAN_PIXELS * arrow[0], PAN_PIXELS * arrow[1]);
    if (arrow) return () => camera.orbit(TURN * arrow[0], TURN * arrow[1]);
    if (view) return () => this.#turnTo(view);
    if (["+", "=", "-"].includes(key)) return () => camera.zoom(key === "-" ? 1 / ZOOM : ZOOM);
    if (key === "Enter") return () => this.#select(canvas.element.clientWidth / 2, canvas.element.clientHeight / 2);
    if (key === "Escape" && this.painting && this.#touched.size > 0) return () => this.painting?.picked(undefined);
    if (key === "Escape" && this.location.id !== undefined) return () => this.go({ id: undefined });
    return this.#tools.find((tool) => tool.key === key.toLowerCase() && !tool.isIdle)?.use;
  }

  #onKey(event: KeyboardEvent): void {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : this.#actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  #paint({ colouring, seeThrough, lit }: Painting): void {
    this.keep("colouring", [colouring], () => this.#set({ colours: colouring.colours, seeThrough }));
    this.#set({ lit: { ...NOTHING_LIT, ...lit } });
  }

  protected override willUpdate(): void {
    const { painting } = this;
    if (painting) this.keep("painting", [painting], () => this.#paint(painting));
    const [{ lit }, scene] = [this.settings, this.#scene];
    this.#touched = this.keep("touched", [lit, scene.isWhole], () => scene.touchedBy(lit));
    const [{ overlay }, { id }, places] = [this, this.location, this.#places.value];
    this.keep("annotations", [overlay, places, overlay && id], () =>
      this.#set({ annotations: overlay && places ? placed(overlay, places, id) : [] }),
    );
    const view = overlay?.view;
    if (places && scene.isWhole)
      this.keep(
        "saved view",
        [view],
        () => view?.camera && scene.turnToSaved(view.camera, places.get(view.definition)),
      );
  }

  protected override updated(): void {
    const [{ model }, scene, { lit, hidden }] = [this.session, this.#scene, this.settings];
    const isLit = this.#selection.status === TaskStatus.COMPLETE && this.#selection.value === lit;
    if (model.sought !== undefined && model.sought === this.location.id && isLit && scene.isWhole) {
      model.sought = undefined;
      const touched = scene.touchedBy(lit);
      this.#set({ hidden: new Set([...hidden].filter((index) => !touched.has(index))) });
      scene.fit("lit");
    }
    scene.show(this.settings);
    const { element: canvas } = scene.canvas;
    this.keep("scrolling", [this.parentNode, canvas.width, canvas.height], () =>
      canvas.classList.toggle("yielding", isInScrollingPage(canvas)),
    );
  }

  #legend(): unknown {
    if (this.painting) return legend(this.painting.colouring);
    if (!this.scheme) return nothing;
    const reading = html`<p class="legend muted">Reading the facts…</p>`;
    return this.#colouring.render({
      pending: () => reading,
      complete: (colouring) => (colouring ? legend(colouring) : reading),
      error: (error) => html`<p class="legend bad">${messageOf(error)}</p>`,
    });
  }

  #remarks(): unknown[] {
    const { hidden, showsInvisible, lit } = this.settings;
    const [scene, failed] = [this.#scene, this.#failedFaces.value];
    const firstError = this.session.model.shape?.diagnostics.find(({ severity }) => severity === "error");
    const explanation: Partial<InspectorLocation> =
      firstError?.code === "external" && this.session.delivery
        ? { view: "files" }
        : { view: "problems", file: (firstError && fileOf(firstError)) ?? this.location.file };
    const loss = failed ? `${counted(failed, "face")} could not be drawn` : firstError && "Some of it is not drawn";
    const showInvisible = () => {
      this.#set({ showsInvisible: !showsInvisible });
      if (!scene.camera.isSteered) scene.fit("all");
    };
    return [
      scene.canvas.isLost && "The browser has taken the graphics away. The model returns when they do.",
      loss &&
        html`<span class="badge error">!</span>
          ${this.views.includes(explanation.view!) ? link(loss, explanation) : loss}`,
      scene.isDraft && "Some parts are boxes until it is drawn in full",
      hidden.size > 0 && `${counted(hidden.size, "part")} hidden`,
      lit.isDesign && this.#touched.size > 0 && "Lit: the design that the individual was made to",
      scene.hasInvisible &&
        html`<label
          ><input type="checkbox" .checked=${showsInvisible} @change=${showInvisible} />Show what the file hides</label
        >`,
      this.isWheelExplained && "To zoom, click the model first or hold Ctrl",
    ].flatMap((remark) => (remark ? [html`<p>${remark}</p>`] : []));
  }

  protected override render(): TemplateResult {
    const [{ canvas, camera, isDone }, { section }] = [this.#scene, this.settings];
    const otherUp = camera.upAxis === "z" ? "y" : "z";
    const views: [string, string][] = [
      ["", "View"],
      ...VIEW_NAMES.map((name): [string, string] => [name, name]),
      [otherUp, `${otherUp.toUpperCase()} is up`],
    ];
    const schemes = Object.entries(SCHEMES).map(([key, { title }]): [string, string] => [key, title]);
    return html`<div class="picture" aria-busy=${!isDone && !canvas.isLost}>
        ${canvas.element} ${triad(camera.lens)}
        <div class="remarks" aria-live="polite">${this.#remarks()}</div>
      </div>
      ${this.#legend()}
      ${section ? sectionTools(this.#scene, section, (moved) => this.#set({ section: moved })) : nothing}
      <div class="toolbar" role="group" aria-label="Tools of the model">
        ${dropdown("Standard view", views, "", (choice) => choice && this.#turnTo(choice))}
        <span class="tools grow">${this.#tools.map(toolButton)}</span>
        ${this.painting ? nothing : dropdown("Colour by", [["", "File's colours"], ...schemes], this.scheme, (key) => (this.scheme = key as Scheme))}
      </div>`;
  }
}

export function openViewer(session: Session, meshing: Meshing): Viewer {
  const viewer = document.createElement("step-inspector-viewer") as Viewer;
  viewer.start(session, meshing);
  return viewer;
}
