// One job, on the main thread or another: it takes files one after the other, and sends what they print in parcels.
import { setImmediate as nextTurn } from "node:timers/promises";
import { FILE_COMMANDS } from "../file-commands.js";
import { withInput, type Reading, type Target } from "../inputs.js";
import type { Flags } from "../options.js";
import { diverted, type Outlet, type Piece } from "../output.js";
import { take, type Board, type Task } from "./board.js";
import { meshOnSpareCores, type Cores } from "./cores.js";

/** What all jobs of a run have in common. It is copied to each thread. */
export interface Plan {
  command: string;
  flags: Flags;
  reading: Reading;
  isTerminal: Outlet["isTerminal"];
  board: Board;
  cores: Cores;
}

export interface Parcel {
  ticket: number;
  pieces: Piece[];
  isLast: boolean;
  /** Whether the job is to be told when this has been printed. */
  wantsReceipt: boolean;
}

const PARCEL_CHARACTERS = 1 << 16;
/** A job pauses when it is twice this far ahead of what has been printed. */
const RECEIPT_CHARACTERS = 4 << 20;

export class Job {
  readonly #plan: Plan;
  readonly #seat: number;
  readonly #send: (parcel: Parcel) => void;
  #work = Promise.resolve();
  #sinceReceipt = 0;
  #receipt = Promise.resolve();
  #onReceipt: (() => void)[] = [];

  constructor(plan: Plan, seat: number, send: (parcel: Parcel) => void) {
    [this.#plan, this.#seat, this.#send] = [plan, seat, send];
  }

  /** Does those that no other job takes first. Resolves when it is through with them. */
  consider(tasks: Task[]): Promise<void> {
    return (this.#work = this.#work.then(async () => {
      for (const task of tasks) if (take(this.#plan.board, task, this.#seat)) await this.#do(task);
    }));
  }

  acceptReceipt(): void {
    this.#onReceipt.shift()?.();
  }

  /** Prints to wherever this thread's output goes. */
  async describe(target: Target): Promise<void> {
    const { command, flags, reading, cores } = this.#plan;
    Atomics.add(cores, this.#seat, 1);
    await withInput(target, reading, (input) => {
      meshOnSpareCores(input.file, cores, this.#seat);
      return FILE_COMMANDS.get(command)!.describe(input, flags);
    });
    Atomics.sub(cores, this.#seat, 1);
  }

  async #do(task: Task): Promise<void> {
    let [pieces, length] = [[] as Piece[], 0];
    let soon: NodeJS.Immediate | undefined;
    let room = Promise.resolve();
    const flush = (isLast = false) => {
      clearImmediate(soon);
      const wantsReceipt = (this.#sinceReceipt += length) >= RECEIPT_CHARACTERS;
      if (wantsReceipt) room = this.#expectReceipt();
      const parcel = { ticket: task.ticket, pieces, isLast, wantsReceipt };
      [pieces, length, soon] = [[], 0, undefined];
      this.#send(parcel);
    };
    const put = (piece: Piece) => {
      const last = pieces.at(-1);
      if (last && "text" in last && "text" in piece) last.text += piece.text;
      else pieces.push(piece);
      if ("text" in piece) length += piece.text.length;
      if (length >= PARCEL_CHARACTERS) flush();
      else soon ??= setImmediate(flush);
      return room;
    };
    await diverted({ isTerminal: this.#plan.isTerminal, put }, () => this.describe(task));
    flush(true);
    // However little a file gives way, the main thread must get to the other jobs' parcels.
    await Promise.all([room, nextTurn()]);
  }

  /** Returns the receipt before this one, so that the job works on while its output is printed. */
  #expectReceipt(): Promise<void> {
    const earlier = this.#receipt;
    this.#receipt = new Promise((resolve) => this.#onReceipt.push(resolve));
    this.#sinceReceipt = 0;
    return earlier;
  }
}
