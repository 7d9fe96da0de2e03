// The shape of a set, as one of its files sees it. For a single file all of this changes nothing.
import type { Leg, Placement, ShapeLayout } from "step-inspector";

/** Of a part or a diagnostic. */
export const fileOf = (it: object): string | undefined => (it as { file?: string }).file;

export const legsOf = (placement: Placement): Leg[] | undefined => (placement as { legs?: Leg[] }).legs;

/** The last usage on the way down, or else the top definition. */
export function occurrenceOf(placement: Placement): { id: number | null; file?: string } {
  const legs = legsOf(placement);
  const file = (legs?.findLast((leg) => leg.usages.length) ?? legs?.[0])?.file;
  return { id: placement.usages.at(-1) ?? placement.root, file };
}

/** Each placement with only the way through this file, and as its part what that way ends at. */
export function seenFrom<Layout extends ShapeLayout>(layout: Layout, file: string | undefined): Layout {
  if (file === undefined) return layout;
  const [parts, numbers] = [[] as object[], new Map<string, number>()];
  const placements = layout.placements.map((placement) => {
    const { root = null, usages = [], definition = null } = legsOf(placement)!.find((leg) => leg.file === file) ?? {};
    const own = layout.parts[placement.part]!;
    const key = `${definition} ${fileOf(own) === file && placement.part}`;
    if (!numbers.has(key))
      numbers.set(key, parts.push(fileOf(own) === file ? own : { definition, representations: [], faceIds: [] }) - 1);
    return { ...placement, root, usages, part: numbers.get(key)! };
  });
  return { ...layout, parts, placements };
}

/** For each file, the placements of whose part it speaks: those that it holds, or stands in for. */
export function speakersOf(placements: Placement[]): Map<string, number[]> {
  const speakers = new Map<string, number[]>();
  for (const [index, placement] of placements.entries())
    for (const { file, usages } of legsOf(placement)!.toReversed()) {
      (speakers.get(file) ?? speakers.set(file, []).get(file)!).push(index);
      if (usages.length) break;
    }
  return speakers;
}
