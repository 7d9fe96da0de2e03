import type { OpenOptions, Source, StepFile } from "./api.js";
import type { SetOptions, SetSources, StepSet } from "./set/api.js";
export * from "./common.js";
export type * from "./set/api.js";
export declare function open(source: Source, options?: OpenOptions): Promise<StepFile>;
export declare function openSet(sources: SetSources, options?: SetOptions): Promise<StepSet>;
