// From what the PMI view lists to the annotations that are drawn, each in the coordinates of the whole model.
import type { Annotation, Placement, SavedView, ShapeLayout, StepFile } from "step-inspector";
import { Matrix4 } from "three";

/** What a view wants drawn on the model. */
export interface Overlay {
  annotations: Annotation[];
  /** The ids of those that pass its filters. That of the selection is drawn in any case. */
  shown: ReadonlySet<number>;
  view?: SavedView;
}

export interface PlacedAnnotation {
  annotation: Annotation;
  matrix: Matrix4;
  isLit: boolean;
}

/** By definition. One that is not in the model has none. */
export type Places = Map<number | null, Matrix4>;

const matrixOf = ({ matrix }: Placement) => new Matrix4().fromArray(matrix);

/** Only parts have placements, so a subassembly's comes from one of its parts, as placed in it and in the whole. */
async function placeOfAssembly(file: StepFile, root: number, whole: Placement[]): Promise<Matrix4 | undefined> {
  const stop = new AbortController();
  let inner: Placement | undefined;
  const onLayout = ({ placements }: ShapeLayout) => {
    inner = placements.find((it) => it.usages.length > 0);
    stop.abort();
  };
  await file.shape({ root, onLayout, signal: stop.signal }).catch(() => {});
  const outer = whole.find(({ usages }) => inner?.usages.every((id, at, all) => id === usages.at(at - all.length)));
  return inner && outer && matrixOf(outer).multiply(matrixOf(inner).invert());
}

/** Where the first occurrence of each definition stands. */
export async function placesOf(file: StepFile, layout: ShapeLayout, annotations: Annotation[]): Promise<Places> {
  const places: Places = new Map([[null, new Matrix4()]]);
  for (const it of layout.placements) places.set(it.root, places.get(null)!);
  for (const it of layout.placements) {
    const { definition } = layout.parts[it.part]!;
    if (!places.has(definition)) places.set(definition, matrixOf(it));
  }
  for (const definition of new Set(annotations.map((it) => it.definition))) {
    const place = places.get(definition) ?? (await placeOfAssembly(file, definition!, layout.placements));
    if (place) places.set(definition, place);
  }
  return places;
}

export const placed = ({ annotations, shown }: Overlay, places: Places, selected?: number): PlacedAnnotation[] =>
  annotations.flatMap((annotation) => {
    const matrix = places.get(annotation.definition);
    const isLit = annotation.id === selected || annotation.items.includes(selected ?? -1);
    return matrix && (isLit || shown.has(annotation.id)) ? { annotation, matrix, isLit } : [];
  });

/** A click selects the first item that it shows, and each further click the next. */
export const meantBy = ({ id, items }: Annotation, selected?: number): number =>
  items[(items.indexOf(selected ?? -1) + 1) % items.length] ?? id;
