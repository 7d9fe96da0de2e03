// Colours each placement by a fact, and makes the legend.
import type { AssignmentKind, AssignmentOf, Fact, Item, Shape, StepFile } from "step-inspector";
import type { Lit } from "./lighting.js";
import { allOf } from "./pages.js";
import { bearingsAcross, type Bearing, type FileNamed } from "./subjects.js";
import { approval, certification, latestState, material, spanOfDate, type Verdict } from "./verdicts.js";

export interface Colouring {
  /** One for each placement. */
  colours: string[];
  legend: { label: string; colour: string; count: number }[];
  note: string;
}

/** For a model whose placements are no one file's. It takes the place of the schemes and of the selection. */
export interface Painting {
  colouring: Colouring;
  seeThrough: ReadonlySet<number>;
  lit: Partial<Lit>;
  picked(placement: number | undefined): void;
}

/** Good and lacking differ in more than red and green. */
const TONES = { good: "#3aa981", lacking: "#f0502d", doubtful: "#f2c230", none: "#c4c8ce" };
const PALETTE = ["#9467d6", "#4fb8d8", "#e584b7", "#a87544", "#a3c940", "#3d56b0", "#f59b4a", "#20707a", "#8c2f5b"];
const OWN_FACTS = "Each part by its own facts, not its assembly's.";
const MATERIAL_NAME = /^(ptc_)?material([ _](name|designation))?$/i;
const EXPIRY = /expir|valid (until|to)\b/i;

const assignments = <Kind extends AssignmentKind>(file: StepFile, kind: Kind, text?: string) =>
  allOf((window) => file.assignmentPage({ ...window, kind, text }));

async function certificates(file: StepFile) {
  const isPast = ({ assignment: it }: Fact) => spanOfDate(it.value)[1] < Date.now() && !("suspect" in it && it.suspect);
  const found = [];
  for (const { id, items, sources } of await assignments(file, "certification")) {
    const about = await Promise.all([id, ...sources.slice(0, 1)].map((it) => file.about(it, { maxItems: 0 })));
    const expiries = about
      .flatMap((it) => it?.facts ?? [])
      .filter(({ assignment: it }) => it.kind === "date" && EXPIRY.test(it.role ?? ""));
    found.push({ items, isExpired: expiries.length > 0 && expiries.every(isPast) });
  }
  return found;
}

/** A "material property" may as well be a density. */
function materialIn({ role, description, value, values }: AssignmentOf<"property">): string | null | undefined {
  if (MATERIAL_NAME.test(role ?? "")) return values.length === 1 ? values[0]!.text : value;
  if (!/^material property$/i.test(role ?? "") || /density/i.test(description ?? "")) return undefined;
  return MATERIAL_NAME.test(description ?? "") ? values.find((it) => it.number === null)?.text : undefined;
}

async function materials(file: StepFile): Promise<{ items: Item[]; value: string }[]> {
  const named = (await assignments(file, "property", "material")).flatMap((it) => {
    const value = materialIn(it)?.trim();
    return value ? [{ items: it.items, value }] : [];
  });
  const isNamed = new Set(named.flatMap(({ items }) => items.map(({ id }) => id)));
  const stock = (await allOf((window) => file.relationPage({ ...window, kind: "made-from" })))
    .filter(({ from, to }) => to[0] && !isNamed.has(from[0]?.id ?? null))
    .map(({ from, to }) => ({ items: from, value: `Made from ${to[0]!.label}` }));
  return [...named, ...stock];
}

function scheme<T extends { items: Item[] }>(
  title: string,
  note: string,
  read: (file: StepFile) => Promise<T[]>,
  judge: (bearing: Bearing<T>) => Verdict,
) {
  const verdicts = async (fileNamed: FileNamed, shape: Shape) => {
    // The placements of one part mostly share their bearing.
    const judged = new Map<Bearing<T>, Verdict>();
    const all = await bearingsAcross(fileNamed, shape, read);
    return all.map((it) => judged.get(it) ?? judged.set(it, judge(it)).get(it)!);
  };
  return { title, note, verdicts };
}

export const SCHEMES = {
  approval: scheme("Approval", OWN_FACTS, (file: StepFile) => assignments(file, "approval"), approval),
  certification: scheme("Certification", OWN_FACTS, certificates, certification),
  state: scheme(
    "Latest state",
    "As last observed on the individuals made to each part. Which of them is where is not known.",
    (file: StepFile) => assignments(file, "state-observed"),
    latestState,
  ),
  material: scheme("Material", OWN_FACTS, materials, material),
};
export type Scheme = keyof typeof SCHEMES;

/** Past the palette, steps through all colours by a stride that keeps neighbours far apart. */
const nthColour = (index: number) => PALETTE[index] ?? `#${(((index * 0x9e3779) & 0xbfbfbf) + 0x303030).toString(16)}`;

export async function colourBy(key: Scheme, fileNamed: FileNamed, shape: Shape): Promise<Colouring> {
  const entries = new Map<string, Colouring["legend"][number] & { occurrences: Set<string> }>();
  let used = 0;
  const colours = (await SCHEMES[key].verdicts(fileNamed, shape)).map(({ label, tone }, index) => {
    const entry = entries.get(label) ?? {
      label,
      colour: tone ? TONES[tone] : nthColour(used++),
      count: 0,
      occurrences: new Set<string>(),
    };
    const { root, usages } = shape.placements[index]!;
    entry.count = entry.occurrences.add(`${root} ${usages}`).size;
    return entries.set(label, entry).get(label)!.colour;
  });
  return { colours, legend: [...entries.values()].toSorted((a, b) => b.count - a.count), note: SCHEMES[key].note };
}
