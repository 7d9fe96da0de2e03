import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Severity } from "step-inspector";
import { counted, figure, percent } from "../../wording/numbers.js";
import { paged } from "../session/export.js";
import type { Cause, Finding } from "../session/problems.js";
import type { Checking } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure } from "../widgets/controls.js";
import { csvButton } from "../widgets/csv-button.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import { severityBadge } from "../widgets/text.js";

type Entry = Cause | Finding;

function content(entry: Entry): TemplateResult {
  if ("diagnostics" in entry) {
    const { severity, cause, count, diagnostics, impact } = entry;
    return html`${severityBadge(severity)} <bdi class="label strong">${cause}</bdi>
      <span class="entity names">${impact}</span>
      <span class="aside whole"
        >${figure(count)}${count > diagnostics.length ? `, the first ${diagnostics.length} listed` : ""}</span
      >`;
  }
  return html`<span class="place">line ${entry.line}:${entry.column}</span> <bdi class="label">${entry.message}</bdi>`;
}

@element("step-inspector-problems")
export class Problems extends SessionWidget {
  @property({ attribute: false }) checking!: Checking;

  protected override render(): TemplateResult {
    const { problems, done, failure: reason } = this.checking;
    if (reason) return failure(reason);
    if (!problems) return html`<p class="empty">Checking… ${percent(done)}</p>`;
    const spec = this.keep<RowsSpec<Entry>>("problems", [problems], () => ({
      label: "Problems by cause",
      empty: "No problems were found in this file's syntax, its schema or the modules' rules.",
      load: (window, parent) => paged<Entry>(parent && "diagnostics" in parent ? parent.diagnostics : problems)(window),
      childCount: (entry) => ("diagnostics" in entry ? entry.diagnostics.length : 0),
      content,
      chooseOnEnter: true,
      choose: (entry) => {
        const { line, column, instance } = "diagnostics" in entry ? entry.diagnostics[0]! : entry;
        this.go({
          id: instance ?? undefined,
          ...(this.views.includes("source") ? { view: "source", line, column } : {}),
        });
      },
      unfold: 80,
    }));
    const total = (severity: Severity) =>
      counted(
        problems.reduce((sum, it) => sum + (it.severity === severity ? it.count : 0), 0),
        severity,
      );
    const csv = csvButton<Finding>(this.session, {
      name: "problems",
      titles: ["severity", "code", "line", "column", "instance", "message", "cause", "count of this cause", "impact"],
      load: paged(this.keep("diagnostics", [problems], () => problems.flatMap((problem) => problem.diagnostics))),
      cells: (it) => [it.severity, it.code, it.line, it.column, it.instance, it.message, it.cause, it.count, it.impact],
    });
    return html`<div class="toolbar">
        <span class="grow">${total("error")}, ${total("warning")}, ${total("note")}</span>${csv}
      </div>
      ${rows(spec)}`;
  }
}
