// The one virtual list behind every table and tree.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import { percent } from "../../wording/numbers.js";
import { messageOf } from "../../wording/thrown.js";
import { intoFile, navigate } from "../session/location.js";
import { element, Widget } from "./base.js";
import { ColumnWidths } from "./column-widths.js";
import { RowModel, type Row, type RowSource } from "./row-model.js";
import { ROW_HEIGHT, ScrollScale } from "./scroll-scale.js";

export interface Column<T> {
  title: string;
  /** A grid track, such as `90px` or `minmax(120px, 2fr)`. */
  width: string;
  numeric?: boolean;
  cell(item: T): unknown;
  sorting?: { direction: "ascending" | "descending" | "none"; change(): void };
}

export interface RowsSpec<T> extends RowSource<T> {
  label: string;
  empty: string;
  /** A table has columns. */
  columns?: Column<T>[];
  untitled?: boolean;
  /** A tree has one content a row. */
  content?(item: T): unknown;
  /** What marks a row as the selected one, where that is not its instance. */
  key?(item: T): string;
  /** Whether a row is marked too when another instance is selected, as a definition is for its product. */
  standsFor?(item: T, id: number, file?: string): boolean;
  /** Where the selection is, if it is not among the rows that are here: one index a level. */
  pathTo?(selected: number | string, file?: string): Promise<number[]>;
  /** Whether the view brings the selection into sight by itself. */
  revealsItself?: boolean;
  /** What choosing a row does. The default selects its instance. */
  choose?(item: T, replace: boolean): void;
  /** Whether the arrow keys only move, and do not choose. */
  chooseOnEnter?: boolean;
  /** Opens the tree by itself up to about this many rows. */
  unfold?: number;
}

const EXTRA_ROWS = 4;
const DEEPEST_INDENT = 24;
let listsMade = 0;

@element("step-inspector-rows")
export class Rows<T> extends Widget {
  @property({ attribute: false }) spec!: RowsSpec<T>;
  @property({ attribute: false }) selected?: number | string;
  @property({ attribute: false }) selectedFile?: string;
  /** Makes it as tall as its rows, up to this many. Otherwise it fills its place. */
  @property({ type: Number }) fit?: number;

  @state() private top = 0;
  @state() private viewHeight = 0;
  @state() private viewWidth = 0;
  @state() private active = -1;

  readonly #name = `rows${++listsMade}`;
  #model!: RowModel<T>;
  #unfolded?: Promise<void>;
  #widths!: ColumnWidths;
  #scrolledTo = 0;
  /** Whether the selection has yet to be found among the rows and brought into view. */
  #seeking = false;
  #pendingChoice?: number;
  #lastChoiceWasByArrow = false;
  readonly #resizes = new ResizeObserver(() => this.#measure());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  get #scroller(): HTMLElement | null {
    return this.querySelector(".scroller");
  }

  get #scale(): ScrollScale {
    return new ScrollScale(this.#model.length, this.viewHeight);
  }

  #measure(): void {
    const scroller = this.#scroller;
    if (!scroller?.clientHeight) return;
    const below = (this.active + 1) * ROW_HEIGHT - this.top;
    const wasInView = below > 0 && below <= this.viewHeight;
    this.viewHeight = scroller.clientHeight - (scroller.querySelector(".head")?.clientHeight ?? 0);
    this.viewWidth = scroller.clientWidth;
    const lines = this.#model.loaded && this.spec.columns ? scroller.querySelectorAll("[role=row]") : [];
    if (this.#widths.measure(lines)) this.requestUpdate();
    // In a narrow frame the panel opens over the row that was just chosen.
    if (wasInView && below > this.viewHeight) this.#moveTo(this.top + below - this.viewHeight);
    // A list that was hidden has lost its scroll position.
    if (scroller.scrollTop !== this.#scrolledTo) this.#moveTo(this.top);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("spec") || changed.has("selected") || changed.has("selectedFile"))
      this.#seeking = this.selected !== undefined && !this.spec.revealsItself;
    if (!changed.has("spec")) return;
    this.#model?.giveUp();
    this.#model = new RowModel(this.spec, () => this.requestUpdate());
    this.#unfolded = this.spec.unfold ? this.#model.unfold(this.spec.unfold) : this.#model.ready;
    this.#widths = new ColumnWidths(this.spec.columns?.map((column) => column.width) ?? []);
    this.active = -1;
    this.#moveTo(0);
  }

  protected override updated(): void {
    this.#measure();
    if (this.#seeking && this.viewHeight) void this.#seek();
    // The arrow keys may have run ahead of the rows that are here.
    if (this.#pendingChoice === this.active && this.#model.at(this.active).item !== undefined)
      this.#choose(this.active, true);
  }

  #isSelected(item: T | undefined): boolean {
    const [{ id, key = id, standsFor }, selected] = [this.spec, this.selected];
    if (item === undefined || selected === undefined) return false;
    if (key?.(item) === selected && this.spec.file?.(item) === this.selectedFile) return true;
    return typeof selected === "number" && standsFor?.(item, selected, this.selectedFile) === true;
  }

  async #seek(): Promise<void> {
    const [model, selected] = [this.#model, this.selected!];
    this.#seeking = false;
    if (this.active >= 0 && this.#isSelected(model.at(this.active, false).item)) return;
    await this.#unfolded;
    let row = model.find((item) => this.#isSelected(item));
    if (row < 0)
      row = await model.openPath((await this.spec.pathTo?.(selected, this.selectedFile).catch(() => [])) ?? []);
    if (row >= 0 && model === this.#model && selected === this.selected) await this.reveal(row);
  }

  /** Brings a row into view, and makes it the active one. */
  async reveal(row: number): Promise<void> {
    await this.updateComplete;
    await this.#model.ready;
    await this.updateComplete;
    this.#measure();
    const top = row * ROW_HEIGHT;
    if (top < this.top || top + ROW_HEIGHT > this.top + this.viewHeight)
      this.#moveTo(top - Math.round(this.viewHeight / 3));
    this.active = row;
  }

  override focus(): void {
    this.#scroller?.focus();
  }

  #moveTo(top: number): void {
    const [scale, scroller] = [this.#scale, this.#scroller];
    this.top = scale.clamp(top);
    if (scroller) scroller.scrollTop = this.top / scale.factor;
    this.#scrolledTo = scroller?.scrollTop ?? 0;
  }

  #onScroll(): void {
    const { scrollTop, clientHeight } = this.#scroller!;
    if (scrollTop === this.#scrolledTo || !clientHeight) return;
    this.#scrolledTo = scrollTop;
    this.top = this.#scale.topAt(scrollTop);
  }

  /** In a scaled list one notch of the wheel would pass hundreds of rows. */
  #onWheel(event: WheelEvent): void {
    if (this.#scale.factor === 1 || event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      return;
    event.preventDefault();
    this.#moveTo(this.top + event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : ROW_HEIGHT));
  }

  #choose(row: number, byArrow: boolean): void {
    const { item } = this.#model.at(row);
    this.#pendingChoice = item === undefined && byArrow ? row : undefined;
    if (item === undefined) return;
    // A run of arrow keys leaves one step in the history.
    const replace = byArrow && this.#lastChoiceWasByArrow;
    this.#lastChoiceWasByArrow = byArrow;
    const id = this.spec.id?.(item);
    if (this.spec.choose) this.spec.choose(item, replace);
    else if (typeof id === "number")
      navigate(this, this.spec.file ? { id, file: this.spec.file(item) } : { id }, replace);
  }

  #activate(wanted: number): void {
    this.#seeking = false;
    this.active = Math.max(0, Math.min(wanted, this.#model.length - 1));
    const top = this.active * ROW_HEIGHT;
    this.#moveTo(Math.min(top, Math.max(this.top, top + ROW_HEIGHT - this.viewHeight)));
    this.focus();
    if (!this.spec.chooseOnEnter) this.#choose(this.active, true);
  }

  #onKey(event: KeyboardEvent): void {
    const onList = event.target === this.#scroller;
    if (event.altKey || event.metaKey || (event.target as Element).closest(".head") || this.#model.length === 0) return;
    const page = Math.max(1, Math.floor(this.viewHeight / ROW_HEIGHT) - 1);
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[event.key];
    if (move !== undefined) this.#activate(this.active + move);
    else if (this.active < 0) return;
    else if (event.key === "ArrowRight" || event.key === "ArrowLeft")
      this.#sideways(event.key === "ArrowRight" ? 1 : -1, event.target);
    else if (onList && (event.key === "Enter" || event.key === " ")) this.#choose(this.active, false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Opens and closes in a tree, and goes from link to link in a table's row. */
  #sideways(step: 1 | -1, focused: EventTarget | null): void {
    if (this.spec.columns) {
      const links = [...this.querySelectorAll<HTMLElement>(".row.active .link")];
      const next = links.indexOf(focused as HTMLElement) + step;
      return next < 0 ? this.focus() : links[next]?.focus();
    }
    const row = this.#model.at(this.active);
    if (row.state === (step === 1 ? "closed" : "open")) void this.#model.toggle(row);
    else if (step === 1 && row.state === "open") this.#activate(this.active + 1);
    else if (step === -1 && row.parentRow >= 0) this.#activate(row.parentRow);
  }

  #onClick(event: MouseEvent, number: number): void {
    const target = event.target as Element;
    this.active = number;
    if (target.closest(".twisty")) void this.#model.toggle(this.#model.at(number));
    else if (!target.closest(".link")) this.#choose(number, false);
  }

  protected override render(): TemplateResult {
    const [model, { label, columns, untitled, empty }] = [this.#model, this.spec];
    if (model.failure) return html`<p class="empty" role="alert">${messageOf(model.failure)}</p>`;
    if (model.loaded && model.length === 0) return html`<p class="empty">${empty}</p>`;
    const top = this.#scale.clamp(this.top);
    const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - EXTRA_ROWS);
    const end = Math.min(model.length, Math.ceil((top + this.viewHeight) / ROW_HEIGHT) + EXTRA_ROWS);
    const numbers = Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
    const titleRows = columns && !untitled ? 1 : 0;
    const tallest = this.fit ? `max-height: ${(this.fit + titleRows + 0.5) * ROW_HEIGHT}px;` : "";
    const { tracks, least } = this.#widths.within(this.viewWidth);
    return html`${model.progress === undefined ? nothing : html`<p class="remark">Going through the list… ${percent(model.progress)}</p>`}
      <div
        class="scroller"
        tabindex="0"
        role=${columns ? "grid" : "tree"}
        aria-label=${label}
        aria-busy=${!model.loaded}
        aria-rowcount=${columns ? model.length + titleRows : nothing}
        aria-activedescendant=${this.active >= first && this.active < end ? `${this.#name}-${this.active}` : nothing}
        .style=${`${tallest} --columns: ${tracks}; --narrowest: ${least}px`}
        @scroll=${this.#onScroll}
        @wheel=${{ handleEvent: (event: WheelEvent) => this.#onWheel(event), passive: this.#scale.factor === 1 }}
        @keydown=${this.#onKey}
        @mouseover=${showIfCut}
      >
        ${titleRows ? html`<div class="head" role="row" aria-rowindex="1">${columns!.map(titleCell)}</div>` : nothing}
        <div class="body" role="none" .style=${`height: ${this.#scale.height}px`}>
          <div
            class="window"
            role="none"
            .style=${`top: ${(this.#scale.factor === 1 ? 0 : this.#scrolledTo - top) + first * ROW_HEIGHT}px`}
          >
            ${repeat(
              numbers,
              (number) => number,
              (number) => this.#row(number, titleRows),
            )}
          </div>
        </div>
      </div>`;
  }

  #row(number: number, titleRows: number): TemplateResult {
    const [row, { columns }] = [this.#model.at(number), this.spec];
    const { item } = row;

    return html`<div
      id="${this.#name}-${number}"
      class=${classMap({ row: true, active: number === this.active })}
      role=${columns ? "row" : "treeitem"}
      aria-selected=${this.#isSelected(item)}
      aria-rowindex=${columns ? number + titleRows + 1 : nothing}
      aria-level=${columns ? nothing : row.branch.depth + 1}
      aria-posinset=${columns ? nothing : row.index + 1}
      aria-setsize=${columns ? nothing : row.branch.total}
      aria-expanded=${row.state === "open" ? "true" : row.state === "closed" ? "false" : nothing}
      @click=${(event: MouseEvent) => this.#onClick(event, number)}
      @step-inspector-navigate=${intoFile(item === undefined ? undefined : this.spec.file?.(item))}
    >
      ${columns?.map(({ cell, numeric }) => html`<div role="gridcell" class=${numeric ? "numeric" : ""}>${item === undefined ? "" : cell(item)}</div>`) ?? this.#treeContent(row)}
    </div>`;
  }

  #treeContent({ item, state: shape, branch }: Row<T>): TemplateResult {
    return html`<span
        class="twisty ${shape}"
        aria-hidden="true"
        .style=${`margin-left: ${Math.min(branch.depth, DEEPEST_INDENT) * 14}px`}
      ></span>
      ${item === undefined ? "…" : this.spec.content!(item)}
      ${shape === "cycle" ? html`<span class="badge">already above</span>` : nothing}`;
  }
}

/** Gives a cell that ends in an ellipsis its whole text as a tooltip. */
function showIfCut({ target }: MouseEvent): void {
  const cell = (target as Element).closest<HTMLElement>("[role=gridcell], .label, .entity");
  if (cell) cell.title = cell.scrollWidth > cell.clientWidth ? cell.innerText : "";
}

function titleCell<T>({ title, numeric, sorting }: Column<T>): TemplateResult {
  return html`<div role="columnheader" class=${numeric ? "numeric" : ""} aria-sort=${sorting?.direction ?? nothing}>
    ${sorting ? html`<button class="sort ${sorting.direction}" @click=${sorting.change}>${title}</button>` : title}
  </div>`;
}

/** A list whose rows have a `file` takes the whole location as its selection. */
export const rows = <T>(
  spec: RowsSpec<T>,
  selected?: number | string | { id?: number; file?: string },
  fit?: number,
): TemplateResult =>
  html`<step-inspector-rows
    class=${fit ? "fit" : "fill"}
    .spec=${spec}
    .selected=${typeof selected === "object" ? selected.id : selected}
    .selectedFile=${typeof selected === "object" ? selected.file : undefined}
    .fit=${fit}
  ></step-inspector-rows>`;
