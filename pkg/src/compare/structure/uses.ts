// Pairs the single uses of each product, and reports those that have moved or have another name.
import { distinct } from "../../../../wording/text.js";
import type { Gists } from "../facts/gists.js";
import type { Findings } from "../findings.js";
import { IDENTITY, isSamePlace, motionInWords, originOf, gap, type Matrix } from "../geometry/motion.js";
import { hashOf } from "../hash.js";
import { ownText, useName } from "../labels.js";
import { each, grouped, isFree, join, joinBy, type Both } from "../pairing.js";
import { branchesAbove, keyOf, type Part, type Use, type View } from "../revision.js";
import { length, stated } from "../texts.js";
import { joinInPlace, joinNearest, Worlds, type Spot } from "./worlds.js";

/** Some writers state one that grows with the assembly, which would hide real moves. */
const COARSEST_ACCURACY = 0.02;

const spotsOf = (uses: Use[], matrices: (use: Use) => Matrix[]) =>
  uses.flatMap((use) => matrices(use).map((matrix): Spot<Use> => ({ of: use, matrix })));

const accuracyOf = (uses: Both<Use[]>) =>
  Math.min(COARSEST_ACCURACY, Math.max(1e-5, ...uses.map(([first]) => first?.branch.whole.accuracy ?? 0)));

class Pairer {
  readonly #worlds = new Worlds();
  readonly #atRest = new Map<View, boolean>();

  constructor(
    readonly findings: Findings,
    readonly gists: Both<Gists>,
  ) {}

  /** A designator says which use is which. A name comes after the place, since writers number names anew. */
  #pair(uses: Both<Use[]>, placeOf: (use: Use) => Matrix): void {
    if (uses[0].length === 1 && uses[1].length === 1) return join(uses[0][0]!, uses[1][0]!);
    const said = (use: Use) =>
      hashOf(
        use.name,
        use.designator,
        use.description,
        use.branch.quantity,
        keyOf(use.branch.component),
        this.gists[use.part.side].of(use),
      );
    joinBy(uses, (use) => stated(use.designator) || null);
    const spots = () => each(uses, (all) => spotsOf(all.filter(isFree), (use) => [placeOf(use)]));
    const adopt = ([own]: Both<Spot<Use>[]>) => own.forEach(({ of, partner }) => partner && join(of, partner.of));
    const standing = spots();
    if (standing.some((all) => all.length === 0)) return;
    for (const trait of [said, useName]) {
      const [own, others] = each(standing, (all) => grouped(all.filter(isFree), ({ of }) => trait(of)));
      for (const [key, alike] of own) if (others.has(key)) joinInPlace([alike, others.get(key)!], accuracyOf(uses));
    }
    joinInPlace(standing, accuracyOf(uses));
    adopt(standing);
    joinBy(uses, (use) => useName(use) || null);
    if (this.findings.isOneWriter) joinBy(uses, (use) => stated(use.name) || null);
    const moved = spots();
    joinNearest(moved, accuracyOf(uses));
    adopt(moved);
  }

  #compareTexts(uses: Both<Use>): void {
    const texts = each(uses, (use) =>
      this.findings.isOneWriter ? distinct([useName(use), ownText(use, use.description)]) : stated(use.designator),
    );
    if (texts[0] === texts[1] || (!this.findings.isOneWriter && texts.includes(""))) return;
    const [before, after] = each(uses, ({ id }, side) => ({ text: texts[side] || "unnamed", ids: [id] }));
    const what = `its use in ${this.findings.label(uses[1].branch.whole.part)}`;
    this.findings.add({ subject: "relation", kind: "assembly-usage", parts: [uses[1].part], what, before, after });
  }

  #reportMoves(moved: Both<Spot<Use>[]>, accuracy: number, whole: string): void {
    joinNearest(moved, accuracy);
    for (const spot of moved[0]) {
      if (!spot.partner) continue;
      const spots: Both<Spot<Use>> = [spot, spot.partner];
      const step = gap(originOf(spot.matrix), originOf(spot.partner.matrix));
      const [before, after] = each(spots, ({ of, matrix }) => ({
        text: `(${originOf(matrix)
          .map((value) => length(value, step > accuracy ? step : 1))
          .join(", ")}) mm`,
        ids: [of.id],
      }));
      const [name, note] = [
        spots[1].of.isTied ? useName(spots[1].of) : "",
        motionInWords(spot.matrix, spot.partner.matrix, accuracy),
      ];
      const what = `position ${name && `of ${name} `}in ${whole}`;
      this.findings.add({ subject: "placement", parts: [spots[1].of.part], what, before, after, note });
    }
  }

  /** Where components share a shape, the order also decides which of them a mapped item is taken to place. */
  #haveSamePlaces(whole: View): boolean {
    if (!this.#atRest.has(whole)) {
      const uses = each([whole, whole.partner!], ({ below }) => below.flatMap((branch) => branch.uses));
      const shapeOf = ({ of }: Spot<Use>) => of.branch.component.form?.faceCount ?? 0;
      const [own, others] = each(uses, (all) =>
        grouped(
          spotsOf(all, (use) => use.matrices),
          shapeOf,
        ),
      );
      const isSame = ([key, spots]: [number, Spot<Use>[]]) => {
        joinInPlace([spots, others.get(key) ?? []], accuracyOf(uses));
        return spots.length === others.get(key)?.length && !spots.some(isFree);
      };
      const sharesShapes = uses.every((all) => all.some((use) => use.matrices.length === 0));
      this.#atRest.set(whole, sharesShapes && own.size === others.size && [...own].every(isSame));
    }
    return this.#atRest.get(whole)!;
  }

  #comparePlaces(uses: Both<Use[]>): void {
    const accuracy = accuracyOf(uses);
    const spots = each(uses, (all) => spotsOf(all, (use) => use.matrices));
    const [own, others] = spots;
    if (own.length === others.length && own.every((it, at) => isSamePlace(it.matrix, others[at]!.matrix, accuracy)))
      return;
    joinInPlace(spots, accuracy);
    const moved = each(spots, (all) => all.filter(isFree));
    if (moved.every((all) => all.length > 0) && !this.#worlds.isAtRest(uses, accuracy))
      this.#reportMoves(moved, accuracy, this.findings.label(uses[1][0]!.branch.whole.part));
  }

  /** In two assemblies, places can only be compared from the top. */
  #compareRegrouped(uses: Both<Use[]>): void {
    const places = new Map(uses.flat().map((use) => [use, this.#worlds.placesOf(use) ?? []]));
    this.#pair(uses, (use) => places.get(use)![0] ?? IDENTITY);
    this.#reportFromTop(
      uses,
      each(uses, (all) => spotsOf(all, (use) => places.get(use)!)),
    );
  }

  #reportFromTop(uses: Both<Use[]>, spots: Both<Spot<Use>[]>): void {
    const accuracy = accuracyOf(uses);
    joinInPlace(spots, accuracy);
    const moved = each(spots, (all) => all.filter(isFree));
    if (moved.every((all) => all.length > 0) && !this.#worlds.isAtRest(uses, accuracy))
      this.#reportMoves(moved, accuracy, "the top assembly");
  }

  /** One use of a subassembly may be dissolved while another stays, so that its parts' uses all have partners. */
  #compareDissolved(uses: Both<Use[]>): void {
    const accuracy = accuracyOf(uses);
    const placed = (all: Use[]) => spotsOf(all, (use) => this.#worlds.placesOf(use) ?? []);
    const spots = each(uses, (all) => placed(all.filter(isFree)));
    for (const use of uses[0]) {
      if (!use.partner) continue;
      const own = each([use, use.partner], (it) => placed([it]));
      if (own[0].length === own[1].length) continue;
      joinInPlace(own, accuracy);
      joinNearest(
        each(own, (all) => all.filter(isFree)),
        accuracy,
      );
      each(own, (all, side) => (spots[side] = spots[side].concat(all.filter(isFree))));
    }
    if (spots[0].length === spots[1].length) this.#reportFromTop(uses, spots);
  }

  compare(parts: Both<Part>): void {
    const uses = each(parts, (part) => branchesAbove(part).flatMap((branch) => branch.uses));
    if (uses.some((all) => all.length === 0)) return;
    const [own, others] = each(uses, (all) => grouped(all, ({ branch }) => keyOf(branch.whole)));
    for (const [key, alike] of own) {
      const both: Both<Use[]> = [alike, others.get(key) ?? []];
      if (both[1].length === 0) continue;
      const areTied = both.every((all) => all.every((use) => use.isTied));
      this.#pair(both, (use) => (areTied && use.matrices[0]) || IDENTITY);
      const pairs = alike.flatMap((use): Both<Use>[] => (use.partner ? [[use, use.partner]] : []));
      for (const pair of pairs) this.#compareTexts(pair);
      if (areTied) for (const pair of pairs) this.#comparePlaces(each(pair, (use) => [use]));
      else if (!this.#haveSamePlaces(alike[0]!.branch.whole)) this.#comparePlaces(both);
    }
    const regrouped = each(uses, (all) => all.filter(isFree));
    if (regrouped.every((all) => all.length > 0)) this.#compareRegrouped(regrouped);
    else if (regrouped.some((all) => all.length > 0)) this.#compareDissolved(uses);
  }
}

function soleUse(part: Part): Use | undefined {
  const branches = branchesAbove(part);
  return branches.length === 1 && branches[0]!.uses.length === 1 ? branches[0]!.uses[0] : undefined;
}

/** Most uses are. */
const areWrittenAlike = (one: Use, other: Use) =>
  one.branch.whole.partner === other.branch.whole &&
  one.name === other.name &&
  one.designator === other.designator &&
  one.description === other.description &&
  one.matrices.length === other.matrices.length &&
  one.matrices.every((matrix, which) => matrix.every((value, at) => value === other.matrices[which]![at]));

export async function compareUses(findings: Findings, gists: Both<Gists>): Promise<void> {
  const pairer = new Pairer(findings, gists);
  for (const part of findings.revisions[0].parts) {
    if (!part.partner || part.views.length === 0) continue;
    const [own, other] = [soleUse(part), soleUse(part.partner)];
    if (own && other && areWrittenAlike(own, other)) join(own, other);
    else pairer.compare([part, part.partner]);
    await findings.work.pause();
  }
}
