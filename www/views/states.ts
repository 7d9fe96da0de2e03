import { Task } from "@lit/task";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { AssignmentOf, Fact, Link, Page } from "step-inspector";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, switcher } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { arrow, box, drawnLink } from "../widgets/diagram.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { assignedValue, clipped, itemLinks } from "../widgets/text.js";
import { readableDate, RELATION_VERBS } from "../words.js";
import type { StateGraph } from "./state-graph.js";

type State = AssignmentOf<"state-observed" | "state-predicted">;
type Entry = State & { remarks: string };

const HISTORY = { kind: ["state-observed", "state-predicted"], sort: "item" } as const;

function factText({ assignment: it }: Fact): string | undefined {
  if (it.kind === "condition") return `if ${it.value}`;
  if (it.kind === "condition-evaluation") return `${it.value}: ${it.result ?? "no result"}`;
  return it.kind === "property" ? `${it.role}: ${it.value ?? "no value"}` : undefined;
}

function linkText({ relation, facts }: Link, state: number | undefined): string | undefined {
  if (!/^state-(assertion|assessment|ascription)$/.test(relation.kind) || relation.from[0]?.id !== state)
    return undefined;
  const grounds = facts.map(factText).filter(Boolean).join(", ");
  return `${RELATION_VERBS[relation.kind].replace("is ", "")} ${relation.to[0]?.label}${grounds && ` (${grounds})`}`;
}

@element("step-inspector-states")
export class States extends SessionWidget {
  get #withObserved(): boolean {
    return this.location.tab === "all";
  }

  readonly #graph = new Task(this, {
    args: () => [this.#withObserved],
    task: async ([withObserved]) => (await import("./state-graph.js")).stateGraph(this.session, withObserved),
  });

  async #history(window: { offset: number; limit: number }, maxItems?: number): Promise<Page<Entry>> {
    const { file } = this.session;
    const { total, items } = await file.assignmentPage({
      ...HISTORY,
      ...window,
      maxItems,
    });
    const explained = items.map(async (state) => {
      const about = await file.about(state.id, { maxItems: 1, maxEntries: 40 });
      const texts = [
        ...(about?.links ?? []).map((it) => linkText(it, state.state?.id)),
        ...(about?.facts ?? []).map(factText),
        about?.truncated ? "…" : "",
      ];
      return { ...state, remarks: texts.filter(Boolean).join(" · ") };
    });
    return { total, items: await Promise.all(explained) };
  }

  protected override render(): TemplateResult {
    const spec = this.keep<RowsSpec<Entry>>("history", [], () => ({
      label: "States of each item",
      empty: "This file does not say what state anything was found in, or is expected to be in (ISO/TS 10303-1271).",
      load: (window) => this.#history(window, 3),
      id: (entry) => entry.id,
      pathTo: (id: number) => this.session.file.pathTo(id, { list: "assignments", ...HISTORY }),
      columns: [
        {
          title: "Item",
          width: "minmax(140px, 2fr)",
          cell: (it) => itemLinks(it.items, it.itemCount, { inRow: true }),
        },
        {
          title: "Date",
          width: "minmax(150px, 2fr)",
          cell: (it) => (it.date ? readableDate(it.date) : html`<span class="muted">undated</span>`),
        },
        {
          title: "State",
          width: "minmax(170px, 2fr)",
          cell: (it) =>
            html`${it.kind === "state-predicted" ? html`<span class="badge">predicted</span>` : nothing}
            ${assignedValue(it)}`,
        },
        { title: "Role", width: "minmax(80px, 1fr)", cell: (it) => html`<bdi>${clipped(it.role ?? "")}</bdi>` },
        {
          title: "Assertions, conditions and properties",
          width: "minmax(240px, 4fr)",
          cell: (it) => html`<bdi>${clipped(it.remarks)}</bdi>`,
        },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "states",
      titles: ["id", "items", "date", "kind", "state", "role", "assertions, conditions and properties"],
      load: (window) => this.#history(window),
      cells: (it) => [
        it.id,
        it.items.map((item) => item.label).join("; "),
        it.date,
        it.kind,
        it.value,
        it.role,
        it.remarks,
      ],
    });
    return html`<div class="toolbar">
        ${switcher(
          "Diagram",
          [
            ["definitions", "Definitions"],
            ["all", "With observed states"],
          ],
          this.#withObserved ? "all" : "definitions",
          (tab) => this.go({ tab }),
        )}
        <span class="grow"></span>${csv}
      </div>
      ${this.#graph.render({ complete: (graph) => this.#diagram(graph), error: failure })}
      <h2 class="divider">States of each item, in date order</h2>
      ${rows(spec, this.location.id)}`;
  }

  #diagram({ nodes, edges, width, height, partial }: StateGraph): TemplateResult {
    if (nodes.length === 0) return html`<p class="empty">This file defines no states.</p>`;
    const selected = (id: number) => (id === this.location.id ? "selected" : "");
    const edgeLabel = ({ kind, from, to }: StateGraph["edges"][number]["relation"]) =>
      `${from.map((it) => it.label).join(", ")} ${RELATION_VERBS[kind]} ${to.map((it) => it.label).join(", ")}`;
    return html`<div class="diagram">
        <svg
          viewBox="0 0 ${width} ${height}"
          .style=${`width: clamp(${0.75 * width}px, 100%, ${width}px)`}
          role="group"
          aria-label="States and the links between them"
        >
          ${edges.map(({ relation, points, x, y, text }) => drawnLink(relation.id, edgeLabel(relation), `edge ${relation.kind} ${selected(relation.id)}`, { shape: arrow(points), caption: svg`<text x=${x} y=${y}>${text}</text>` }))}
          ${nodes.map((it) => drawnLink(it.id, it.label, `node ${it.isDefinition ? "" : "observed"} ${selected(it.id)}`, box(it.x, it.y, it.width, it.height, it.label, it.isDefinition ? 4 : 14)))}
        </svg>
      </div>
      ${partial ? html`<p class="remark">The diagram shows the file's first states only. Select any other to see its links.</p>` : nothing}`;
  }
}
