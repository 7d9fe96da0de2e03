import type { OpenOptions, Source, StepFile } from "./api.js";
export * from "./common.js";
export declare function open(source: Source, options?: OpenOptions): Promise<StepFile>;
