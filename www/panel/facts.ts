// What a file says about something, in plain words. The panel and the printed page both use it.
import { html, nothing, type TemplateResult } from "lit";
import type { Assignment, Definition, Fact, Link, Product, ProductRecord, Relation, Version } from "step-inspector";
import { occurrenceName } from "../../wording/parts.js";
import { isPmi } from "../../wording/pmi.js";
import { isValidation } from "../../wording/validation.js";
import { cut, distinct } from "../../wording/text.js";
import { assignedDetails, assignedValue, clipped, idLink, itemLink, itemLinks, joined } from "../widgets/text.js";
import { ASSIGNMENT_KINDS, ASSIGNMENT_NAMES, RELATION_VERBS } from "../words.js";
import { geometryFacts } from "./geometry.js";
import { pmiValue } from "./pmi.js";

const SOURCES_SHOWN = 6;
/** What CAD systems write for every part. Attributes and the exports have it. */
const FILLERS =
  /^\s*(|none|unknown|unspecified|not known|not specified|part|detail|design|(part|detailed) (definition|design))\s*$/i;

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
  return html`${role?.trim() && kind !== "alias" && !kind.startsWith("datum") && !isValidation(assignment) ? html`<bdi class="role">${clipped(role)}</bdi>: ` : nothing}<strong
      >${isPmi(assignment) ? pmiValue(assignment) : assignedValue(assignment)}</strong
    >
    ${place} ${sources([assignment.id, ...assignment.sources.slice(0, 1)])}
    ${details.length ? html`<div class="muted">${details}</div>` : nothing}`;
}

export const sentence = (it: Relation): TemplateResult =>
  html`${itemLinks(it.from)} ${RELATION_VERBS[it.kind]} ${itemLinks(it.to)}
  ${occurrenceName(it) ? html`<bdi class="muted">(${clipped(occurrenceName(it))})</bdi>` : nothing} ${sources([it.id])}`;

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
  const byLabel = new Map(places.map((place) => [place?.label, place]));
  return byLabel.has(undefined)
    ? nothing
    : html`<span class="muted">on ${joined([...byLabel.values()].map((place) => itemLink(place!)))}</span>`;
}

export function factList(facts: Fact[], product?: Product, most?: number): TemplateResult {
  return html`<dl class="facts">
    ${inOrder(facts)
      .slice(0, most)
      .map((fact, index, all) => {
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
    const names = cut(distinct([first!, ...others].map((it) => occurrenceName(it.relation))), 200);
    const usage = others.length
      ? html`${sentence({ ...relation, name: null, designator: null })}
          <bdi class="muted">in ${others.length + 1} places${names && `: ${names}`}</bdi>`
      : sentence(relation);
    return html`<li>${usage} ${nested(facts, [])}</li>`;
  };
  return html`<ul class="sentences">
    ${[...groups.values()].map(line)}
  </ul>`;
}

/** `contents` is a further entry, which stands before the geometry. */
export function productFacts(record: ProductRecord, contents: unknown = nothing): TemplateResult {
  const { product } = record;
  const entry = (name: string, text: string | null) =>
    text?.trim()
      ? html`<dt>${name}</dt>
          <dd><bdi>${clipped(text)}</bdi></dd>`
      : nothing;
  const remarks = (...texts: (string | null)[]) =>
    html`<bdi class="muted">${clipped([...new Set(texts.filter((text) => text?.trim()))].join(" · "))}</bdi>`;
  const isNews = (text: string | null) =>
    ![product.identifier, product.name].includes(text) && !FILLERS.test(text ?? "");
  const view = (
    { id, identifier, name, context, lifeCycleStage, description, documents }: Definition,
    isAlone: boolean,
  ) => {
    const texts = [identifier, name, context, lifeCycleStage, description].filter(isNews);
    if (isAlone && texts.length + documents.length === 0) return nothing;
    return html`<div>${remarks("view", ...texts)} ${itemLinks(documents)} ${sources([id])}</div>`;
  };
  const version = ({ id, revision, description, source, stage, definitions }: Version) =>
    html`<dd>
      ${revision && !/^\s*(|any|none)\s*$/i.test(revision) ? html`<strong><bdi>${clipped(revision)}</bdi></strong>` : `not numbered${revision?.trim() ? ` (“${revision.trim()}”)` : ""}`}
      ${remarks(stage && `as ${stage}`, ...[source, description].filter(isNews))} ${sources([id])}
      ${definitions.map((it) => view(it, definitions.length === 1))}
    </dd>`;
  return html`<dl class="facts">
    ${entry(product.individual ? "Serial or lot" : "Number", product.identifier)}
    ${entry("Name", product.name === product.identifier ? null : product.name)}
    ${entry("Description", isNews(product.description) ? product.description : null)}
    ${entry("Categories", product.categories.filter(isNews).join(", "))}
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
    ${contents} ${geometryFacts(record, contents !== nothing)}
  </dl>`;
}
