// The entry `step-inspector/element`. Importing it defines <step-inspector>.
import type { StepInspectorElement } from "./api.js";
import "./inspector.js";

export type { CompareWithOptions, InspectorEvents, LoadOptions, SetInput, StepInspectorElement, Theme } from "./api.js";
export type { InspectorLocation, View } from "../session/location.js";

declare global {
  interface HTMLElementTagNameMap {
    "step-inspector": StepInspectorElement;
  }
}
