// <step-inspector>: what a host can ask of it, and how files get into it.
import { html, LitElement, nothing, unsafeCSS, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import {
  StepError,
  type Comparison,
  type OpenOptions,
  type SetEntry,
  type SetFile,
  type Source,
  type StepFile,
  type StepSet,
  type Summary,
  type Supplier,
} from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import { SecondFile } from "../compare/second-file.js";
import type { CompareWithOptions, InspectorEvents, InspectorMembers, LoadOptions, SetInput, Theme } from "./api.js";
import { completes, dropped, entriesIn, inOrder, picked, titleOf, type Arrival } from "./arrivals.js";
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
import { openSample, type Sample } from "../samples/index.js";
import { canReopen, nameIn, type Assets, type FileRequest, type Session } from "../session/session.js";
import type { Delivery } from "../set/delivery.js";
import styles from "../styles/index.js";
import { Trail } from "../session/trail.js";
import { loading, welcome } from "./welcome.js";
import { element } from "../widgets/base.js";
import type { NoticeEvent } from "../widgets/controls.js";
import "./workbench.js";
import type { Workbench } from "./workbench.js";

type Picking = "files" | "folder" | "more" | "comparing";

const isSchema = ({ name }: Arrival) => /^[^/]*\.(exp|express)$/i.test(name);
const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
const ignore = () => {};

function withoutFiles(views: readonly View[]): readonly View[] {
  const others = views.filter((view) => view !== "files");
  return others.length ? others : ["overview"];
}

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
  @property({ attribute: false }) supply: Supplier | null | undefined;
  @state() private notice = "";
  @state() private dragging = false;

  readonly #holder = new FileHolder({
    changed: () => this.requestUpdate(),
    progressed: (progress) => this.#fire("progress", progress),
  });
  readonly #second = new SecondFile({
    changed: () => this.requestUpdate(),
    compared: (detail) => this.#fire("compare", detail),
  });
  #trail = new Trail({ view: "overview" });
  #offered: readonly View[] = VIEWS;
  #offeredAlone: readonly View[] = withoutFiles(VIEWS);
  #opening: Promise<unknown> = Promise.resolve();
  /** The last file asked for, to open again if the element comes back into a page. */
  #request?: FileRequest;
  #released = false;
  /** A schema that was dropped before any file. */
  #schema?: File;
  /** What the files that are being picked are for. */
  #picking?: Picking;

  get file(): StepFile | null {
    return this.#holder.session?.file ?? null;
  }

  get set(): StepSet | null {
    return this.#holder.session?.delivery?.set ?? null;
  }

  /** Files is a view only of a set. */
  get #views(): readonly View[] {
    return this.#holder.session?.delivery || this.#holder.holding.stage === "opening"
      ? this.#offered
      : this.#offeredAlone;
  }

  get location(): InspectorLocation {
    const [{ session }, views] = [this.#holder, this.#views];
    const file = session ? session.delivery?.readable(this.#trail.here.file) : this.#trail.here.file;
    const { here } = this.#trail;
    // What a host has selected without naming a file is in the first.
    const place = here.file === file ? here : moved(here, here.file === undefined ? { file, id: here.id } : { file });
    return views.includes(place.view) ? place : moved(place, { view: views[0] });
  }

  set location(place: InspectorLocation) {
    this.#settle();
    this.#visit(moved({ view: "overview" }, place), "step");
  }

  open(source: Source, { name, ...options }: LoadOptions = {}): Promise<Summary> {
    return this.#load({ source, name: name ?? (source as Partial<File>)?.name ?? "STEP file", ...options });
  }

  async openSet(files: SetInput, { name, ...options }: Omit<LoadOptions, "member"> = {}): Promise<SetFile[]> {
    const source = entriesIn(files);
    await this.#load({ source, name: name ?? titleOf(source), ...options });
    return (await this.set?.files()) ?? [];
  }

  async addFiles(files: SetInput): Promise<SetFile[]> {
    await this.#whenOpen();
    const [{ session }, entries] = [this.#holder, entriesIn(files)];
    if (!session) return this.openSet(entries);
    const { name, source } = session.request;
    if (!session.delivery && !canReopen(session.request))
      throw new StepError("bad-argument", "The open file came as a stream, so it cannot be read again with others.");
    const failure = session.delivery
      ? void (await this.#announceLoad(this.#holder.add(entries), true))
      : await this.#reopen({ source: [{ name, source } as SetEntry, ...entries], member: undefined });
    if (failure) throw failure;
    return (await this.set?.files()) ?? [];
  }

  async compareWith(source: Source, options: CompareWithOptions = {}): Promise<Comparison> {
    await this.#whenOpen();
    const { session } = this.#holder;
    if (!session) throw new StepError("bad-argument", "Open a file before comparing it with another.");
    this.show("compare");
    return this.#second.start(session, source, options, this.#assets);
  }

  endComparison(): void {
    this.#second.end();
    if (this.location.view === "compare") this.#go({ view: this.#views[0] });
  }

  close(): void {
    this.#request = undefined;
    this.#holder.close();
    this.#visit({ view: this.location.view }, "replace");
    this.#trail = new Trail(this.#trail.here);
  }

  async select(id: number | null, name?: string): Promise<boolean> {
    const file = await this.#whenOpen(name);
    const found = id === null || Boolean(await file?.instance(id, { maxItems: 0 }));
    if (found) this.#go({ id: id ?? undefined, ...(this.set && name !== undefined && { file: name }) });
    return found;
  }

  async selectProduct(identifierOrAlias: string): Promise<boolean> {
    const file = await this.#whenOpen();
    const [product]: { id: number; file?: string }[] =
      (await (this.set ?? file)?.findProducts(identifierOrAlias)) ?? [];
    if (product) this.#go({ id: product.id, file: product.file });
    return product !== undefined;
  }

  show(view: View): boolean {
    this.#settle();
    if (this.#views.includes(view)) this.#go({ view });
    return this.#views.includes(view);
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
    if (changed.has("views")) this.#readViews();
    this.#holder.turnTo(this.location.file);
    this.#second.follow(this.#holder.session, !this.noModel);
    this.#holder.session?.delivery?.allowModels(!this.noModel);
    this.#holder.session?.model.allow(!this.noModel);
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
    if (named.join() === this.#offered.join()) return;
    this.#offered = named.length ? named : VIEWS;
    this.#offeredAlone = withoutFiles(this.#offered);
  }

  #fire<Name extends keyof InspectorEvents>(name: Name, detail: InspectorEvents[Name]): void {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** In a set, the file of this name, or else the one in front. */
  async #whenOpen(name?: string): Promise<StepFile | null> {
    if (this.isConnected) await this.updateComplete;
    for (let awaited; awaited !== this.#opening;) await (awaited = this.#opening);
    return this.set ? this.set.file(name ?? this.location.file!) : this.file;
  }

  /** The place is kept where the same file is only read anew, and for the first file, which a host may have set it for. */
  #load(request: FileRequest, keepPlace = this.#request === undefined): Promise<Summary> {
    this.#request = request;
    this.#released = false;
    this.notice = "";
    if (!keepPlace) this.#visit({ view: this.locked ? this.location.view : "overview" }, "replace");
    this.#trail = new Trail(this.#trail.here);
    return this.#announceLoad(this.#holder.open(request, { ...this.#assets, supply: this.supply ?? undefined }));
  }

  get #assets(): Assets {
    return { wasm: this.wasm ?? undefined, meshWasm: this.meshWasm ?? undefined, worker: this.worker ?? undefined };
  }

  #announceLoad(opening: Promise<Session>, isAdded = false): Promise<Summary> {
    const opened = opening.then(
      ({ summary, request, delivery }) => {
        if (delivery) this.#enter(delivery, isAdded);
        const files = delivery && { files: structuredClone(delivery.files) };
        this.#fire("load", { name: (delivery?.request ?? request).name, summary, ...files });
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

  /** An assembly starts with its tree, and anything else with its table of files. */
  #enter(delivery: Delivery, isAdded: boolean): void {
    this.#request = delivery.request;
    const [here, first] = [this.location, delivery.isAssembly ? "products" : "files"] as const;
    const isAtStart = !isAdded && here.view === "overview" && here.id === undefined && this.#views.includes(first);
    // A node's number holds only until files are added.
    this.#trail = new Trail(moved(here, isAtStart ? { view: first } : { root: undefined }));
    this.#fire("navigate", { location: this.location, replace: true });
  }

  /** A choice that fails, such as a member that is no STEP file, leaves the user with the file as it was.
   * Resolves to the failure. */
  readonly #reopen = async (change: Partial<FileRequest>): Promise<unknown> => {
    const before = this.#request!;
    try {
      return void (await this.#load({ ...before, ...change }, !("member" in change)));
    } catch (error) {
      if ((error as StepError).code === "aborted") return error;
      await this.#load(before, true).catch(ignore);
      this.notice = messageOf(error);
      return error;
    }
  };

  #take(arrivals: Arrival[], isAdded = false): void {
    const [schema, steps] = [arrivals.find(isSchema)?.source, inOrder(arrivals.filter((it) => !isSchema(it)))];
    if (arrivals.length === 0) {
      this.notice = "It holds no files.";
    } else if (steps[0] && (isAdded || completes(steps, this.#holder.session))) {
      this.addFiles(steps).catch((error: StepError) => error.code === "aborted" || (this.notice = error.message));
    } else if (steps[0]) {
      const what =
        steps.length > 1
          ? { name: titleOf(steps), source: steps }
          : { name: steps[0].source.name, source: steps[0].source };
      this.#load({ ...what, schema: schema ?? this.#schema, takesAll: true }).catch(ignore);
      this.#schema = undefined;
    } else if (schema && this.#holder.session && canReopen(this.#request!)) {
      void this.#reopen({ schema });
    } else if (schema) {
      this.#schema = schema;
      this.notice = `The schema ${schema.name} will be used for the next file that you open.`;
    }
  }

  #openSample(sample: Sample): void {
    openSample(this, sample).catch((error: unknown) => {
      if (!(error instanceof StepError)) this.notice = "The sample could not be fetched. Reload the page.";
    });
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
    const { id, file } = this.location;
    if (id !== before.id || (id !== undefined && file !== before.file)) this.#announce(id).catch(ignore);
  }

  async #announce(id: number | undefined): Promise<void> {
    const open = id === undefined ? null : await this.#whenOpen();
    const { file } = this.location;
    const found = await open?.instance(id!, { maxItems: 0 });
    if (id !== this.location.id || file !== this.location.file) return;
    this.#fire(
      "select",
      found
        ? {
            id: found.id,
            type: found.types.join("+") || null,
            label: found.label,
            product: found.product,
            ...(this.set && { file }),
          }
        : null,
    );
  }

  #onDrag(event: DragEvent): void {
    if (this.locked || !hasFiles(event)) return;
    event.preventDefault();
    this.dragging = event.type === "dragover";
    if (event.type !== "drop") return;
    dropped(event.dataTransfer!).then(
      (arrivals) => this.#take(arrivals),
      (error: unknown) => (this.notice = `The folder could not be read. ${messageOf(error)}`),
    );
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

  #pick(what: Picking): void {
    const input = this.renderRoot.querySelector<HTMLInputElement>("input[type=file]")!;
    [input.webkitdirectory, input.multiple, this.#picking] = [what === "folder", what !== "comparing", what];
    input.click();
  }

  #onPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    const [first] = input.files!;
    if (this.#picking !== "comparing") this.#take(picked(input.files!), this.#picking === "more");
    else if (first) this.compareWith(first).catch(ignore);
    [input.value, input.webkitdirectory, input.multiple, this.#picking] = ["", false, true, undefined];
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
    if (holding.stage === "opening")
      return loading(holding.name, holding.progress, () =>
        this.#holder.isAdding ? this.#holder.cancel() : this.close(),
      );
    if (holding.stage === "empty")
      return welcome({
        failure: holding.failure,
        actions: this.locked
          ? undefined
          : {
              pick: () => this.#pick("files"),
              pickFolder: () => this.#pick("folder"),
              openSample: (sample) => this.#openSample(sample),
            },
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
        title="Open STEP files, a ZIP archive, or an EXPRESS schema (.exp) to read by"
        @click=${() => this.#pick("files")}
      >
        Open</button
      ><button class="action" title="Open all files in a folder" @click=${() => this.#pick("folder")}>Folder</button>`;
    const pick = this.locked || !this.#views.includes("compare") ? undefined : () => this.#pick("comparing");
    const compare = html`<button
      class="action"
      title="Open another revision of this file, and see what differs"
      @click=${pick}
    >
      Compare with…
    </button>`;
    return keyed(
      holding.session.delivery ?? holding.session,
      html`<step-inspector-workbench
        .session=${holding.session}
        .checking=${holding.checking}
        .location=${this.location}
        .views=${this.#views}
        .addFiles=${this.locked ? undefined : () => this.#pick("more")}
        .reopen=${this.#reopen}
        .tools=${html`<slot name="tools"></slot>${pick ? compare : nothing}${this.locked ? nothing : open}`}
        .compare=${{ comparing: this.#second.comparing, pick, end: () => this.endComparison() }}
        .steps=${[step(-1, "Back", "‹"), step(1, "Forward", "›")]}
      ></step-inspector-workbench>`,
    );
  }
}
