// All the PMI of a file, read once for the view, and the filters on it.
import type { Annotation, SavedView, StepFile } from "step-inspector";
import {
  characteristicsOf,
  gapsOf,
  inInspectionOrder,
  rowsByItem,
  type Characteristic,
} from "../../wording/inspection.js";
import { PMI_KINDS, upperFrames, type Pmi } from "../../wording/pmi.js";
import type { Overlay } from "../model/annotating.js";

/** Enough for the datums and annotations of any item. Its faces are asked for when it is selected. */
const MOST_LISTED = 64;

/** A row of the list: an item, or an annotation that shows none. */
export type Entry = Pmi | Annotation;

export interface Contents {
  items: Pmi[];
  characteristics: Characteristic[];
  /** By the item's id: "7", or for a hole with three sizes "7–9". */
  numbers: Map<number, string>;
  /** The ids of the frames that have a lower row. */
  uppers: Set<number>;
  /** By the datum's id. */
  letters: Map<number, string | null>;
  /** The tolerances that cite each datum, by its id. */
  citations: Map<number, number>;
  annotations: Annotation[];
  views: SavedView[];
}

const numbersOf = ([first, ...rest]: Characteristic[]) =>
  `${first!.number}${rest.length ? `–${rest.at(-1)!.number}` : ""}`;

/** A composite frame is one annotation, which writers tie to its upper row alone. Upper rows come first. */
function shareAnnotations(items: Pmi[], annotations: Annotation[]): void {
  const [byId, drawn] = [new Map(items.map((it) => [it.id, it])), new Map(annotations.map((it) => [it.id, it]))];
  for (const it of items) {
    if (it.kind !== "tolerance" || it.annotations.length > 0) continue;
    it.annotations = byId.get(it.upperFrame ?? -1)?.annotations ?? [];
    for (const id of it.annotations) drawn.get(id)?.items.push(it.id);
  }
}

export async function readContents(file: StepFile): Promise<Contents> {
  const items = inInspectionOrder(await file.assignments({ kind: PMI_KINDS, maxItems: MOST_LISTED }));
  const [characteristics, citations] = [characteristicsOf(items), new Map<number, number>()];
  for (const it of items)
    for (const id of it.kind === "tolerance" ? it.datumIds : []) citations.set(id, (citations.get(id) ?? 0) + 1);
  const annotations = (await file.annotations()).items;
  shareAnnotations(items, annotations);
  return {
    items,
    characteristics,
    numbers: new Map([...rowsByItem(characteristics)].map(([id, rows]) => [id, numbersOf(rows)])),
    uppers: upperFrames(items),
    letters: new Map(items.filter((it) => it.kind === "datum").map(({ id, value }) => [id, value])),
    citations,
    annotations,
    views: await file.savedViews(),
  };
}

export interface Filter {
  /** A kind, `role:` and a role, `gap:` and what is lacking, or `graphic`. */
  kind?: string;
  /** A datum's letter. */
  datum?: string;
  /** A definition. */
  part?: number;
  view?: SavedView;
}

function datumsOf(it: Pmi): (number | null)[] {
  if (it.kind === "dimension" || it.kind === "hole") return [];
  return it.kind === "tolerance" ? it.datumIds : [it.kind === "datum" ? it.id : it.datumId];
}

export function filtered({ items, annotations, letters }: Contents, { kind, datum, part, view }: Filter): Entry[] {
  // A view without annotations is only a camera.
  const inView = view?.annotations.length ? new Set(view.annotations) : undefined;
  const passes = (it: Pmi) =>
    (!kind || [it.kind, `role:${it.role}`, ...gapsOf(it).map((gap) => `gap:${gap}`)].includes(kind)) &&
    (!datum || datumsOf(it).some((id) => letters.get(id ?? -1) === datum)) &&
    (part === undefined || it.part?.id === part) &&
    (!inView || it.annotations.some((id) => inView.has(id)));
  const isListed = (it: Annotation) =>
    it.items.length === 0 && (part === undefined || it.definition === part) && (inView?.has(it.id) ?? true);
  return [...items.filter(passes), ...(datum || (kind && kind !== "graphic") ? [] : annotations.filter(isListed))];
}

/** The model shows the annotations of what is listed. */
export function overlayOf({ annotations }: Contents, entries: Entry[], { view }: Filter): Overlay {
  const [listed, inView] = [new Set(entries.map((it) => it.id)), view && new Set(view.annotations)];
  const shown = annotations.filter(
    ({ id, items }) => [id, ...items].some((it) => listed.has(it)) && (inView?.has(id) ?? true),
  );
  return { annotations, shown: new Set(shown.map((it) => it.id)), view };
}
