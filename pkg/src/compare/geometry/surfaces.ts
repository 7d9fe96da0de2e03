// The marks of surfaces. What a writer is free to choose, such as a plane's origin, is left out.
import type { Point } from "../../shape/api.js";
import { dot, plus } from "../../shape/vectors.js";
import { across, spline, UNREAD_CURVE, type Curve } from "./curves.js";
import type { Mark } from "./marks.js";
import { meanOf, minus, ORIGIN, unit } from "./motion.js";
import { TAG, type Words } from "./words.js";

export interface Surface {
  word: "plane" | "cylinder" | "cone" | "sphere" | "torus" | "free-form surface";
  /** Near its faces, or on its axis. */
  origin: Point;
  /** As it lies about a point, out to a distance. */
  near(point: Point, reach: number): Mark;
  /** All of a free-form surface, which is too long to repeat for each of its faces. */
  net?: Mark;
}

function freeForm(net: Mark): Surface {
  const origin = meanOf(net.points);
  return { word: "free-form surface", origin, net, near: () => ({ sort: net.sort, points: [origin], lengths: [] }) };
}

export const UNREAD_SURFACE = freeForm(UNREAD_CURVE.whole);

export const wholeMark = (surface: Surface): Mark => surface.net ?? surface.near(surface.origin, 1);

function plane(origin: Point, normal: Point): Surface {
  const near = (point: Point, reach: number) => {
    const foot = plus(point, normal, dot(minus(origin, point), normal));
    return { sort: TAG.plane, points: across(foot, normal, reach), lengths: [] };
  };
  return { word: "plane", origin, near };
}

function cone(origin: Point, axis: Point, radius: number, slope: number): Surface {
  const near = (point: Point, reach: number) => {
    const height = dot(minus(point, origin), axis);
    const [foot, there] = [plus(origin, axis, height), radius + slope * height];
    const [above, below] = across(foot, axis, reach) as [Point, Point];
    // The middle point lies toward the wider end, whichever way the axis is signed.
    const widening = plus(foot, axis, reach * Math.sin(Math.atan(slope)) * Math.sign(there));
    return { sort: TAG.cone, points: [above, widening, below], lengths: [Math.abs(there) / Math.hypot(1, slope)] };
  };
  return { word: slope === 0 ? "cylinder" : "cone", origin, near };
}

export function readSurface(tag: number, words: Words, curves: Curve[], surfaces: Surface[]): Surface {
  const profile = () => (curves[words.number()] ?? UNREAD_CURVE).whole;
  switch (tag) {
    case TAG.plane: {
      const { origin, z } = words.frame();
      return plane(origin, z);
    }
    case TAG.anyPlane:
      return { word: "plane", origin: ORIGIN, near: (point) => ({ sort: tag, points: [point], lengths: [] }) };
    case TAG.cone: {
      const { origin, z } = words.frame();
      return cone(origin, z, words.number(), Math.tan(words.number()));
    }
    case TAG.sphere: {
      const [{ origin }, radius] = [words.frame(), words.number()];
      return { word: "sphere", origin, near: () => ({ sort: tag, points: [origin], lengths: [Math.abs(radius)] }) };
    }
    case TAG.torus: {
      const [{ origin, z }, major, minor] = [words.frame(), Math.abs(words.number()), words.number(), words.number()];
      const mark = { sort: tag, points: across(origin, z, major / 2), lengths: [major, minor] };
      return { word: "torus", origin, near: () => mark };
    }
    case TAG.splineSurface:
      return freeForm(spline(words, tag, 2));
    case TAG.extrusion: {
      const [{ points, lengths }, step] = [profile(), unit(words.point())];
      return freeForm({ sort: tag, points: [...points, plus(meanOf(points), step)], lengths });
    }
    case TAG.revolution: {
      const [{ origin, z }, { points, lengths }] = [words.frame(), profile()];
      const foot = plus(origin, z, dot(minus(meanOf(points), origin), z));
      return freeForm({ sort: tag, points: [...points, ...across(foot, z, 1)], lengths });
    }
    default: {
      const { points, lengths } = wholeMark(surfaces[words.number()] ?? UNREAD_SURFACE);
      return freeForm({ sort: tag, points, lengths: [...lengths, words.number()] });
    }
  }
}
