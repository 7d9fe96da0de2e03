// The first passes of matching: by what a product is called.
import type { MatchedBy } from "../api.js";
import type { Ledger } from "../facts/ledger.js";
import { isGeneric, isNumberedByWriter } from "../labels.js";
import { each, grouped, inOrder, isFree, join, type Both } from "../pairing.js";
import { isAssembly, type Part } from "../revision.js";
import { folded, stated, stem } from "../texts.js";
import { inSteps, type Pause } from "../work.js";
import { aliases, persistentIds, type Names } from "./other-ids.js";

/** `needed` is how many grounds it takes to be beyond doubt. */
export function match(before: Part, after: Part, by: MatchedBy[], needed = 1): void {
  join(before, after);
  before.match = after.match = { by, needed };
}

/** More than there are, for a match that stays in doubt whatever bears it out. */
export const NEVER_SURE = 9;

const telling = (text: string | null) => (isGeneric(text ?? "") ? "" : stated(text));
const identifierOf = ({ product }: Part) => telling(product.identifier);
const nameOf = ({ product }: Part) => telling(product.name);
/** Some writers only count their products, so that one more moves all the others' numbers. */
const isCounted = ({ product }: Part) => /^\d{1,3}$/.test(product.identifier ?? "");

/** For each key the one free product that has it, or `null` where several do. A design is never an individual. */
async function soleHolders(parts: Part[], keyOf: (part: Part) => string, pause: Pause) {
  const holders = new Map<string, Part | null>();
  await inSteps(parts.length, pause, (start, end) => {
    for (const part of parts.slice(start, end)) {
      const own = isFree(part) && keyOf(part);
      if (!own) continue;
      const [key, count] = [(part.product.individual ? "1" : "0") + own, holders.size];
      if (holders.set(key, part).size === count) holders.set(key, null);
    }
  });
  return holders;
}

function hasIdentifier(part: Part): boolean {
  const { identifier } = part.product;
  return Boolean(identifier) && !isNumberedByWriter(identifier!) && !(isCounted(part) && !nameOf(part));
}

/** Most products keep their number and name and have no namesake, and those are found without making a key. */
function matchUnchanged(parts: Part[], titled: Map<string, Part>, pause: Pause): Promise<void> {
  return inSteps(parts.length, pause, (start, end) => {
    for (const before of parts.slice(start, end)) {
      const after = titled.get(before.title);
      if (!after || before.partner || after.partner || before.hasNamesakes || after.hasNamesakes) continue;
      const [{ identifier, name, individual }, other] = [before.product, after.product];
      const isSame = identifier === other.identifier && name === other.name && individual === other.individual;
      if (isSame && hasIdentifier(before)) match(before, after, ["identifier"]);
    }
  });
}

function matchByAny(names: Both<Names>, by: MatchedBy): void {
  const [own, others] = each(names, (all) => grouped(all, ([name]) => name));
  const only = (holders: Names = []) =>
    holders.every(([, it]) => it === holders[0]![1]) ? holders[0]?.[1] : undefined;
  for (const name of [...own.keys()].filter((it) => others.has(it)).toSorted(inOrder)) {
    const [before, after] = [only(own.get(name)), only(others.get(name))];
    if (before && after && isFree(before) && isFree(after) && before.product.individual === after.product.individual)
      match(before, after, [by]);
  }
}

/** Two numbers that differ speak against one name. Two serial numbers that do are most likely two things. */
function neededForName(before: Part, after: Part): number {
  const hasOwnNumber = (part: Part) =>
    identifierOf(part) && nameOf(part) && !isCounted(part) && folded(identifierOf(part)) !== folded(nameOf(part));
  if (before.product.individual) return NEVER_SURE;
  return hasOwnNumber(before) && hasOwnNumber(after) ? 2 : 1;
}

/** A writer that gives names for numbers may give a part its assembly's. 0 leaves the pair to later passes. */
function neededForNumber(...both: Both<Part>): number {
  const repeatsName = ({ product }: Part) => product.identifier === product.name;
  return both.filter(repeatsName).length === 1 && nameOf(both[0]) !== nameOf(both[1]) ? 0 : 1;
}

export async function matchByName(ledgers: Both<Ledger>, pause: Pause): Promise<void> {
  let parts = each(ledgers, ({ revision }) => revision.parts);
  const pass = async (
    by: MatchedBy,
    keyOf: (part: Part) => string,
    needed: (...both: Both<Part>) => number = () => 1,
  ) => {
    const [own, others] = [await soleHolders(parts[0], keyOf, pause), await soleHolders(parts[1], keyOf, pause)];
    for (const [key, before] of own) {
      const after = before && others.get(key);
      const grounds = after ? needed(before, after) : 0;
      if (after && grounds) match(before, after, [by], grounds);
    }
    parts = each(parts, (all) => all.filter(isFree));
    await pause();
  };
  const persistent = await persistentIds(ledgers[0], pause);
  if (persistent.length > 0) matchByAny([persistent, await persistentIds(ledgers[1], pause)], "persistent id");
  await matchUnchanged(parts[0], ledgers[1].revision.titled, pause);
  await pass("identifier", (part) =>
    hasIdentifier(part) ? `${part.product.identifier}\n${part.product.name ?? ""}` : "",
  );
  await pass("name", (part) => (isCounted(part) ? nameOf(part) : ""));
  // What is left of several namesakes is matched by its place.
  parts = each(parts, (all) => all.filter((part) => !part.hasNamesakes));
  if (parts.some((all) => all.length === 0)) return;
  const unlessCounted = (part: Part) => (isCounted(part) ? "" : identifierOf(part));
  await pass("identifier", unlessCounted, neededForNumber);
  const known = await Promise.all(ledgers.map((ledger) => aliases(ledger, pause)));
  const numbers = each(parts, (all): Names =>
    all.flatMap((it): Names => (identifierOf(it) ? [[identifierOf(it), it]] : [])),
  );
  matchByAny([known[0]!, numbers[1]], "alias");
  matchByAny([numbers[0], known[1]!], "alias");
  matchByAny([known[0]!, known[1]!], "alias");
  await pass("identifier", (part) => folded(unlessCounted(part)), neededForNumber);
  const eitherName = (part: Part) => nameOf(part) || unlessCounted(part);
  await pass("name", eitherName, neededForName);
  await pass("name", (part) => folded(eitherName(part)), neededForName);
  await pass("identifier", (part) => folded(unlessCounted(part)));
  // "ROD_ASM" is the assembly, and not the part "ROD".
  const stemOf = (text: (part: Part) => string) => (part: Part) =>
    stem(text(part)) && `${isAssembly(part)}${stem(text(part))}`;
  await pass("identifier", stemOf(unlessCounted), () => 2);
  await pass("name", stemOf(eitherName), (...both) => Math.max(2, neededForName(...both)));
  await pass(
    "identifier",
    (part) => (isCounted(part) && nameOf(part) ? identifierOf(part) : ""),
    () => 3,
  );
}
