// The entry `step-inspector/element`. Importing it defines <step-inspector>.
import type { StepInspectorElement } from "./element-api.js";
import "./inspector.js";

export type { InspectorEvents, LoadOptions, StepInspectorElement, Theme } from "./element-api.js";
export type { InspectorLocation, View } from "./location.js";

declare global {
  interface HTMLElementTagNameMap {
    "step-inspector": StepInspectorElement;
  }
}
