// What a product is known by beside its own number: persistent ids and aliases.
import type { Value } from "../../../wasm/results.js";
import { isRelation, isUuid, type Ledger } from "../facts/ledger.js";
import { partOf, type Node, type Part } from "../revision.js";
import type { Pause } from "../work.js";

export type Names = [name: string, part: Part][];

/** AP242's own, and that of the trials which came before it. */
const ENTITIES = ["uuid_attribute", "guid_attribute"];
const PAGE = 2000;

function targets(value: Value | null): number[] {
  if (value?.kind === "list") return value.items.flatMap(targets);
  return value?.kind === "typed" ? targets(value.value) : value?.kind === "reference" ? [value.id] : [];
}

export async function persistentIds(ledger: Ledger, pause: Pause): Promise<Names> {
  const { file, nodes, summary } = ledger.revision;
  const found: [string, Node | undefined][] = [...ledger.persistentIds];
  for (const { name, value } of summary.anchors)
    if (isUuid(name)) found.push([name, nodes.get(Number(value.slice(1)))]);
  for (const type of ENTITIES) {
    for (let offset = 0, total = 1; offset < total; offset += PAGE, await pause()) {
      const page = await file.instances({ type, subtypes: true, offset, limit: PAGE, maxItems: 8 });
      for (const [id = null, items = null] of page.items.map(({ cells }) => cells))
        if (id?.kind === "string") for (const target of targets(items)) found.push([id.value, nodes.get(target)]);
      total = page.total;
    }
  }
  return found.flatMap(([id, node]): Names => {
    const bare = id.replace(/[{}]/g, "").toLowerCase();
    return node && node.level !== "use" && /[1-9a-f]/.test(bare) ? [[bare, partOf(node)]] : [];
  });
}

/** Of the products that have no partner yet. */
export async function aliases(ledger: Ledger, pause: Pause): Promise<Names> {
  const rows: [number, Part][] = [];
  for (let atom = 0; atom < ledger.atomRows.length; atom++) {
    const [row, subject] = [ledger.atomRows[atom]!, ledger.atomSubjects[atom]!];
    if (ledger.isAlias(row) && subject.level !== "thing" && subject.level !== "use" && !partOf(subject).partner)
      rows.push([row, partOf(subject)]);
  }
  await ledger.load(
    rows.map(([row]) => row),
    pause,
  );
  return rows.flatMap(([row, part]): Names => {
    const entry = ledger.entry(row);
    return !isRelation(entry) && entry.value?.trim() ? [[entry.value.trim(), part]] : [];
  });
}
