// What a file says about something, in plain words. The panel and the printed page both use it.
import { html, nothing, type TemplateResult } from "lit";
import type { Assignment, Fact, Link, Product, Relation, Version } from "step-inspector";
import { assignedDetails, assignedValue, clipped, idLink, itemLink, itemLinks, joined } from "../widgets/text.js";
import { ASSIGNMENT_KINDS, ASSIGNMENT_NAMES, RELATION_VERBS } from "../words.js";

const SOURCES_SHOWN = 6;

const sources = (ids: number[]) =>
  html`<span class="sources"
    >${joined(
      ids.slice(0, SOURCES_SHOWN).map((id) => idLink(id)),
      " ",
    )}</span
  >`;

/** Role, value and details, with the instances that they were read from. */
export function statement(assignment: Assignment, place: unknown = nothing): TemplateResult {
  const { role, kind } = assignment;
  // A state's date is listed below it, with its role.
  const details = assignedDetails(assignment, "date");
  return html`${role?.trim() && kind !== "alias" ? html`<bdi class="role">${clipped(role)}</bdi>: ` : nothing}<strong
      >${assignedValue(assignment)}</strong
    >
    ${place} ${sources([assignment.id, ...assignment.sources.slice(0, 1)])}
    ${details.length ? html`<div class="muted">${details}</div>` : nothing}`;
}

export const sentence = ({ id, kind, name, from, to }: Relation): TemplateResult =>
  html`${itemLinks(from)} ${RELATION_VERBS[kind]} ${itemLinks(to)}
  ${name ? html`<bdi class="muted">(${clipped(name)})</bdi>` : nothing} ${sources([id])}`;

const inOrder = (facts: Fact[]) => {
  const when = ({ assignment: it }: Fact) => ("date" in it ? it.date : it.kind === "date" ? it.value : null) ?? "~";
  return facts.toSorted(
    (a, b) =>
      ASSIGNMENT_KINDS.indexOf(a.assignment.kind) - ASSIGNMENT_KINDS.indexOf(b.assignment.kind) ||
      (when(a) < when(b) ? -1 : when(a) > when(b) ? 1 : 0),
  );
};

function nested(facts: Fact[], links: Link[]): unknown {
  if (facts.length + links.length === 0) return nothing;
  return html`<ul class="nested">
    ${inOrder(facts).map((it) => html`<li><span class="kind">${ASSIGNMENT_NAMES[it.assignment.kind][0]}</span> ${statement(it.assignment)} ${nested(it.facts, it.links)}</li>`)}
    ${links.map((it) => html`<li>${sentence(it.relation)} ${nested(it.facts, [])}</li>`)}
  </ul>`;
}

/** Says which revision or aspect a fact is about, since it may not hold for the others. */
function placeOf({ on }: Fact, product?: Product): unknown {
  if (!product) return nothing;
  const ofVersion = (version: Version, id: number) =>
    version.id === id || version.definitions.some((definition) => definition.id === id);
  const places = on.map((item) => {
    const version = product.versions.find((it) => ofVersion(it, item.id));
    if (
      item.id === product.id ||
      (product.versions.length === 1 && (version || item.type === "PRODUCT_DEFINITION_SHAPE"))
    )
      return undefined;
    return { ...item, label: version ? `rev ${version.revision || `#${version.id}`}` : item.label };
  });
  const distinct = new Map(places.map((place) => [place?.label, place]));
  return distinct.has(undefined)
    ? nothing
    : html`<span class="muted">on ${joined([...distinct.values()].map((place) => itemLink(place!)))}</span>`;
}

export function factList(facts: Fact[], product?: Product): TemplateResult {
  return html`<dl class="facts">
    ${inOrder(facts).map((fact, index, all) => {
      const { kind } = fact.assignment;
      const title = all[index - 1]?.assignment.kind === kind ? nothing : html`<dt>${ASSIGNMENT_NAMES[kind][0]}</dt>`;
      return html`${title}
        <dd>${statement(fact.assignment, placeOf(fact, product))} ${nested(fact.facts, fact.links)}</dd>`;
    })}
  </dl>`;
}

/** Usages that differ only in their names make one line. */
export function linkList(links: Link[]): TemplateResult {
  const groups = new Map<string, Link[]>();
  for (const it of links) {
    const { id, kind, from, to } = it.relation;
    const key = kind === "assembly-usage" && it.facts.length === 0 ? `${from[0]?.id} ${to[0]?.id}` : `${id}`;
    groups.set(key, [...(groups.get(key) ?? []), it]);
  }
  const line = ([first, ...others]: Link[]) => {
    const { relation, facts } = first!;
    const usage = others.length
      ? html`${sentence({ ...relation, name: null })} <span class="muted">in ${others.length + 1} places</span>`
      : sentence(relation);
    return html`<li>${usage} ${nested(facts, [])}</li>`;
  };
  return html`<ul class="sentences">
    ${[...groups.values()].map(line)}
  </ul>`;
}

export function productFacts(product: Product): TemplateResult {
  const entry = (name: string, text: string | null) =>
    text?.trim()
      ? html`<dt>${name}</dt>
          <dd><bdi>${clipped(text)}</bdi></dd>`
      : nothing;
  const remarks = (...texts: (string | null)[]) =>
    html`<bdi class="muted">${clipped([...new Set(texts.filter((text) => text?.trim()))].join(" · "))}</bdi>`;
  const version = ({ id, revision, description, source, stage, definitions }: Version) =>
    html`<dd>
      <strong><bdi>${revision?.trim() ? clipped(revision) : "not numbered"}</bdi></strong>
      ${remarks(stage && `as ${stage}`, source === "not known" ? null : source, description)} ${sources([id])}
      ${definitions.map((it) => html`<div>${remarks("view", it.identifier, it.name, it.context, it.lifeCycleStage, it.description)} ${itemLinks(it.documents)} ${sources([it.id])}</div>`)}
    </dd>`;
  return html`<dl class="facts">
    ${entry(product.individual ? "Serial or lot" : "Number", product.identifier)} ${entry("Name", product.name)}
    ${entry("Description", product.description)} ${entry("Categories", product.categories.join(", "))}
    ${
      product.designs.length
        ? html`<dt>Made to</dt>
            <dd>${itemLinks(product.designs)}</dd>`
        : nothing
    }
    ${
      product.versions.length
        ? html`<dt>Revision</dt>
            ${product.versions.map(version)}`
        : nothing
    }
  </dl>`;
}
