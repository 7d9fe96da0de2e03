// The dates on one axis, with a lane for each role. The table below it has the same dates for the keyboard.
import { html, nothing, type TemplateResult } from "lit";
import type { Page } from "step-inspector";
import { counted, figure } from "../../wording/numbers.js";
import type { Listed } from "../session/lists.js";
import { navigate, type InspectorLocation } from "../session/location.js";
import { clipped } from "../widgets/text.js";
import { readableDate } from "../words.js";

const MOST_LANES = 7;
const DAY = 86_400_000;

/** A year, a month or a week stands at its start. */
function instant(value: string): number {
  const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(value) ?? [];
  if (!week) return Date.parse(value.replace(/:60(?=[Z+-])/, ":59"));
  const fourth = new Date(`${year}-01-04`);
  return fourth.getTime() + (7 * (Number(week) - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY;
}

/** What runs out comes first, and then the commonest. */
function rolesWithLanes(roles: string[]): Set<string> {
  const weights = new Map<string, number>();
  for (const role of roles)
    weights.set(role, (weights.get(role) ?? (/expir|valid|due/i.test(role) ? roles.length : 0)) + 1);
  return new Set([...weights.keys()].toSorted((a, b) => weights.get(b)! - weights.get(a)!).slice(0, MOST_LANES));
}

export function timelineChart({ items, total }: Page<Listed>, selected: InspectorLocation): TemplateResult {
  const points = items
    .map((date) => ({ date, time: instant(date.value!) }))
    .filter(({ time }) => Number.isFinite(time));
  const times = points.map(({ time }) => time);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const lanes = new Map<string, typeof points>();
  const roles = points.map(({ date }) => date.role?.trim() || "no role");
  const own = rolesWithLanes(roles);
  for (const [at, point] of points.entries()) {
    const lane = own.has(roles[at]!) ? roles[at]! : "other roles";
    lanes.set(lane, [...(lanes.get(lane) ?? []), point]);
  }
  const dot = ({ date, time }: (typeof points)[number]) =>
    html`<span
      class="dot ${date.id === selected.id && date.file === selected.file ? "selected" : ""}"
      title="${readableDate(date.value!)} · ${date.items[0]?.label ?? ""}${date.file ? ` · ${date.file}` : ""}"
      .style=${`left: ${last > first ? (100 * (time - first)) / (last - first) : 50}%`}
      @click=${(event: Event) => navigate(event.target, { id: date.id, file: date.file })}
    ></span>`;
  const tick = (share: number) =>
    new Date(first + share * (last - first))
      .toISOString()
      .slice(0, last - first < 4 * DAY ? 16 : 10)
      .replace(/T(.*)/, " $1 UTC");
  const ticks =
    points.length === 0 ? [] : last > first ? [0, 0.5, 1].map(tick) : [readableDate(points[0]!.date.value!)];
  return html`<div
      class="timeline"
      role="img"
      aria-label="Timeline of ${counted(items.length, "date")}, from ${ticks[0]} to ${ticks.at(-1)}"
    >
      ${[...lanes].map(
        ([role, lane]) =>
          html`<bdi class="lane-name">${clipped(role, 60)}</bdi>
            <div class="lane">${lane.map(dot)}</div>`,
      )}
      <div class="axis">${ticks.map((text) => html`<span>${text}</span>`)}</div>
    </div>
    ${total > items.length ? html`<p class="remark">The chart shows the earliest ${figure(items.length)} of ${figure(total)} dates.</p>` : nothing}`;
}
