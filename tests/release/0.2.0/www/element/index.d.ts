import type { StepInspectorElement } from "./api.js";
export type { CompareWithOptions, InspectorEvents, LoadOptions, SetInput, StepInspectorElement, Theme } from "./api.js";
export type { InspectorLocation, View } from "../session/location.js";
