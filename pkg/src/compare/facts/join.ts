// Pairs equal hashes of two long lists. A `Map` of a million doubles would take several times as long.

/** Calls `pair` with the places of each two. Gives the places in each list that are left. */
export function joinEqual(
  before: Float64Array,
  after: Float64Array,
  pair: (before: number, after: number) => void,
): [number[], number[]] {
  const mask = 2 ** Math.ceil(Math.log2(2 * before.length + 2)) - 1;
  // Places count from 1 here, so that 0 can mean none.
  const [founders, heads] = [new Int32Array(mask + 1), new Int32Array(mask + 1)];
  const [next, isPaired] = [new Int32Array(before.length), new Uint8Array(before.length)];
  const slotOf = (hash: number) => {
    let slot = hash & mask;
    while (founders[slot] !== 0 && before[founders[slot]! - 1] !== hash) slot = (slot + 1) & mask;
    return slot;
  };
  for (let at = before.length - 1; at >= 0; at--) {
    const slot = slotOf(before[at]!);
    next[at] = heads[slot]!;
    founders[slot] = heads[slot] = at + 1;
  }
  const left: [number[], number[]] = [[], []];
  for (let at = 0; at < after.length; at++) {
    const slot = slotOf(after[at]!);
    const found = heads[slot]! - 1;
    if (found < 0) {
      left[1].push(at);
      continue;
    }
    heads[slot] = next[found]!;
    isPaired[found] = 1;
    pair(found, at);
  }
  for (let at = 0; at < before.length; at++) if (!isPaired[at]) left[0].push(at);
  return left;
}
