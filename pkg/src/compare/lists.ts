// A page of the lists that are read whole. Products and their versions have empty labels in them.
import type { Assignment, Occurrence, Page, Product } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { insidesOf } from "../file.js";
import { fromWire, type Wire } from "../wire.js";

/** `target` is what the usage names as its component. */
type Usage = [occurrence: Occurrence, description: string | null, target: number | null];
type ListedBranch = [
  ends: [whole: number, component: number],
  quantity: number | null,
  unit: string | null,
  isSubstitute: boolean,
  usages: Usage[],
];

interface Entries {
  productsToCompare: Product;
  branchesToCompare: ListedBranch;
  assignmentsToCompare: Assignment;
}

export async function pageOf<Name extends keyof Entries>(
  file: StepFile,
  name: Name,
  offset: number,
  limit: number,
): Promise<Entries[Name][]> {
  const wire = (await insidesOf(file).channel.call<keyof Entries>(name, offset, limit)) as Wire;
  return (fromWire(wire) as Page<Entries[Name]>).items;
}
