// Keeps a heavy model moving on a slow GPU: while it changes, what costs most for its size is drawn as boxes.
import type { Batch } from "./batch.js";

/** A draft aims at the first, and a picture that takes under the second needs none. */
const [DRAFT_MILLISECONDS, BEARABLE_MILLISECONDS] = [70, 150];
/** In triangles and segments. Any GPU draws the least, and the first is tried before the speed is known. */
const [LEAST_BUDGET, FIRST_BUDGET] = [60_000, 400_000];

export class Drafting {
  isDraft = false;
  #budget = FIRST_BUDGET;
  #lastCost = 0;

  constructor(readonly batches: Batch[]) {}

  /** `lastDuration` is how long the picture before took. */
  choose(kind: "quick" | "full", lastDuration: number): void {
    const affordable = (this.#lastCost * DRAFT_MILLISECONDS) / Math.max(lastDuration, 1);
    if (lastDuration > BEARABLE_MILLISECONDS) this.#budget = Math.max(LEAST_BUDGET, Math.min(this.#budget, affordable));
    else this.#budget = Math.max(this.#budget, affordable, this.#lastCost);
    const worth = (batch: Batch) => (batch.size ** 2 * batch.members.length) / (batch.cost + 1);
    [this.isDraft, this.#lastCost] = [false, 0];
    for (const [rank, batch] of this.batches.toSorted((a, b) => worth(b) - worth(a)).entries()) {
      // A lone part is never a box, for then nothing would be left to steer by.
      const isFirstAndLone = rank === 0 && batch.members.length === 1;
      const fits = kind === "full" || isFirstAndLone || this.#lastCost + batch.cost <= this.#budget;
      batch.drawAs(fits ? "itself" : "box");
      if (fits) this.#lastCost += batch.cost;
      else this.isDraft = true;
    }
  }
}
