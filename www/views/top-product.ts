// The Overview's answer to "what is this thing?": the top product, with its record.
import { Task } from "@lit/task";
import { html, nothing, type TemplateResult } from "lit";
import { detailsOf, type Fact, type TreeNode } from "step-inspector";
import { andMore, counted } from "../../wording/numbers.js";
import { parts, quantity } from "../../wording/parts.js";
import { factList, productFacts } from "../panel/facts.js";
import "../panel/measures.js";
import { pmiLine, withoutPmi } from "../panel/pmi.js";
import { ownFacts, validationFacts } from "../panel/validation.js";
import type { Session } from "../session/session.js";
import { element, SessionWidget } from "../widgets/base.js";
import { failure } from "../widgets/controls.js";
import { itemLink, itemLinks, joined, link } from "../widgets/text.js";
import { notResolved } from "../words.js";

const SHOWN = 8;
/** More would push the problems off the first screen. The panel has all. */
const FACTS_SHOWN = 6;

async function findTop({ file, delivery, name }: Session) {
  const few = { limit: SHOWN, maxItems: 1 };
  const [designs, containers] = await Promise.all([file.tree("assembly", few), file.tree("containment", few)]);
  const largest = designs.items.reduce<TreeNode | undefined>(
    (best, it) => (!best || (it.partCount ?? it.childCount) > (best.partCount ?? best.childCount) ? it : best),
    undefined,
  );
  const node = largest?.childCount ? largest : (containers.items[0] ?? largest);
  const top = node ?? (await file.products(few)).items.map((it) => ({ ...it, type: "PRODUCT" }))[0];
  if (!top) return undefined;
  const tree = node === largest ? "assembly" : "containment";
  const inSet = node === largest && (await delivery?.set.node({ file: name!, id: top.id }));
  return {
    top,
    tree,
    partCount: node === largest ? ((inSet || node)?.partCount ?? null) : null,
    record: await file.productRecord(top.id, { maxItems: 30, maxEntries: 200 }),
    children: await file.tree(tree, { ...few, parent: top.id }),
    others: [...designs.items, ...containers.items].filter((it) => it !== node).slice(0, SHOWN),
    otherCount: Math.max(0, designs.total + containers.total - 1),
  };
}

/** AP203 gives each approval twice, and each security level its own officers, dates and approvals. */
function inBrief(facts: Fact[]): Fact[] {
  const saying = ({ assignment: it, on }: Fact) =>
    JSON.stringify([it.kind, it.role, it.value, detailsOf(it), on[0]?.label]);
  const distinct = new Map(facts.toReversed().map((fact) => [saying(fact), fact]));
  return [...distinct.values()]
    .toReversed()
    .map((fact) => (fact.assignment.kind === "security" ? { ...fact, facts: [] } : fact));
}

type Top = NonNullable<Awaited<ReturnType<typeof findTop>>>;

@element("step-inspector-top-product")
export class TopProduct extends SessionWidget {
  readonly #top = new Task(this, { args: () => [], task: () => findTop(this.session) });

  protected override render(): unknown {
    const absence = notResolved(this.session.summary) ?? "This file has no products.";
    return this.#top.render({
      complete: (top) => (top ? this.#record(top) : html`<p class="muted">${absence}</p>`),
      error: failure,
    });
  }

  #contents({ tree, children, partCount }: Top): unknown {
    if (children.total === 0) return nothing;
    const child = (it: TreeNode) =>
      html`${itemLink(it)}${it.quantity === 1 && !it.unit ? nothing : html` <span class="whole">× ${quantity(it.quantity, it.unit)}</span>`}`;
    const more = children.total - children.items.length;
    const size =
      tree === "containment"
        ? counted(children.total, "item")
        : partCount === null
          ? "An unknown number of parts"
          : parts(partCount);
    return html`<dt>${tree === "assembly" ? "Made of" : "Contains"}</dt>
      <dd>
        <strong>${this.views.includes("products") ? link(size, { view: "products", tab: tree }) : size}</strong>:
        ${joined([...children.items.map(child), ...(more ? [html`<span class="muted">${andMore(more)}</span>`] : [])], "; ")}
      </dd>`;
  }

  #record(found: Top): TemplateResult {
    const { top, record, others, otherCount } = found;
    const own = ownFacts(withoutPmi(record?.facts ?? []));
    const facts = inBrief(own);
    const more = own.length - Math.min(facts.length, FACTS_SHOWN);
    return html`<h2 class="thing">${itemLink(top)}</h2>
      ${record ? productFacts(record, this.#contents(found)) : nothing}
      ${record ? html`<step-inspector-measures .session=${this.session} .record=${record} .subject=${top.id}></step-inspector-measures>` : nothing}
      ${facts.length ? factList(facts, record?.product, FACTS_SHOWN) : nothing}
      ${record ? pmiLine(record, this.views) : nothing}
      ${more > 0 ? html`<p class="card-end">${link(`The whole record, with ${counted(more, "more fact")}`, { id: top.id })}</p>` : nothing}
      ${validationFacts(record?.facts ?? [])}
      ${this.session.delivery && html`<step-inspector-elsewhere brief .session=${this.session} .subject=${top.id}></step-inspector-elsewhere>`}
      ${otherCount > 0 ? html`<p class="card-end"><span class="muted">Also at the top:</span> ${itemLinks(others, otherCount)}</p>` : nothing}`;
  }
}
