// A job on a thread of its own.
import { parentPort, workerData } from "node:worker_threads";
import type { Task } from "./board.js";
import { Job, type Plan } from "./job.js";

const { plan, seat } = workerData as { plan: Plan; seat: number };
const job = new Job(plan, seat, (parcel) => parentPort!.postMessage(parcel, []));

parentPort!.on("message", (message: Task[] | "receipt") =>
  message === "receipt" ? job.acceptReceipt() : job.consider(message),
);
