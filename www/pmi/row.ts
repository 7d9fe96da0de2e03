// One row of the PMI view.
import { html, nothing, type TemplateResult } from "lit";
import { gapsOf } from "../../wording/inspection.js";
import { counted } from "../../wording/numbers.js";
import { facesOf, pmiDetails, type Pmi } from "../../wording/pmi.js";
import { cut, distinct } from "../../wording/text.js";
import { navigate } from "../session/location.js";
import { link } from "../widgets/text.js";
import { callout } from "./callout.js";
import type { Contents, Entry } from "./contents.js";

function remarks(it: Pmi, { numbers, uppers }: Contents): string {
  const below = (upper: number) => (numbers.has(upper) ? `composite with ${numbers.get(upper)}` : undefined);
  const details = pmiDetails(it, below).map(([name, text]) => {
    if (it.kind === "datum-target" && name === "size") return it.unit;
    return text && (["note", "unit"].includes(name) ? text : `${name} ${text}`);
  });
  const role = !it.kind.startsWith("datum") && it.value !== null ? it.role : null;
  return (
    cut(
      distinct([role, uppers.has(it.id) ? "composite" : null, ...details, facesOf(it).replace(" ", "\u00a0")], " · "),
      300,
    ) + (it.kind === "datum" && facesOf(it) ? " ·" : "")
  );
}

function citedBy(it: Pmi, { citations }: Contents): unknown {
  if (it.kind !== "datum") return nothing;
  const count = citations.get(it.id);
  return count && it.value
    ? link(`cited by ${counted(count, "tolerance")}`, { tab: `datum-${it.value}`, id: it.id })
    : html`<span class="muted">cited by none</span>`;
}

const isTolerance = (it?: Entry): it is Pmi & { kind: "tolerance" } =>
  it !== undefined && "kind" in it && it.kind === "tolerance";

/** A composite frame has one symbol for all its rows. With one for each, it would say something else. */
export const sharesSymbol = (upper?: Entry, lower?: Entry): boolean =>
  isTolerance(upper) &&
  isTolerance(lower) &&
  lower.upperFrame !== null &&
  [upper.id, upper.upperFrame].includes(lower.upperFrame) &&
  upper.role === lower.role &&
  upper.extent === lower.extent;

export interface Standing {
  isSelected: boolean;
  /** It holds for one row, from which the arrow keys reach the others. */
  isTabStop: boolean;
  joinsAbove: boolean;
  joinsBelow: boolean;
}

export function row(
  it: Entry,
  contents: Contents,
  { isSelected, isTabStop, joinsAbove, joinsBelow }: Standing,
): TemplateResult {
  const select = (event: Event) =>
    (event.target as Element).closest(".link") || navigate(event.currentTarget, { id: it.id });
  const [picture, rest] =
    "kind" in it
      ? [
          callout(it),
          html`<bdi class="muted">${remarks(it, contents)}</bdi> ${citedBy(it, contents)}
            ${gapsOf(it).map((gap) => html`<span class="badge warning">${gap}</span>`)}`,
        ]
      : [
          html`<bdi>${it.name ?? `Annotation #${it.id}`}</bdi>`,
          it.complete ? nothing : html`<span class="badge warning">not all drawn</span>`,
        ];
  const classes = [isSelected && "chosen", joinsAbove && "joins-above", joinsBelow && "joins-below"];
  return html`<li class=${classes.filter(Boolean).join(" ")} @click=${select}>
    <button aria-current=${isSelected} tabindex=${isTabStop ? 0 : -1}>
      <span class="balloon">${contents.numbers.get(it.id)}</span>${picture}
    </button>
    <span class="about">${rest}</span>
  </li>`;
}
