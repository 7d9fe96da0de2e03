// The changes of matched definitions' own shapes.
import { counted } from "../../../../wording/numbers.js";
import type { Measures } from "../../shape/api.js";
import type { ChangeSide } from "../api.js";
import type { Findings } from "../findings.js";
import { hashOf } from "../hash.js";
import { each, type Both } from "../pairing.js";
import type { View } from "../revision.js";
import { succession, successions } from "../successions.js";
import { compareColours } from "./colours.js";
import { areSame, fingerprintOf, lacking, toleranceOf, type Fingerprint } from "./fingerprint.js";
import { flatForms, wrappersIn } from "./flattening.js";
import { areWrittenAlike, type Form } from "./form.js";
import { isMirrored, isScaledCopy } from "./likenesses.js";
import { agreement, measureBoth, measuresInWords, scaleBetween } from "./measuring.js";
import { IDENTITY, motionInWords, type Matrix } from "./motion.js";
import { movedMark } from "./marks.js";
import { shiftBetween } from "./shift.js";
import { surfaceChanges, surfacesInWords, type SurfaceChanges } from "./surface-changes.js";

/** For the faces and edges that dimensions apply to: a key that the same one has in both files, or 0. */
export type FaceKeys = Both<Map<number, number>>;

/** A change names no more faces and edges. */
const MOST_IDS = 100;

const sizeInWords = ({ faceCount, pieces }: Form) =>
  faceCount > 0
    ? counted(faceCount, "face")
    : pieces.some(({ job }) => job.edgeIds.length > 0)
      ? counted(
          pieces.reduce((sum, { job }) => sum + job.edgeIds.length, 0),
          "curve",
        )
      : "geometry that is not read";

const bodiesOf = ({ pieces }: Form) =>
  [...new Set(pieces.flatMap(({ job }) => job.bodies.map(({ id }) => id)))].slice(0, MOST_IDS);

const solidCount = ({ pieces }: Form) =>
  new Set(pieces.flatMap(({ job }) => job.bodies.flatMap(({ id, kind }) => (kind === "solid" ? id : [])))).size;

const hasSolid = ({ pieces }: Form) => pieces.some(({ job }) => job.bodies.some(({ kind }) => kind === "solid"));

class Pair {
  isSame = true;

  constructor(
    readonly findings: Findings,
    readonly keys: FaceKeys,
    readonly forms: Both<Form>,
    /** None for geometry without a product. */
    readonly views: Both<View> | undefined,
    /** Whether the forms take in all components. */
    readonly isFlat = false,
  ) {}

  #setKey(side: 0 | 1, id: number, family: string, number: number): void {
    if (this.keys[side].get(id) === 0) this.keys[side].set(id, hashOf(this.views?.[0].serial, family, number));
  }

  #keyByOrder(): void {
    each(this.forms, ({ pieces }, side) => {
      const ids = this.keys[side].size > 0 ? pieces.flatMap(({ job }) => [...job.faceIds, ...job.edgeIds]) : [];
      for (const [at, id] of ids.entries()) this.#setKey(side, id, "place", at);
    });
  }

  #keyByMarks(prints: Both<Fingerprint>, families: ("faces" | "edges")[], tolerance: number, shift: Matrix): void {
    for (const family of families) {
      each(prints, (print, side) => {
        for (const [at, id] of print[family].ids.entries()) {
          if (!this.keys[side].has(id)) continue;
          const mark = movedMark(print[family].at(at), side ? IDENTITY : shift);
          const found = prints[1][family].find(mark, tolerance);
          const isShared = shift !== IDENTITY || prints[0][family].find(mark, tolerance) >= 0;
          if (found >= 0 && isShared) this.#setKey(side, id, family, found);
        }
      });
    }
  }

  #holders(side: 0 | 1): number[] {
    return [...bodiesOf(this.forms[side]), ...(this.views ? [this.views[side].id] : [])];
  }

  #report(sides: Both<ChangeSide>, note: string): void {
    const [before, after] = sides;
    this.isSame = false;
    const parts = this.views ? [this.views[1].part] : [];
    const what = this.views && !this.views[1].partner ? `shape, ${succession(this.views)}` : "shape";
    this.findings.add({ subject: "shape", parts, what, before, after, note });
  }

  /**
   * Whether only the curves between the same faces are written in another form, as an arc may be a spline. Where one
   * writer gives a curve of the same form other numbers, that is an edit.
   */
  async #isRestated([before, after]: Both<Fingerprint>, tolerance: number): Promise<boolean> {
    const { forms, findings } = this;
    if (before.faces.length !== after.faces.length || before.exactFaces.length === 0) return false;
    if (findings.isOneWriter && before.edges.numberCount === after.edges.numberCount) return false;
    const { pause } = findings.work;
    const prints: Both<Fingerprint> = [
      await fingerprintOf(forms[0], pause, true),
      await fingerprintOf(forms[1], pause, true),
    ];
    if (!areSame(...prints, tolerance)) return false;
    // Two arcs of one circle have the same ends.
    const measures = await this.#measure();
    if (!measures || !agreement(measures, tolerance).agrees) return false;
    this.#keyByMarks(prints, ["faces", "edges"], tolerance, IDENTITY);
    return true;
  }

  async #measure(): Promise<Both<Measures> | null> {
    const { views, findings } = this;
    // Measuring a definition takes in its components, which are not its own shape.
    const hasMore = !this.isFlat && views?.some((view) => view.below.length > 0);
    return hasMore ? null : measureBoth(findings, [views?.[0].id, views?.[1].id]);
  }

  async compare(): Promise<void> {
    await this.#compareGeometry();
    const solids = each(this.forms, hasSolid);
    if (!this.isSame || solids[0] === solids[1]) return;
    const sides = each(solids, (isSolid, side) => ({ text: isSolid ? "solid" : "surfaces", ids: this.#holders(side) }));
    this.#report(sides, "the same faces");
  }

  async #compareGeometry(): Promise<void> {
    const { forms, views, findings } = this;
    if (forms[0].class && forms[0].class === forms[1].class && this.keys[0].size === 0) return;
    if (areWrittenAlike(...forms)) return this.#keyByOrder();
    const { pause } = findings.work;
    const prints: Both<Fingerprint> = [await fingerprintOf(forms[0], pause), await fingerprintOf(forms[1], pause)];
    const tolerance = toleranceOf(...prints);
    const odd: Both<Set<number>> = [new Set(), new Set()];
    for (const side of [0, 1] as const) {
      for (const id of lacking(prints[side], prints[side ? 0 : 1], tolerance)) {
        if (odd[side].add(id).size >= MOST_IDS) break;
      }
      await pause();
    }
    const isSame = odd[0].size + odd[1].size === 0 && prints[0].faces.length === prints[1].faces.length;
    if (!isSame && (await this.#isRestated(prints, tolerance))) return;
    const shift = isSame ? IDENTITY : shiftBetween(...prints, tolerance);
    this.#keyByMarks(prints, shift ? ["faces", "edges"] : ["edges"], tolerance, shift ?? IDENTITY);
    if (isSame) return;
    const sides = each(forms, (form, side) => ({
      text: sizeInWords(form),
      ids: [...(shift ? [] : odd[side]), ...this.#holders(side)],
    }));
    const surfaces = surfaceChanges(prints, tolerance);
    if (!shift) return this.#describe(prints, surfaces, tolerance, sides);
    if (views?.[1].partner) views[0].shift = shift;
    const motion = motionInWords(IDENTITY, shift, tolerance) || "moved a little";
    const alias = `the same shape, ${motion} in its own coordinates`;
    // A hole that moves round a disc's axis is the same disc turned, and was most likely moved.
    const isMostlyAtRest = motion.includes("turned") && surfaces.shared[0].size > surfaces.lone[0].length;
    if (isMostlyAtRest) await this.#describe(prints, surfaces, tolerance, sides, alias);
    else this.#report(sides, alias);
  }

  async #describe(
    prints: Both<Fingerprint>,
    surfaces: SurfaceChanges,
    tolerance: number,
    sides: Both<ChangeSide>,
    alias?: string,
  ): Promise<void> {
    const { forms, findings } = this;
    each(surfaces.shared, (shared, side) => shared.forEach((number, id) => this.#setKey(side, id, "surface", number)));
    each(sides, (it, side) => {
      // A hole that moves also changes the borders of the faces that it goes through, but is itself what to look at.
      const lone = prints[side].exactFaces.flatMap(({ id }) => (surfaces.shared[side].has(id) ? [] : id));
      if (surfaces.lone[side].length > 0) it.ids = [...lone.slice(0, MOST_IDS), ...this.#holders(side)];
    });
    const measures = await this.#measure();
    if (measures) each(sides, (it, side) => (it.text = [it.text, ...measuresInWords(measures[side])].join(", ")));
    const scale = measures && scaleBetween(measures);
    if (scale) {
      const times = scale > 1 ? `${scale} times as large` : `${Number((1 / scale).toPrecision(3))} times smaller`;
      return this.#report(sides, isScaledCopy(prints, tolerance) ? times : `${times} overall; details may differ`);
    }
    const verdict = measures && agreement(measures, tolerance);
    const isFreeForm = surfaces.lone.some((all) => all.some(({ word }) => word === "free-form surface"));
    const phrases: string[] = [];
    // One writer's cylinder is another's spline, and whether those two are the same is not tested.
    if (isFreeForm && !findings.isOneWriter && verdict?.agrees)
      phrases.push("some surfaces differ, or are written in another form");
    else if (surfaces.shared[0].size === 0 && surfaces.lone.every((all) => all.length > 1))
      phrases.push("no surface in common");
    else phrases.push(...surfacesInWords(surfaces, tolerance));
    const solids = each(forms, solidCount);
    if (solids[0] !== solids[1] && !this.isFlat) phrases.unshift(solids.map((it) => counted(it, "solid")).join(" → "));
    if (phrases.length === 0 && surfaces.shared[0].size > 0) {
      const isSplit = forms[0].faceCount !== forms[1].faceCount && verdict?.agrees;
      phrases.push(`the same surfaces, ${isSplit ? "split into other faces" : "with other edges"}`);
    }
    if (alias) phrases.unshift(alias);
    else if (verdict?.agrees && (await isMirrored(forms[0], prints[1], tolerance, findings.work.pause)))
      phrases.unshift("its mirror image");
    if (forms.some((form) => form.isDamaged)) phrases.push("not all of it could be read");
    this.#report(sides, [...phrases, ...(verdict ? [verdict.text] : [])].join("; "));
  }
}

export async function compareShapes(findings: Findings, keys: FaceKeys, share: number): Promise<void> {
  const [earlier, later] = findings.revisions;
  const views = earlier.parts.flatMap((part) => part.views).filter((view) => view.partner);
  const pairs = views.map((view): Both<View> => [view, view.partner!]).filter((both) => both.some((it) => it.form));
  const reach = findings.work.stage(share);
  for (const [done, both] of [undefined, ...pairs].entries()) {
    const flat = both && (await flatForms(both, findings.work.pause));
    const [before, after] = flat ?? (both ? each(both, (view) => view.form) : [earlier.loose, later.loose]);
    if (flat) findings.wrappers.push(...both.flatMap(wrappersIn));
    if (before && after) {
      const pair = new Pair(findings, keys, [before, after], both, flat !== undefined);
      await pair.compare();
      if (both) compareColours(findings, both, pair.forms, pair.isSame);
    } else if (before ?? after) {
      const side = (form?: Form) => (form ? { text: sizeInWords(form), ids: bodiesOf(form) } : null);
      const elsewhere = both?.[before ? 1 : 0].definition.externalFile;
      findings.add({
        subject: "shape",
        parts: both ? [both[1].part] : [],
        what: both ? "shape" : "shape without a product",
        before: side(before),
        after: side(after),
        note: elsewhere && `${before ? "now" : "formerly"} held in ${elsewhere}`,
      });
    }
    await reach((done + 1) / (pairs.length + 1));
  }
  for (const both of successions(later)) {
    const [before, after] = each(both, (view) => view.form);
    if (before && after) await new Pair(findings, [new Map(), new Map()], [before, after], both).compare();
  }
}
