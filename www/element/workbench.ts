// An open file or set: the top bar, the tabs, the views and the panel.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { html as tagged, literal, type StaticValue } from "lit/static-html.js";
import { lastStep } from "../../wording/file-names.js";
import { fileBar, setBar } from "./file-bar.js";
import { wanting } from "./wanting.js";
import type { CompareControls } from "../compare/view.js";
import { watchModel } from "../model/watch.js";
import { gravestFirst } from "../session/problems.js";
import type { InspectorLocation, View } from "../session/location.js";
import "../panel/panel.js";
import type { Checking, FileRequest } from "../session/session.js";
import "../views/assignments.js";
import "../views/instances.js";
import "../views/overview.js";
import "../views/problems.js";
import "../views/products.js";
import "../views/search.js";
import "../views/source.js";
import "../views/states.js";
import { element, SessionWidget } from "../widgets/base.js";
import { afterPause, NoticeEvent } from "../widgets/controls.js";

const TAGS: Record<View, StaticValue> = {
  overview: literal`step-inspector-overview`,
  products: literal`step-inspector-products`,
  pmi: literal`step-inspector-pmi`,
  assignments: literal`step-inspector-assignments`,
  states: literal`step-inspector-states`,
  instances: literal`step-inspector-instances`,
  source: literal`step-inspector-source`,
  problems: literal`step-inspector-problems`,
  search: literal`step-inspector-search`,
  files: literal`step-inspector-files`,
  compare: literal`step-inspector-compare`,
};

/** In a set these span all files, and the others show the one in front. */
const SPANNING: View[] = ["files", "products", "assignments", "search", "compare"];

const title = (view: View) => (view === "pmi" ? "PMI" : view[0]!.toUpperCase() + view.slice(1));

@element("step-inspector-workbench")
export class Workbench extends SessionWidget {
  @property({ attribute: false }) checking!: Checking;
  @property({ attribute: false }) reopen!: (change: Partial<FileRequest>) => void;
  /** The element's own buttons, for the two ends of the top bar. */
  @property({ attribute: false }) tools: unknown;
  @property({ attribute: false }) steps: unknown;
  /** Absent where only the host opens files. */
  @property({ attribute: false }) addFiles?: () => void;
  @property({ attribute: false }) compare!: CompareControls;
  @state() private query = "";

  /** A view stays once it has been shown, with the place that it last showed, its filters and its open branches. */
  readonly #places = new Map<View, InspectorLocation>();
  #viewBeforeSearch?: View;

  constructor() {
    super();
    watchModel(this);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("session")) return;
    for (const view of this.#places.keys()) if (!SPANNING.includes(view)) this.#places.delete(view);
  }

  /** With the mesher's findings, once the shape is made. */
  get #checking(): Checking {
    const [{ checking }, { problems }] = [this, this.session.model];
    return this.keep("checking", [checking, problems], () =>
      checking.problems && problems.length
        ? { ...checking, problems: gravestFirst([...checking.problems, ...problems]) }
        : checking,
    );
  }

  get #searchBox(): HTMLInputElement | null {
    return this.querySelector(".search");
  }

  focusSearch(): boolean {
    this.#searchBox?.focus();
    this.#searchBox?.select();
    return this.#searchBox !== null;
  }

  #returnTo(view: View): void {
    this.go({
      ...this.#places.get(view),
      view,
      file: this.location.file,
      id: this.location.id,
      line: undefined,
      column: undefined,
    });
  }

  #search(query: string): void {
    if (query === this.query) return;
    this.query = query;
    const { view } = this.location;
    if (query.trim() && view !== "search") {
      this.#viewBeforeSearch = view;
      this.go({ view: "search" });
    } else if (!query.trim() && view === "search") {
      this.#returnTo(this.#viewBeforeSearch ?? this.views[0]!);
    }
  }

  /** Enter takes the first result, and the down arrow goes into the list. */
  async #onSearchKey(event: KeyboardEvent): Promise<void> {
    const query = this.#searchBox!.value;
    if (event.key === "ArrowDown")
      return this.querySelector<HTMLElement>("step-inspector-search step-inspector-rows")?.focus();
    if (event.key !== "Enter" || event.isComposing || !query.trim()) return;
    this.#search(query);
    const { file, lists } = this.session;
    const [hit] = (await lists.search(query, { limit: 1 })).items;
    const types = this.views.includes("instances") ? (await file.types({ filter: query, limit: 500 })).items : [];
    const exact = types.find(({ name }) => name === query.trim().toUpperCase().replaceAll(" ", "_"));
    // A part may well be called "Plane" or "Line", so only a type's name in capitals comes before the text.
    const type = hit && exact?.name !== query.trim() ? undefined : (exact ?? types[0]);
    if (type) this.go({ view: "instances", type: type.name });
    else if (hit) this.go({ view: "search", id: hit.id, file: hit.file });
  }

  #unfetched(): void {
    this.dispatchEvent(new NoticeEvent("The view's script could not be fetched. Reload the page."));
  }

  #onTabKey(event: KeyboardEvent, tabs: View[]): void {
    const at = tabs.indexOf(this.location.view);
    const moves: Record<string, number> = { ArrowRight: (at + 1) % tabs.length, ArrowLeft: at - 1, Home: 0, End: -1 };
    const next = event.key in moves && !event.altKey ? tabs.at(moves[event.key]!) : undefined;
    if (!next) return;
    event.preventDefault();
    this.#returnTo(next);
    this.querySelector<HTMLElement>(`#tab-${next}`)?.focus();
  }

  protected override render(): TemplateResult {
    const [{ session, location, views }, checking] = [this, this.#checking];
    this.#places.set(location.view, location);
    const idle = { search: !this.query.trim(), pmi: !session.hasPmi, compare: !this.compare.comparing };
    const isIdle = (view: View) => view in idle && idle[view as keyof typeof idle];
    const { delivery } = session;
    const shown = views.filter((view) => view === location.view || !isIdle(view));
    const spanning = delivery ? SPANNING.filter((view) => shown.includes(view)) : [];
    const ofFile = shown.filter((view) => !spanning.includes(view));
    const tabs = [...spanning, ...ofFile];
    if (location.view === "pmi") this.keep("pmi", [], () => import("../pmi/view.js").catch(() => this.#unfetched()));
    if (location.view === "compare")
      this.keep("compare", [], () => import("../compare/view.js").catch(() => this.#unfetched()));
    const turnTo = (file: string) => this.go({ file });
    const tab = (view: View) =>
      html`<button
        id="tab-${view}"
        role="tab"
        aria-selected=${view === location.view}
        aria-controls="view"
        tabindex=${view === location.view ? 0 : -1}
        @click=${() => this.#returnTo(view)}
      >
        ${title(view)}
      </button>`;

    const content = (view: View, its = (SPANNING.includes(view) && delivery?.whole) || session) =>
      this.#places.has(view)
        ? keyed(
            its,
            tagged`<${TAGS[view]} class="view" ?hidden=${view !== location.view} .session=${its} .location=${this.#places.get(view)} .views=${views} .checking=${checking} .query=${this.query} .controls=${view === "compare" ? this.compare : undefined}></${TAGS[view]}>`,
          )
        : nothing;
    return html`<div class="bar">
        <div class="steps">${this.steps}</div>
        <div class="file">
          ${spanning.includes(location.view) ? setBar(session, turnTo) : fileBar(session, checking, this.reopen, turnTo)}
        </div>
        ${
          views.includes("search")
            ? html`<input
                class="search"
                type="search"
                aria-label="Search"
                placeholder="Search #id, type or text  ( / )"
                spellcheck="false"
                @input=${afterPause((query) => this.#search(query))}
                @keydown=${this.#onSearchKey}
              />`
            : nothing
        }
        ${this.tools}
      </div>
      <div
        class="tabs"
        role="tablist"
        aria-label="Views"
        @keydown=${(event: KeyboardEvent) => this.#onTabKey(event, tabs)}
      >
        ${spanning.map(tab)}
        ${delivery && ofFile.length ? html`<bdi class="of-file" aria-hidden="true" title=${session.request.name}>${lastStep(session.request.name)}</bdi>` : nothing}
        ${ofFile.map(tab)}
      </div>
      ${wanting(session, this.addFiles, location.view !== "files" && views.includes("files"))}
      <div class="desk ${location.id === undefined ? "unselected" : ""}">
        <div id="view" class="column" role="tabpanel" aria-labelledby="tab-${location.view}">
          ${views.map((view) => content(view))}
        </div>
        ${keyed(session, html`<step-inspector-panel role="group" aria-label="Selection" .session=${session} .location=${location} .views=${views}></step-inspector-panel>`)}
      </div>`;
  }
}
