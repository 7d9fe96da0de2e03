// The view Compare: the summary, and the changes as a table, as a tree with the model, and by match.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Change, ChangeSubject, Comparison } from "step-inspector";
import {
  CHANGE_COLUMNS,
  changeCells,
  changeInWords,
  matchingOf,
  SUBJECT_TITLES,
  summaryOf,
} from "../../wording/changes.js";
import { counted, figure, percent } from "../../wording/numbers.js";
import type { Painting } from "../model/colouring.js";
import "../model/place.js";
import { watchModel } from "../model/watch.js";
import { paged } from "../session/export.js";
import { element, SessionWidget } from "../widgets/base.js";
import { dropdown, filterBox, switcher } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows } from "../widgets/rows.js";
import type { Comparing, Outcome } from "./comparing.js";
import "./lines.js";
import type { Selection } from "./marking.js";
import { coloursOf, litBy } from "./painting.js";
import { changeTable, MATCH_COLUMNS, matchCells, matchTable } from "./tables.js";
import { bothTrees } from "./tree.js";

/** What the element hands to the view. */
export interface CompareControls {
  comparing?: Comparing;
  /** Absent where only the host opens files. */
  pick?(): void;
  end(): void;
}

const ROWS_OF_A_PRODUCT = 5;
const NO_SELECTION = { view: "compare" } as const;

/** One finished comparison. Each gets a new one, so that no filter or selection outlives it. */
@element("step-inspector-changes")
export class Changes extends SessionWidget {
  @property({ attribute: false }) outcome!: Outcome;
  /** "" is all but the header. */
  @state() private subject?: ChangeSubject | "";
  @state() private sort = "";
  @state() private text = "";
  @state() private listsImplied = false;
  @state() private change?: Change;
  @state() private selection?: Selection;

  constructor() {
    super();
    watchModel(this);
  }

  get #keyOf(): (change: Change) => string {
    const places = this.keep("keys", [], () => new Map(this.outcome.comparison.changes.map((it, at) => [it, at])));
    return (change) => String(places.get(change));
  }

  #table(): [tools: unknown, content: unknown] {
    const { changes, differs } = this.outcome.comparison;
    const { subject = differs || changes.length === 0 ? "" : "header", sort, text, listsImplied } = this;
    const [counts, impliedCount] = this.keep("counts", [listsImplied], () => {
      const found = new Map<ChangeSubject | "", number>([["", 0]]);
      for (const it of changes.filter(({ implied }) => listsImplied || !implied))
        for (const key of it.subject === "header" ? [it.subject] : (["", it.subject] as const))
          found.set(key, (found.get(key) ?? 0) + 1);
      return [found, changes.filter(({ implied }) => implied).length] as const;
    });
    const wanted = text.trim().toLowerCase();
    const passes = (it: Change) =>
      (subject ? it.subject === subject : it.subject !== "header") &&
      (listsImplied || !it.implied) &&
      (!sort || it.change === sort) &&
      (!wanted || `${it.label} ${changeInWords(it)}`.toLowerCase().includes(wanted));
    const shown = this.keep("shown", [subject, sort, wanted, listsImplied], () => changes.filter(passes));
    const spec = this.keep("table", [shown], () =>
      changeTable("Changes", shown, this.#keyOf, (it) => (this.change = it)),
    );
    const subjects = [...counts].map(([key, count]): [string, string] => [
      key,
      `${key ? SUBJECT_TITLES[key] : "All but the header"} (${figure(count)})`,
    ]);
    const sorts = ["Added", "Removed", "Changed"].map((it): [string, string] => [it.toLowerCase(), it]);
    const implied = html`<label title="Such as the approval of a new product"
      ><input type="checkbox" .checked=${listsImplied} @change=${() => (this.listsImplied = !listsImplied)} />What
      follows (${figure(impliedCount)})</label
    >`;
    const tools = html`${dropdown("Subject", subjects, subject, (key) => (this.subject = key as ChangeSubject))}
    ${dropdown("Sort of change", [["", "Any change"], ...sorts], sort, (key) => (this.sort = key))}
    ${filterBox("Filter", (typed) => (this.text = typed))} ${impliedCount > 0 ? implied : nothing}
    ${csvButton(this.session, { name: "changes", titles: CHANGE_COLUMNS, load: paged(shown), cells: changeCells })}`;
    return [tools, rows(spec, this.change && this.#keyOf(this.change))];
  }

  #select(selection: Selection | undefined): void {
    [this.selection, this.change] = [selection, undefined];
  }

  #painting(): Painting {
    const [{ outcome, selection }, { shown }] = [this, this.outcome.shapes];
    const colours = this.keep("colours", [shown], () => coloursOf(outcome));
    return this.keep("painting", [colours, selection], () => ({
      ...colours,
      lit: litBy(outcome, selection),
      picked: (placement) => this.#select(shown[placement ?? -1]),
    }));
  }

  #tree(): [tools: unknown, content: unknown] {
    const spec = this.keep("tree", [], () => bothTrees(this.outcome, (selection) => this.#select(selection)));
    const content = html`<div class="beside-tree">
      <div class="column">${rows(spec, this.selection?.products.join())}</div>
      <step-inspector-model
        .session=${this.session}
        .location=${NO_SELECTION}
        .painting=${this.#painting()}
      ></step-inspector-model>
    </div>`;
    return [nothing, [content, this.#changesOfProduct()]];
  }

  #matches(): [tools: unknown, content: unknown] {
    const { matches } = this.outcome.comparison;
    const sorted = this.keep("sorted", [], () => matches.toSorted((a, b) => Number(b.doubtful) - Number(a.doubtful)));
    const spec = this.keep("matches", [], () =>
      matchTable(sorted, ({ before, after }) => this.#select({ products: [before.id, after.id] })),
    );
    const tools = csvButton(this.session, {
      name: "matches",
      titles: MATCH_COLUMNS,
      load: paged(sorted),
      cells: matchCells,
    });
    return [tools, [rows(spec, this.selection?.products.join()), this.#changesOfProduct()]];
  }

  #changesOfProduct(): unknown {
    const products = this.selection?.products;
    if (!products || this.change) return nothing;
    const spec = this.keep("own", [products], () => ({
      ...changeTable(
        "The selected product's changes",
        this.outcome.marking.changesOf(products),
        this.#keyOf,
        (it) => (this.change = it),
      ),
      empty: "No change found in this product itself.",
      chooseOnEnter: true,
    }));
    return html`<div class="own-changes">${rows(spec, undefined, ROWS_OF_A_PRODUCT)}</div>`;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("location");
    if (before && before.tab !== this.location.tab) [this.change, this.text] = [undefined, ""];
  }

  protected override render(): TemplateResult {
    const tabs: [string, string][] = [
      ["changes", "Changes"],
      ["tree", this.session.model.isOffered ? "Tree and model" : "Tree"],
      ["matches", "Matches"],
    ];
    const tab = tabs.find(([key]) => key === this.location.tab)?.[0] ?? "changes";
    const [tools, content] = tab === "tree" ? this.#tree() : tab === "matches" ? this.#matches() : this.#table();
    const lines = html`<step-inspector-change
      class="column"
      role="group"
      aria-label="The selected change"
      .session=${this.session}
      .views=${this.views}
      .sides=${this.outcome.sides}
      .change=${this.change}
      .dismiss=${() => (this.change = undefined)}
    ></step-inspector-change>`;
    return html`<div class="toolbar">${switcher("Show", tabs, tab, (next) => this.go({ tab: next }))} ${tools}</div>
      ${keyed(tab, content)} ${this.change ? lines : nothing}`;
  }
}

function headerOf({ changes }: Comparison): string {
  const fields = changes.filter(({ subject }) => subject === "header").length;
  return fields > 0 ? `The header differs in ${counted(fields, "field")}.` : "";
}

/** By the headers' word, which is no ground to turn them round unasked. */
const seemReversed = ({ sides: [before, after] }: Outcome) =>
  Date.parse(before.summary.header.timeStamp ?? "") > Date.parse(after.summary.header.timeStamp ?? "");

@element("step-inspector-compare")
export class CompareView extends SessionWidget {
  @property({ attribute: false }) controls!: CompareControls;
  #isSwapping = false;

  #swap(comparing: Comparing): void {
    this.#isSwapping = true;
    comparing.swap();
  }

  /** The button is away while the files are compared anew, and the focus waits on the tab. */
  protected override updated(): void {
    if (!this.#isSwapping || this.controls.comparing?.progress) return;
    this.#isSwapping = false;
    const { activeElement } = this.getRootNode() as Document | ShadowRoot;
    if (activeElement?.role === "tab") this.querySelector<HTMLElement>("#swap")?.focus();
  }

  #members({ archive }: Comparing, current?: string | null): unknown {
    const choices = archive?.members.map((name): [string, string] => [name, name]);
    return choices
      ? dropdown(
          "File in the archive",
          current ? choices : [["", "Another of its files"], ...choices],
          current ?? "",
          archive!.choose,
        )
      : nothing;
  }

  #outcome(comparing: Comparing, outcome: Outcome): TemplateResult {
    const { sides, comparison } = outcome;
    const [summary, matching] = this.keep("words", [comparison], () => [
      summaryOf(comparison),
      [matchingOf(comparison.matches), headerOf(comparison)].join(" "),
    ]);
    const caveats = [
      ...comparison.caveats,
      ...(seemReversed(outcome) ? ["By their headers, the first file is the later one."] : []),
    ];
    return html`<div class="verdict">
        <div class="toolbar">
          <h2 class="grow">
            <span class="muted">From</span> <bdi>${sides[0].name}</bdi> <span class="muted">to</span>
            <bdi>${sides[1].name}</bdi>
          </h2>
          ${this.#members(comparing, sides.find(({ file }) => file !== comparing.session.file)?.summary.archive?.member)}
          <button
            id="swap"
            class="action"
            title="Take the other file for the earlier one"
            @click=${() => this.#swap(comparing)}
          >
            Swap
          </button>
          <button class="action" @click=${this.controls.end}>End comparison</button>
        </div>
        <p role="status">${summary} <span class="muted">${matching}</span></p>
        ${caveats.map((it) => html`<p class="doubtful"><bdi>${it}</bdi></p>`)}
      </div>
      ${keyed(outcome, html`<step-inspector-changes class="column" .session=${outcome.session} .outcome=${outcome} .location=${this.location} .views=${this.views}></step-inspector-changes>`)}`;
  }

  protected override render(): TemplateResult {
    const { comparing, pick, end } = this.controls;
    if (comparing?.outcome) return this.#outcome(comparing, comparing.outcome);
    if (comparing?.progress) {
      const { task, done } = comparing.progress;
      return html`<div class="welcome">
        <h2><bdi>${task}</bdi>… ${done === undefined ? "" : percent(done)}</h2>
        <progress aria-label="Comparing" value=${done ?? nothing}></progress>
        <p><button class="action" @click=${end}>Cancel</button></p>
      </div>`;
    }
    const failure = html`<div class="failure" role="alert">
      <strong><bdi>${comparing?.otherName}</bdi> could not be compared.</strong>
      <p><bdi>${comparing?.failure}</bdi></p>
    </div>`;
    return html`<div class="welcome">
      ${comparing?.failure ? failure : html`<p>No second file is open to compare this one with.</p>`}
      <p>
        ${comparing ? this.#members(comparing) : nothing}
        ${pick ? html`<button class="primary" @click=${pick}>Choose a file to compare with</button>` : nothing}
      </p>
    </div>`;
  }
}
