// Offers files to the jobs as far as the limits allow, and starts threads once they are worth it.
import type { Target } from "../inputs.js";
import { MOST_TASKS, offer, takerOf, type Task } from "./board.js";
import { Job, type Parcel, type Plan } from "./job.js";
import { startJobThread, type JobThread } from "./threads.js";
import { Turns } from "./turns.js";

const MOST_BYTES = 512 << 20;
/** A thread is worth its start for each so many bytes that wait, and for each so long that the run has taken. */
const THREAD_WORTH = { bytes: 8 << 20, milliseconds: 250 };
/** Opening any file takes about as long as reading this much. */
const OPENING_BYTES = 64 << 10;
/** A full board is filled up in batches, since each offer is a message to every thread. */
const BATCH_TASKS = 64;

export class Pool {
  readonly #plan: Plan;
  readonly #ownJob: Job;
  /** By seat. The main thread has seat 0. */
  readonly #threads = new Map<number, JobThread>();
  readonly #turns = new Turns(() => this.#onChange());
  readonly #unfinished = new Map<number, Task & { bytes: number }>();
  readonly #started = performance.now();
  readonly #clock = setInterval(() => this.#reinforce(), THREAD_WORTH.milliseconds / 2).unref();
  #unannounced: Task[] = [];
  #bytes = 0;
  #onChange = () => {};

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#ownJob = new Job(plan, 0, (parcel) => this.#receive(parcel, () => this.#ownJob.acceptReceipt()));
  }

  /** Resolves when the next may be added. A very large file is read alone, and always in the same thread's memory. */
  async add(target: Target, bytes: number): Promise<void> {
    if (bytes > MOST_BYTES / 2) return this.addAlone(target);
    if (this.#turns.length >= MOST_TASKS) await this.#until(() => this.#turns.length <= MOST_TASKS - BATCH_TASKS);
    if (this.#bytes + bytes > MOST_BYTES) await this.#until(() => this.#bytes + bytes <= MOST_BYTES);
    const task = { ...target, bytes, ticket: this.#turns.add() };
    this.#bytes += bytes;
    this.#unfinished.set(task.ticket, task);
    this.#unannounced.push(task);
    offer(this.#plan.board, task);
  }

  async addAlone(target: Target): Promise<void> {
    await this.finish();
    await this.#ownJob.describe(target);
  }

  complain(complaint: string): void {
    this.#turns.deliver(this.#turns.add(), { pieces: [{ complaint }], isLast: true });
  }

  finish(): Promise<void> {
    return this.#until(() => this.#turns.length === 0);
  }

  close(): void {
    clearInterval(this.#clock);
    for (const thread of this.#threads.values()) thread.stop();
  }

  async #until(isMet: () => boolean): Promise<void> {
    const tasks = this.#unannounced.splice(0);
    if (tasks.length) {
      for (const job of [this.#ownJob, ...this.#threads.values()]) void job.consider(tasks);
      this.#reinforce();
    }
    while (!isMet()) await new Promise<void>((resolve) => (this.#onChange = resolve));
  }

  #receive({ ticket, pieces, isLast, wantsReceipt }: Parcel, sendReceipt?: () => void): void {
    this.#turns.deliver(ticket, { pieces, isLast, onPrinted: wantsReceipt ? sendReceipt : undefined });
    if (!isLast) return;
    this.#bytes -= this.#unfinished.get(ticket)!.bytes;
    this.#unfinished.delete(ticket);
    this.#onChange();
  }

  #takenBy(seat: number | undefined) {
    return [...this.#unfinished.values()].filter((task) => takerOf(this.#plan.board, task) === seat);
  }

  #reinforce(): void {
    const most = Math.min(this.#plan.cores.length, this.#unfinished.size) - 1;
    if (this.#threads.size >= most) return;
    const waiting = this.#takenBy(undefined);
    const bytes = waiting.reduce((sum, task) => sum + task.bytes + OPENING_BYTES, 0);
    const worth = Math.max(bytes / THREAD_WORTH.bytes, (performance.now() - this.#started) / THREAD_WORTH.milliseconds);
    const wanted = Math.min(most, this.#threads.size + waiting.length, Math.floor(worth));
    while (this.#threads.size < wanted) this.#startThread(this.#threads.size + 1);
  }

  #startThread(seat: number): void {
    const thread = startJobThread(this.#plan, seat, {
      waiting: () => this.#takenBy(undefined),
      onParcel: (parcel, sendReceipt) => this.#receive(parcel, sendReceipt),
      onDeath: (reason) => this.#replace(seat, reason),
    });
    this.#threads.set(seat, thread);
  }

  /** Only a thread that died of a file is replaced, so that one that cannot start is not tried for ever. */
  #replace(seat: number, reason: string): void {
    Atomics.store(this.#plan.cores, seat, 0);
    const [task] = this.#takenBy(seat);
    if (!task) return;
    const complaint = `${task.path}: The thread that read it stopped: ${reason}`;
    this.#receive({ ticket: task.ticket, pieces: [{ complaint }], isLast: true, wantsReceipt: false });
    this.#startThread(seat);
  }
}
