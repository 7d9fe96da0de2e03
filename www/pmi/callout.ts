// A dimension, a feature control frame, a datum or a datum target, as a drawing has it.
import { html, nothing, type TemplateResult } from "lit";
import type { Pmi } from "../../wording/pmi.js";
import { cut } from "../../wording/text.js";
import { spoken } from "./spoken.js";
import { ALL_AROUND, ALL_OVER, BETWEEN, DATUM_FOOT, drawn, strokes } from "./symbols.js";

const EXTENTS: Record<string, string> = { "all around": ALL_AROUND, "all over": ALL_OVER, between: BETWEEN };
const LONGEST_TEXT = 200;

const text = (it: string) => html`<bdi dir="ltr">${drawn(cut(it, LONGEST_TEXT))}</bdi>`;
const box = (it: string) => html`<span class="compartment">${text(it)}</span>`;

/** Unequal deviations stand one above the other. */
function dimension(value: string): unknown {
  const [, before, upper, lower, after] = /^(.*?[ (])([+-]?[\d.]+°?)\/([+-]?[\d.]+°?)(.*)$/s.exec(value) ?? [];
  if (before === undefined) return text(value);
  const signed = (it: string) => it.replace(/^-/, "−").replace(/^(?=\d)/, "\u2007");
  return html`${text(before)}<span class="stacked"><span>${signed(upper!)}</span><span>${signed(lower!)}</span></span
    >${text(after!)}`;
}

function picture(it: Pmi): unknown {
  switch (it.kind) {
    case "tolerance": {
      const extent = EXTENTS[it.extent ?? ""];
      return [extent ? strokes(extent) : nothing, [it.value![0]!, it.compartment, ...it.datums].map(box)];
    }
    case "hole":
      return it.value === null ? html`<span class="muted">${it.role}</span>` : text(it.value);
    case "datum":
      return html`<span class="foot">${strokes(DATUM_FOOT)}</span>${box(it.value ?? "?")}`;
    case "datum-target":
      return html`<span class="target"><span>${text(it.size ?? "")}</span><span>${text(it.value ?? "?")}</span></span>`;
    default: {
      if (it.value === null) return html`<span class="muted">${it.role}</span>`;
      const [, basic, rest] = (it.basic && /^\[(.*)\](.*)$/s.exec(it.value)) || [];
      return basic ? [box(basic), text(rest!)] : dimension(it.value);
    }
  }
}

export const callout = (it: Pmi): TemplateResult =>
  html`<span class="callout" role="img" aria-label=${spoken(it)} title=${spoken(it)}>${picture(it)}</span>`;
