// An assignment's further fields, taken by their shape alone, so that a new kind needs nothing here.
import type { Assignment, Ref } from "../../../wasm/results.js";

/** What is compared in another way, or follows from how a writer splits faces. */
const APART = new Set(["kind", "role", "value", "items", "itemCount", "part", "faceCount"]);
/** These hold ids, as do all fields whose names end in "Id" or "Ids". */
const IDS = new Set(["id", "sources", "geometry", "annotations", "upperFrame", "conditionParameter"]);
/** Stands for `upperFrame`: the lower row of a composite frame means something else than a frame of its own. */
const COMPOSITE = "composite";

export const holdsIds = (name: string): boolean => IDS.has(name) || /Ids?$/.test(name);

const namesByKind = new Map<string, string[]>();

export function fieldNames(it: Assignment): string[] {
  let names = namesByKind.get(it.kind);
  if (!names) {
    names = Object.keys(it).filter((name) => !APART.has(name) && !holdsIds(name));
    if ("upperFrame" in it) names.push(COMPOSITE);
    namesByKind.set(it.kind, names);
  }
  return names;
}

export const fieldOf = (it: object, name: string): unknown =>
  name === COMPOSITE && "upperFrame" in it ? it.upperFrame !== null : (it as Record<string, unknown>)[name];

export const isRef = (value: object): value is Ref => "label" in value && "id" in value;

/** For a dimension or the like: it is on a part's faces, whatever features the writer has put between. */
export const siteOf = (it: Assignment): { part: Ref | null; geometry: number[] } | undefined =>
  "geometry" in it ? it : undefined;

/** Without any id, and without the product that an unnamed feature or an occurrence is called after. */
export function ownLabel({ type, label }: { type: string | null; label: string }): string {
  if (!label.includes("#") && !label.includes(" of ")) return label;
  const entity = type?.split("+")[0]!.toLowerCase().replaceAll("_", " ");
  if (label.startsWith(`${entity} of `)) return entity!;
  return type === null
    ? label.replace(/#\d+/g, "").trim() || "missing"
    : label.replace(/(, |^)occurrence of .*| \((?:[^()]*, )?#\d+\)/gs, "");
}
