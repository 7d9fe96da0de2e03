// Reads one file's products, assembly and geometry.
import type { Definition, Product, Ref, Relation, Summary, Version } from "../../wasm/results.js";
import type { StepFile } from "../api.js";
import { insidesOf } from "../file.js";
import { ask } from "../wire.js";
import { ownLabel } from "./facts/fields.js";
import { readForms } from "./geometry/form.js";
import { IdMap } from "./id-map.js";
import { pageOf } from "./lists.js";
import { titleFor, type Branch, type Issue, type Part, type Revision, type Use, type View } from "./revision.js";
import type { Work } from "./work.js";

/** Small enough for its objects to die young. */
const PAGE = 1000;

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

async function addAssembly(revision: Revision, work: Work): Promise<void> {
  const { file, nodes } = revision;
  const standIns = new Map<number, View>();
  const definitionAt = (id: number) => {
    const known = nodes.get(id);
    return known?.level === "definition" ? known : undefined;
  };
  const standInAt = async (end: number) => {
    const [ref, externalFile] = (await ask(insidesOf(file).channel, "branchEnd", end)) as [Ref, string | null];
    if (!standIns.has(ref.id))
      standIns.set(ref.id, addPart({ ...revision, nodes: new IdMap() }, standIn(ref, externalFile)).views[0]!);
    return standIns.get(ref.id)!;
  };
  // AP242 puts an occurrence between the usage and the part. It stands for the use, unless several share it.
  const occurrences = new Map<number, Use | null>();
  for (let offset = 0, count = PAGE; count === PAGE; offset += PAGE, await work.pause()) {
    const page = await pageOf(file, "branchesToCompare", offset, PAGE);
    for (const [[above, below], quantity, unit, isSubstitute, usages] of page) {
      const whole = definitionAt(above) ?? standIns.get(above) ?? (await standInAt(above));
      const component = definitionAt(below) ?? standIns.get(below) ?? (await standInAt(below));
      const branch: Branch = { whole, component, quantity, unit, isSubstitute, uses: [] };
      branch.uses = usages.map(([{ id, name, designator }, description, target]) => {
        const { part } = component;
        const serial = ++serials;
        const use: Use = {
          level: "use",
          id,
          name,
          designator,
          serial,
          part,
          branch,
          description,
          matrices: [],
          isTied: true,
        };
        nodes.set(id, use);
        if (target !== null && target !== component.id) occurrences.set(target, occurrences.has(target) ? null : use);
        return use;
      });
      whole.below.push(branch);
      component.above.push(branch);
    }
    count = page.length;
  }
  for (const [id, use] of occurrences) if (use) nodes.set(id, use);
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
  await addAssembly(revision, work);
  await reach(1);
  await readForms(revision, work.stage((3 * share) / 4));
  const kinds = summary.relationCounts.map(({ kind }) => kind).filter((kind) => kind !== "assembly-usage");
  return [revision, kinds.length > 0 ? await file.relations({ kind: kinds }) : []];
}
