// <step-inspector>: what a host can ask of it.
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
import { entriesIn, titleOf } from "./arrivals.js";
import { openButtons, stepButtons } from "./buttons.js";
import { Navigation } from "./navigation.js";
import { Reception, type Picking } from "./reception.js";
import { FileHolder } from "../session/file-holder.js";
import { keepFocus } from "./focus-keeper.js";
import { moved, type NavigateEvent, type InspectorLocation, type View } from "../session/location.js";
import { openSample, type Sample } from "../samples/index.js";
import { canReopen, nameIn, type Assets, type FileRequest, type Session } from "../session/session.js";
import styles from "../styles/index.js";
import { loading, welcome } from "./welcome.js";
import { element } from "../widgets/base.js";
import type { NoticeEvent } from "../widgets/controls.js";
import "./workbench.js";
import type { Workbench } from "./workbench.js";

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
  readonly #navigation = new Navigation(this.#holder, {
    visited: () => this.requestUpdate(),
    navigated: (replace) => this.#fire("navigate", { location: this.location, replace }),
    selected: (id) => void this.#announce(id).catch(ignore),
  });
  readonly #reception = new Reception({
    session: () => this.#holder.session ?? this.#growing,
    assets: () => this.#assets,
    load: (request) => void this.#load(request).catch(ignore),
    reopen: (change) => void this.#reopen(change),
    add: (files) => this.addFiles(files),
    compare: (file) => void this.compareWith(file).catch(ignore),
    tell: (notice) => (this.notice = notice),
  });
  #opening: Promise<unknown> = Promise.resolve();
  /** The last file asked for, to open again if the element comes back into a page. */
  #request?: FileRequest;
  #released = false;
  /** What was open, while files are added to it. */
  #growing?: Session;

  get file(): StepFile | null {
    return this.#holder.session?.file ?? null;
  }

  get set(): StepSet | null {
    return this.#holder.session?.delivery?.set ?? null;
  }

  get location(): InspectorLocation {
    return this.#navigation.location;
  }

  set location(place: InspectorLocation) {
    this.#settle();
    this.#navigation.visit(moved({ view: "overview" }, place), "step");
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
    if (!session.delivery && !canReopen(session.request))
      throw new StepError("bad-argument", "The open file came as a stream, so it cannot be read again with others.");
    this.#growing = session;
    const adding = session.delivery
      ? this.#announceLoad(this.#holder.add(entries), true)
      : this.#growIntoSet(session, entries);
    await adding.finally(() => this.#growing === session && (this.#growing = undefined));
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
    if (this.location.view === "compare") this.#navigation.go({ view: this.#navigation.views[0] });
  }

  close(): void {
    this.#request = undefined;
    this.#holder.close();
    this.#navigation.restart(this.location.view);
  }

  async select(id: number | null, name?: string): Promise<boolean> {
    const file = await this.#whenOpen(name);
    const found = id === null || Boolean(await file?.instance(id, { maxItems: 0 }));
    if (found) this.#navigation.go({ id: id ?? undefined, ...(this.set && name !== undefined && { file: name }) });
    return found;
  }

  async selectProduct(identifierOrAlias: string): Promise<boolean> {
    const file = await this.#whenOpen();
    const [product]: { id: number; file?: string }[] =
      (await (this.set ?? file)?.findProducts(identifierOrAlias)) ?? [];
    if (product) this.#navigation.go({ id: product.id, file: product.file });
    return product !== undefined;
  }

  show(view: View): boolean {
    this.#settle();
    if (this.#navigation.views.includes(view)) this.#navigation.go({ view });
    return this.#navigation.views.includes(view);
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
    if (changed.has("views")) this.#navigation.offer(this.views);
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
    this.#navigation.offer(this.views);
    if (this.hasUpdated) this.performUpdate();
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
    this.#navigation.restart(keepPlace ? undefined : this.locked ? this.location.view : "overview");
    return this.#announceLoad(this.#holder.open(request, { ...this.#assets, supply: this.supply ?? undefined }));
  }

  get #assets(): Assets {
    return { wasm: this.wasm ?? undefined, meshWasm: this.meshWasm ?? undefined, worker: this.worker ?? undefined };
  }

  #announceLoad(opening: Promise<Session>, isAdded = false): Promise<Summary> {
    const opened = opening.then(
      ({ summary, request, delivery }) => {
        this.#request = delivery?.request ?? this.#request;
        // An assembly starts with its tree, and anything else with its table of files.
        if (delivery) this.#navigation.enterSet(isAdded ? undefined : delivery.isAssembly ? "products" : "files");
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

  /** A single file is read anew, with the others, as a set. The selection stays in it. */
  async #growIntoSet({ request }: Session, entries: SetEntry[]): Promise<void> {
    const [{ name, source }, { id }] = [request, this.location];
    const reopened = this.#reopen(
      { source: [{ name, source } as SetEntry], added: [entries], member: undefined },
      true,
    );
    if (id !== undefined) this.#navigation.go({ file: name, id }, true);
    const failure = await reopened;
    if (failure) throw failure;
  }

  #cancel(): void {
    if (this.#holder.isAdding) this.#holder.cancel();
    else if (this.#growing) this.#load(this.#growing.request, true).catch(ignore);
    else this.close();
  }

  /** A choice that fails, such as a member that is no STEP file, leaves the user with the file as it was.
   * Resolves to the failure. */
  readonly #reopen = async (change: Partial<FileRequest>, keepPlace = !("member" in change)): Promise<unknown> => {
    const before = this.#request!;
    try {
      return void (await this.#load({ ...before, ...change }, keepPlace));
    } catch (error) {
      if ((error as StepError).code === "aborted") return error;
      await this.#load(before, true).catch(ignore);
      this.notice = messageOf(error);
      return error;
    }
  };

  #openSample(sample: Sample): void {
    openSample(this, sample).catch((error: unknown) => {
      if (!(error instanceof StepError)) this.notice = "The sample could not be fetched. Reload the page.";
    });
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
    if (event.type === "drop") this.#reception.takeDrop(event.dataTransfer!);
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

  readonly #pick = (what: Picking): void => this.#reception.pick(this.renderRoot, what);

  protected override render(): TemplateResult {
    return html`<div
      class="frame ${this.theme} ${this.dragging ? "dragging" : ""}"
      @dragover=${this.#onDrag}
      @dragleave=${this.#onDrag}
      @drop=${this.#onDrag}
      @keydown=${this.#onKey}
      @step-inspector-navigate=${(event: NavigateEvent) => this.#navigation.go(event.change, event.replace)}
      @step-inspector-notice=${(event: NoticeEvent) => (this.notice = event.text)}
    >
      ${this.locked ? nothing : this.#reception.input} ${this.#content()}
      <div role="status">
        ${this.notice ? html`<p class="notice"><bdi class="grow">${this.notice}</bdi><button class="icon" aria-label="Dismiss" @click=${() => (this.notice = "")}>✕</button></p>` : nothing}
      </div>
    </div>`;
  }

  #content(): unknown {
    const { holding } = this.#holder;
    if (holding.stage === "opening") return loading(holding.name, holding.progress, () => this.#cancel());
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
    const pick = this.locked || !this.#navigation.views.includes("compare") ? undefined : () => this.#pick("comparing");
    return keyed(
      holding.session.delivery ?? holding.session,
      html`<step-inspector-workbench
        .session=${holding.session}
        .checking=${holding.checking}
        .location=${this.location}
        .views=${this.#navigation.views}
        .addFiles=${this.locked ? undefined : () => this.#pick("more")}
        .reopen=${this.#reopen}
        .tools=${html`<slot name="tools"></slot>${this.locked ? nothing : openButtons(this.#pick, Boolean(pick))}`}
        .compare=${{ comparing: this.#second.comparing, pick, end: () => this.endComparison() }}
        .steps=${stepButtons(this.#navigation)}
      ></step-inspector-workbench>`,
    );
  }
}
