// Who has taken which file. It is shared memory, so that no thread waits for a busy main thread to hand it one.
import type { Target } from "../inputs.js";

export interface Task extends Target {
  ticket: number;
}

/** The most tasks between the one being printed and the last one offered. */
export const MOST_TASKS = 1024;

/** A task's slot holds its ticket until it is taken, and then the complement of the taker's seat. */
export type Board = Int32Array;

export const sharedWords = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

const slotOf = ({ ticket }: Task) => ticket % MOST_TASKS;

export const offer = (board: Board, task: Task): void => void Atomics.store(board, slotOf(task), task.ticket);

export const take = (board: Board, task: Task, seat: number): boolean =>
  Atomics.compareExchange(board, slotOf(task), task.ticket, ~seat) === task.ticket;

export function takerOf(board: Board, task: Task): number | undefined {
  const word = Atomics.load(board, slotOf(task));
  return word < 0 ? ~word : undefined;
}
