import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { AssignmentKind, Page, TypeCount } from "step-inspector";
import { fileFacts } from "../../wording/file-facts.js";
import { counted, figure, percent } from "../../wording/numbers.js";
import "../model/place.js";
import { watchModel } from "../model/watch.js";
import { saveGlb, saveReport } from "../session/export.js";
import type { InspectorLocation } from "../session/location.js";
import type { Checking } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, taskButton } from "../widgets/controls.js";
import { clipped, joined, link, severityBadge } from "../widgets/text.js";
import { ASSIGNMENT_KINDS, ASSIGNMENT_NAMES, notResolved } from "../words.js";
import "./top-product.js";

const SHOWN = 8;
const STATE_KINDS: AssignmentKind[] = ["state-observed", "state-predicted", "state-definition"];
const ASKED_KINDS: AssignmentKind[] = ["date", "approval", "certification", "alias"];
const PROBLEMS_SHOWN = 4;

const card = (title: string, content: unknown, wide = false) =>
  html`<section class="card ${wide ? "wide" : ""}">
    <h2>${title}</h2>
    ${content}
  </section>`;

@element("step-inspector-overview")
export class Overview extends SessionWidget {
  @property({ attribute: false }) checking!: Checking;

  readonly #types = new Task(this, { args: () => [], task: () => this.session.file.types({ limit: SHOWN + 2 }) });

  constructor() {
    super();
    watchModel(this);
  }

  /** Plain text where the host has hidden the view. */
  #to(content: unknown, change: Partial<InspectorLocation>): unknown {
    return this.views.includes(change.view!) ? link(content, change) : content;
  }

  protected override render(): TemplateResult {
    const facts = fileFacts(this.session.summary);
    return html`<div class="cards">
      <section class="card wide">
        <div class="beside-record">
          <step-inspector-top-product .session=${this.session} .views=${this.views}></step-inspector-top-product>
          <step-inspector-model
            .session=${this.session}
            .location=${this.location}
            .views=${this.views}
          ></step-inspector-model>
        </div>
        ${this.#counts()}
      </section>
      ${card("Problems", this.#problems(), true)}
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
            ${this.session.model.isOffered ? taskButton("Export model (glTF)", () => saveGlb(this.session), "Exporting the model") : nothing}
          </p>`,
      )}
      ${card("Most common types", this.#types.render({ complete: (page) => this.#chart(page), error: failure }))}
    </div>`;
  }

  /** One line for what the whole file has, and one for what it lacks. */
  #counts(): unknown {
    const { assignmentCounts, relationCounts, productCount } = this.session.summary;
    const count = (kind: AssignmentKind) => assignmentCounts.find((entry) => entry.kind === kind)?.count ?? 0;
    const containments = relationCounts.find((entry) => entry.kind === "containment")?.count ?? 0;
    const ofKind = (kind: AssignmentKind) => {
      const [one, many] = ASSIGNMENT_NAMES[kind].map((name) => name.toLowerCase());
      return this.#to(
        counted(count(kind), one!, many),
        STATE_KINDS.includes(kind) ? { view: "states" } : { view: "assignments", kind },
      );
    };
    const has = [
      productCount > 0 && this.#to(counted(productCount, "product"), { view: "products", tab: "list" }),
      containments > 0 && this.#to(counted(containments, "containment"), { view: "products", tab: "containment" }),
      ...ASSIGNMENT_KINDS.filter(count).map(ofKind),
    ].filter(Boolean);
    const lacks = [
      ...ASKED_KINDS.filter((kind) => !count(kind)).map((kind) => ASSIGNMENT_NAMES[kind][1].toLowerCase()),
      ...(STATE_KINDS.some(count) ? [] : ["states"]),
      ...(containments ? [] : ["containment"]),
    ];
    const lacking = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
      notResolved(this.session.summary) ? [] : lacks,
    );
    return html`<div class="holdings">
      ${has.length ? html`<p>The file has ${joined(has)}.</p>` : nothing}
      ${lacking ? html`<p class="muted">It has no ${lacking}.</p>` : nothing}
    </div>`;
  }

  #problems(): unknown {
    const { problems, done, failure: reason } = this.checking;
    if (reason) return failure(reason);
    if (!problems) return html`<p class="muted">Checking… ${percent(done)}</p>`;
    if (problems.length === 0)
      return html`<p>No problems were found in its syntax, its schema or the modules' rules.</p>`;
    return html`<ul class="lines wrapping">
        ${problems.slice(0, PROBLEMS_SHOWN).map(
          ({ severity, cause, count, impact }) =>
            html`<li>
              ${severityBadge(severity)}
              <span class="grow"
                >${this.#to(html`<bdi>${cause}</bdi>`, { view: "problems" })}
                <span class="muted">· ${impact}</span></span
              >
              <span class="numeric">${figure(count)}</span>
            </li>`,
        )}
      </ul>
      ${problems.length > PROBLEMS_SHOWN ? html`<p class="card-end">${this.#to(`${counted(problems.length, "cause")} in all`, { view: "problems" })}</p>` : nothing}`;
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
