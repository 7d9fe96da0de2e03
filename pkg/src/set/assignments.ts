// The assignments of all files as one list, filtered and sorted.
import type { Page, RoleCount } from "../../wasm/results.js";
import { assignmentQuery, kindsOf } from "../arguments.js";
import { aborted, StepError } from "../error.js";
import type { SetAssignmentQuery } from "./api.js";
import { askEach, Recent, Spread, type Window } from "./lists.js";
import type { Member } from "./member.js";

const KEYS_AT_ONCE = 5000;
const MERGED_AT_ONCE = 50_000;

type Key = [text: string, number: number];

/** Merges the runs that start at `starts`, two at a time. Equal rows keep their order. */
async function merged(
  starts: number[],
  total: number,
  isAfter: (a: number, b: number) => boolean,
  pause: () => Promise<void>,
): Promise<Uint32Array> {
  let [from, to] = [new Uint32Array(total).map((_, row) => row), new Uint32Array(total)];
  for (; starts.length > 1; [from, to, starts] = [to, from, starts.filter((_, at) => at % 2 === 0)])
    for (let pair = 0; pair < starts.length; pair += 2) {
      const [middle = total, end = total] = starts.slice(pair + 1, pair + 3);
      for (let left = starts[pair]!, right = middle, out = left; out < end; out++) {
        to[out] =
          right < end && (left === middle || isAfter(from[left]!, from[right]!)) ? from[right++]! : from[left++]!;
        if (out % MERGED_AT_ONCE === 0) await pause();
      }
    }
  return from;
}

export class Assignments {
  readonly #spreads = new Recent<Spread>();
  readonly #roles = new Recent<RoleCount[]>();

  constructor(readonly members: Member[]) {}

  #having({ kind, file, item }: SetAssignmentQuery): Member[] {
    if (item !== undefined && file === undefined)
      throw new StepError("bad-argument", "In a set, item needs file: an id holds only in its own file.");
    const kinds = kindsOf(kind);
    return this.members.filter(
      ({ name, summary }) =>
        (file ?? name) === name && summary.assignmentCounts.some((it) => kinds?.includes(it.kind) ?? true),
    );
  }

  spread(query: SetAssignmentQuery): Promise<Spread> {
    return this.#spreads.get([query.file, assignmentQuery(query)], async () => {
      const having = this.#having(query);
      const members = query.descending ? having.toReversed() : having;
      const isMerged = Boolean(query.sort) && members.length > 1;
      const keys = new Map<Member, Key[]>();
      const counts = await askEach(members, "selecting", query, async (member, task) => {
        const { total } = await member.file.assignmentPage({ ...query, ...task, offset: 0, limit: 0 });
        const own: Key[] = [];
        for (const wanted = isMerged ? total : 0; own.length < wanted; await this.#pause(query))
          own.push(...(await member.ask<Key[]>("sortKeys", assignmentQuery(query), own.length, KEYS_AT_ONCE)));
        keys.set(member, own);
        return total;
      });
      const spread = Spread.inTurn(members, counts);
      if (!isMerged) return spread;
      const all = members.flatMap((member) => keys.get(member)!);
      const isAfter = (a: Key, b: Key) => (a[0] === b[0] ? a[1] > b[1] : a[0] > b[0]);
      const inOrder = (a: number, b: number) =>
        query.descending ? isAfter(all[b]!, all[a]!) : isAfter(all[a]!, all[b]!);
      let start = 0;
      const starts = counts.filter(Boolean).map((count) => (start += count) - count);
      return spread.reordered(await merged(starts, all.length, inOrder, () => this.#pause(query)));
    });
  }

  #lastPause = 0;

  /** With workers a channel never gives way, but this thread's own work must. */
  async #pause({ signal }: SetAssignmentQuery): Promise<void> {
    if (signal?.aborted) throw aborted(signal);
    if (performance.now() - this.#lastPause < 30) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.#lastPause = performance.now();
  }

  async roles(query: SetAssignmentQuery, [offset, limit]: Window): Promise<Page<RoleCount>> {
    const all = await this.#roles.get([query.file, assignmentQuery(query)], async () => {
      const counts = new Map<string, number>();
      await askEach(this.#having(query), "selecting", query, async ({ file }, task) => {
        for (const { role, count } of (await file.roles({ ...query, ...task, offset: 0, limit: undefined })).items)
          counts.set(role, (counts.get(role) ?? 0) + count);
      });
      const roles = Array.from(counts, ([role, count]) => ({ role, count }));
      return roles.toSorted((a, b) => b.count - a.count || (a.role < b.role ? -1 : 1));
    });
    return { total: all.length, items: structuredClone(all.slice(offset, offset + limit)) };
  }
}
