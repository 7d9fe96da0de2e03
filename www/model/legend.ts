import { html, nothing, type TemplateResult } from "lit";
import { andMore, figure } from "../../wording/numbers.js";
import { clipped } from "../widgets/text.js";
import type { Colouring } from "./colouring.js";

const SHOWN = 50;

const entry = ({ label, colour, count }: Colouring["legend"][number]) =>
  html`<li>
    <span class="swatch" .style=${`background: ${colour}`}></span><bdi>${clipped(label, 80)}</bdi>
    <span class="muted">× ${figure(count)}</span>
  </li>`;

export const legend = ({ legend: entries, note }: Colouring): TemplateResult =>
  html`<div class="legend" role="group" aria-label="Legend" tabindex="0">
    <ul>
      ${entries.slice(0, SHOWN).map(entry)}
      ${entries.length > SHOWN ? html`<li>${andMore(entries.length - SHOWN)}</li>` : nothing}
    </ul>
    <p class="muted">${note}</p>
  </div>`;
