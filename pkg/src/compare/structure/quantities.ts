// How many of a product each assembly has, and products that have gone from one assembly to another.
import { quantity } from "../../../../wording/parts.js";
import type { Findings } from "../findings.js";
import { revisionOf } from "../labels.js";
import { each, grouped, isFree, type Both } from "../pairing.js";
import { branchesAbove, keyOf, type Branch, type Part, type View } from "../revision.js";
import { succession, successions } from "../successions.js";
import { listed } from "../texts.js";

/** What one assembly has of the product in each file. */
type Holding = Both<Branch[]>;

const sum = (branches: Branch[]) =>
  branches.reduce<number | null>((all, it) => (all === null || it.quantity === null ? null : all + it.quantity), 0);

function amount(branches: Branch[]): string {
  const sorts = grouped(branches, ({ unit, isSubstitute }) => `${isSubstitute}${unit}`).values();
  const text = (alike: Branch[]) =>
    quantity(sum(alike), alike[0]!.unit) + (alike[0]!.isSubstitute ? " as a substitute" : "");
  return listed([...sorts].map(text), Infinity, " and ");
}

const usesOf = (branches: Branch[]) => branches.flatMap(({ uses }) => uses.map(({ id }) => id));

/** Those that the other file lacks, where that is known. */
function newUsesOf(branches: Branch[]): number[] {
  const uses = branches.flatMap((it) => it.uses);
  const lone = uses.every((use) => use.isTied) ? uses.filter(isFree) : [];
  return (lone.length > 0 ? lone : uses).map(({ id }) => id);
}

class Reporter {
  #totals?: Both<Map<number, string>>;

  constructor(readonly findings: Findings) {}

  /** Over all levels, by product. */
  async #totalsOf(parts: Both<Part>): Promise<Both<string | undefined>> {
    const read = async (side: 0 | 1) => {
      // A revision that is only kept beside another would be counted as a further top assembly.
      const isKept = ({ above, below }: View) => above.length === 0 && below.length > 0;
      if (this.findings.revisions[side].parts.some((it) => it.versions.length > 1 && it.views.some(isKept)))
        return new Map<number, string>();
      const rows = grouped((await this.findings.revisions[side].file.billOfMaterials()).items, (row) => row.product);
      const only = [...rows].filter(([, own]) => own.length === 1 && own[0]!.quantity !== null);
      return new Map(only.map(([product, [row]]) => [product, quantity(row!.quantity, row!.unit)]));
    };
    const totals = (this.#totals ??= await Promise.all([read(0), read(1)]));
    return each(parts, ({ id }, side) => totals[side].get(id));
  }

  #whole(view: View): string {
    const label = this.findings.labels.of(view.part);
    return view.part.versions.length > 1 ? `${label}, rev ${revisionOf(view.issue)}` : label;
  }

  #wholeOf([before, after]: Holding): string {
    return this.#whole((after[0] ?? before[0])!.whole);
  }

  #compareRevisions(part: Part, holding: Holding): void {
    const keys = each(holding, (own) =>
      listed(
        own.map(({ component }) => String(keyOf(component.issue))),
        Infinity,
      ),
    );
    if (keys[0] === keys[1] || holding.some((own) => own.length === 0)) return;
    const [before, after] = each(holding, (own) => ({
      text: listed(own.map(({ component }) => revisionOf(component.issue) || "none")),
      ids: usesOf(own),
    }));
    if (before.text !== after.text)
      this.findings.add({
        subject: "revision",
        parts: [part],
        what: `revision used in ${this.#wholeOf(holding)}`,
        before,
        after,
      });
  }

  async compare(parts: Both<Part>): Promise<void> {
    const held = each(parts, (part) => grouped(branchesAbove(part), ({ whole }) => keyOf(whole)));
    const holdings = [...new Set([...held[0].keys(), ...held[1].keys()])].map((key) =>
      each(held, (it) => it.get(key) ?? []),
    );
    for (const holding of holdings) this.#compareRevisions(parts[1], holding);
    const differing = holdings.filter(([before, after]) => amount(before) !== amount(after));
    if (differing.length === 0) return;
    const totals = await this.#totalsOf(parts);
    const inAll = totals.includes(undefined)
      ? ""
      : `${totals[0] === totals[1] ? "still" : `${totals[0]} →`} ${totals[1]} in all`;
    const [loses, gains] = [0, 1].map((side) =>
      differing.some((it) => (sum(it[side]!) ?? 0) > (sum(it[1 - side]!) ?? 0)),
    );
    const isRegrouped =
      loses && gains && (totals[0] === totals[1] || differing.some((it) => !it[0].length || !it[1].length));
    if (isRegrouped) {
      const [before, after] = each(parts, (_, side) => ({
        text: listed(
          differing.flatMap((it) =>
            it[side].length > 0 ? `${amount(it[side])} in ${this.#whole(it[side][0]!.whole)}` : [],
          ),
          6,
          "; ",
        ),
        ids: differing.flatMap((it) => usesOf(it[side])),
      }));
      return this.findings.add({
        subject: "quantity",
        parts: [parts[1]],
        what: "regrouped",
        before,
        after,
        note: totals[0] === totals[1] ? "" : inAll,
      });
    }
    for (const holding of differing) {
      const [before, after] = each(holding, (own) =>
        own.length > 0 ? { text: amount(own), ids: newUsesOf(own) } : null,
      );
      const note = totals[0] === before?.text && totals[1] === after?.text ? "" : inAll;
      const implied = !(holding[0][0] ?? holding[1][0])!.whole.partner;
      const what = `quantity in ${this.#wholeOf(holding)}`;
      this.findings.add({ subject: "quantity", parts: [parts[1]], what, before, after, note, implied });
    }
  }
}

/** What a new revision of an assembly has more or less of than the one before, which the later file also keeps. */
function compareSuccessor(findings: Findings, views: Both<View>): void {
  const held = each(views, ({ below }) => grouped(below, ({ component }) => keyOf(component.part)));
  const what = `quantity in ${findings.labels.of(views[1].part)}, ${succession(views)}`;
  for (const key of new Set([...held[0].keys(), ...held[1].keys()])) {
    const holding = each(held, (it) => it.get(key) ?? []);
    const { part } = (holding[1][0] ?? holding[0][0])!.component;
    if (!part.partner || amount(holding[0]) === amount(holding[1])) continue;
    const [before, after] = each(holding, (own) => (own.length > 0 ? { text: amount(own), ids: usesOf(own) } : null));
    findings.add({ subject: "quantity", parts: [part], what, before, after });
  }
}

/** Most products are. */
function areHeldAlike(parts: Both<Part>): boolean {
  const [own, others] = each(parts, branchesAbove);
  const isAlike = (one: Branch, other: Branch) =>
    one.whole.partner === other.whole &&
    one.component.partner === other.component &&
    one.quantity === other.quantity &&
    one.unit === other.unit &&
    one.isSubstitute === other.isSubstitute;
  return own.length === others.length && own.every((it, at) => isAlike(it, others[at]!));
}

export async function compareQuantities(findings: Findings): Promise<void> {
  const reporter = new Reporter(findings);
  for (const views of successions(findings.revisions[1]))
    if (views.every(({ below }) => below.length > 0)) compareSuccessor(findings, views);
  for (const part of findings.revisions[0].parts) {
    if (!part.partner || areHeldAlike([part, part.partner])) continue;
    await reporter.compare([part, part.partner]);
    await findings.work.pause();
  }
}
