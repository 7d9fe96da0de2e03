// Which of the facts that have no equal are one and the same, changed.
import { hashOf, sumOf } from "../hash.js";
import { bestPairs, each, grouped, join, joinBy, pairsBy, type Both, type KeyOf } from "../pairing.js";
import { keyOf, partOf } from "../revision.js";
import { folded, likeness, toSixDigits } from "../texts.js";
import type { Pause } from "../work.js";
import { amountsOf } from "./amounts.js";
import { comparedText, fieldsHash, roleOf, subjectKey, valueOf, type Atom } from "./atom.js";
import { isRelation } from "./ledger.js";

export type Gist = (atom: Atom) => number;

const BATCH = 500;

const within = (scope: KeyOf<Atom>) => (parts: (atom: Atom) => (string | number)[] | null) => (atom: Atom) => {
  const [own, where] = [parts(atom), scope(atom)];
  return own === null || where === null ? null : hashOf(where, atom.entry.kind, ...own);
};

const remarkOf = (atom: Atom) => folded(comparedText(atom, "description"));
const ifAny = (atom: Atom, trait: string | number) => (trait ? [roleOf(atom), trait] : null);

function byAmounts(atom: Atom, site: number) {
  const amounts = amountsOf(atom.entry);
  return ifAny(atom, amounts && hashOf(amounts, site, remarkOf(atom)));
}

/** With another value and also another remark, or on other faces, it is another fact. */
const areOthers = (one: Atom, other: Atom) =>
  (one.site !== other.site && one.site !== 0 && other.site !== 0) ||
  (remarkOf(one) !== remarkOf(other) && remarkOf(one) !== "" && remarkOf(other) !== "");

function pairWithin(atoms: Both<Atom[]>, scope: KeyOf<Atom>, gist: Gist): void {
  const by = within(scope);
  const said = (atom: Atom) => [roleOf(atom), valueOf(atom)];
  for (const same of [
    (atom: Atom) => [...said(atom), atom.site, fieldsHash(atom)],
    (atom: Atom) => (atom.site ? [...said(atom), atom.site] : null),
    (atom: Atom) => byAmounts(atom, atom.site),
    (atom: Atom) => [...said(atom), fieldsHash(atom)],
    (atom: Atom) => [...said(atom), remarkOf(atom)],
    said,
    (atom: Atom) => byAmounts(atom, 0),
    (atom: Atom) =>
      "number" in atom.entry ? [roleOf(atom), toSixDigits(valueOf(atom)), atom.site, remarkOf(atom)] : null,
    (atom: Atom) => ("number" in atom.entry ? [roleOf(atom), toSixDigits(valueOf(atom)), remarkOf(atom)] : null),
  ])
    joinBy(atoms, by(same), true);
  for (const trait of [
    (atom: Atom) => [roleOf(atom), fieldsHash(atom), gist(atom), atom.site],
    (atom: Atom) => ifAny(atom, atom.site && hashOf(atom.site, comparedText(atom, "number"))),
    (atom: Atom) => ifAny(atom, atom.site),
    (atom: Atom) => ifAny(atom, gist(atom)),
    (atom: Atom) => ifAny(atom, comparedText(atom, "identifier")),
    (atom: Atom) => ifAny(atom, remarkOf(atom)),
    (atom: Atom) => ifAny(atom, comparedText(atom, "number")),
    (atom: Atom) => (valueOf(atom) ? [valueOf(atom)] : null),
    (atom: Atom) => [roleOf(atom)],
  ]) {
    for (const [one, other] of pairsBy(atoms, by(trait))) if (!areOthers(one, other)) join(one, other);
  }
  const groups = each(atoms, (all) =>
    grouped(
      all.filter((it) => !it.partner),
      by((atom) => [roleOf(atom)]),
    ),
  );
  const score = (one: Atom, other: Atom) => (areOthers(one, other) ? 0 : likeness(valueOf(one), valueOf(other)) - 0.5);
  for (const [key, own] of groups[0]) {
    const others = groups[1].get(key) ?? [];
    if (own.length + others.length <= 40) for (const pair of bestPairs([own, others], score)) join(...pair);
  }
}

/** What has no counterpart of its kind in its scope is not tried at all, and the rest a little at a time. */
async function inBatches(
  atoms: Both<Atom[]>,
  scope: KeyOf<Atom>,
  pause: Pause,
  pair: (batch: Both<Atom[]>) => void,
): Promise<void> {
  const [own, others] = each(atoms, (all) =>
    grouped(
      all,
      within(scope)(() => []),
    ),
  );
  let batch: Both<Atom[]> = [[], []];
  for (const [key, alike] of own) {
    if (!others.has(key)) continue;
    for (const [side, members] of [alike, others.get(key)!].entries())
      for (const atom of members) batch[side]!.push(atom);
    if (batch[0].length < BATCH) continue;
    pair(batch);
    batch = [[], []];
    await pause();
  }
  pair(batch);
}

/** The assignments on one item. */
export function pairOnItems(atoms: Both<Atom[]>, gist: Gist, pause: Pause): Promise<void> {
  const scope = ({ entry, subject }: Atom) => (isRelation(entry) ? null : subjectKey(subject));
  return inBatches(atoms, scope, pause, (batch) => pairWithin(batch, scope, gist));
}

/** Writers differ on whether a fact is the product's, its version's, its definition's or its solid's. */
export function pairOnProducts(atoms: Both<Atom[]>, gist: Gist, pause: Pause): Promise<void> {
  const scope = ({ entry, subject }: Atom) => {
    const node = subject.level === "thing" ? subject.home : subject;
    if (isRelation(entry) || !node?.partner || node.level === "use") return null;
    return partOf(node).versions.length === 1 ? keyOf(partOf(node)) : null;
  };
  return inBatches(atoms, scope, pause, (batch) => {
    joinBy(
      batch,
      within(scope)((atom) => [roleOf(atom), valueOf(atom), fieldsHash(atom)]),
      true,
    );
    pairWithin(batch, (atom) => (atom.subject.level === "thing" ? null : scope(atom)), gist);
  });
}

export const endHash = ({ ledger, row }: Atom, end: 0 | 1): number =>
  sumOf(ledger.mentions.get(row) ?? [], ([place, subject]) => (place === end ? hashOf(subjectKey(subject)) : 0));

export function pairRelations(atoms: Both<Atom[]>): void {
  const by = within(({ entry }) => (isRelation(entry) ? 0 : null));
  const ends = (atom: Atom) => [endHash(atom, 0), endHash(atom, 1)];
  joinBy(
    atoms,
    by((atom) => [...ends(atom), roleOf(atom)]),
    true,
  );
  joinBy(atoms, by(ends), true);
  joinBy(
    atoms,
    by((atom) => [endHash(atom, 1), roleOf(atom)]),
  );
  // What holds or uses one thing and then another has lost the one and gained the other.
  const holds = ({ entry }: Atom) => entry.kind === "containment" || entry.kind === "design-to-individual";
  joinBy(
    atoms,
    by((atom) => (holds(atom) ? null : [endHash(atom, 0), roleOf(atom)])),
  );
}
