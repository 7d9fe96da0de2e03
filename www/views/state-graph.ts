// Gathers the states and the links between them, and lays them out. It is loaded on demand, with dagre.
import { Graph, layout } from "@dagrejs/dagre";
import type { Ref, Relation, RelationKind, StepFile } from "step-inspector";
import { cut } from "../../wording/text.js";
import type { Session } from "../session/session.js";
import { RELATION_VERBS } from "../words.js";

export interface StateNode extends Ref {
  isDefinition: boolean;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface StateEdge {
  relation: Relation;
  text: string;
  x: number;
  y: number;
  points: { x: number; y: number }[];
}

export interface StateGraph {
  nodes: StateNode[];
  edges: StateEdge[];
  width: number;
  height: number;
  /** Whether the file has more than is drawn. */
  partial: boolean;
}

/** Past this a diagram is neither quick to lay out nor readable. */
const MOST = 60;
const LONGEST_TEXT = 34;
const KINDS = (Object.keys(RELATION_VERBS) as RelationKind[]).filter((kind) => kind.startsWith("state-"));
const ASCRIPTIONS: RelationKind[] = ["state-assertion", "state-assessment", "state-ascription"];

const widthOf = (text: string) => [...text].reduce((sum, character) => sum + (character > "\u2E80" ? 12.5 : 6.6), 0);

export async function stateGraph({ file, summary }: Session, withObserved: boolean): Promise<StateGraph> {
  // In MIM form the ARM's names are those of AP209's load cases.
  const [ofDefinitions, ofObserved] =
    summary.protocol.form === "arm" ? ["STATE_DEFINITION", "STATE"] : ["STATE_TYPE", "STATE_OBSERVED"];
  const instancesOf = (type: string) => file.instances({ type, subtypes: true, limit: MOST, maxItems: 0 });
  const definitions = await instancesOf(ofDefinitions);
  const observed = withObserved ? await instancesOf(ofObserved) : { items: [], total: 0 };
  const states = new Map([...definitions.items, ...observed.items].map((ref) => [ref.id, ref]));
  const kind = withObserved ? KINDS : KINDS.filter((it) => !ASCRIPTIONS.includes(it));
  const around = await Promise.all(
    [...states.keys()].map((item) => file.relationPage({ kind, item, limit: MOST, maxItems: MOST })),
  );
  const relations = new Map(around.flatMap((page) => page.items).map((relation) => [relation.id, relation]));
  const pairs = [...relations.values()].flatMap((relation) =>
    relation.from.flatMap((from) => relation.to.map((to) => ({ relation, from: from.id, to: to.id }))),
  );
  const drawn = pairs.filter(({ from, to }) => states.has(from) && states.has(to)).slice(0, 2 * MOST);

  const graph = new Graph({ multigraph: true }).setGraph({
    rankdir: "LR",
    nodesep: 18,
    ranksep: 24,
    edgesep: 14,
    marginx: 12,
    marginy: 12,
  });
  for (const { id, label } of states.values())
    graph.setNode(`${id}`, { width: widthOf(cut(label, LONGEST_TEXT)) + 24, height: 28 });
  const texts = await Promise.all(drawn.map(({ relation }) => edgeText(file, relation)));
  drawn.forEach(({ from, to }, index) =>
    graph.setEdge(`${from}`, `${to}`, { width: widthOf(texts[index]!), height: 16, labelpos: "c" }, `${index}`),
  );
  layout(graph);

  const definitionIds = new Set(definitions.items.map((ref) => ref.id));
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  return {
    nodes: [...states.values()].map((ref) => ({
      ...graph.node(`${ref.id}`),
      id: ref.id,
      type: ref.type,
      label: cut(ref.label, LONGEST_TEXT),
      isDefinition: definitionIds.has(ref.id),
    })),
    edges: drawn.map(({ relation, from, to }, index) => ({
      ...graph.edge(`${from}`, `${to}`, `${index}`),
      relation,
      text: texts[index]!,
    })),
    width,
    height,
    partial:
      definitions.total + observed.total > states.size ||
      drawn.length === 2 * MOST ||
      around.some((page) => page.total > MOST),
  };
}

async function edgeText(file: StepFile, relation: Relation): Promise<string> {
  const [condition] = (await file.assignmentPage({ kind: "condition", item: relation.id, limit: 1, maxItems: 0 }))
    .items;
  const verb = relation.kind === "state-relationship" && relation.name ? relation.name : RELATION_VERBS[relation.kind];
  return cut(
    condition?.value ? `${relation.kind === "state-transition" ? "" : `${verb} `}if ${condition.value}` : verb,
    LONGEST_TEXT,
  );
}
