// Choosing and moving the section plane.
import { html, type TemplateResult } from "lit";
import { Vector3 } from "three";
import { switcher } from "../widgets/controls.js";
import type { ModelScene, Section } from "./scene.js";

const AXES = ["X", "Y", "Z"];

/** The half that is nearer to the eye goes, so that the cut is seen. Default: across the line of sight. */
export function sectionAcross(scene: ModelScene, axis?: number): Section {
  const sight = scene.camera.lens.getWorldDirection(new Vector3()).toArray();
  const sizes = sight.map(Math.abs);
  const across = (axis ?? sizes.indexOf(Math.max(...sizes))) as Section["axis"];
  return { axis: across, share: 0.5, side: sight[across] > 0 ? -1 : 1 };
}

export function sectionTools(scene: ModelScene, section: Section, move: (section: Section) => void): TemplateResult {
  const position = `${Number(scene.positionOf(section).toPrecision(3))} mm`;
  const choices = AXES.map((name): [string, string] => [name, name]);
  const choose = (name: string) => move(sectionAcross(scene, AXES.indexOf(name)));
  return html`<div class="toolbar">
    ${switcher("Section across", choices, AXES[section.axis]!, choose)}
    <input
      class="grow"
      type="range"
      aria-label="Position of the section"
      aria-valuetext=${position}
      title=${position}
      max="1"
      step="0.005"
      .value=${String(section.share)}
      @input=${(event: Event) => move({ ...section, share: (event.target as HTMLInputElement).valueAsNumber })}
    />
    <button class="action" @click=${() => move({ ...section, side: section.side > 0 ? -1 : 1 })}>Flip</button>
  </div>`;
}
