// What the core reads for a shape. `src/shape/drawing/` describes the fields.
import type { BodyKind, Placement, ShapeDiagnostic, ShapeStyle } from "../../wasm/results.js";
import type { Channel } from "../channel.js";
import { ask, fromWire, type Wire } from "../wire.js";
import type { PartIdentity, StatedMeasure } from "./api.js";

export interface Scene {
  parts: (PartIdentity & { source: number })[];
  placements: Placement[];
  /** Only for a member of a set. */
  sockets: { node: number; placement: Placement; origin: number | null; hasComponents: boolean }[];
  diagnostics: ShapeDiagnostic[];
  stated: (Pick<StatedMeasure, "id" | "property"> & { value: number[] })[];
}

export interface JobBody {
  id: number;
  name: string | null;
  kind: BodyKind;
  hidden: boolean;
  isClosed: boolean;
  faceEnd: number;
  edgeEnd: number;
}

export interface Job {
  next: number;
  total: number;
  bodies: JobBody[];
  faceIds: number[];
  edgeIds: number[];
  faceStyles: number[];
  edgeStyles: number[];
  styles: ShapeStyle[];
  extent: number[];
  diagnostics: ShapeDiagnostic[];
}

export function identityOf(part: Scene["parts"][number]): PartIdentity {
  const { source: _, ...identity } = part;
  return identity;
}

export const readScene = async (channel: Channel, root: number | undefined): Promise<Scene> =>
  (await ask(channel, "scene", root)) as Scene;

export async function readJob(channel: Channel, source: number, start: number): Promise<[Job, Float64Array]> {
  const [words, text, numbers] = (await channel.call("meshJob", source, start)) as [...Wire, Float64Array];
  return [fromWire([words, text]) as Job, numbers];
}
