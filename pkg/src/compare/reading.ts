// Reads one file's products, assembly and geometry.
import type { Definition, Product, Ref, Relation, Summary, TreeNode, Version } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { ownLabel } from "./facts/fields.js";
import { readForms } from "./geometry/form.js";
import { IdMap } from "./id-map.js";
import { pageOf } from "./lists.js";
import { grouped } from "./pairing.js";
import { titleFor, type Branch, type Issue, type Part, type Revision, type Use, type View } from "./revision.js";
import type { Work } from "./work.js";

/** Small enough for its objects to die young. */
const PAGE = 1000;
/** So many questions are on their way to a worker at once. */
const BATCH = 200;

let serials = 0;

/**
 * It copies what it keeps. If objects of the core's answers lived on, V8 would make all later ones in its old space,
 * and a million assignments would then take twice the memory.
 */
function addPart({ side, parts, nodes, titled }: Revision, read: Product): Part {
  const { id, identifier, name, description, individual } = read;
  const product = { identifier, name, description, individual, categories: [...read.categories] };
  const part: Part = {
    level: "product",
    side,
    id,
    serial: ++serials,
    partner: undefined,
    match: undefined,
    product,
    title: titleFor(read),
    hasNamesakes: false,
    versions: [],
    views: [],
  };
  part.versions = read.versions.map((it) => {
    const version = { revision: it.revision, description: it.description, source: it.source, stage: it.stage };
    const issue: Issue = {
      level: "version",
      id: it.id,
      serial: ++serials,
      partner: undefined,
      part,
      version,
      views: [],
    };
    issue.views = it.definitions.map((own) => {
      const definition = { ...own, documents: [...own.documents] };
      const view: View = {
        level: "definition",
        id: own.id,
        serial: ++serials,
        partner: undefined,
        part,
        issue,
        definition,
        below: [],
        above: [],
        accuracy: 0,
      };
      nodes.set(view.id, view);
      return view;
    });
    nodes.set(issue.id, issue);
    return issue;
  });
  part.views = part.versions.length === 1 ? part.versions[0]!.views : part.versions.flatMap(({ views }) => views);
  if (!nodes.has(id)) nodes.set(id, part);
  const namesake = titled.get(part.title);
  if (namesake) namesake.hasNamesakes = part.hasNamesakes = true;
  else titled.set(part.title, part);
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
    const view = addPart({ ...revision, nodes: new IdMap() }, standIn(ref, externalFile)).views[0]!;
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
  [file, summary]: [StepFile, Summary],
  side: 0 | 1,
  work: Work,
  share: number,
): Promise<[Revision, Relation[]]> {
  const revision: Revision = {
    side,
    file,
    summary,
    parts: [],
    nodes: new IdMap(),
    titled: new Map(),
    damaged: new Set(),
  };
  const reach = work.stage(share / 4);
  for (let offset = 0; offset < summary.productCount; offset += PAGE) {
    for (const product of await pageOf(file, "productsToCompare", offset, PAGE)) addPart(revision, product);
    await reach(offset / summary.productCount);
  }
  const relations = grouped(await file.relations(), ({ kind }) => kind === "assembly-usage");
  await addAssembly(revision, relations.get(true) ?? [], work);
  await reach(1);
  await readForms(revision, work.stage((3 * share) / 4));
  return [revision, relations.get(false) ?? []];
}
