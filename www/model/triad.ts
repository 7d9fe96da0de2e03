// The three axes, as the camera sees them.
import { html, svg, type TemplateResult } from "lit";
import type { Camera } from "three";

const LENGTH = 22;

export function triad({ matrixWorldInverse: { elements } }: Camera): TemplateResult {
  const axes = ["X", "Y", "Z"].map((name, at) => {
    const [x, up, toEye] = elements.slice(4 * at, 4 * at + 3) as [number, number, number];
    return { name, x, y: -up, toEye };
  });
  return html`<svg class="triad" viewBox="-38 -38 76 76" aria-hidden="true">
    ${axes
      .toSorted((a, b) => a.toEye - b.toEye)
      .map(
        ({ name, x, y }) =>
          svg`<g class="along-${name.toLowerCase()}"><line x2=${LENGTH * x} y2=${LENGTH * y} /><text x=${(LENGTH + 8) * x} y=${(LENGTH + 8) * y}>${name}</text></g>`,
      )}
  </svg>`;
}
