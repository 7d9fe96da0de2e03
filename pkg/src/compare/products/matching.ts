// Finds each product's counterpart, and then those of its versions and definitions.
import type { MatchedBy } from "../api.js";
import type { Gists } from "../facts/gists.js";
import type { Ledger } from "../facts/ledger.js";
import { classesOf } from "../geometry/classes.js";
import { colourHash } from "../geometry/colours.js";
import { hashOf, sumOf } from "../hash.js";
import { revisionOf } from "../labels.js";
import { each, isFree, join, joinBy, pairsBy, type Both } from "../pairing.js";
import {
  branchesAbove,
  branchesBelow,
  isAssembly,
  isDoubtful,
  keyOf,
  type Issue,
  type Part,
  type View,
} from "../revision.js";
import { folded, likeness } from "../texts.js";
import type { Pause, Work } from "../work.js";
import { matchByName } from "./by-name.js";
import { sharedComponents, Spreader } from "./by-place.js";
import { Traits } from "./traits.js";

const formsOf = (parts: Part[]) => parts.flatMap(({ views }) => views.flatMap(({ form }) => form ?? []));

function isInSamePlace(before: Part, after: Part): boolean {
  const [own, others] = each([before, after], (it) => new Set(branchesAbove(it).map(({ whole }) => keyOf(whole.part))));
  return own.size + others.size === 0 ? before.views.length > 0 : [...own].some((key) => others.has(key));
}

/** Deeper than a regrouping goes, and few enough for each of many assemblies. */
const MOST_INSIDES = 2000;

function insidesOf(part: Part): Set<number> {
  const found = new Set([part]);
  for (const whole of found) {
    if (found.size > MOST_INSIDES) break;
    for (const { component } of branchesBelow(whole)) found.add(component.part);
  }
  found.delete(part);
  return new Set([...found].map(keyOf));
}

function haveSameInsides(before: Part, after: Part): boolean {
  const [own, others] = each([before, after], insidesOf);
  if ([...own].filter((key) => others.has(key)).length > Math.max(own.size, others.size) / 2) return true;
  return sharedComponents(before, after) > 0.5 && likeness(before.title, after.title) > 0.5;
}

/** Adds the further grounds that a doubtful match has. */
async function corroborate(before: Part, pause: Pause): Promise<void> {
  const [after, { by }] = [before.partner!, before.match!];
  const add = (ground: MatchedBy, holds: boolean) =>
    holds && isDoubtful(before) && !by.includes(ground) && by.push(ground);
  add("place", isInSamePlace(before, after));
  add("components", isAssembly(before) && isDoubtful(before) && haveSameInsides(before, after));
  const forms = each([before, after], (it) => formsOf([it]));
  if (!isDoubtful(before) || forms[0].length !== 1 || forms[1].length !== 1) return;
  add("shape", new Set((await classesOf(forms.flat(), pause)).values()).size === 1);
}

function matchLevels(before: Part, after: Part, gists: Both<Gists>): void {
  const gist = (node: Issue | View) => gists[node.part.side].of(node);
  const links = ({ above, below }: View) =>
    sumOf([...above, ...below], ({ whole, component }) => hashOf(keyOf(whole.part), keyOf(component.part)));
  const about = ({ definition: it }: View) => hashOf(it.context, it.identifier, it.name, it.lifeCycleStage);
  const content = (view: View) =>
    hashOf(
      about(view),
      view.definition.description,
      links(view),
      view.form?.faceCount,
      colourHash(view.form),
      gist(view),
    );
  const versions: Both<Issue[]> = [before.versions, after.versions];
  if (versions[0].length === 1 && versions[1].length === 1) join(versions[0][0]!, versions[1][0]!);
  else {
    joinBy(versions, (it) => hashOf(revisionOf(it), it.version.description, sumOf(it.views, content), gist(it)), true);
    joinBy(versions, (it) => folded(revisionOf(it)), true);
    joinBy(versions, (it) => hashOf(it.version.description, sumOf(it.views, content), gist(it)));
    joinBy(versions, () => 0);
  }
  for (const { views: own, partner } of versions[0]) {
    if (own.length === 1 && partner?.views.length === 1) join(own[0]!, partner.views[0]!);
    else if (partner && own.length > 0) {
      const views: Both<View[]> = [own, partner.views];
      // Which twin is taken for which must not show in what relates them to others.
      const serials = new Map<number, number>();
      for (const [one, other, isTie] of Array.from(pairsBy(views, content, true))) {
        const key = content(one);
        if (!serials.has(key)) serials.set(key, one.serial);
        if (isTie && one.below.length === 0) one.serial = other.serial = serials.get(key)!;
        join(one, other);
      }
      for (const trait of [about, links, (it: View) => it.definition.context, (it: View) => Number(!it.form)])
        joinBy(views, trait);
      joinBy(views, about, true);
    }
  }
}

export async function matchProducts(ledgers: Both<Ledger>, gists: Both<Gists>, { pause }: Work): Promise<void> {
  await matchByName(ledgers, pause);
  const parts = each(ledgers, ({ revision }) => revision.parts);
  if (parts.every((all) => all.some(isFree))) {
    const classes = await classesOf(formsOf(parts.flat().filter(isFree)), pause);
    for (const [form, number] of classes) form.class = number;
    await new Spreader(parts, new Traits(ledgers, gists), pause).run();
  }
  for (const part of parts[0]) {
    if (!part.partner) continue;
    if (isDoubtful(part)) await corroborate(part, pause);
    matchLevels(part, part.partner, gists);
    const rest = pause();
    if (rest) await rest;
  }
}
