// Node's side of `thread.ts`.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../../wording/thrown.js";
import { StepError } from "../error.js";
import type { MeshWorker } from "./crew.js";
import type { Meshed } from "./mesher.js";

/** Resolves to `undefined` where it cannot start, as when a bundler has left its script behind. */
export async function startThread(script: URL): Promise<MeshWorker | undefined> {
  try {
    // The program's own options, such as a script to preload, are not for this thread.
    const thread = new Worker(script, { execArgv: [] });
    await once(thread, "message");
    return {
      async mesh(module, order) {
        thread.postMessage([module, order], [order.words.buffer as ArrayBuffer]);
        const [meshed] = await once(thread, "message").catch((cause: unknown) => {
          throw new StepError("internal", `The mesher's thread stopped: ${messageOf(cause)}`, { cause });
        });
        return meshed as Meshed | null;
      },
      close: () => void thread.terminate(),
    };
  } catch {
    return undefined;
  }
}
