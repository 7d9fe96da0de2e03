// The small pieces that every view is made of. Lit writes all of a file's text as text nodes.
import { html, nothing, type TemplateResult } from "lit";
import { detailsOf, type Assignment, type Item, type Severity, type Value } from "step-inspector";
import { andMore, figure } from "../../wording/numbers.js";
import { isValidation, validationText } from "../../wording/validation.js";
import { navigate, type InspectorLocation } from "../session/location.js";
import { readableDate } from "../words.js";

/** Inside a virtual list a link is reached by the arrow keys, and is no tab stop. */
export interface LinkStyle {
  inRow?: boolean;
}

export function link(
  content: unknown,
  change: Partial<InspectorLocation>,
  { inRow, title }: LinkStyle & { title?: string } = {},
): TemplateResult {
  const follow = (event: Event) => {
    event.preventDefault();
    navigate(event.currentTarget, change);
  };
  // Not a button, which could neither wrap with its sentence nor end in an ellipsis; and no href, for there is no URL.
  return html`<span
    class="link"
    role="link"
    tabindex=${inRow ? -1 : 0}
    title=${title ?? nothing}
    @click=${follow}
    @keydown=${(event: KeyboardEvent) => event.key === "Enter" && follow(event)}
    >${content}</span
  >`;
}

export const idLink = (id: number, style?: LinkStyle): TemplateResult =>
  link(html`<span class="id">#${id}</span>`, { id }, style);

export function itemLink({ id, type, label }: Item, style?: LinkStyle): TemplateResult {
  if (id === null) return html`<span class="muted">${label}</span>`;
  if (type === null) return html`<span class="id">#${id}</span> <bdi class="bad">${label}</bdi>`;
  return link(html`<bdi>${label}</bdi>`, { id }, { ...style, title: `#${id} ${type}` });
}

export const joined = (parts: unknown[], separator: unknown = ", "): unknown[] =>
  parts.flatMap((part, index) => (index ? [separator, part] : [part]));

/** A version and its definition have one label. */
function toldApart(item: Item, items: Item[]): Item {
  if (!items.some((other) => other.label === item.label && other.type !== item.type)) return item;
  const level = /FORMATION|VERSION/.test(item.type ?? "")
    ? "revision"
    : /DEFINITION/.test(item.type ?? "")
      ? "view"
      : "";
  return level ? { ...item, label: `${item.label} (the ${level})` } : item;
}

export function itemLinks(items: Item[], total = items.length, style?: LinkStyle): unknown[] {
  const more = total > items.length ? [html`<span class="muted">${andMore(total - items.length)}</span>`] : [];
  return joined([...items.map((item) => itemLink(toldApart(item, items), style)), ...more], "; ");
}

/** An instance in a row that itself leads to it. */
export const named = (item: Item): TemplateResult =>
  html`<span class="id">#${item.id}</span> <bdi class="label">${item.label}</bdi> ${entityOf(item)}`;

/** An instance without a name is labelled by its entity, which then need not be said twice. */
export const entityOf = ({ type, label }: Item): unknown =>
  label === type?.toLowerCase().replaceAll("_", " ").replaceAll("+", ", ")
    ? nothing
    : html`<span class="entity">${type}</span>`;

/** A megabyte of text in one cell would stall the page; Source and the exports have all of it. */
export const clipped = (text: string, most = 400): string =>
  text.length > most ? `${text.slice(0, most)}… (${figure(text.length)} characters)` : text;

export function assignedValue(assignment: Assignment): TemplateResult {
  const { value, kind } = assignment;
  if (isValidation(assignment) && assignment.values.length)
    return html`<bdi>${clipped(validationText(assignment))}</bdi>`;
  if (value === null && kind === "property" && assignment.values.length)
    return html`<span class="muted">not a number or text</span>`;
  if (value === null)
    return html`<span class=${kind === "property" ? "muted" : "bad"}
      >${kind === "date" ? "no valid date" : "no value"}</span
    >`;
  if (value.trim() === "") return html`<span class="muted">empty</span>`;
  return html`<bdi>${kind === "date" ? readableDate(value) : clipped(value)}</bdi>`;
}

/** SolidWorks and others fill each required text with this. */
const UNSPECIFIED = /^(unspecified[, ]*)+$/i;

export function assignedDetails(assignment: Assignment, without?: string): unknown[] {
  const readable = (text: string) => clipped(text).replace(/\S+T\d[^\s)]+/g, readableDate);
  return joined(
    detailsOf(assignment)
      .filter(([name, text]) => name !== without && !UNSPECIFIED.test(text))
      .map(([name, text]) => html`${name === "note" ? "" : `${name}: `}<bdi>${readable(text)}</bdi>`),
    " · ",
  );
}

export function valueView(value: Value | null, style?: LinkStyle): unknown {
  switch (value?.kind) {
    case undefined:
      return nothing;
    case "string":
      return value.value === ""
        ? html`<span class="muted">''</span>`
        : html`<bdi class="string">${clipped(value.value, style?.inRow ? 400 : 20_000)}</bdi>`;
    case "reference":
      return value.type === null
        ? itemLink(value)
        : html`${idLink(value.id, style)} <bdi class="muted">${value.label}</bdi>`;
    case "list": {
      const more =
        value.total > value.items.length
          ? [html`<span class="muted">${figure(value.total - value.items.length)} more</span>`]
          : [];
      const short = (member: Value) =>
        member.kind === "reference" && member.type !== null && value.total > 3
          ? idLink(member.id, style)
          : valueView(member, style);
      return html`(${joined([...value.items.map(short), ...more])})`;
    }
    case "typed":
      return html`<span class="entity">${value.type}</span>(${valueView(value.value, style)})`;
    case "damaged":
      return html`<span class="bad">damaged: <bdi>${value.text || "nothing"}</bdi></span>`;
    case "unset":
    case "derived":
      return html`<span class="muted">${value.kind}</span>`;
    default:
      return html`<span class="literal">${clipped(valueText(value))}</span>`;
  }
}

export function valueText(value: Value | null): string {
  if (value === null) return "";
  switch (value.kind) {
    case "unset":
      return "";
    case "derived":
      return "*";
    case "string":
    case "binary":
      return value.value;
    case "enumeration":
      return `.${value.value}.`;
    case "reference":
      return `#${value.id}`;
    case "list":
      return `(${value.items.map((member) => valueText(member) || "$").join(", ")})`;
    case "typed":
      return `${value.type}(${valueText(value.value)})`;
    default:
      return value.text;
  }
}

/** A name that wraps at its underscores. */
export const wrappable = (name: string): unknown[] => joined(name.split(/(?<=_)/), html`<wbr />`);

export const severityBadge = (severity: Severity): TemplateResult =>
  html`<span class="badge ${severity}">${severity}</span>`;
