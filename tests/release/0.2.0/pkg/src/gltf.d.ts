import type { Shape } from "./shape/api.js";
export interface GlbOptions {
  name?: string;
  hidden?: boolean;
}
export declare function toGlb(
  { parts, placements }: Pick<Shape, "parts" | "placements">,
  options?: GlbOptions,
): Promise<Uint8Array<ArrayBuffer>>;
