// What the two diagrams share.
import { svg, type SVGTemplateResult } from "lit";
import { navigate } from "../session/location.js";

interface Drawing {
  shape: SVGTemplateResult;
  caption: SVGTemplateResult;
}

/** Makes a drawing select an instance, by mouse and by keyboard. Its caption may be cut short, so `label` is its name. */
export function drawnLink(id: number, label: string, classes: string, { shape, caption }: Drawing): SVGTemplateResult {
  const follow = (event: Event) => navigate(event.currentTarget, { id });
  return svg`<g class="clickable ${classes}" @click=${follow} @keydown=${(event: KeyboardEvent) => event.key === "Enter" && follow(event)}>
    <title>${label}</title>
    <g role="link" tabindex="0" aria-label=${label}>${shape}</g>
    <g aria-hidden="true">${caption}</g>
  </g>`;
}

export function box(x: number, y: number, width: number, height: number, text: string, radius = 4): Drawing {
  return {
    shape: svg`<rect x=${x - width / 2} y=${y - height / 2} width=${width} height=${height} rx=${radius}></rect>`,
    caption: svg`<text x=${x} y=${y}>${text}</text>`,
  };
}

/** A smooth line through the points, with a head at its end. */
export function arrow(points: { x: number; y: number }[]): SVGTemplateResult {
  const [start, before, end] = [points[0]!, points.at(-2)!, points.at(-1)!];
  const bends = points.slice(1, -1).map((point, index, inner) => {
    const next = inner[index + 1];
    return `Q${point.x},${point.y} ${next ? `${(point.x + next.x) / 2},${(point.y + next.y) / 2}` : `${end.x},${end.y}`}`;
  });
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  return svg`<path class="line" d="M${start.x},${start.y} ${bends.join(" ")} L${end.x},${end.y}"></path>
    <path class="tip" d="M0,0 L-7,-3.5 L-7,3.5 Z" transform="translate(${end.x} ${end.y}) rotate(${angle})"></path>`;
}
