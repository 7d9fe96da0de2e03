// The main thread's side of `thread.ts`.
import { readFile } from "node:fs/promises";
import type { Worker } from "node:worker_threads";
import { messageOf } from "../../../../wording/thrown.js";
import { compile } from "../../compile.js";
import type { Task } from "./board.js";
import type { Parcel, Plan } from "./job.js";

export interface ThreadListener {
  waiting(): Task[];
  onParcel(parcel: Parcel, sendReceipt: () => void): void;
  onDeath(reason: string): void;
}

export interface JobThread {
  consider(tasks: Task[]): void;
  stop(): void;
}

/** One that cannot start takes no file, which leaves all to the others. */
export function startJobThread(plan: Plan, seat: number, listener: ThreadListener): JobThread {
  let worker: Worker | undefined;
  let isStopped = false;
  const start = async () => {
    // This is the module that `open` uses here, so all threads share the code that V8 optimizes.
    const wasm = await compile(new URL("../web/core.wasm", import.meta.url), (address) => readFile(new URL(address)));
    // Loading this would cost a run without threads some milliseconds.
    const threads = await import("node:worker_threads");
    if (isStopped) return;
    const workerData = { plan: { ...plan, reading: { ...plan.reading, wasm } }, seat };
    // The program's own options, such as a script to preload, are not for this thread.
    worker = new threads.Worker(new URL("./job-thread.js", import.meta.url), { workerData, execArgv: [] });
    let reason: string | undefined;
    worker.on("message", (parcel: Parcel) => listener.onParcel(parcel, () => worker!.postMessage("receipt", [])));
    worker.on("error", (error) => (reason = messageOf(error)));
    worker.on("exit", (code) => isStopped || listener.onDeath(reason ?? `exit code ${code}`));
    worker.postMessage(listener.waiting(), []);
  };
  start().catch(() => {});
  return {
    consider: (tasks) => worker?.postMessage(tasks, []),
    stop() {
      isStopped = true;
      void worker?.terminate();
    },
  };
}
