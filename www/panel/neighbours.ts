// A small graph: what uses the instance on the left, and what it refers to on the right.
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Instance, Neighbour, Page } from "step-inspector";
import { andMore } from "../../wording/numbers.js";
import { cut } from "../../wording/text.js";
import { arrow, box, drawnLink } from "../widgets/diagram.js";

export const NEIGHBOURS_DRAWN = 5;
const [WIDTH, SIDE, CENTRE, STEP] = [400, 138, 68, 28];

export function neighbourGraph(instance: Instance, users: Page<Neighbour>, used: Page<Neighbour>): TemplateResult {
  const rowsOf = (page: Page<Neighbour>) => page.items.length + (page.total > page.items.length ? 1 : 0);
  const height = Math.max(1, rowsOf(users), rowsOf(used)) * STEP;
  const side = (page: Page<Neighbour>, isLeft: boolean) => {
    const x = isLeft ? SIDE / 2 + 1 : WIDTH - SIDE / 2 - 1;
    const y = (index: number) => height / 2 + (index - (rowsOf(page) - 1) / 2) * STEP;
    const neighbour = ({ id, label, type, attribute }: Neighbour, index: number) => {
      const ends = [
        { x: x + (isLeft ? SIDE : -SIDE) / 2, y: y(index) },
        { x: (WIDTH + (isLeft ? -CENTRE : CENTRE)) / 2, y: height / 2 + (y(index) - height / 2) / 8 },
      ];
      const words = `${isLeft ? "Used by" : "Refers to"} #${id} ${label}, ${type ?? ""}${attribute ? `, as ${attribute}` : ""}`;
      // Wide scripts take twice the room.
      return svg`<g class="edge">${arrow(isLeft ? ends : ends.toReversed())}</g>${drawnLink(id, words, "node", box(x, y(index), SIDE, 22, cut(label, /[\u2E80-\uFFFF]/.test(label) ? 11 : 20)))}`;
    };
    const more = page.total - page.items.length;
    return svg`${page.items.map(neighbour)}${more ? svg`<text class="more" x=${x} y=${y(page.items.length)}>${andMore(more)}</text>` : nothing}`;
  };
  return html`<svg class="neighbours" viewBox="0 0 ${WIDTH} ${height}" role="group" aria-label="Neighbours">
    ${side(users, true)} ${side(used, false)}
    <g class="node selected">${Object.values(box(WIDTH / 2, height / 2, CENTRE, 24, cut(`#${instance.id}`, 9)))}</g>
  </svg>`;
}
