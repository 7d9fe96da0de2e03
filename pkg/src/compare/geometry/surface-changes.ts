// Which surfaces two shapes share, however each is cut into faces, and what became of the others.
import { counted } from "../../../../wording/numbers.js";
import type { Point } from "../../shape/api.js";
import { centreOf, isEmpty } from "../../shape/vectors.js";
import { bestPairs, each, grouped, isFree, join, MOST_TRIED, type Both } from "../pairing.js";
import { distance, length, listed } from "../texts.js";
import { diagonalOf, surfaceMarkOf, type Fingerprint } from "./fingerprint.js";
import { Marks, movedMark, type Mark } from "./marks.js";
import { cross, gap, meanOf, minus, norm, ORIGIN, shiftBy, unit } from "./motion.js";
import type { Surface } from "./surfaces.js";
import { TAG } from "./words.js";

interface Lone {
  word: Surface["word"];
  mark: Mark;
  partner?: Lone;
}

export interface SurfaceChanges {
  /** For each file's faces on a shared surface, a number from 1 that stands for it. */
  shared: Both<Map<number, number>>;
  /** The surfaces that only one has, each once. */
  lone: Both<Lone[]>;
}

export function surfaceChanges(prints: Both<Fingerprint>, tolerance: number): SurfaceChanges {
  const centre = isEmpty(prints[0].box) ? ORIGIN : centreOf(prints[0].box);
  const reach = diagonalOf(prints[0]) / 4 || 1;
  const surfaces = each(prints, ({ exactFaces }) => {
    const marks = new Marks();
    // A face with no surface of its own has only its edges to be known by.
    const groups = [...grouped(exactFaces, (face) => face.surface).values()];
    const faces = groups.filter(([first]) => first!.surface.near(centre, reach).sort !== TAG.anyPlane);
    for (const [first] of faces) marks.add(first!.id, surfaceMarkOf(first!, centre, reach));
    return { marks, faces };
  });
  const changes: SurfaceChanges = { shared: [new Map(), new Map()], lone: [[], []] };
  for (const [side, { marks, faces }] of surfaces.entries()) {
    for (const [at, onIt] of faces.entries()) {
      const mark = marks.at(at);
      const found = surfaces.map((it) => it.marks.find(mark, tolerance));
      if (!found.includes(-1)) for (const { id } of onIt) changes.shared[side]!.set(id, found[0]! + 1);
      else if (found[side] === at) changes.lone[side]!.push({ word: onIt[0]!.surface.word, mark });
    }
  }
  return changes;
}

const isRound = ({ word }: Lone) => word === "cylinder" || word === "sphere";
const diameter = ({ mark }: Lone) => `⌀${length(2 * mark.lengths[0]!)}`;
const axisOf = ({ mark: { points } }: Lone): Point => unit(minus(points[0]!, points.at(-1)!));
const offset = (one: Lone, other: Lone) => gap(meanOf(one.mark.points), meanOf(other.mark.points));

const sortOf = (it: Lone) => `${it.word}\n${isRound(it) ? ` ${diameter(it)}` : ""}`;

/** The step by which all have moved alike, as a pattern of holes does. */
function commonStep([own, others]: Both<Lone[]>, tolerance: number): Point | undefined {
  if (own.length !== others.length || own[0]!.word === "free-form surface") return undefined;
  const centre = (all: Lone[]) => meanOf(all.map(({ mark }) => meanOf(mark.points)));
  const [step, marks] = [minus(centre(others), centre(own)), new Marks()];
  for (const { mark } of others) marks.add(0, mark);
  return own.every(({ mark }) => marks.find(movedMark(mark, shiftBy(step)), 2 * tolerance) >= 0) ? step : undefined;
}

function named(lone: Lone[]): string {
  const kinds = grouped(lone, sortOf);
  const isBrief = kinds.size <= 3;
  const phrases = [...(isBrief ? kinds : grouped(lone, (it) => `${it.word}\n`))].map(([key, { length: count }]) => {
    const [word, size] = key.split("\n") as [string, string];
    return counted(count, word, word === "torus" ? "tori" : undefined) + size;
  });
  return listed(phrases, 6);
}

/** "cylinder ⌀19 moved by 5 mm". A surface is only said to have moved where no other could be meant. */
export function surfacesInWords({ lone }: SurfaceChanges, tolerance: number): string[] {
  const phrases: string[] = [];
  const tell = (fits: (one: Lone, other: Lone) => boolean, words: (one: Lone, other: Lone) => string) => {
    const isCandidate = (one: Lone, other: Lone) =>
      one.word === other.word &&
      (isRound(one) || one.word === "plane") &&
      norm(cross(axisOf(one), axisOf(other))) < 1e-6;
    for (const [one, other] of bestPairs(lone, (...both) => Number(isCandidate(...both) && fits(...both)))) {
      join(one, other);
      phrases.push(words(one, other));
    }
  };
  tell(
    (one, other) => isRound(one) && offset(one, other) <= 2 * tolerance,
    (one, other) => {
      const step = 2 * (one.mark.lengths[0]! - other.mark.lengths[0]!);
      return `${one.word} ${[one, other].map(({ mark }) => `⌀${length(2 * mark.lengths[0]!, step)}`).join(" → ")}`;
    },
  );
  tell(
    (one, other) => !isRound(one) || Math.abs(one.mark.lengths[0]! - other.mark.lengths[0]!) <= tolerance,
    (one, other) => `${one.word}${isRound(one) ? ` ${diameter(one)}` : ""} moved by ${distance(offset(one, other))}`,
  );
  for (const [key, own] of lone[0].length * lone[1].length > MOST_TRIED
    ? []
    : grouped(lone[0].filter(isFree), sortOf)) {
    const others = lone[1].filter((it) => isFree(it) && sortOf(it) === key);
    const step = commonStep([own, others], tolerance);
    if (!step) continue;
    phrases.push(`${named(own)} moved by ${distance(norm(step))}`);
    own.forEach((it, at) => join(it, others[at]!));
  }
  const told = [...grouped(phrases, (it) => it)].map(([it, { length: count }]) =>
    count > 1 ? `${count} × ${it}` : it,
  );
  const [gone, come] = each(lone, (all) => named(all.filter(isFree)));
  const rest = gone === come ? [gone && `${gone} changed`] : [gone && `lost ${gone}`, come && `gained ${come}`];
  return [listed(told, 3), ...rest].filter(Boolean);
}
