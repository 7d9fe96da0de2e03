// Dimensions, tolerances and datums in a record.
import { html, nothing } from "lit";
import { until } from "lit/directives/until.js";
import type { Assignment, Fact } from "step-inspector";
import { isPmi, pmiCounts, type Pmi } from "../../wording/pmi.js";
import type { View } from "../session/location.js";
import { assignedValue, link } from "../widgets/text.js";

let draw: ((it: Pmi) => unknown) | undefined;

/** As text, until the script that draws it is here. */
export function pmiValue(it: Pmi): unknown {
  const text = assignedValue(it);
  if (it.value === null || it.kind === "datum-target") return text;
  const load = () => import("../pmi/callout.js").then(({ callout }) => (draw = callout)(it));
  return (
    draw?.(it) ??
    until(
      load().catch(() => text),
      text,
    )
  );
}

export const withoutPmi = (facts: Fact[]): Fact[] => facts.filter(({ assignment }) => !isPmi(assignment));

/** One line for all that a product has, so that they leave room for its other facts. */
export function pmiLine({ facts, truncated }: { facts: Fact[]; truncated: boolean }, views: readonly View[]): unknown {
  const items = facts.map(({ assignment }) => assignment).filter(isPmi);
  const text = `${truncated ? "At least " : ""}${pmiCounts(items)}`;
  return items.length
    ? html`<dl class="facts">
        <dt>PMI</dt>
        <dd>${views.includes("pmi") ? link(text, { view: "pmi" }) : text}</dd>
      </dl>`
    : nothing;
}

/** From a datum to all that cites it. */
export const citingLink = (it: { kind: string; value: string | null }, views: readonly View[]): unknown =>
  it.kind === "datum" && it.value && views.includes("pmi")
    ? html`<dd>${link("All that cites it", { view: "pmi", tab: `datum-${it.value}` })}</dd>`
    : nothing;

/** These labels have symbols that the font may lack, and the callout is drawn just below. */
export const pmiTitle = (it?: Assignment | null): string | undefined =>
  it?.kind === "tolerance" && it.characteristic
    ? `${it.characteristic} tolerance`
    : it?.kind === "hole"
      ? it.role!
      : undefined;
