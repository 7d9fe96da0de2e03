// Where in the model an instance is.
import type { ShapeLocation, StepFile } from "step-inspector";

const MOST_ITEMS = 30;

export const isPlaced = ({ definitions, usages, faces, edges, points }: ShapeLocation): boolean =>
  [definitions, usages, faces, edges, points].some((list) => list.length > 0);

/** An individual has no shape of its own, so it and what is assigned to it lead to its design. */
export async function whereIs(file: StepFile, id: number): Promise<{ location: ShapeLocation; isDesign: boolean }> {
  const location = await file.locate(id);
  if (isPlaced(location)) return { location, isDesign: false };
  const few = { maxItems: MOST_ITEMS, maxEntries: 200 };
  const items = (await file.about(id, { ...few, maxEntries: 0 }))?.assignment?.items ?? [{ id }];
  for (const item of items) {
    const record = item.id === null ? null : await file.productRecord(item.id, few);
    for (const { relation } of record?.product.individual ? record.links : []) {
      const design = relation.kind === "design-to-individual" ? relation.from[0] : undefined;
      if (design) location.definitions.push(...(await file.locate(design.id)).definitions);
    }
  }
  return { location, isDesign: true };
}
