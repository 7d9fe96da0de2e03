// The measures of placed parts, with how far they can be trusted.
import type { Placement, ShapeDiagnostic } from "../../wasm/results.js";
import type { Measures, Point, StatedMeasure } from "./api.js";
import type { Extent } from "./extent.js";
import type { Scene } from "./reading.js";
import type { PartTotals } from "./totals.js";
import { isEmpty, moved, plus, point, rowOf, sizeOf } from "./vectors.js";

/** Files round their own numbers, so even a shape of planes has no more. */
const MOST_DIGITS = 7;

/** The power of ten of the last digit that is true, give or take one. */
const lastPlace = (value: number, error: number) =>
  value > 0 ? Math.max(Math.ceil(Math.log10(2 * error)), Math.floor(Math.log10(value)) + 1 - MOST_DIGITS) : 0;

const digitsOf = (value: number, error: number) =>
  value > 0 ? Math.max(0, Math.floor(Math.log10(value)) + 1 - lastPlace(value, error)) : 0;

/** To the last true place of `scale`, but with at least its first digit. */
function rounded(value: number, error: number, scale = value): number {
  if (!(scale > 0)) return value;
  const place = Math.min(lastPlace(scale, error), Math.floor(Math.log10(scale)));
  return Number(`${Math.round(value / 10 ** place)}e${place}`) + 0;
}

function compared({ value, ...named }: Scene["stated"][number], own: Omit<Measures, "stated">): StatedMeasure {
  const { property } = named;
  const stated = property === "centroid" ? point((axis) => value[axis]!) : value[0]!;
  const differenceTo = (computed: number | Point) =>
    typeof computed === "number" ? computed - value[0]! : Math.hypot(...plus(computed, stated as Point, -1));
  // The figures should be of the solids alone, but some writers count loose surfaces in.
  const candidates = own.complete ? [own.solids?.[property], own[property]] : [];
  const differences = candidates.flatMap((computed) =>
    computed === undefined || computed === null ? [] : [differenceTo(computed)],
  );
  const difference = differences.toSorted((a, b) => Math.abs(a) - Math.abs(b))[0] ?? null;
  const allowed =
    typeof stated === "number" ? 0.005 * Math.abs(stated) : Math.max(0.02, 0.001 * Math.hypot(...(own.size ?? [0])));
  return {
    ...named,
    value: stated,
    difference,
    differs: Math.abs(difference ?? 0) > allowed + own.errors[property],
  };
}

function sums(placements: Placement[], parts: PartTotals[]) {
  const [areaMoment, moment]: [Point, Point] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const sum = { area: 0, areaError: 0, areaMoment, solidsArea: 0, volume: 0, volumeError: 0, moment };
  for (const { part: index, matrix } of placements) {
    const [part, scale] = [parts[index]!, Math.hypot(...rowOf(matrix, 0))];
    const centre = (about: Point, amount: number) => moved(matrix, plus(part.origin, about, amount ? 1 / amount : 0));
    sum.area += part.area * scale ** 2;
    sum.areaError += part.areaError * scale ** 2;
    sum.areaMoment = plus(sum.areaMoment, centre(part.areaMoment, part.area), part.area * scale ** 2);
    sum.solidsArea += part.solidsArea * scale ** 2;
    sum.volume += part.volume * scale ** 3;
    sum.volumeError += part.volumeError * scale ** 3;
    sum.moment = plus(sum.moment, centre(part.moment, part.volume), part.volume * scale ** 3);
  }
  return sum;
}

export function measuresOf(
  scene: Scene,
  parts: PartTotals[],
  extent: Extent,
  diagnostics: ShapeDiagnostic[],
): Measures {
  const { area, areaError, areaMoment, volumeError, moment, ...sum } = sums(scene.placements, parts);
  const lacksPlacements = scene.diagnostics.some(({ severity }) => severity === "error");
  const complete = !lacksPlacements && parts.every((part) => part.noVolume !== "incomplete");
  const isOpen = parts.some((part) => part.noVolume === "open");
  const noVolume = !complete ? "incomplete" : isOpen ? "open" : area > 0 ? null : "no-faces";
  const volume = noVolume ? null : sum.volume;
  const box = isEmpty(extent.inner) ? null : extent.inner;
  const size = box && sizeOf(box);
  const longest = Math.max(...(size ?? [0]));
  const [about, amount, amountError] = volume ? [moment, volume, volumeError] : [areaMoment, area, areaError];
  const centroid = amount > 0 ? point((axis) => about[axis] / amount) : null;
  const solids =
    complete && sum.volume > 0
      ? { area: sum.solidsArea, volume: sum.volume, centroid: point((axis) => moment[axis] / sum.volume) }
      : null;
  const errors = {
    area: areaError,
    volume: solids ? volumeError : 0,
    size: size ? Math.max(0, ...plus(sizeOf(extent.outer), size, -1)) : 0,
    centroid: centroid ? (longest * amountError) / amount / 2 : 0,
  };
  const measures: Omit<Measures, "stated"> = {
    area,
    volume,
    noVolume,
    box,
    size,
    centroid,
    solids,
    errors,
    digits: {
      area: digitsOf(area, errors.area),
      volume: digitsOf(volume ?? 0, errors.volume),
      size: digitsOf(longest, errors.size),
      centroid: centroid ? digitsOf(longest, errors.centroid) : 0,
    },
    rounded: {
      area: rounded(area, errors.area),
      volume: volume && rounded(volume, errors.volume),
      // A thin side keeps a digit of its own.
      size:
        size &&
        point(
          (axis) =>
            rounded(size[axis], errors.size, longest) ||
            rounded(size[axis], Infinity) * Number(size[axis] > 1e-6 * longest),
        ),
      centroid: centroid && point((axis) => rounded(centroid[axis], errors.centroid, longest)),
      solidsVolume: solids && rounded(solids.volume, errors.volume),
    },
    complete,
    diagnostics,
  };
  return { ...measures, stated: scene.stated.map((stated) => compared(stated, measures)) };
}
