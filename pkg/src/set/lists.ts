// Lists that run through all files of a set, a page at a time.
import type { Page } from "../../wasm/results.js";
import type { Paging } from "../api.js";
import { aborted } from "../error.js";
import type { InFile, SetTaskOptions } from "./api.js";
import type { Member } from "./member.js";

export type Window = [offset: number, limit: number];

/** Enough to keep every thread busy, and few enough for a click not to wait. */
const ASKED_AT_ONCE = 8;
const ROWS_AT_ONCE = 200;

export async function pageOf<T, Row>(
  all: T[],
  [offset, limit]: Window,
  read: (it: T) => Promise<Row>,
): Promise<Page<Row>> {
  const [wanted, items] = [all.slice(offset, offset + limit), [] as Row[]];
  for (let at = 0; at < wanted.length; at += ROWS_AT_ONCE)
    items.push(...(await Promise.all(wanted.slice(at, at + ROWS_AT_ONCE).map(read))));
  return { total: all.length, items };
}

/** Asks each file the same. */
export async function askEach<T>(
  members: Member[],
  phase: "selecting" | "checking",
  { signal, onProgress }: SetTaskOptions,
  ask: (member: Member, task: { signal?: AbortSignal; onProgress(progress: { loaded: number }): void }) => Promise<T>,
): Promise<T[]> {
  const total = members.reduce((sum, it) => sum + it.summary.byteLength, 0);
  const [answers, turns] = [[] as T[], members.entries()];
  let [loaded, filesDone] = [0, 0];
  const lane = async () => {
    for (const [at, member] of turns) {
      let own = 0;
      const advance = (progress: { loaded: number }) => {
        [loaded, own] = [loaded + Math.max(0, progress.loaded - own), Math.max(own, progress.loaded)];
        onProgress?.({ phase, loaded, total, filesDone, fileCount: members.length });
      };
      if (signal?.aborted) throw aborted(signal);
      answers[at] = await ask(member, { signal, onProgress: advance });
      if (members.length > ASKED_AT_ONCE) await member.rest();
      filesDone++;
      advance({ loaded: member.summary.byteLength });
      await member.channel.breathe();
    }
  };
  await Promise.all(Array.from({ length: phase === "checking" ? ASKED_AT_ONCE / 2 : ASKED_AT_ONCE }, lane));
  return answers;
}

/** For each row of a list, the file that it is from and its place in that file's own list. */
export class Spread {
  readonly #members: Member[];
  readonly #owners: Uint16Array;
  readonly #places: Uint32Array;

  constructor(members: Member[], owners: Uint16Array, places: Uint32Array) {
    [this.#members, this.#owners, this.#places] = [members, owners, places];
  }

  /** Each stretch is the place of a file in `members`, and a range of its own list. */
  static of(members: Member[], stretches: [owner: number, start: number, end: number][]): Spread {
    const total = stretches.reduce((sum, [, start, end]) => sum + end - start, 0);
    const [owners, places] = [new Uint16Array(total), new Uint32Array(total)];
    let row = 0;
    for (const [owner, start, end] of stretches)
      for (let place = start; place < end; place++, row++) {
        owners[row] = owner;
        places[row] = place;
      }
    return new Spread(members, owners, places);
  }

  static inTurn(members: Member[], counts: number[]): Spread {
    return Spread.of(
      members,
      counts.map((count, owner) => [owner, 0, count]),
    );
  }

  /** `order` has the present rows in their new order. */
  reordered(order: Uint32Array): Spread {
    const owners = new Uint16Array(order.length).map((_, at) => this.#owners[order[at]!]!);
    return new Spread(
      this.#members,
      owners,
      order.map((row) => this.#places[row]!),
    );
  }

  rowOf(member: Member, place: number | undefined): number[] {
    const owner = this.#members.indexOf(member);
    const row = this.#places.findIndex((it, at) => it === place && this.#owners[at] === owner);
    return row < 0 ? [] : [row];
  }

  async page<T extends object>(
    [offset, limit]: Window,
    load: (member: Member, paging: Paging) => Promise<Page<T>>,
  ): Promise<Page<InFile<T>>> {
    const [total, items] = [this.#owners.length, [] as InFile<T>[]];
    // The rows that follow each other in a file's own list are asked for together.
    const [runs, latest] = [[] as Run[], new Map<number, Run>()];
    for (let row = offset; row < Math.min(total, offset + limit); row++) {
      const [owner, place] = [this.#owners[row]!, this.#places[row]!];
      let run = latest.get(owner);
      if (!run || run.start + run.rows.length !== place) runs.push((run = { owner, start: place, rows: [] }));
      latest.set(owner, run);
      run.rows.push(items.length++);
    }
    await pageOf(runs, [0, runs.length], async ({ owner, start, rows }) => {
      const member = this.#members[owner]!;
      const page = await load(member, { offset: start, limit: rows.length });
      for (const [at, item] of page.items.entries()) items[rows[at]!] = Object.assign(item, { file: member.name });
      if (runs.length > ASKED_AT_ONCE) await member.rest();
    });
    return { total, items };
  }
}

interface Run {
  owner: number;
  start: number;
  rows: number[];
}

/** The last few results of a costly question, so that paging through one costs nothing more. */
export class Recent<T> {
  readonly #kept = new Map<string, T>();

  /** Work that is cancelled leaves nothing, and fails no other caller. */
  async get(key: unknown, make: () => Promise<T>): Promise<T> {
    const text = JSON.stringify(key);
    const value = this.#kept.get(text) ?? (await make());
    this.#kept.delete(text);
    this.#kept.set(text, value);
    if (this.#kept.size > 4) this.#kept.delete(this.#kept.keys().next().value!);
    return value;
  }
}
