// A page of the lists that are read whole. Products and their versions have empty labels in them.
import type { Assignment, Occurrence, Page, Product } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { insidesOf } from "../file.js";
import { ask } from "../wire.js";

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
  return ((await ask<keyof Entries>(insidesOf(file).channel, name, offset, limit)) as Page<Entries[Name]>).items;
}
