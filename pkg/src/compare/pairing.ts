// Pairs the members of two lists by a key, in time that grows with their length alone.

export interface Pairable<T> {
  partner?: T;
}

export type Both<T> = [before: T, after: T];
/** `null` keeps a member out of the pass. */
export type KeyOf<T> = (member: T) => string | number | null;

export const isFree = (member: Pairable<unknown>): boolean => !member.partner;

export function join<T extends Pairable<T>>(before: T, after: T): void {
  before.partner = after;
  after.partner = before;
}

export function grouped<T, Key>(members: Iterable<T>, keyOf: (member: T) => Key | null): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (key !== null && !groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return groups;
}

/**
 * The free members that share a key, for the caller to join. Where several have one key they are left alone, or with
 * `ties` taken in their order. Whether a member is free is asked anew each time, so the caller may join others meanwhile.
 */
export function* pairsBy<T extends Pairable<T>>(
  [before, after]: Both<T[]>,
  keyOf: KeyOf<T>,
  ties = false,
): Generator<[before: T, after: T, isTie: boolean]> {
  if (!before.some(isFree) || !after.some(isFree)) return;
  const freeKey = (member: T) => (member.partner ? null : keyOf(member));
  const others = grouped(after, freeKey);
  for (const [key, own] of grouped(before, freeKey)) {
    const candidates = others.get(key);
    const isTie = own.length > 1 || candidates?.length !== 1;
    if (!candidates || (isTie && !ties)) continue;
    let next = 0;
    for (const member of own) {
      while (candidates[next]?.partner) next++;
      if (next < candidates.length && !member.partner) yield [member, candidates[next++]!, isTie];
    }
  }
}

export function joinBy<T extends Pairable<T>>(both: Both<T[]>, keyOf: KeyOf<T>, ties = false): void {
  for (const [before, after] of pairsBy(both, keyOf, ties)) join(before, after);
}

/** Among more, trying each with all would square. */
export const MOST_TRIED = 10_000;

/** The free members that are each other's one best, by a score above 0. */
export function bestPairs<T extends Pairable<T>>(both: Both<T[]>, score: (before: T, after: T) => number): Both<T>[] {
  const [before, after] = [both[0].filter(isFree), both[1].filter(isFree)];
  if (before.length * after.length > MOST_TRIED) return [];
  const scores = before.map((one) => after.map((other) => score(one, other)));
  const best = (row: number[]) => {
    const most = Math.max(0, ...row);
    return most > 0 && row.indexOf(most) === row.lastIndexOf(most) ? row.indexOf(most) : -1;
  };
  return before.flatMap((one, row): Both<T>[] => {
    const column = best(scores[row]!);
    return column >= 0 && best(scores.map((it) => it[column]!)) === row ? [[one, after[column]!]] : [];
  });
}

export const each = <T, U>([before, after]: Both<T>, make: (one: T, side: 0 | 1) => U): Both<U> => [
  make(before, 0),
  make(after, 1),
];

/** By code units, which is the same in every locale. */
export const inOrder = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0);
