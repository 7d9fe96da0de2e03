// Explains the selection, whichever view it was made in.
import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { About, Instance, Neighbour, StepFile } from "step-inspector";
import { figure } from "../../wording/numbers.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure, taskButton } from "../widgets/controls.js";
import { rows, type RowsSpec } from "../widgets/rows.js";
import {
  entityOf,
  idLink,
  itemLink,
  itemLinks,
  joined,
  link,
  named,
  severityBadge,
  valueView,
  wrappable,
} from "../widgets/text.js";
import { ASSIGNMENT_NAMES } from "../words.js";
import { factList, linkList, productFacts, sentence, statement } from "./facts.js";
import "./in-model.js";
import "./measures.js";
import { neighbourGraph, NEIGHBOURS_DRAWN } from "./neighbours.js";
import { citingLink, pmiLine, pmiTitle, withoutPmi } from "./pmi.js";
import { printRecord } from "./print.js";
import { ownFacts, validationFacts } from "./validation.js";

/** What one panel can show at once and stay quick. The printed record and the trees below have the rest. */
const BOUNDS = { maxItems: 30, maxEntries: 200 };

async function explain(file: StepFile, id: number) {
  const instance = await file.instance(id, { maxItems: 100 });
  if (!instance) return { id };
  const few = { limit: NEIGHBOURS_DRAWN };
  const [about, record, users, used, owners] = await Promise.all([
    file.about(id, BOUNDS),
    file.productRecord(id, BOUNDS),
    file.referrers(id, few),
    file.references(id, few),
    file.owners(id),
  ]);
  return { id, found: { instance, about: about!, record, users, used, owners } };
}

type Found = NonNullable<Awaited<ReturnType<typeof explain>>["found"]>;

@element("step-inspector-panel")
export class Panel extends SessionWidget {
  @state() private folded = new Set<string>();

  readonly #explanation = new Task(this, {
    args: () => [this.location.id],
    task: async ([id]) => (id === undefined ? undefined : explain(this.session.file, id)),
    onComplete: () => {
      // A link that was followed from here is about to go, and would take the keyboard's place with it.
      const body = this.querySelector<HTMLElement>(".panel-body");
      if (body?.matches(":focus-within")) body.focus();
      body?.scrollTo(0, 0);
    },
  });

  protected override render(): TemplateResult {
    const { value, error } = this.#explanation;
    const instance = value?.found?.instance;
    return html`<div class="panel-head">
        <h2 class="grow">
          <bdi>${pmiTitle(value?.found?.about.assignment) ?? instance?.label ?? (value ? `#${value.id}` : "")}</bdi>
        </h2>
        ${value ? html`<button class="icon" aria-label="Clear the selection" title="Clear the selection" @click=${() => this.go({ id: undefined })}>✕</button>` : nothing}
      </div>
      <div class="panel-body" tabindex="0" role="group" aria-label="Details">
        ${
          error
            ? failure(error)
            : value?.found
              ? this.#body(value.found)
              : value &&
                html`<p class="muted">${this.#absence(value.id)}</p>
                  ${this.#elsewhere(value.id)}`
        }
      </div>`;
  }

  #absence(id: number): string {
    const external = this.session.summary.externalReferences.find((reference) => reference.id === id);
    return external
      ? `#${id} stands for an instance in another file: ${external.address}`
      : `#${id} is not in this file.`;
  }

  #elsewhere(id: number): unknown {
    return (
      this.session.delivery &&
      html`<step-inspector-elsewhere .session=${this.session} .subject=${id}></step-inspector-elsewhere>`
    );
  }

  #section(title: string, content: unknown, count?: number): TemplateResult {
    const toggled = (event: Event) => {
      this.folded = new Set(this.folded);
      this.folded[(event.target as HTMLDetailsElement).open ? "delete" : "add"](title);
    };
    return html`<details ?open=${!this.folded.has(title)} @toggle=${toggled}>
      <summary>${title} ${count === undefined ? nothing : html`<span class="muted">${figure(count)}</span>`}</summary>
      ${content}
    </details>`;
  }

  #body({ instance, about, record, users, used, owners }: Found): TemplateResult {
    const { facts: all, links, truncated } = record ?? about;
    const facts = ownFacts(record ? withoutPmi(all) : all);
    const chain = html`<ol class="chain">
      ${owners.map((owner) => html`<li><span class="id">#${owner.id}</span> ${itemLink(owner)} ${entityOf(owner)}</li>`)}
    </ol>`;
    const attributes = instance.attributes.map(
      ({ name, declaredBy, value }, index) =>
        html`<dt title=${declaredBy ?? nothing}>${name ? wrappable(name) : index + 1}</dt>
          <dd>${valueView(value)}</dd>`,
    );
    return html`${this.#identity(instance)}
      <step-inspector-in-model
        .session=${this.session}
        .location=${this.location}
        .views=${this.views}
      ></step-inspector-in-model>
      ${instance.diagnostics.slice(0, 10).map(({ severity, message, impact }) => html`<p class="finding">${severityBadge(severity)} <bdi>${message}</bdi> <span class="muted">${impact}</span></p>`)}
      ${this.#meaning(about)}
      ${
        record
          ? this.#section(
              "Product",
              html`${productFacts(record)}
                <step-inspector-measures
                  .session=${this.session}
                  .record=${record}
                  .subject=${instance.id}
                ></step-inspector-measures>
                ${pmiLine(record, this.views)}
                <p>
                  ${taskButton("Print record", () => printRecord(this.session, instance.id, this), "Printing the record")}
                </p>`,
            )
          : nothing
      }
      ${facts.length ? this.#section(this.session.delivery ? "What this file says about it" : "What the file says about it", factList(facts, record?.product), facts.length) : nothing}
      ${validationFacts(all)} ${links.length ? this.#section("Links", linkList(links), links.length) : nothing}
      ${this.#elsewhere(instance.id)}
      ${truncated ? html`<p class="muted">There is more than fits here: ${record ? "“Print record” and " : ""}the tree “Used by” below ${record ? "have" : "has"} the rest.</p>` : nothing}
      ${this.#section("Attributes", attributes.length ? html`<dl class="attributes">${attributes}</dl>` : html`<p class="muted">It has none.</p>`)}
      ${owners.length && !record ? this.#section("Belongs to", chain) : nothing}
      ${this.#section("Refers to", this.#tree(instance.id, "references"), instance.referenceCount)}
      ${this.#section("Used by", this.#tree(instance.id, "referrers"), instance.referrerCount)}
      ${users.total + used.total ? this.#section("Neighbours", neighbourGraph(instance, users, used)) : nothing}`;
  }

  #identity({ id, types, supertypes, line }: Instance): TemplateResult {
    const type = (name: string) =>
      this.views.includes("instances")
        ? link(
            name,
            { view: "instances", type: name },
            { title: supertypes.length ? `Also a ${supertypes.join(", ")}` : undefined },
          )
        : name;
    return html`<p class="identity">
      <span class="id">#${id}</span> <span class="mono">${joined(types.slice(0, 30).map(type), " + ")}</span> ·
      ${this.views.includes("source") ? link(`line ${line}`, { view: "source", id }) : `line ${line}`}
      ${this.session.delivery && html`of <bdi>${this.session.request.name}</bdi>`}
    </p>`;
  }

  #meaning({ assignment, relation }: About): unknown {
    if (relation) return this.#section("What it says", html`<p>${sentence(relation)}</p>`);
    if (!assignment) return nothing;
    const { kind, items, itemCount, sources } = assignment;
    return this.#section(
      "What it says",
      html`<dl class="facts">
        <dt>${ASSIGNMENT_NAMES[kind][0]}</dt>
        <dd>${statement(assignment)}</dd>
        ${citingLink(assignment, this.views)}
        <dt>Assigned to</dt>
        <dd>${items.length ? itemLinks(items, itemCount) : "nothing"}</dd>
        ${
          sources.length
            ? html`<dt>Read from</dt>
                <dd>
                  ${joined(
                    sources.map((id) => idLink(id)),
                    " ",
                  )}
                </dd>`
            : nothing
        }
      </dl>`,
    );
  }

  #tree(rootId: number, direction: "references" | "referrers"): TemplateResult {
    const isForward = direction === "references";
    const spec = this.keep<RowsSpec<Neighbour>>(direction, [rootId], () => ({
      label: isForward ? "Refers to" : "Used by",
      empty: isForward ? "It refers to nothing." : "Nothing uses it.",
      rootId,
      load: (window, parent) => this.session.file[direction](parent?.id ?? rootId, window),
      childCount: (item) => (isForward ? item.referenceCount : item.referrerCount),
      id: (item) => item.id,
      chooseOnEnter: true,
      content: (item) =>
        html`${named(item)}
          <span class="aside" title="Through the attribute ${item.attribute ?? ""}">${item.attribute}</span>`,
    }));
    return rows(spec, undefined, 12);
  }
}
