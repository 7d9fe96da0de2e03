// How alike two shapes are that are not the same. It only suggests matches, so rounding is good enough.
import type { Pause } from "../work.js";
import { fingerprintOf } from "./fingerprint.js";
import type { Form } from "./form.js";

export type Sketch = Set<number>;

/** Two plain pins of any length have a few edges in common. */
const FEWEST_SHARED = 4;

export async function sketchOf(form: Form, pause: Pause): Promise<Sketch> {
  const { edges, faces } = await fingerprintOf(form, pause);
  return new Set((edges.length > 0 ? edges : faces).ranks.map((rank) => Math.round(1000 * rank + 0.123)));
}

/** The share of their edges that they have in common. */
export function resemblance(one: Sketch | undefined, other: Sketch | undefined): number {
  if (!one || !other) return 0;
  let shared = 0;
  for (const edge of one) if (other.has(edge)) shared++;
  return shared < FEWEST_SHARED ? 0 : (2 * shared) / (one.size + other.size);
}
