// The lists that span all that is open: one file, or a set. A set's rows say which file they are from.
import type {
  Assignment,
  AssignmentKind,
  Bounded,
  Dating,
  Hit,
  KindCount,
  List,
  MaterialsRow,
  Page,
  Paging,
  Product,
  RelationKind,
  RoleCount,
  SetAssignmentQuery,
  SetList,
  SetMaterialsRow,
  SetNode,
  StepFile,
  Summary,
  TaskOptions,
  Tree,
  TreeNode,
} from "step-inspector";

export type Filed<T> = T & { file?: string };
export type Node = TreeNode & Partial<Omit<SetNode, keyof TreeNode>>;
export type Material = MaterialsRow & Partial<Omit<SetMaterialsRow, keyof MaterialsRow>>;
export type Listed = Filed<Assignment & { dated?: Dating[] }>;

export interface Lists {
  assignmentCounts: KindCount<AssignmentKind>[];
  relationCounts: KindCount<RelationKind>[];
  assignmentPage(query: SetAssignmentQuery & Paging): Promise<Page<Listed>>;
  roles(query: SetAssignmentQuery & Paging): Promise<Page<RoleCount>>;
  search(query: string, options: Paging & TaskOptions): Promise<Page<Filed<Hit>>>;
  products(options: Paging & Bounded): Promise<Page<Filed<Product>>>;
  tree(tree: Tree, options: Paging & Bounded & { parent?: number }): Promise<Page<Node>>;
  billOfMaterials(options: Paging & { root?: number }): Promise<Page<Material>>;
  usesOf(node: Node, options: Paging): Promise<Page<Node>>;
  labelOf(root: number): Promise<string | undefined>;
  isUsage(id: number, file?: string): Promise<boolean>;
  pathTo(id: number, file: string | undefined, list: SetList): Promise<number[]>;
}

/** The calls that a file and a set have alike. */
export const commonLists = (
  from: Pick<Lists, "assignmentPage" | "roles" | "search" | "products" | "tree" | "billOfMaterials">,
) => ({
  assignmentPage: from.assignmentPage.bind(from),
  roles: from.roles.bind(from),
  search: from.search.bind(from),
  products: from.products.bind(from),
  tree: from.tree.bind(from),
  billOfMaterials: from.billOfMaterials.bind(from),
});

export const isUsageIn = async (file: StepFile | null, id: number): Promise<boolean> =>
  Boolean((await file?.occurrences(id, { limit: 0 }))?.total);

export const listsOf = (file: StepFile, { assignmentCounts, relationCounts }: Summary): Lists => ({
  ...commonLists(file),
  assignmentCounts,
  relationCounts,
  usesOf: (node, options) => file.occurrences(node.links[0]!, options),
  labelOf: async (root) => (await file.instance(root, { maxItems: 0 }))?.label,
  isUsage: (id) => isUsageIn(file, id),
  pathTo: (id, _, list) => file.pathTo(id, list as List),
});
