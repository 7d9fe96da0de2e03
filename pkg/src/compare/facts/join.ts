// Pairs equal hashes of two long lists. A `Map` of a million doubles would take several times as long.
import { inSteps, type Pause } from "../work.js";

/** Calls `pair` with the places of each two. Gives the places in each list that are left. */
export async function joinEqual(
  before: Float64Array,
  after: Float64Array,
  pause: Pause,
  pair: (before: number, after: number) => void,
): Promise<[number[], number[]]> {
  const size = 2 ** Math.ceil(Math.log2(1.5 * before.length + 2));
  // A slot is a hash and the first free place that has it, side by side for the cache's sake. Places count from 1
  // here: 0 marks an empty slot, and -1 one whose places are all taken.
  const slots = new Float64Array(2 * size);
  const [next, isPaired] = [new Int32Array(before.length), new Uint8Array(before.length)];
  const slotOf = (hash: number) => {
    let slot = 2 * (hash & (size - 1));
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & (2 * size - 1);
    return slot;
  };
  await inSteps(before.length, pause, (start, end) => {
    for (let at = before.length - 1 - start; at >= before.length - end; at--) {
      const slot = slotOf(before[at]!);
      next[at] = slots[slot + 1] || -1;
      slots[slot] = before[at]!;
      slots[slot + 1] = at + 1;
    }
  });
  const left: [number[], number[]] = [[], []];
  await inSteps(after.length, pause, (start, end) => {
    for (let at = start; at < end; at++) {
      const slot = slotOf(after[at]!);
      const found = slots[slot + 1]! - 1;
      if (found < 0) {
        left[1].push(at);
        continue;
      }
      slots[slot + 1] = next[found]!;
      isPaired[found] = 1;
      pair(found, at);
    }
  });
  for (let at = 0; at < before.length; at++) if (!isPaired[at]) left[0].push(at);
  return left;
}
