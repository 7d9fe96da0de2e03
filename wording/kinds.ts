// What the kinds of fact are called. Each concept in src/resolve/concepts/ says so itself, and the build collects it.
export { ASSIGNMENT_NAMES, RELATION_VERBS } from "../pkg/wasm/kinds.js";
