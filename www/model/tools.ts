// The viewer's buttons, and what they do.
import { html, nothing, type TemplateResult } from "lit";
import type { ModelScene, Settings } from "./scene.js";
import { sectionAcross } from "./section.js";

/** Strokes on a grid of 16. */
const ICONS = {
  fit: "M2 5.5V2h3.5M10.5 2H14v3.5M14 10.5V14h-3.5M5.5 14H2v-3.5M6 6h4v4H6z",
  edges: "M8 1.5 14 4.5v7L8 14.5 2 11.5v-7zM2 4.5l6 3 6-3M8 7.5v7",
  section: "M2.5 2.5h11v11h-11zM8 .5v15M2.5 7 7 2.5M2.5 11.5 8 6M5 13.5l3-3",
  hide: "M1.5 8C5 2.7 11 2.7 14.5 8 11 13.3 5 13.3 1.5 8zM3 14 13 2",
  isolate: "M5.5 5.5h5v5h-5zM2 2h1M7.5 2h1M13 2h1M2 8h1M13 8h1M2 14h1M7.5 14h1M13 14h1",
  seeThrough: "M2 2h8.5v8.5H2zM5.5 5.5H14V14H5.5z",
  showAll: "M1.5 8C5 2.7 11 2.7 14.5 8 11 13.3 5 13.3 1.5 8zM6.3 8a1.7 1.7 0 1 0 3.4 0 1.7 1.7 0 1 0-3.4 0",
};

export interface Tool {
  icon: keyof typeof ICONS;
  label: string;
  /** The key that does the same while the model has the focus. */
  key: string;
  isOn?: boolean;
  isIdle?: boolean;
  use(): void;
}

export const toolButton = ({ icon, label, key, isOn, isIdle = false, use }: Tool): TemplateResult =>
  html`<button
    class="icon"
    aria-label=${label}
    title="${label} (${key.toUpperCase()})"
    aria-pressed=${isOn ?? nothing}
    aria-disabled=${isIdle}
    @click=${() => isIdle || use()}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[icon]} /></svg>
  </button>`;

/** `touched` is the placements that the selection is in. */
export function toolsFor(
  scene: ModelScene,
  settings: Settings,
  touched: ReadonlySet<number>,
  set: (change: Partial<Settings>) => void,
): Tool[] {
  const { hidden, seeThrough, showsEdges, section } = settings;
  const all = scene.meshing.placements;
  const isIdle = touched.size === 0;
  // Without a selection it is the whole model that is seen through.
  const meant = () => [...(isIdle ? all.keys() : touched)];
  const isSeenThrough = seeThrough.size > 0 && meant().every((index) => seeThrough.has(index));
  return [
    { icon: "fit", label: "Fit", key: "f", use: () => scene.fit(scene.camera.isSteered ? "all" : "lit") },
    { icon: "edges", label: "Edges", key: "e", isOn: showsEdges, use: () => set({ showsEdges: !showsEdges }) },
    {
      icon: "section",
      label: "Section",
      key: "s",
      isOn: Boolean(section),
      use: () => set({ section: section ? undefined : sectionAcross(scene) }),
    },
    {
      icon: "seeThrough",
      label: "See through",
      key: "t",
      isOn: isSeenThrough,
      use: () =>
        set({
          seeThrough: new Set(
            isSeenThrough ? [...seeThrough].filter((it) => !isIdle && !touched.has(it)) : [...seeThrough, ...meant()],
          ),
        }),
    },
    {
      icon: "hide",
      label: "Hide",
      key: "h",
      isIdle,
      use: () => set({ hidden: new Set([...hidden, ...touched]) }),
    },
    {
      icon: "isolate",
      label: "Isolate",
      key: "i",
      isIdle,
      use: () => {
        set({ hidden: new Set([...all.keys()].filter((index) => !touched.has(index))) });
        scene.fit("all");
      },
    },
    {
      icon: "showAll",
      label: "Show all",
      key: "a",
      isIdle: hidden.size + seeThrough.size === 0,
      use: () => {
        set({ hidden: new Set(), seeThrough: new Set() });
        if (!scene.camera.isSteered) scene.fit("all");
      },
    },
  ];
}
