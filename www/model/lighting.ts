// From the selected instance to what is lit in the model.
import type { Placement, ShapeLayout, ShapeLocation, StepFile } from "step-inspector";
import { fileOf, legsOf, seenFrom } from "./across.js";
import { isPlaced, whereIs } from "./locating.js";
import { allOf } from "./pages.js";

/** A placement is named by its place in `placements`, and a face or an edge by its id. */
export interface Lit {
  whole: ReadonlySet<number>;
  faces: ReadonlySet<number>;
  edges: ReadonlySet<number>;
  /** One without a placement is in the coordinates of the whole model. */
  points: { placement?: number; position: number[] }[];
  /** The placements in which the faces and edges are meant. Default: all that have them. */
  within?: ReadonlySet<number>;
  /** Whether it is the design of the individual that is selected. */
  isDesign?: boolean;
}

export const NOTHING_LIT: Lit = { whole: new Set(), faces: new Set(), edges: new Set(), points: [] };

const MOST_OUTLINED = 12;
const MOST_POINTS = 20_000;

/** A definition with mapped items has several placements in one occurrence. */
export const isSameOccurrence = (a: Placement, b: Placement): boolean =>
  a.root === b.root && a.usages.length === b.usages.length && a.usages.every((id, at) => id === b.usages[at]);

export async function edgesOfFaces(file: StepFile, faces: number[]): Promise<number[]> {
  const edges: number[][] = [];
  for (const face of faces) {
    const bounds = (await file.references(face, { limit: 200 })).items.filter((it) => it.attribute === "bounds");
    edges.push(...(await Promise.all(bounds.map(async ({ id }) => (await file.locate(id)).edges))));
  }
  return edges.flat();
}

export class Lighting {
  #wholes?: Promise<Map<number, number | undefined>>;

  readonly layout: ShapeLayout;

  /** `name` is the file's in a set, of which `whole` is the layout. */
  constructor(
    readonly file: StepFile,
    readonly whole: ShapeLayout,
    readonly name?: string,
  ) {
    this.layout = seenFrom(whole, name);
  }

  /** The assembly that each usage is in. */
  #assemblies(): Promise<Map<number, number | undefined>> {
    return (this.#wholes ??= allOf((window) => this.file.relationPage({ ...window, kind: "assembly-usage" })).then(
      (usages) => new Map(usages.map(({ id, from }) => [id, from[0]?.id])),
    ));
  }

  async #whole(location: ShapeLocation): Promise<number[]> {
    const [definitions, usages] = [new Set<unknown>(location.definitions), new Set(location.usages)];
    const { parts, placements } = this.layout;
    const isNested = definitions.size > 0 && placements.some((it) => it.usages.length > 1);
    const assemblies = isNested ? await this.#assemblies() : undefined;
    const isMeant = (it: Placement) =>
      definitions.has(parts[it.part]!.definition) ||
      definitions.has(it.root) ||
      it.usages.some((id) => usages.has(id) || definitions.has(assemblies?.get(id)));
    return [...placements.keys()].filter((index) => isMeant(placements[index]!));
  }

  #points({ points }: ShapeLocation, within: Lit["within"]): Lit["points"] {
    const { parts, placements } = this.layout;
    const found: Lit["points"] = [];
    for (const { representation, definition, position } of points) {
      const holds = parts.map((part) => part.representations.includes(representation));
      for (const [placement, { part }] of placements.entries())
        if (holds[part] && (within?.has(placement) ?? true)) found.push({ placement, position });
      const isAtTop = () =>
        definition !== null &&
        this.whole.placements.some((it) => it.root === definition && legsOf(it)?.[0]?.file === this.name);
      if (!holds.includes(true) && isAtTop()) found.push({ position });
      if (found.length > MOST_POINTS) break;
    }
    return found;
  }

  /** `picked` is the placement that was clicked. An id alone stands for every occurrence that has it. */
  async of(id: number, picked?: number): Promise<Lit> {
    const { parts, placements } = this.whole;
    const { location, isDesign } = await whereIs(this.file, id);
    if (!isPlaced(location)) return NOTHING_LIT;
    const clicked = placements[picked ?? -1];
    const own = () =>
      new Set([...placements.keys()].filter((at) => fileOf(parts[placements[at]!.part]!) === this.name));
    const within = clicked ? new Set([picked!]) : this.name === undefined ? undefined : own();
    const whole = (await this.#whole(location)).filter((at) => !clicked || isSameOccurrence(placements[at]!, clicked));
    // An outline shows a face that is seen edge on, or has no triangles.
    const outlines = await edgesOfFaces(this.file, location.faces.length > MOST_OUTLINED ? [] : location.faces);
    return {
      whole: new Set(whole),
      faces: new Set(location.faces),
      edges: new Set([...location.edges, ...outlines]),
      points: this.#points(location, within),
      within,
      isDesign,
    };
  }
}
