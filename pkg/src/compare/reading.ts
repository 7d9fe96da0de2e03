// Reads one file's products, assembly and geometry.
import type { Definition, Product, Ref, Relation, TreeNode, Version } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { ownLabel } from "./facts/fields.js";
import { readForms } from "./geometry/form.js";
import { grouped } from "./pairing.js";
import type { Branch, Issue, Part, Revision, Use, View } from "./revision.js";
import type { Work } from "./work.js";

const PAGE = 2000;
/** So many questions are on their way to a worker at once. */
const BATCH = 200;

let serials = 0;

function addPart({ side, parts, nodes }: Revision, product: Product): Part {
  const { id } = product;
  const part: Part = {
    level: "product",
    side,
    id,
    serial: ++serials,
    partner: undefined,
    product,
    versions: [],
    views: [],
  };
  part.versions = product.versions.map((version) => {
    const serial = ++serials;
    const issue: Issue = { level: "version", id: version.id, serial, partner: undefined, part, version, views: [] };
    for (const definition of version.definitions) {
      const placed = { id: definition.id, serial: ++serials, partner: undefined };
      const view: View = { level: "definition", ...placed, part, issue, definition, below: [], above: [], accuracy: 0 };
      issue.views.push(view);
      part.views.push(view);
      nodes.set(view.id, view);
    }
    nodes.set(issue.id, issue);
    return issue;
  });
  if (!nodes.has(id)) nodes.set(id, part);
  parts.push(part);
  return part;
}

/** For a component that the file lacks, or whose product it lacks. */
function standIn({ id, type, label }: Ref, externalFile: string | null): Product {
  const unnamed = { id, identifier: null, name: null, description: null };
  const definition: Definition = { ...unnamed, context: null, lifeCycleStage: null, documents: [], externalFile };
  const version: Version = { ...unnamed, revision: null, source: null, stage: null, definitions: [definition] };
  const name = externalFile ?? (type === null ? "missing component" : ownLabel({ type, label }));
  return { ...unnamed, name, label: name, categories: [], individual: false, designs: [], versions: [version] };
}

async function addAssembly(revision: Revision, usages: Relation[], work: Work): Promise<void> {
  const { file, nodes } = revision;
  const standIns = new Map<number, View>();
  const viewOf = (ref: Ref, externalFile: string | null = null) => {
    const { id } = ref;
    const known = standIns.get(id) ?? nodes.get(id);
    if (known?.level === "definition") return known;
    const view = addPart({ ...revision, nodes: new Map() }, standIn(ref, externalFile)).views[0]!;
    standIns.set(id, view);
    return view;
  };
  const byId = new Map(usages.map((usage) => [usage.id, usage]));
  const byTarget = grouped(usages, (usage) => usage.to[0]?.id ?? null);
  const addBranch = (whole: View, node: TreeNode) => {
    const { id, externalFile, quantity, unit, substitute, occurrences } = node;
    const component = viewOf(node, externalFile);
    const branch: Branch = { whole, component, quantity, unit, isSubstitute: substitute, uses: [] };
    branch.uses = occurrences.map((occurrence) => {
      const { description = null, to: [target] = [] } = byId.get(occurrence.id) ?? {};
      const common = { serial: ++serials, part: component.part, branch, description, matrices: [], isTied: true };
      const use: Use = { level: "use", ...occurrence, ...common };
      nodes.set(use.id, use);
      // AP242 puts an occurrence between the usage and the part.
      if (target && target.id !== id && byTarget.get(target.id)!.length === 1) nodes.set(target.id, use);
      return use;
    });
    whole.below.push(branch);
    component.above.push(branch);
  };
  const wholes = [...new Map(usages.flatMap(({ from }) => from.map((whole) => [whole.id, whole] as const))).values()];
  for (let start = 0; start < wholes.length; start += BATCH, await work.pause()) {
    const parents = wholes.slice(start, start + BATCH);
    const pages = await Promise.all(parents.map(({ id }) => file.tree("assembly", { parent: id })));
    for (const [at, { items }] of pages.entries()) for (const node of items) addBranch(viewOf(parents[at]!), node);
  }
}

/** `share` is that of all the work. The relations that make up no assembly are handed on. */
export async function readRevision(
  file: StepFile,
  side: 0 | 1,
  work: Work,
  share: number,
): Promise<[Revision, Relation[]]> {
  const summary = await file.summary();
  const revision: Revision = { side, file, summary, parts: [], nodes: new Map(), damaged: new Set() };
  const reach = work.stage(share / 4);
  for (let offset = 0; offset < summary.productCount; offset += PAGE) {
    for (const product of (await file.products({ offset, limit: PAGE })).items) addPart(revision, product);
    await reach(offset / summary.productCount);
  }
  const relations = grouped(await file.relations(), ({ kind }) => kind === "assembly-usage");
  await addAssembly(revision, relations.get(true) ?? [], work);
  await reach(1);
  await readForms(revision, work.stage((3 * share) / 4));
  return [revision, relations.get(false) ?? []];
}
