// The marks of curves. What a writer is free to choose, such as a circle's first point, is left out.
import type { Point } from "../../shape/api.js";
import { dot, plus } from "../../shape/vectors.js";
import type { Mark } from "./marks.js";
import { gap, meanOf, minus } from "./motion.js";
import { TAG, type Frame, type Words } from "./words.js";

export interface Curve {
  whole: Mark;
  /** For a line or an ellipse. */
  at?(parameter: number): Point;
  between(start: Point, end: Point, isForward: boolean): Mark;
}

const UNREAD: Mark = { sort: -1, points: [], lengths: [] };
export const UNREAD_CURVE = general(UNREAD);

/** A curve that is made of others is known by no more of their points. */
const MOST_POINTS = 10_000;

function general(whole: Mark): Curve {
  return {
    whole,
    between: (start, end, isForward) => ({
      ...whole,
      points: isForward ? [start, ...whole.points, end] : [end, ...whole.points, start],
    }),
  };
}

export const across = (centre: Point, axis: Point, reach: number): Point[] => [
  plus(centre, axis, reach),
  plus(centre, axis, -reach),
];

function line(origin: Point, step: Point): Curve {
  return {
    whole: { sort: TAG.line, points: [origin, plus(origin, step)], lengths: [] },
    at: (parameter) => plus(origin, step, parameter),
    between: (start, end) => ({ sort: TAG.line, points: [start, end], lengths: [] }),
  };
}

function ellipse({ origin, x, y, z }: Frame, a: number, b: number, noise: number): Curve {
  const at = (angle: number) => plus(plus(origin, x, a * Math.cos(angle)), y, b * Math.sin(angle));
  const angleOf = (point: Point) => Math.atan2(dot(minus(point, origin), y) * a, dot(minus(point, origin), x) * b);
  const lengths = [Math.max(a, b), Math.min(a, b)];
  const whole: Mark =
    Math.abs(a - b) <= noise
      ? { sort: TAG.ellipse, points: across(origin, z, a / 2), lengths }
      : { sort: TAG.ellipse, points: [0, 1, 2, 3, 4].map((quarter) => at((quarter * Math.PI) / 2)), lengths };
  return {
    whole,
    at,
    between(start, end, isForward) {
      const [from, to] = (isForward ? [start, end] : [end, start]).map(angleOf) as [number, number];
      // Where on the ring its vertex lies is free, but not whether it does.
      if (gap(start, end) <= noise) return { ...whole, lengths: [...lengths, gap(start, at(from))] };
      const sweep = (to - from + 2 * Math.PI) % (2 * Math.PI);
      return { sort: TAG.trimmed, points: [start, at(from + sweep / 2), end], lengths };
    },
  };
}

/** The same for a list and for that list backwards. */
const eitherWay = (values: number[], mirror: (value: number) => number) =>
  values.slice(0, Math.ceil(values.length / 2)).flatMap((value, at) => {
    const other = mirror(values.at(-1 - at)!);
    return [(value + other) / 2, Math.abs(value - other) / 2];
  });

/** Knots and weights have no length, so they count by how far they could move the curve between two of its points. */
export function spline(words: Words, sort: number, directions: number): Mark {
  const knots = Array.from({ length: directions }, () => words.knots());
  const count = knots.reduce((product, it) => product * it.count, 1);
  const hasWeights = words.flag();
  const points = words.several(count, () => words.point());
  const weights = hasWeights ? words.several(count, () => words.number()) : [];
  const step = points.reduce((sum, it, at) => sum + gap(it, points[at - 1] ?? it), 0) / (4 * count || 1);
  const heaviest = weights.reduce((most, it) => Math.max(most, it), 0);
  const shares = [
    ...knots.flatMap(({ shares: own }) => eitherWay(own, (it) => 1 - it)),
    ...(weights.every((it) => it === heaviest) ? [] : eitherWay(weights, (it) => it).map((it) => it / heaviest)),
  ];
  const degrees = knots.reduce((sum, it) => 64 * sum + it.degree, 0);
  return { sort: sort + 64 * degrees, points, lengths: shares.map((share) => share * step) };
}

function trimmed(words: Words, basis: Curve): Mark {
  const isForward = words.flag();
  const [start, end] = words.several(2, () => (words.flag() ? words.point() : words.number()));
  const [from, to] = [start!, end!].map((it) => (typeof it === "number" ? basis.at?.(it) : it));
  if (from && to) return basis.between(from, to, isForward);
  const parameters = [start, end].filter((it) => typeof it === "number");
  const { sort, points, lengths } = basis.whole;
  return { sort, points: [...points, ...[from, to].filter((it) => !!it)], lengths: [...lengths, ...parameters] };
}

function joined(sort: number, marks: Mark[]): Mark {
  const isLong = marks.reduce((count, it) => count + it.points.length + it.lengths.length, 0) > MOST_POINTS;
  const points = marks.flatMap((it) => (isLong ? [meanOf(it.points)] : it.points));
  return { sort, points, lengths: isLong ? [] : marks.flatMap((it) => it.lengths) };
}

export interface Tables {
  curves: Curve[];
  /** A surface's points, for a curve that lies on it. */
  surfaceMark(number: number): Mark;
  pointLists: Point[][];
  /** Two ends that are closer are one. */
  noise: number;
}

export function readCurve(tag: number, words: Words, { curves, surfaceMark, pointLists, noise }: Tables): Curve {
  const earlier = () => curves[words.number()] ?? UNREAD_CURVE;
  switch (tag) {
    case TAG.line:
      return line(words.point(), words.point());
    case TAG.ellipse:
      return ellipse(words.frame(), words.number(), words.number(), noise);
    case TAG.hyperbola:
    case TAG.parabola: {
      const { origin, x } = words.frame();
      const lengths = words.several(tag === TAG.hyperbola ? 2 : 1, () => words.number());
      return general({ sort: tag, points: [origin, plus(origin, x, lengths[0]), origin], lengths });
    }
    case TAG.splineCurve:
      return general(spline(words, tag, 1));
    case TAG.trimmed:
      return general(trimmed(words, earlier()));
    case TAG.composite: {
      const segments = words.list(() => [earlier().whole, words.flag()] as const);
      const marks = segments.map(([it, isForward]) => (isForward ? it : { ...it, points: it.points.toReversed() }));
      return general(joined(tag, marks));
    }
    case TAG.onSurface: {
      const [surface, { points, lengths }] = [surfaceMark(words.number()), earlier().whole];
      const flat = { sort: tag, points: [], lengths: [...points.flat(), ...lengths, words.number(), words.number()] };
      return general(joined(tag, [surface, flat]));
    }
    case TAG.offsetCurve: {
      const [{ points, lengths }, offset, direction] = [earlier().whole, words.number(), words.point()];
      return general({ sort: tag, points: [...points, plus(meanOf(points), direction, offset)], lengths });
    }
    default: {
      const all = pointLists[words.number()] ?? [];
      return general({ sort: tag, points: words.list(() => all[words.number() - 1] ?? [0, 0, 0]), lengths: [] });
    }
  }
}
