// The writer's own test figures, folded away below what the user put into the file.
import { html, nothing } from "lit";
import type { Fact } from "step-inspector";
import { figure } from "../../wording/numbers.js";
import { isValidation, validationLines } from "../../wording/validation.js";
import { clipped, itemLink, link } from "../widgets/text.js";

export const ownFacts = (facts: Fact[]): Fact[] => facts.filter(({ assignment }) => !isValidation(assignment));

export function validationFacts(facts: Fact[], isOpen = false): unknown {
  const lines = facts.flatMap(({ assignment: it, on: [place] }) =>
    isValidation(it) ? validationLines(it).map(([title, amount]) => ({ id: it.id, title, amount, place })) : [],
  );
  if (lines.length === 0) return nothing;
  const isOnSeveral = lines.some((line) =>
    lines.some(({ title, place }) => title === line.title && place?.id !== line.place?.id),
  );
  return html`<details class="validation" ?open=${isOpen}>
    <summary title="Figures that the writer adds, so that an importer can test what it has read">
      Validation properties <span class="muted">${figure(lines.length)}</span>
    </summary>
    <ul>
      ${lines.map(
        ({ id, title, amount, place }) =>
          html`<li>
            ${link(html`<bdi>${clipped(title, 80)}</bdi>`, { id })} <bdi>${clipped(amount)}</bdi>
            ${isOnSeveral && place ? html`<span class="muted">on ${itemLink(place)}</span>` : nothing}
          </li>`,
      )}
    </ul>
  </details>`;
}
