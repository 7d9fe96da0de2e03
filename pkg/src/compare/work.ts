// Progress, cancelling, and giving way to the thread's other work.
import { aborted } from "../error.js";
import type { Insides } from "../file.js";
import { pacer } from "../shape/crew.js";
import type { CompareOptions } from "./api.js";

/** Gives a promise to wait for, where the thread has been kept for long. */
export type Pause = () => Promise<void> | undefined;

const STEP = 4000;

/** Calls `work` for each stretch of so many places, and gives way between them. */
export async function inSteps(count: number, pause: Pause, work: (start: number, end: number) => void): Promise<void> {
  for (let start = 0; start < count; start += STEP, await pause()) work(start, Math.min(count, start + STEP));
}

const TOTAL = 1000;

export class Work {
  readonly #options: CompareOptions;
  readonly #files: Insides[];
  #done = 0;
  #told = -1;
  readonly pause: Pause;

  constructor(files: [Insides, Insides], options: CompareOptions) {
    [this.#files, this.#options] = [files, options];
    this.pause = pacer(files[0].workshop, () => this.check());
  }

  get signal(): AbortSignal | undefined {
    return this.#options.signal;
  }

  check(): void {
    for (const { closing } of this.#files) if (closing.aborted) throw closing.reason;
    if (this.signal?.aborted) throw aborted(this.signal);
  }

  /** Sets aside a share of all the work. The result is told how much of that share is done, from 0 to 1. */
  stage(share: number): (done: number) => Promise<void> | undefined {
    let reached = 0;
    return (done) => {
      this.check();
      this.#done += share * ((done || 0) - reached);
      reached = done || 0;
      const loaded = Math.min(TOTAL, Math.round(TOTAL * this.#done));
      if (loaded > this.#told) this.#options.onProgress?.({ phase: "comparing", loaded, total: TOTAL });
      this.#told = Math.max(this.#told, loaded);
      return this.pause();
    };
  }
}
