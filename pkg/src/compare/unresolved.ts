// Records that mean something and are no fact of a known kind, such as a configuration. Only that they differ is told.
import type { Value } from "../../wasm/results.js";
import { ownLabel } from "./facts/fields.js";
import { hashOf, sumOf } from "./hash.js";
import { each, type Both } from "./pairing.js";
import type { Revision } from "./revision.js";
import type { Pause } from "./work.js";

/** The rarest types come first, so this is spent on them and not on geometry. */
const MOST_RECORDS = 5000;
const MOST_MEMBERS = 1000;
/** These are compared as shapes, colours and amounts, within a tolerance and in any unit. */
const COMPARED =
  /^(representation|measure_with_unit|named_unit|derived_unit|founded_item|colour|dimensional_exponents)/i;

function hashOfValue(value: Value | null): number {
  if (!value) return 0;
  // A label that lists several values has them in the file's order.
  if (value.kind === "reference") return hashOf(value.type, value.label.includes("; ") ? "" : ownLabel(value));
  if (value.kind === "typed") return hashOfValue(value.value);
  if (value.kind === "list") return value.total > value.items.length ? value.total : sumOf(value.items, hashOfValue);
  return hashOf("value" in value ? value.value : value.kind);
}

/** The entity names whose records say something else in the later file. */
export async function differingTypes(revisions: Both<Revision>, pause: Pause): Promise<string[]> {
  const files = each(revisions, ({ file }) => file);
  const [differing, types] = [[] as string[], (await files[0].types()).items];
  let left = MOST_RECORDS;
  for (const { name, count } of types.filter((it) => it.count > 0).toSorted((a, b) => a.count - b.count)) {
    if ((left -= count) < 0) break;
    const pages = await Promise.all(
      files.map((it) => it.instances({ type: name, limit: count, maxItems: MOST_MEMBERS })),
    );
    const [own, others] = pages.map(({ items }) => sumOf(items, ({ cells }) => hashOf(...cells.map(hashOfValue))));
    const sample = own === others ? null : await files[0].instance(pages[0]!.items[0]?.id ?? 0, { maxItems: 0 });
    if (sample && ![...sample.types, ...sample.supertypes].some((it) => COMPARED.test(it))) differing.push(name);
    await pause();
  }
  return differing;
}
