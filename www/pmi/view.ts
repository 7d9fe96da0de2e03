// The PMI view: dimensions, tolerances and datums, with filters. It is loaded on demand.
import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { CHARACTERISTIC_COLUMNS, characteristicCells, gapsOf, withoutSemantics } from "../../wording/inspection.js";
import { counted, figure } from "../../wording/numbers.js";
import { PMI_KINDS } from "../../wording/pmi.js";
import { cut } from "../../wording/text.js";
import "../model/place.js";
import { paged } from "../session/export.js";
import { element, SessionWidget } from "../widgets/base.js";
import { dropdown, failure } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { ASSIGNMENT_NAMES } from "../words.js";
import { filtered, overlayOf, readContents, type Contents, type Entry, type Filter } from "./contents.js";
import { row, sharesSymbol } from "./row.js";

/** Rows differ in height, so the list is no virtual one. It shows this many at a time. */
const ROWS = 400;
const MOST_CHOICES = 200;
const UNTIED = "Graphics tied to no item";

type Choice = [value: string, text: string];

function tally(texts: string[]): [text: string, count: number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].slice(0, MOST_CHOICES);
}

function kindChoices({ items, annotations }: Contents): Choice[] {
  const untied = annotations.filter((it) => it.items.length === 0).length;
  const ofKinds = PMI_KINDS.flatMap((kind): Choice[] => {
    const own = items.filter((it) => it.kind === kind);
    const roles = tally(kind.startsWith("datum") ? [] : own.map((it) => it.role ?? ""));
    if (own.length === 0) return [];
    return [
      [kind, `${ASSIGNMENT_NAMES[kind][1]} (${figure(own.length)})`],
      ...roles.map(([role, count]): Choice => [`role:${role}`, `\u2003${cut(role, 40)} (${figure(count)})`]),
    ];
  });
  const gaps = tally(items.flatMap(gapsOf)).map(([gap, count]): Choice => [`gap:${gap}`, `With ${gap} (${count})`]);
  return [["", "All kinds"], ...ofKinds, ...gaps, ...(untied ? [["graphic", `${UNTIED} (${untied})`] as Choice] : [])];
}

@element("step-inspector-pmi")
export class PmiView extends SessionWidget {
  @state() private kind = "";
  @state() private savedView = "";
  /** The first row that is shown. */
  @state() private start = 0;

  #chosenDatum?: string;

  readonly #contents = new Task(this, { args: () => [], task: () => readContents(this.session.file) });

  /** The items that a selected face has, or that a selected annotation shows. */
  readonly #meant = new Task(this, {
    args: () => [this.location.id, this.#contents.value] as const,
    task: async ([id, contents]) => {
      if (id === undefined || !contents || contents.items.some((it) => it.id === id)) return [];
      const facts = (await this.session.file.about(id, { maxItems: 0, maxEntries: ROWS }))?.facts ?? [];
      return contents.annotations.find((it) => it.id === id)?.items ?? facts.map((it) => it.assignment.id);
    },
  });

  /** A link to a datum promises all that cites it, so it ends the other filters. */
  protected override willUpdate(): void {
    this.keep("datum", [this.location.tab], () => {
      if (this.location.tab && this.location.tab !== this.#chosenDatum) this.kind = this.savedView = "";
      this.#chosenDatum = undefined;
    });
  }

  #filter({ views }: Contents): Filter {
    const { tab, root } = this.location;
    return this.keep("filter", [this.kind, this.savedView, tab, root], () => ({
      kind: this.kind,
      datum: /^datum-(.+)/s.exec(tab ?? "")?.[1],
      part: root,
      view: views[Number.parseInt(this.savedView)],
    }));
  }

  #toolbar(contents: Contents, { datum, part }: Filter): TemplateResult {
    const { items, characteristics, views } = contents;
    const { kinds, datums, parts } = this.keep("choices", [], () => ({
      kinds: kindChoices(contents),
      datums: tally([...contents.letters.values()].filter((it) => it !== null)).map(([letter]): Choice => [
        `datum-${letter}`,
        `Datum ${letter}`,
      ]),
      parts: [...new Map(items.flatMap((it): Choice[] => (it.part ? [[`${it.part.id}`, it.part.label]] : [])))],
    }));
    const table = { name: "characteristics", titles: CHARACTERISTIC_COLUMNS, cells: characteristicCells };
    const saved = views
      .slice(0, MOST_CHOICES)
      .map((it, at): Choice => [`${at}`, `${it.name ?? `View #${it.id}`} (${it.annotations.length})`]);
    const choice = (label: string, all: string, choices: Choice[], current: string, use: (key: string) => void) =>
      choices.length ? dropdown(label, [["", all], ...choices], current, use) : nothing;
    return html`<div class="toolbar">
      ${items.length ? dropdown("Kind", kinds, this.kind, (kind) => (this.kind = kind)) : nothing}
      ${choice("Datum", "Any datum", datums, datum ? `datum-${datum}` : "", (tab) => this.go({ tab: (this.#chosenDatum = tab || undefined) }))}
      ${choice("Part", "All parts", parts.length > 1 ? parts : [], `${part ?? ""}`, (id) => this.go({ root: id ? Number(id) : undefined }))}
      ${choice("Saved view", "No saved view", saved, this.savedView, (key) => (this.savedView = key))}
      ${characteristics.length ? csvButton(this.session, { ...table, load: paged(characteristics) }) : nothing}
    </div>`;
  }

  #remark({ items, annotations }: Contents): unknown {
    if (items.length === 0) return html`<p class="remark">${withoutSemantics(annotations.length)}</p>`;
    const gaps = this.keep("gaps", [], () => tally(items.flatMap(gapsOf)));
    const isUntied = annotations.length > 0 && annotations.every((it) => it.items.length === 0);
    const toggle = (kind: string) => (this.kind = this.kind === kind ? "" : kind);
    const gap = ([name, count]: [string, number]) =>
      html`<button
        class="badge warning"
        aria-pressed=${this.kind === `gap:${name}`}
        @click=${() => toggle(`gap:${name}`)}
      >
        ${counted(count, "item has", "items have")} ${name}
      </button>`;
    if (gaps.length === 0 && !isUntied) return nothing;
    return html`<p class="remark">
      ${gaps.map(gap)}
      ${isUntied ? html`<span class="muted">The file does not say which graphic shows which item.</span>` : nothing}
    </p>`;
  }

  #onKey(event: KeyboardEvent): void {
    const buttons = [...this.querySelectorAll<HTMLElement>(".pmi-list li > button")];
    const at = buttons.indexOf(event.target as HTMLElement);
    const next = buttons[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key] ?? -1];
    if (at < 0 || !next) return;
    event.preventDefault();
    next.focus();
    next.click();
  }

  #list(contents: Contents, entries: Entry[]): TemplateResult {
    const { id } = this.location;
    const meant = new Set([id, ...(this.#meant.value ?? [])]);
    this.keep("start", [entries, id, this.#meant.value], () => {
      const at = entries.findIndex((it) => meant.has(it.id));
      if (at >= 0 || this.start >= entries.length) this.start = Math.max(0, at - (at % ROWS));
    });
    const shown = entries.slice(this.start, this.start + ROWS);
    const stop = shown.find((it) => meant.has(it.id)) ?? shown[0];
    const hasParts = this.keep("parts", [], () => new Set(contents.items.map((it) => it.part?.id)).size > 1);
    const groups: { title: string; rows: unknown[] }[] = [];
    for (const [at, it] of shown.entries()) {
      const title =
        "kind" in it
          ? `${ASSIGNMENT_NAMES[it.kind][1]}${hasParts ? ` on ${it.part?.label ?? "no part"}` : ""}`
          : contents.items.length
            ? UNTIED
            : "Graphic annotations";
      if (groups.at(-1)?.title !== title) groups.push({ title, rows: [] });
      groups.at(-1)!.rows.push(
        row(it, contents, {
          isSelected: meant.has(it.id),
          isTabStop: it === stop,
          joinsAbove: sharesSymbol(shown[at - 1], it),
          joinsBelow: sharesSymbol(it, shown[at + 1]),
        }),
      );
    }
    const turn = (text: string, start: number) =>
      start < 0 || start >= entries.length
        ? nothing
        : html`<button class="action" @click=${() => (this.start = start)}>${text}</button>`;
    return html`<div class="pmi-list" @keydown=${this.#onKey}>
        ${groups.map(
          ({ title, rows }) =>
            html`<h2 class="divider"><bdi>${title}</bdi></h2>
              <ul>
                ${rows}
              </ul>`,
        )}
        ${entries.length ? nothing : html`<p class="empty">Nothing passes these filters.</p>`}
      </div>
      ${
        entries.length > ROWS
          ? html`<p class="toolbar">
              ${figure(this.start + 1)} to ${figure(this.start + shown.length)} of ${figure(entries.length)}
              ${turn("Previous", this.start - ROWS)} ${turn("Next", this.start + ROWS)}
            </p>`
          : nothing
      }`;
  }

  protected override updated(): void {
    this.keep("in sight", [this.location.id, this.#meant.value], () =>
      // After the layout, which the panel changes as it opens.
      requestAnimationFrame(() => {
        const [list, chosen] = [this.querySelector(".pmi-list"), this.querySelector(".pmi-list .chosen")];
        // On a small screen the view scrolls too. `scrollIntoView` would also move the host's page.
        for (const scrolled of list && chosen ? [list, this] : []) {
          const [outer, inner] = [scrolled.getBoundingClientRect(), chosen!.getBoundingClientRect()];
          scrolled.scrollTop += Math.min(0, inner.top - outer.top) || Math.max(0, inner.bottom - outer.bottom);
        }
      }),
    );
  }

  protected override render(): unknown {
    const { value: contents, error } = this.#contents;
    if (error) return failure(error);
    if (!contents) return html`<p class="empty" aria-busy="true">Reading…</p>`;
    if (contents.items.length + contents.annotations.length === 0)
      return html`<p class="empty">${withoutSemantics(0)}</p>`;
    const filter = this.#filter(contents);
    const entries = this.keep("entries", [filter], () => filtered(contents, filter));
    const overlay = this.keep("overlay", [filter], () => overlayOf(contents, entries, filter));
    return html`${this.#toolbar(contents, filter)} ${this.#remark(contents)}
      <div class="beside-tree">
        <div class="column">${this.#list(contents, entries)}</div>
        <step-inspector-model
          .session=${this.session}
          .location=${this.location}
          .views=${this.views}
          .overlay=${overlay}
        ></step-inspector-model>
      </div>`;
  }
}
