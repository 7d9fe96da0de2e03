// The Files view: what is wrong between the files, and a row for each.
import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { SetFault } from "step-inspector";
import { isStepName } from "../../wording/file-names.js";
import { counted, percent } from "../../wording/numbers.js";
import { someFiles } from "../../wording/sets.js";
import { paged, saveCsv } from "../session/export.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, filterBox, taskButton } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows, type Column, type RowsSpec } from "../widgets/rows.js";
import { clipped, link, severityBadge } from "../widgets/text.js";
import type { Delivery } from "./delivery.js";
import { DELIVERY_COLUMNS, deliveryCells, problemsOf, wordsOf, type Line } from "./table.js";

const FAULTS_IN_SIGHT = 5;
const collator = new Intl.Collator("en", { numeric: true });

type Order = "file" | "problems" | keyof Line["words"];

@element("step-inspector-files")
export class Files extends SessionWidget {
  @state() private text = "";
  @state() private order?: { by: Order; descending: boolean };
  @state() private done = 0;

  get #delivery(): Delivery {
    return this.session.delivery!;
  }

  readonly #lines = new Task(this, {
    args: () => [],
    task: async (_, { signal }): Promise<Line[]> => {
      const onProgress = ({ loaded, total }: { loaded: number; total: number | null }) =>
        (this.done = Math.floor((20 * loaded) / total!) / 20);
      const { items } = await this.#delivery.set.delivery({ signal, onProgress });
      return items.map((row) => ({ ...row, words: wordsOf(row) }));
    },
  });

  readonly #checked = () => {
    this.requestUpdate();
    this.querySelector<SessionWidget>("step-inspector-rows.fill")?.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.#delivery.addEventListener("change", this.#checked);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#delivery.removeEventListener("change", this.#checked);
  }

  #shown(all: Line[]): Line[] {
    const [needle, { by, descending } = {}] = [this.text.trim().toLowerCase(), this.order];
    const lines = all.filter((it) =>
      [it.name, it.error && `not read: ${it.error.message}`, it.cut && "cut off", ...Object.values(it.words)]
        .filter(Boolean)
        .join("\n")
        .toLowerCase()
        .includes(needle),
    );
    const gravity = ({ name, error }: Line, tally = this.#delivery.tallies.get(name)) =>
      error ? Number.MAX_SAFE_INTEGER : (tally?.error ?? 0) * 1e6 + Math.min(tally?.warning ?? 0, 1e6 - 1);
    const compare = (a: Line, b: Line) =>
      by === "problems"
        ? gravity(b) - gravity(a)
        : by === "file"
          ? collator.compare(a.name, b.name)
          : collator.compare(a.words[by!], b.words[by!]);
    return by ? lines.toSorted((a, b) => (descending ? compare(b, a) : compare(a, b))) : lines;
  }

  #column(by: Order, title: string, width: string, cell?: Column<Line>["cell"]): Column<Line> {
    const direction = this.order?.by !== by ? "none" : this.order.descending ? "descending" : "ascending";
    const change = () => (this.order = { by, descending: direction === "ascending" });
    const words = (line: Line) => html`<bdi>${clipped(line.words[by as keyof Line["words"]])}</bdi>`;
    return { title, width, cell: cell ?? words, sorting: { direction, change } };
  }

  /** Plain text where the host has hidden the view. */
  #to(text: string, view: "overview" | "problems", line: Line): unknown {
    const content = html`<bdi>${text}</bdi>`;
    return line.summary && this.views.includes(view)
      ? link(content, { view, file: line.name }, { inRow: true })
      : content;
  }

  #problems(line: Line): unknown {
    const [tally, faults] = [this.#delivery.tallies.get(line.name), this.#delivery.faultCounts.get(line.name)];
    const between = faults && html`<span class="bad">${counted(faults, "faulty reference")}</span>`;
    if (!tally?.error && !tally?.warning)
      return between ?? html`<span class="muted">${line.error ? "" : problemsOf(tally)}</span>`;
    return html`<span class=${tally.error ? "bad" : "doubtful"}
        >${this.#to(`${line.cut ? "cut off, " : ""}${problemsOf(tally)}`, "problems", line)}</span
      >${between && html`, ${between}`}`;
  }

  #table(all: Line[]): TemplateResult {
    const keys = [all, this.text, this.order, this.order?.by === "problems" && this.#delivery.isChecked];
    const spec = this.keep<RowsSpec<Line>>("files", keys, () => {
      const lines = this.#shown(all);
      const top = ({ name, error, words }: Line) =>
        error
          ? html`<bdi class="unread ${isStepName(name) ? "bad" : ""}">Not read: ${error.message}</bdi>`
          : words.top
            ? html`<bdi>${clipped(words.top)}</bdi>`
            : html`<span class="muted">no product</span>`;
      return {
        label: "Files",
        empty: "No file matches.",
        load: paged(lines),
        key: (line) => line.name,
        pathTo: async (name) => [lines.findIndex((line) => line.name === name)].filter((row) => row >= 0),
        choose: (line, replace) => line.summary && this.go({ file: line.name, id: line.top?.id }, replace),
        columns: [
          this.#column(
            "file",
            "File",
            "minmax(150px, 3fr)",
            (line) => html`<bdi class="path">${this.#to(this.#delivery.shortName(line.name), "overview", line)}</bdi>`,
          ),
          this.#column("top", "Top product", "minmax(150px, 3fr)", top),
          this.#column("revision", "Revision", "minmax(80px, 1fr)"),
          this.#column("approval", "Approval", "minmax(110px, 2fr)"),
          this.#column("certifications", "Certifications", "minmax(130px, 3fr)"),
          this.#column("writer", "Writer", "minmax(90px, 2fr)"),
          this.#column("problems", "Problems", "minmax(110px, 1.5fr)", (line) => this.#problems(line)),
        ],
      };
    });
    return rows(spec, this.location.id === undefined ? undefined : this.location.file);
  }

  #faults(): unknown {
    const { faults } = this.#delivery;
    if (faults.length === 0) return nothing;
    const wanting = ({ wantedBy }: SetFault) => someFiles(wantedBy.map(({ file }) => this.#delivery.shortName(file)));
    const spec = this.keep<RowsSpec<SetFault>>("faults", [], () => ({
      label: "Problems between the files",
      empty: "",
      load: paged(faults),
      choose: ({ wantedBy }, replace) => this.go(wantedBy[0]!, replace),
      columns: [
        {
          title: "Problem",
          width: "minmax(200px, 4fr)",
          cell: ({ severity, message }) => html`${severityBadge(severity)} <bdi>${message}</bdi>`,
        },
        { title: "Wanted by", width: "minmax(120px, 2fr)", cell: (fault) => html`<bdi>${wanting(fault)}</bdi>` },
      ],
    }));
    const csv = csvButton(this.session, {
      name: "references",
      titles: ["code", "name", "message", "wanted by", "files"],
      load: spec.load,
      cells: ({ code, name, message, wantedBy, files }) => [
        code,
        name,
        message,
        wantedBy.map((it) => `${it.file} #${it.id}`).join("; "),
        files.join("; "),
      ],
    });
    return html`<div class="toolbar divider">
        <h2 class="grow">${counted(faults.length, "problem")} between the files</h2>
        ${csv}
      </div>
      ${rows(spec, undefined, FAULTS_IN_SIGHT)}`;
  }

  async #save(): Promise<void> {
    const [lines, tallies] = [await this.#lines.taskComplete, await this.#delivery.set.check()];
    const byFile = new Map(tallies.map((tally) => [tally.file, tally]));
    const cells = (line: Line) => deliveryCells(line, byFile.get(line.name), this.#delivery.faultCounts.get(line.name));
    await saveCsv(this.session, { name: "files", titles: DELIVERY_COLUMNS, load: paged(this.#shown(lines)), cells });
  }

  protected override render(): TemplateResult {
    const { files, tallies, isChecked } = this.#delivery;
    const read = files.filter((it) => it.summary).length;
    const faulty = [...tallies.values()].filter((it) => it.error).length;
    const status = [
      faulty && `${counted(faulty, "file has", "files have")} errors`,
      !isChecked && `checking ${percent(tallies.size / read)}`,
    ];
    return html`<div class="toolbar">
        ${filterBox("Filter the files", (text) => (this.text = text))}
        <span class="muted grow">${status.filter(Boolean).join(", ")}</span>
        ${taskButton("Export CSV", () => this.#save(), "Exporting files")}
      </div>
      ${this.#lines.render({
        pending: () => html`<p class="empty grow" aria-busy="true">Going through the files… ${percent(this.done)}</p>`,
        complete: (lines) => this.#table(lines),
        error: failure,
      })}
      ${this.#faults()}`;
  }
}
