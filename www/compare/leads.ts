// From the instances that a change names to those that hold the numbers which have changed.
import type { Change, Neighbour, StepFile } from "step-inspector";

const FEW = { limit: 20 };

const ofType = (pattern: RegExp, { items }: { items: Neighbour[] }) =>
  items.filter(({ type }) => pattern.test(type ?? ""));

/** The point and the coordinate system at which a use stands. */
async function placementOf(file: StepFile, usage: number): Promise<number[]> {
  const steps: [way: "referrers" | "references", type: RegExp][] = [
    ["referrers", /PRODUCT_DEFINITION_SHAPE/],
    ["referrers", /CONTEXT_DEPENDENT_SHAPE/],
    ["references", /WITH_TRANSFORMATION/],
    ["references", /ITEM_DEFINED_TRANSFORMATION/],
  ];
  let id: number | undefined = usage;
  for (const [way, type] of steps) id &&= ofType(type, await file[way](id, FEW))[0]?.id;
  const frames = id ? ofType(/AXIS2/, await file.references(id, FEW)).toReversed() : [];
  const points = await Promise.all(frames.map(async (it) => ofType(/POINT/, await file.references(it.id, FEW))[0]));
  // One of the two is most often the component's own origin, and writers differ on which.
  const at = Math.max(
    0,
    points.findIndex((it) => it && /[1-9]/.test(it.label)),
  );
  return [points[at], frames[at]].flatMap((it) => it?.id ?? []);
}

export async function leadsOf(file: StepFile, { subject }: Change, [first]: number[]): Promise<number[]> {
  if (first === undefined) return [];
  if (subject === "placement") return placementOf(file, first);
  return subject === "shape" ? ofType(/SURFACE|^PLANE$/, await file.references(first, FEW)).map(({ id }) => id) : [];
}
