// <step-inspector>: what a host can ask of it, and how files get into it.
import { html, LitElement, nothing, unsafeCSS, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { OpenOptions, Source, StepError, StepFile, Summary } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import type { InspectorEvents, InspectorMembers, LoadOptions, Theme } from "./api.js";
import { FileHolder } from "../session/file-holder.js";
import { keepFocus } from "./focus-keeper.js";
import {
  isSameLocation,
  isView,
  moved,
  VIEWS,
  type NavigateEvent,
  type InspectorLocation,
  type View,
} from "../session/location.js";
import type { Sample } from "../samples/index.js";
import { canReopen, nameIn, type FileRequest } from "../session/session.js";
import styles from "../styles/index.js";
import { Trail } from "../session/trail.js";
import { loading, welcome } from "./welcome.js";
import { element } from "../widgets/base.js";
import type { NoticeEvent } from "../widgets/controls.js";
import "./workbench.js";
import type { Workbench } from "./workbench.js";

const isSchema = (file: File) => /\.(exp|express)$/i.test(file.name);
const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
const ignore = () => {};

@element("step-inspector")
export class Inspector extends LitElement implements InspectorMembers {
  static override styles = unsafeCSS(styles);

  @property() src: string | null | undefined;
  @property() views: string | null | undefined;
  @property() theme: Theme = "auto";
  @property({ type: Boolean }) locked = false;
  @property({ type: Boolean, attribute: "no-model" }) noModel = false;
  @property() wasm: OpenOptions["wasm"];
  @property({ attribute: "mesh-wasm" }) meshWasm: OpenOptions["meshWasm"];
  @property() worker: OpenOptions["worker"];
  @state() private notice = "";
  @state() private dragging = false;

  readonly #holder = new FileHolder({
    changed: () => this.requestUpdate(),
    progressed: (progress) => this.#fire("progress", progress),
  });
  #trail = new Trail({ view: "overview" });
  #offered: readonly View[] = VIEWS;
  #opening: Promise<unknown> = Promise.resolve();
  /** The last file asked for, to open again if the element comes back into a page. */
  #request?: FileRequest;
  #released = false;
  /** A schema that was dropped before any file. */
  #schema?: File;

  get file(): StepFile | null {
    return this.#holder.session?.file ?? null;
  }

  get location(): InspectorLocation {
    const { here } = this.#trail;
    return this.#offered.includes(here.view) ? here : moved(here, { view: this.#offered[0] });
  }

  set location(place: InspectorLocation) {
    this.#settle();
    this.#visit(moved({ view: "overview" }, place), "step");
  }

  open(source: Source, { name, ...options }: LoadOptions = {}): Promise<Summary> {
    return this.#load({ source, name: name ?? (source as Partial<File>)?.name ?? "STEP file", ...options });
  }

  close(): void {
    this.#request = undefined;
    this.#holder.close();
    this.#visit({ view: this.location.view }, "replace");
    this.#trail = new Trail(this.#trail.here);
  }

  async select(id: number | null): Promise<boolean> {
    const file = await this.#whenOpen();
    const found = id === null || Boolean(await file?.instance(id, { maxItems: 0 }));
    if (found) this.#go({ id: id ?? undefined });
    return found;
  }

  async selectProduct(identifierOrAlias: string): Promise<boolean> {
    const [product] = (await (await this.#whenOpen())?.findProducts(identifierOrAlias)) ?? [];
    if (product) this.#go({ id: product.id });
    return product !== undefined;
  }

  show(view: View): boolean {
    this.#settle();
    if (this.#offered.includes(view)) this.#go({ view });
    return this.#offered.includes(view);
  }

  focusSearch(): boolean {
    return this.renderRoot.querySelector<Workbench>("step-inspector-workbench")?.focusSearch() ?? false;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#released && this.#request && canReopen(this.#request)) this.#load(this.#request, true).catch(ignore);
    this.#released = false;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A host that only moves the element has put it back by then.
    queueMicrotask(() => {
      this.#released = !this.isConnected;
      if (this.#released) this.#holder.close();
    });
  }

  protected override firstUpdated(): void {
    keepFocus(this.shadowRoot!);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    this.#holder.session?.model.allow(!this.noModel);
    if (changed.has("views")) this.#readViews();
    if (!changed.has("src")) return;
    if (this.src) {
      const address = URL.canParse(this.src, document.baseURI)
        ? new URL(this.src, document.baseURI)
        : new URL("about:invalid");
      this.#load({ source: address, name: nameIn(address) }).catch(ignore);
    } else if (changed.get("src") && this.#request?.source instanceof URL) {
      this.close();
    }
  }

  /** Acts on a `src` or `views` that was just set, so that what the host asks next comes after it. */
  #settle(): void {
    this.#readViews();
    if (this.hasUpdated) this.performUpdate();
  }

  #readViews(): void {
    const named = [...new Set(this.views?.split(/[\s,]+/).filter(isView))];
    if (named.join() !== this.#offered.join()) this.#offered = named.length ? named : VIEWS;
  }

  #fire<Name extends keyof InspectorEvents>(name: Name, detail: InspectorEvents[Name]): void {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  async #whenOpen(): Promise<StepFile | null> {
    if (this.isConnected) await this.updateComplete;
    for (let awaited; awaited !== this.#opening;) await (awaited = this.#opening);
    return this.file;
  }

  /** The place is kept where the same file is only read anew, and for the first file, which a host may have set it for. */
  #load(request: FileRequest, keepPlace = this.#request === undefined): Promise<Summary> {
    this.#request = request;
    this.#released = false;
    this.notice = "";
    if (!keepPlace) this.#visit({ view: this.locked ? this.location.view : "overview" }, "replace");
    this.#trail = new Trail(this.#trail.here);
    const assets = {
      wasm: this.wasm ?? undefined,
      meshWasm: this.meshWasm ?? undefined,
      worker: this.worker ?? undefined,
    };
    const opened = this.#holder.open(request, assets).then(
      ({ summary }) => {
        this.#fire("load", { name: request.name, summary });
        return summary;
      },
      (error: StepError) => {
        if (error.code !== "aborted") this.#fire("error", { code: error.code, message: error.message });
        throw error;
      },
    );
    this.#opening = opened.catch(ignore);
    return opened;
  }

  /** A choice that fails, such as a member that is no STEP file, leaves the user with the file as it was. */
  readonly #reopen = async (change: Partial<FileRequest>): Promise<void> => {
    const before = this.#request!;
    try {
      await this.#load({ ...before, ...change }, !("member" in change));
    } catch (error) {
      if ((error as StepError).code === "aborted") return;
      await this.#load(before, true).catch(ignore);
      this.notice = messageOf(error);
    }
  };

  #take(files: Iterable<File>): void {
    const [schema, steps] = [[...files].find(isSchema), [...files].filter((file) => !isSchema(file))];
    if (steps[0]) {
      this.open(steps[0], { schema: schema ?? this.#schema }).catch(ignore);
      this.#schema = undefined;
      if (steps.length > 1) this.notice = `One file opens at a time: this is ${steps[0].name}.`;
    } else if (schema && this.#holder.session && canReopen(this.#request!)) {
      void this.#reopen({ schema });
    } else if (schema) {
      this.#schema = schema;
      this.notice = `The schema ${schema.name} will be used for the next file that you open.`;
    }
  }

  async #openSample({ name, load }: Sample): Promise<void> {
    const text = await load().catch(() => void (this.notice = "The sample could not be fetched. Reload the page."));
    if (text) await this.open(new File([text.default], name)).catch(ignore);
  }

  #go(change: Partial<InspectorLocation>, replace = false): void {
    this.#visit(moved(this.location, change), replace ? "replace" : "push");
  }

  #visit(place: InspectorLocation, how: "push" | "replace" | "step"): void {
    const before = this.location;
    // Going to where one is makes no step, but brings the place back into view.
    const isSame = isSameLocation(before, place);
    this.#trail.visit(place, isSame ? "replace" : how);
    this.requestUpdate();
    if (isSame) return;
    this.#fire("navigate", { location: this.location, replace: how !== "push" });
    if (place.id !== before.id) this.#announce(place.id).catch(ignore);
  }

  async #announce(id: number | undefined): Promise<void> {
    const found = id === undefined ? null : await (await this.#whenOpen())?.instance(id, { maxItems: 0 });
    if (id !== this.location.id) return;
    this.#fire(
      "select",
      found ? { id: found.id, type: found.types.join("+") || null, label: found.label, product: found.product } : null,
    );
  }

  #onDrag(event: DragEvent): void {
    if (this.locked || !hasFiles(event)) return;
    event.preventDefault();
    this.dragging = event.type === "dragover";
    if (event.type === "drop") this.#take(event.dataTransfer!.files);
  }

  /** Only while the focus is inside, so that the host's own shortcuts are left alone. */
  #onKey(event: KeyboardEvent): void {
    const isTyping = (event.target as Element).matches("input:not([type=checkbox]), select");
    // A host sees these keys as aimed at the element, not at a text box, and would take them for its shortcuts.
    if (isTyping && event.key.length === 1 && !event.ctrlKey && !event.metaKey) return event.stopPropagation();
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.altKey || !this.focusSearch()) return;
    event.preventDefault();
    event.stopPropagation();
  }

  readonly #pick = (): void => this.renderRoot.querySelector<HTMLInputElement>("input[type=file]")?.click();

  #onPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.#take([...input.files!]);
    input.value = "";
  }

  protected override render(): TemplateResult {
    return html`<div
      class="frame ${this.theme} ${this.dragging ? "dragging" : ""}"
      @dragover=${this.#onDrag}
      @dragleave=${this.#onDrag}
      @drop=${this.#onDrag}
      @keydown=${this.#onKey}
      @step-inspector-navigate=${(event: NavigateEvent) => this.#go(event.change, event.replace)}
      @step-inspector-notice=${(event: NoticeEvent) => (this.notice = event.text)}
    >
      ${this.locked ? nothing : html`<input type="file" hidden multiple @change=${this.#onPicked} />`}
      ${this.#content()}
      <div role="status">
        ${this.notice ? html`<p class="notice"><bdi class="grow">${this.notice}</bdi><button class="icon" aria-label="Dismiss" @click=${() => (this.notice = "")}>✕</button></p>` : nothing}
      </div>
    </div>`;
  }

  #content(): unknown {
    const { holding } = this.#holder;
    if (holding.stage === "opening") return loading(holding.name, holding.progress, () => this.close());
    if (holding.stage === "empty")
      return welcome({
        failure: holding.failure,
        actions: this.locked ? undefined : { pick: this.#pick, openSample: (sample) => void this.#openSample(sample) },
      });
    const step = (direction: -1 | 1, label: string, sign: string) => {
      const place = this.#trail.peek(direction);
      return html`<button
        class="icon"
        aria-label=${label}
        title=${label}
        aria-disabled=${!place}
        @click=${() => place && this.#visit(place, "step")}
      >
        ${sign}
      </button>`;
    };
    const open = html`<button
      class="action"
      title="Open a STEP file, or an EXPRESS schema (.exp) to read this one by"
      @click=${this.#pick}
    >
      Open
    </button>`;
    return keyed(
      holding.session,
      html`<step-inspector-workbench
        .session=${holding.session}
        .checking=${holding.checking}
        .location=${this.location}
        .views=${this.#offered}
        .reopen=${this.#reopen}
        .tools=${html`<slot name="tools"></slot>${this.locked ? nothing : open}`}
        .steps=${[step(-1, "Back", "‹"), step(1, "Forward", "›")]}
      ></step-inspector-workbench>`,
    );
  }
}
