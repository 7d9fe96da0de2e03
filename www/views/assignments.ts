import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import {
  ASSIGNMENT_COLUMNS,
  assignmentCells,
  type AssignmentKind,
  type AssignmentOrder,
  type SetAssignmentQuery,
} from "step-inspector";
import { figure } from "../../wording/numbers.js";
import type { Listed } from "../session/lists.js";
import { element, SessionWidget } from "../widgets/base.js";
import { dateBox, dropdown, filterBox, switcher } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { fileColumn, withFiles } from "../widgets/file-column.js";
import { rows, type Column, type RowsSpec } from "../widgets/rows.js";
import { pmiValue } from "../panel/pmi.js";
import { assignedDetails, assignedValue, clipped, itemLinks } from "../widgets/text.js";
import { absenceIn, ASSIGNMENT_KINDS, ASSIGNMENT_NAMES, readableDate } from "../words.js";
import { timelineChart } from "./timeline.js";

const ROLES_OFFERED = 200;
/** Among more assignments than this, the roles are counted only when the user reaches for them. */
const ROLES_COUNTED_AT_ONCE = 20_000;

const datesOf = ({ dated = [] }: Listed, readable = (date: string) => date) =>
  dated.map(({ role, value }) => `${role?.trim() ?? ""} ${readable(value)}`.trim()).join("; ");

const COLUMNS = {
  dates: {
    title: "Dates",
    width: "minmax(170px, 2fr)",
    cell: (it) => html`<bdi>${it.kind === "date" ? "" : clipped(datesOf(it, readableDate))}</bdi>`,
  },
  id: { title: "Id", width: "80px", cell: (it) => html`<span class="id">#${it.id}</span>` },
  kind: { title: "Kind", width: "120px", cell: (it) => ASSIGNMENT_NAMES[it.kind][0] },
  role: { title: "Role", width: "minmax(100px, 2fr)", cell: (it) => html`<bdi>${clipped(it.role ?? "")}</bdi>` },
  value: {
    title: "Value",
    width: "minmax(190px, 3fr)",
    cell: (it) => (it.kind === "tolerance" || it.kind === "hole" ? pmiValue(it) : assignedValue(it)),
  },
  item: {
    title: "Assigned to",
    width: "minmax(150px, 3fr)",
    cell: (it) => itemLinks(it.items, it.itemCount, { inRow: true }),
  },
  details: {
    title: "Details",
    width: "minmax(120px, 3fr)",
    cell: (it) => html`<span class="muted">${assignedDetails(it)}</span>`,
  },
} satisfies Record<string, Column<Listed>>;

@element("step-inspector-assignments")
export class Assignments extends SessionWidget {
  @state() private chosenRole?: { role: string; kind?: AssignmentKind };
  @state() private wantsRoles = false;
  @state() private wantsValidation?: boolean;
  @state() private text = "";
  @state() private range: { from?: string; to?: string } = {};
  @state() private order?: { sort: AssignmentOrder; descending: boolean };

  get #isTimeline(): boolean {
    return this.location.tab === "timeline";
  }

  get #kind(): AssignmentKind | undefined {
    return this.#isTimeline ? "date" : ASSIGNMENT_KINDS.find((kind) => kind === this.location.kind);
  }

  /** A role is chosen among those of one kind, and goes with it. */
  get #role(): string | undefined {
    return this.chosenRole?.kind === this.#kind ? this.chosenRole?.role : undefined;
  }

  /** A certificate's dates are not among its details, and a row that the range lets through is to show why. */
  get #showsDates(): boolean {
    return this.#kind !== "date" && (this.#kind === "certification" || Boolean(this.range.from ?? this.range.to));
  }

  readonly #roles = new Task(this, {
    args: () => [this.#kind, this.wantsRoles] as const,
    task: ([kind, isWanted], { signal }) => {
      return isWanted || this.#count(kind) <= ROLES_COUNTED_AT_ONCE
        ? this.session.lists.roles({ kind, limit: ROLES_OFFERED, signal })
        : undefined;
    },
  });

  readonly #validations = new Task(this, {
    args: () => [this.location.id, this.location.file] as const,
    task: async ([id, file]) => {
      const [{ lists }, query] = [this.session, { kind: "property", validation: true } as const];
      const isSelected =
        id !== undefined && (await lists.pathTo(id, file, { list: "assignments", ...query })).length > 0;
      if (isSelected) this.wantsValidation = true;
      return (await lists.assignmentPage({ ...query, limit: 0 })).total;
    },
  });

  /** They are folded away, unless they are all that there is to show. */
  get #showsValidation(): boolean {
    return this.wantsValidation ?? (this.#role !== undefined || this.#validations.value === this.#count(this.#kind));
  }

  #count(kind: AssignmentKind | undefined): number {
    return this.session.lists.assignmentCounts.reduce((sum, it) => sum + (!kind || it.kind === kind ? it.count : 0), 0);
  }

  #validationBox(): unknown {
    if (!this.#validations.value || (this.#kind ?? "property") !== "property") return nothing;
    const change = (event: Event) => (this.wantsValidation = (event.target as HTMLInputElement).checked);
    return html`<label
      ><input type="checkbox" .checked=${this.#showsValidation} @change=${change} /> With validation properties
      (${figure(this.#validations.value)})</label
    >`;
  }

  readonly #timeline = new Task(this, {
    args: () => [this.#isTimeline, this.#role, this.text, this.range] as const,
    task: async ([shown, role, text, range], { signal }) => {
      if (!shown) return undefined;
      const query = { kind: "date", role, text, ...range, maxItems: 1, sort: "date", signal } as const;
      const { lists } = this.session;
      return {
        dates: await lists.assignmentPage({ ...query, doubtful: false, limit: 1000 }),
        doubtful: (await lists.assignmentPage({ ...query, doubtful: true, limit: 0 })).total,
      };
    },
  });

  #spec(label: string, query: SetAssignmentQuery, columns: Column<Listed>[], empty: string): RowsSpec<Listed> {
    const keys = [
      query.kind,
      query.role,
      query.text,
      query.sort,
      query.descending,
      query.validation,
      query.from,
      query.to,
    ];
    return this.keep(label, keys, () => ({
      label,
      empty,
      columns: [...fileColumn(this.session), ...columns],
      id: (it) => it.id,
      file: (it) => it.file,
      pathTo: (id: number, file) => this.session.lists.pathTo(id, file, { list: "assignments", ...query }),
      load: (window) => this.session.lists.assignmentPage({ ...query, ...window, maxItems: 4 }),
    }));
  }

  #sortable(sort: Exclude<AssignmentOrder, "date">): Column<Listed> {
    const direction = this.order?.sort !== sort ? "none" : this.order.descending ? "descending" : "ascending";
    return {
      ...COLUMNS[sort],
      sorting: { direction, change: () => (this.order = { sort, descending: direction === "ascending" }) },
    };
  }

  protected override render(): TemplateResult {
    const { lists } = this.session;
    const query: SetAssignmentQuery = {
      kind: this.#kind,
      role: this.#role,
      text: this.text,
      ...this.range,
      withDates: this.#showsDates,
      validation: this.#validations.value && !this.#showsValidation ? false : undefined,
      ...(this.#isTimeline ? { sort: "date" } : this.order),
    };
    const counts = new Map(lists.assignmentCounts.map(({ kind, count }) => [kind, count]));
    const kinds = ASSIGNMENT_KINDS.filter((kind) => counts.has(kind) || kind === this.#kind).map(
      (kind): [string, string] => [kind, `${ASSIGNMENT_NAMES[kind][1]} (${figure(counts.get(kind) ?? 0)})`],
    );
    // A mark before each role tells the empty one from "all".
    const roles = (this.#roles.value?.items ?? []).map(({ role, count }): [string, string] => [
      `=${role}`,
      `${clipped(role, 60) || "empty"} (${figure(count)})`,
    ]);
    return html`<div
        class="toolbar"
        @focusin=${({ target }: Event) => (this.wantsRoles ||= (target as Element).ariaLabel === "Role")}
      >
        ${switcher(
          "Show",
          [
            ["table", "Table"],
            ["timeline", "Timeline"],
          ],
          this.#isTimeline ? "timeline" : "table",
          (tab) => this.go({ tab }),
        )}
        ${this.#isTimeline ? nothing : dropdown("Kind", [["", "All kinds"], ...kinds], this.#kind ?? "", (kind) => this.go({ kind: (kind as AssignmentKind) || undefined }))}
        ${dropdown("Role", [["", "All roles"], ...roles], this.#role === undefined ? "" : `=${this.#role}`, (role) => (this.chosenRole = role ? { role: role.slice(1), kind: this.#kind } : undefined))}
        ${filterBox("Filter by item or value", (text) => (this.text = text))}
        ${dateBox("Dated from", (from) => (this.range = { ...this.range, from }))}
        ${dateBox("to", (to) => (this.range = { ...this.range, to }), "Dated to")} ${this.#validationBox()}
        <span class="grow"></span>
        ${this.#csv(query)}
      </div>
      ${this.#isTimeline ? this.#dates(query) : this.#table(query)}`;
  }

  #csv(query: SetAssignmentQuery): TemplateResult {
    const withDates = Boolean(query.from ?? query.to ?? this.session.delivery);
    return csvButton(
      this.session,
      withFiles<Listed>(this.session, {
        name: "assignments",
        titles: [...ASSIGNMENT_COLUMNS, ...(withDates ? ["dates"] : [])],
        load: (window) => this.session.lists.assignmentPage({ ...query, ...window, withDates }),
        cells: (it) => [...assignmentCells(it), ...(withDates ? [datesOf(it)] : [])],
      }),
    );
  }

  #table(query: SetAssignmentQuery): TemplateResult {
    const columns = [
      ...(["id", "kind", "role", "value", "item"] as const).map((sort) => this.#sortable(sort)),
      ...(query.withDates ? [COLUMNS.dates] : []),
      COLUMNS.details,
    ];
    const lacking = this.#kind ? ASSIGNMENT_NAMES[this.#kind][1].toLowerCase() : "assignments";
    const absent = absenceIn(this.session, `This file has no ${lacking}.`, `No file has any ${lacking}.`);
    return rows(
      this.#spec(
        "Assignments",
        query,
        columns,
        this.text || this.#role !== undefined || query.from || query.to ? "No assignment matches." : absent,
      ),
      this.location,
    );
  }

  #dates(query: SetAssignmentQuery): TemplateResult {
    const columns = [{ ...COLUMNS.value, title: "Date" }, COLUMNS.role, COLUMNS.item];
    const [timeline, selected] = [this.#timeline.value, this.location];
    return html`${timeline?.dates.total ? timelineChart(timeline.dates, selected) : nothing}
    ${rows(this.#spec("Dates in order of time", { ...query, doubtful: false }, columns, "There are no real dates to show."), selected)}
    ${
      timeline?.doubtful
        ? html`<h2 class="divider">Placeholder and impossible dates (${figure(timeline.doubtful)})</h2>
            ${rows(this.#spec("Placeholder and impossible dates", { ...query, doubtful: true }, columns, ""), selected, 5)}`
        : nothing
    }`;
  }
}
