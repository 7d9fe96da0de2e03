// One file's products and assembly, as the graph on which matching works.
import { cut } from "../../../wording/text.js";
import type { Definition, Product, Summary, Version } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import type { MatchedBy } from "./api.js";
import type { Form } from "./geometry/form.js";
import type { Matrix } from "./geometry/motion.js";
import type { IdMap } from "./id-map.js";

interface Placed<Self> {
  id: number;
  /** Its own in both files, unless it has twins that nothing tells it from. */
  serial: number;
  partner?: Self;
}

export interface Part extends Placed<Part> {
  level: "product";
  /** 0 in the earlier file, 1 in the later. */
  side: 0 | 1;
  product: Pick<Product, "identifier" | "name" | "description" | "categories" | "individual">;
  title: string;
  hasNamesakes: boolean;
  versions: Issue[];
  views: View[];
  match?: { by: MatchedBy[]; needed: number };
}

/** A version. */
export interface Issue extends Placed<Issue> {
  level: "version";
  part: Part;
  version: Pick<Version, "revision" | "description" | "source" | "stage">;
  views: View[];
}

/** A definition. */
export interface View extends Placed<View> {
  level: "definition";
  part: Part;
  issue: Issue;
  definition: Definition;
  below: Branch[];
  above: Branch[];
  /** In millimetres, or 0. */
  accuracy: number;
  /** Its own geometry, without its components'. */
  form?: Form;
  /** Where the same shape stands elsewhere in its partner's coordinates: from this one's to those. */
  shift?: Matrix;
}

/** All uses of one definition in another. */
export interface Branch {
  whole: View;
  component: View;
  quantity: number | null;
  unit: string | null;
  isSubstitute: boolean;
  uses: Use[];
}

export interface Use extends Placed<Use> {
  level: "use";
  /** The component. */
  part: Part;
  branch: Branch;
  name: string | null;
  designator: string | null;
  description: string | null;
  /** Into the whole's coordinates. A usage with a quantity may have several. */
  matrices: Matrix[];
  /** False where the file only says where the component stands, and not in which of its uses. */
  isTied: boolean;
}

export type Node = Part | Issue | View | Use;

export interface Revision {
  side: 0 | 1;
  file: StepFile;
  summary: Summary;
  parts: Part[];
  nodes: IdMap<Node>;
  /** The first product of each title. */
  titled: Map<string, Part>;
  /** The geometry of a file that has no product for it. */
  loose?: Form;
  /** The definitions in which an item, a face or a placement could not be read. */
  damaged: Set<View>;
}

export const partOf = (node: Node): Part => (node.level === "product" ? node : node.part);

/** What a node and its partner have in common, and no other node has. */
export const keyOf = ({ serial, partner }: Node): number => Math.min(serial, partner?.serial ?? serial);

export const branchesBelow = ({ views }: Part): Branch[] =>
  views.length === 1 ? views[0]!.below : views.flatMap((view) => view.below);
export const branchesAbove = ({ views }: Part): Branch[] =>
  views.length === 1 ? views[0]!.above : views.flatMap((view) => view.above);
export const isAssembly = (part: Part): boolean => part.views.some((view) => view.below.length > 0);
export const isDoubtful = ({ match }: Part): boolean => match !== undefined && match.by.length < match.needed;

const LONGEST_TITLE = 120;

/** The identifier and the name. Unlike the core's label it never holds an id. */
export function titleFor(product: Product): string {
  const [identifier, name] = [product.identifier?.trim() ?? "", product.name?.trim() ?? ""];
  const isOne =
    !identifier ||
    !name ||
    (identifier.length === name.length && identifier.toLowerCase() === name.toLowerCase()) ||
    (identifier.length > 2 && name.startsWith(identifier) && name[identifier.length] === " ");
  const title = isOne ? name || identifier : `${identifier} ${name}`;
  return title.length > LONGEST_TITLE ? cut(title, LONGEST_TITLE) : title || "unnamed";
}

export const titleOf = ({ title }: Part): string => title;
