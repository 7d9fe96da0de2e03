import type { StepInspectorElement } from "./element-api.js";
export type { InspectorEvents, LoadOptions, StepInspectorElement, Theme } from "./element-api.js";
export type { InspectorLocation, View } from "./location.js";
