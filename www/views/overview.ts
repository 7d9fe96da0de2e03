import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { AssignmentKind, Page, Product, TreeNode, TypeCount } from "step-inspector";
import { fileFacts } from "../../wording/file-facts.js";
import { counted, figure, percent } from "../../wording/numbers.js";
import { saveReport } from "../session/export.js";
import type { InspectorLocation } from "../session/location.js";
import type { Checking } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, taskButton } from "../widgets/controls.js";
import { clipped, itemLink, link, severityBadge } from "../widgets/text.js";
import { ASSIGNMENT_KINDS, ASSIGNMENT_NAMES, notResolved, parts } from "../words.js";

const SHOWN = 8;
const STATE_KINDS: AssignmentKind[] = ["state-observed", "state-predicted", "state-definition"];
const MODULE_KINDS: AssignmentKind[] = ["date", "certification", "alias"];

const card = (title: string, content: unknown, wide = false) =>
  html`<section class="card ${wide ? "wide" : ""}">
    <h2>${title}</h2>
    ${content}
  </section>`;

@element("step-inspector-overview")
export class Overview extends SessionWidget {
  @property({ attribute: false }) checking!: Checking;

  readonly #tops = new Task(this, {
    args: () => [],
    task: async (): Promise<Page<TreeNode | Product>> => {
      const { file } = this.session;
      const options = { limit: SHOWN, maxItems: 1 };
      const [designs, containers] = await Promise.all([
        file.tree("assembly", options),
        file.tree("containment", options),
      ]);
      // What a container holds are not its parts.
      const outermost = containers.items.slice(0, SHOWN / 2).map((node) => ({ ...node, partCount: null }));
      const total = designs.total + containers.total;
      return total ? { total, items: [...outermost, ...designs.items].slice(0, SHOWN) } : file.products(options);
    },
  });
  readonly #types = new Task(this, { args: () => [], task: () => this.session.file.types({ limit: SHOWN + 2 }) });

  /** Plain text where the host has hidden the view. */
  #to(content: unknown, change: Partial<InspectorLocation>): unknown {
    return this.views.includes(change.view!) ? link(content, change) : content;
  }

  protected override render(): TemplateResult {
    const facts = fileFacts(this.session.summary);
    return html`<div class="cards">
      ${card(
        "File",
        html`<dl>
            ${facts.map(
              ([name, text]) =>
                html`<dt>${name}</dt>
                  <dd><bdi>${clipped(text)}</bdi></dd>`,
            )}
          </dl>
          <p class="card-end">
            ${taskButton("Export report (JSON)", () => saveReport(this.session), "Exporting the report")}
          </p>`,
        true,
      )}
      ${card("Top products", this.#tops.render({ complete: (page) => this.#products(page), error: failure }))}
      ${card("Problems", this.#problems())} ${card("What it says about them", this.#counts())}
      ${card("Most common types", this.#types.render({ complete: (page) => this.#chart(page), error: failure }))}
    </div>`;
  }

  #products({ total, items }: Page<TreeNode | Product>): TemplateResult {
    if (total === 0)
      return html`<p class="muted">${notResolved(this.session.summary) ?? "This file has no products."}</p>`;
    const row = (item: TreeNode | Product) =>
      html`<li>
        <span class="grow">${itemLink({ type: "PRODUCT", ...item })}</span>
        <span class="muted">${"partCount" in item && item.partCount !== null ? parts(item.partCount) : ""}</span>
      </li>`;
    return html`<ul class="lines">
        ${items.map(row)}
      </ul>
      <p class="card-end">
        ${this.#to(`${counted(this.session.summary.productCount, "product")} in all`, { view: "products", tab: "list" })}
      </p>`;
  }

  #counts(): TemplateResult {
    const { assignmentCounts, relationCounts } = this.session.summary;
    const unread = notResolved(this.session.summary);
    if (unread && assignmentCounts.length === 0) return html`<p class="muted">${unread}</p>`;
    const count = (kinds: AssignmentKind[]) =>
      assignmentCounts.reduce((sum, entry) => sum + (kinds.includes(entry.kind) ? entry.count : 0), 0);
    const ofKind = (kind: AssignmentKind) =>
      [ASSIGNMENT_NAMES[kind][1], count([kind]), { view: "assignments", kind }] as const;
    const containments = relationCounts.find((entry) => entry.kind === "containment")?.count ?? 0;
    const others = ASSIGNMENT_KINDS.filter(
      (kind) => ![...MODULE_KINDS, ...STATE_KINDS].includes(kind) && count([kind]),
    );
    const lines = [
      ...MODULE_KINDS.map(ofKind),
      ["States", count(STATE_KINDS), { view: "states" }] as const,
      ["Containment", containments, { view: "products", tab: "containment" }] as const,
      ...others.map(ofKind),
    ];
    return html`<ul class="lines">
      ${lines.map(
        ([name, total, place]) =>
          html`<li>
            <span class="grow">${total ? this.#to(name, place) : name}</span>
            ${total ? html`<span class="numeric">${figure(total)}</span>` : html`<span class="muted">none in this file</span>`}
          </li>`,
      )}
    </ul>`;
  }

  #problems(): unknown {
    const { problems, done, failure: reason } = this.checking;
    if (reason) return failure(reason);
    if (!problems) return html`<p class="muted">Checking… ${percent(done)}</p>`;
    if (problems.length === 0)
      return html`<p>No problems were found in its syntax, its schema or the modules' rules.</p>`;
    return html`<ul class="lines">
        ${problems.slice(0, SHOWN).map(
          ({ severity, cause, count }) =>
            html`<li>
              ${severityBadge(severity)}
              <span class="grow">${this.#to(html`<bdi>${cause}</bdi>`, { view: "problems" })}</span>
              <span class="numeric">${figure(count)}</span>
            </li>`,
        )}
      </ul>
      ${problems.length > SHOWN ? html`<p class="card-end">${this.#to(`${counted(problems.length, "cause")} in all`, { view: "problems" })}</p>` : nothing}`;
  }

  #chart({ total, items }: Page<TypeCount>): TemplateResult {
    if (total === 0) return html`<p class="muted">This file has no instances.</p>`;
    return html`<ul class="lines chart">
        ${items.map(
          ({ name, count }) =>
            html`<li>
              <span class="mono">${this.#to(name, { view: "instances", type: name })}</span>
              <span class="track"
                ><span class="bar" .style=${`width: ${(100 * count) / items[0]!.count}%`}></span
              ></span>
              <span class="numeric">${figure(count)}</span>
            </li>`,
        )}
      </ul>
      <p class="card-end">${this.#to(`${counted(total, "type")} in all`, { view: "instances" })}</p>`;
  }
}
