// The element's own buttons, for the two ends of the top bar.
import { html, type TemplateResult } from "lit";
import type { Navigation } from "./navigation.js";
import type { Picking } from "./reception.js";

const OPENERS: [Picking, text: string, title: string][] = [
  ["comparing", "Compare with…", "Open another revision of this file, and see what differs"],
  ["files", "Open", "Open STEP files, a ZIP archive, or an EXPRESS schema (.exp) to read by"],
  ["folder", "Folder", "Open all files in a folder"],
];

export const openButtons = (pick: (what: Picking) => void, canCompare: boolean): TemplateResult[] =>
  OPENERS.filter(([what]) => canCompare || what !== "comparing").map(
    ([what, text, title]) => html`<button class="action" title=${title} @click=${() => pick(what)}>${text}</button>`,
  );

export function stepButtons(navigation: Navigation): TemplateResult[] {
  const step = (direction: -1 | 1, label: string, sign: string) => {
    const place = navigation.peek(direction);
    const go = () => place && navigation.visit(place, "step");
    return html`<button class="icon" aria-label=${label} title=${label} aria-disabled=${!place} @click=${go}>
      ${sign}
    </button>`;
  };
  return [step(-1, "Back", "‹"), step(1, "Forward", "›")];
}
