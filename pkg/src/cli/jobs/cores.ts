// Lets the mesher start threads only on cores that no job is using.
import { setTimeout as sleep } from "node:timers/promises";
import type { StepFile } from "../../api.js";
import { insidesOf } from "../../file.js";

/** For each job's seat, how many threads work for it. They may be as many in all as there are seats. */
export type Cores = Int32Array;

const LOOK_AGAIN_MILLISECONDS = 50;

/** The core is counted before the look, so that two jobs cannot both have the last one. */
function borrow(cores: Cores, seat: number): boolean {
  Atomics.add(cores, seat, 1);
  if (cores.reduce((sum, _, other) => sum + Atomics.load(cores, other), 0) <= cores.length) return true;
  Atomics.sub(cores, seat, 1);
  return false;
}

export function meshOnSpareCores(file: StepFile, cores: Cores, seat: number): void {
  const { workshop, closing } = insidesOf(file);
  const { hire } = workshop;
  workshop.cores = Math.min(workshop.cores, cores.length);
  workshop.hire = async () => {
    for (; !closing.aborted; await sleep(LOOK_AGAIN_MILLISECONDS, undefined, { ref: false })) {
      if (!borrow(cores, seat)) continue;
      const giveBack = () => void Atomics.sub(cores, seat, 1);
      const worker = await hire();
      if (!worker) return giveBack();
      return {
        mesh: worker.mesh,
        close() {
          worker.close();
          giveBack();
        },
      };
    }
    return undefined;
  };
}
