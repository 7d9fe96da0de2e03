// Which assignments bear on each placement, and by what way.
import type { Item, Product, Shape, StepFile } from "step-inspector";
import { fileOf, seenFrom, speakersOf } from "./across.js";
import { allOf } from "./pages.js";

export interface Bearing<T> {
  /** On its product, on its revision, or on its definition and shape. Those of other revisions do not count. */
  own: T[];
  /** On its usage, or on another link that it is an end of. */
  linked: T[];
  /** On some of its bodies or faces. */
  partial: T[];
  /** For each individual that was made to it. */
  individuals: T[][];
  /** How often it is in the model. */
  occurrences: number;
}

function add<Key, T>(lists: Map<Key, T[]>, key: Key, ...values: T[]): void {
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(...values);
}

const idsOf = ({ id, versions }: Product) => [
  id,
  ...versions.flatMap((it) => [it.id, ...it.definitions.map((view) => view.id)]),
];

/** A link to a revision says more than one to the product, which then does not count. */
async function individualsByDesign(file: StepFile, products: Map<number, Product>): Promise<Map<number, Product[]>> {
  const designs = new Map<Product, number[]>();
  for (const { from, to } of await allOf((window) => file.relationPage({ ...window, kind: "design-to-individual" }))) {
    const individual = products.get(to[0]?.id ?? -1);
    if (individual && from[0]) add(designs, individual, from[0].id);
  }
  const found = new Map<number, Product[]>();
  for (const [individual, ids] of designs) {
    const revisions = ids.filter((id) => products.get(id)?.id !== id);
    for (const id of revisions.length ? revisions : ids) add(found, id, individual);
  }
  return found;
}

async function bearings<T extends { items: Item[] }>(
  file: StepFile,
  { parts, placements }: Shape,
  facts: T[],
): Promise<Bearing<T>[]> {
  const all = facts.length ? await allOf((window) => file.products(window)) : [];
  const products = new Map(all.flatMap((product) => idsOf(product).map((id) => [id, product] as const)));
  const individuals = await individualsByDesign(file, products);
  const usages = new Set(placements.flatMap((it) => it.usages));
  const [on, onLinks, onFaces] = [new Map<number, T[]>(), new Map<number, T[]>(), new Map<number, T[]>()];
  const elsewhere = new Map<number, T[]>();
  for (const fact of facts)
    for (const { id } of fact.items)
      if (id !== null) add(products.has(id) || usages.has(id) ? on : elsewhere, id, fact);
  for (const [id, own] of elsewhere) {
    const { assignment, relation } = (await file.about(id, { maxEntries: 0 })) ?? {};
    // What is said about another assignment, such as the approval of a security level, is not said about the part.
    if (assignment || relation?.kind === "assembly-usage") continue;
    if (relation) for (const end of [...relation.from, ...relation.to]) add(onLinks, end.id, ...own);
    else {
      const place = await file.locate(id);
      for (const whole of [...place.definitions, ...place.usages]) add(on, whole, ...own);
      for (const face of place.faces) add(onFaces, face, ...own);
    }
  }

  const paths = new Map<number | null, Set<string>>();
  for (const { part, root, usages: path } of placements) {
    const { definition } = parts[part]!;
    paths.set(definition, (paths.get(definition) ?? new Set<string>()).add(`${root} ${path}`));
  }
  const gather = <Value>(lists: Map<number, Value[]>, ids: number[]) => [
    ...new Set(ids.flatMap((id) => lists.get(id) ?? [])),
  ];
  const ofParts = parts.map(({ definition, faceIds }): Bearing<T> => {
    const product = products.get(definition ?? -1);
    const version = product?.versions.find((it) => it.definitions.some(({ id }) => id === definition));
    const lineage = [product?.id, version?.id, definition].filter((id) => typeof id === "number");
    const faces = onFaces.size ? [...faceIds] : [];
    const ofFaces = gather(onFaces, faces);
    const isOnAll = (fact: T) => faces.every((id) => onFaces.get(id)?.includes(fact));
    return {
      own: [...gather(on, lineage), ...ofFaces.filter(isOnAll)],
      linked: gather(onLinks, lineage),
      partial: ofFaces.filter((fact) => !isOnAll(fact)),
      individuals: gather(individuals, lineage).map((it) => gather(on, idsOf(it))),
      occurrences: paths.get(definition)?.size ?? 0,
    };
  });
  return placements.map(({ part, usages: path }) => {
    const [ofPart, ofUse] = [ofParts[part]!, on.get(path.at(-1) ?? -1)];
    return ofUse ? { ...ofPart, linked: [...ofPart.linked, ...ofUse] } : ofPart;
  });
}

/** A set's file of this name, or the one that is open. */
export type FileNamed = (name: string | undefined) => StepFile;

/** In a set, a part has the facts of its own file and those on what stands in for it. */
export async function bearingsAcross<T extends { items: Item[] }>(
  fileNamed: FileNamed,
  shape: Shape,
  read: (file: StepFile) => Promise<T[]>,
): Promise<Bearing<T>[]> {
  const { parts, placements } = shape;
  if (!parts.some(fileOf)) return bearings(fileNamed(undefined), shape, await read(fileNamed(undefined)));
  const counts = parts.map(() => 0);
  for (const { part } of placements) counts[part]!++;
  const all = placements.map(({ part }): Bearing<T> => ({
    own: [],
    linked: [],
    partial: [],
    individuals: [],
    occurrences: counts[part]!,
  }));
  for (const [name, places] of speakersOf(placements)) {
    const [file, own] = [
      fileNamed(name),
      seenFrom({ ...shape, placements: places.map((at) => placements[at]!) }, name),
    ];
    for (const [at, found] of (await bearings(file, own, await read(file))).entries()) {
      const sum = all[places[at]!]!;
      for (const way of ["own", "linked", "partial"] as const) sum[way] = [...sum[way], ...found[way]];
      sum.individuals = [...sum.individuals, ...found.individuals];
    }
  }
  return all;
}
