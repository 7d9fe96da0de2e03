// What is under a point of the screen, read from a few pixels that are drawn with ids for colours.
import { Vector2, WebGLRenderTarget, type OrthographicCamera } from "three";
import type { Passes } from "./passes.js";
import { OUTPUT, PICKED } from "./shaders.js";

export interface Hit {
  placement: number;
  kind: keyof typeof PICKED;
  /** The place of the face or edge in its part. */
  item: number;
}

/** In CSS pixels: how far a click may miss the model, and how near it must be to an edge to mean that. */
const [REACH, EDGE_REACH] = [6, 2.5];
const SIDE = 2 * REACH + 1;
const KINDS = Object.keys(PICKED) as Hit["kind"][];

export async function pick(passes: Passes, view: OrthographicCamera, x: number, y: number): Promise<Hit | undefined> {
  const { renderer } = passes;
  const [camera, target] = [view.clone(), new WebGLRenderTarget(SIDE, SIDE, { stencilBuffer: true })];
  const { width, height } = renderer.getSize(new Vector2());
  camera.setViewOffset(width, height, x - SIDE / 2, y - SIDE / 2, SIDE, SIDE);
  const read = (output: number) => {
    renderer.setRenderTarget(target);
    passes.drawIds(camera, output);
    renderer.setRenderTarget(null);
    return renderer.readRenderTargetPixelsAsync(target, 0, 0, SIDE, SIDE, new Uint8Array(4 * SIDE * SIDE));
  };
  const pixels = await Promise.all([read(OUTPUT.placement), read(OUTPUT.item)]).finally(() => target.dispose());
  const [placements, items] = pixels.map(({ buffer }) => new DataView(buffer)) as [DataView, DataView];

  let [best, least]: [Hit | undefined, number] = [undefined, Infinity];
  for (let at = 0; at < SIDE * SIDE; at++) {
    const kind = KINDS.find((it) => PICKED[it] === items.getUint8(4 * at + 3));
    const distance = Math.hypot((at % SIDE) - REACH, Math.floor(at / SIDE) - REACH);
    const rank = kind === "edge" ? distance - EDGE_REACH : distance;
    if (!kind || rank >= least) continue;
    least = rank;
    best = { kind, placement: placements.getUint32(4 * at) >>> 8, item: items.getUint32(4 * at) >>> 8 };
  }
  return best;
}
