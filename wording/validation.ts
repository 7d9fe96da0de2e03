// Validation properties as people say them: "Volume 108,454 mm³". The exports keep every digit.
import type { Assignment, PropertyValue } from "../pkg/wasm/results.js";

type Property = Extract<Assignment, { kind: "property" }>;

export const isValidation = (it: Assignment): it is Property => it.kind === "property" && it.validation;

let sixDigits: Intl.NumberFormat | undefined;

/** Six digits, or all that stand before the point. */
export function rounded(number: number): string {
  if (number !== 0 && (Math.abs(number) < 1e-6 || Math.abs(number) >= 1e15))
    return number.toExponential(5).replace(/\.?0+e/, "e");
  sixDigits ??= new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
  return Math.abs(number) < 1e6 ? sixDigits.format(number + 0) : Math.round(number).toLocaleString("en");
}

/** A number or a point as a writer states it. */
export function statedFigures(value: number | number[]): string {
  if (!Array.isArray(value)) return rounded(value);
  // What is left of a zero after a writer's arithmetic is far below the other coordinates' last digit.
  const noise = 1e-6 * Math.max(1e-3, ...value.map(Math.abs));
  return value.map((it) => rounded(Math.abs(it) < noise ? 0 : it).replaceAll(",", "")).join(", ");
}

const USUAL_NAMES: [RegExp, string][] = [
  [/^volume( measure| of .*)?$/, "volume"],
  [/^((wetted|surface) )?area( measure| of .*)?$/, "surface area"],
  [/^(cent(re|er) point|centroid( of .*)?)$/, "centroid"],
];

function title({ name }: PropertyValue, { description }: Property): string {
  const written = (name ?? description ?? "").trim().replaceAll("_", " ") || "value";
  const words = USUAL_NAMES.find(([pattern]) => pattern.test(written.toLowerCase()))?.[1] ?? written;
  return words[0]!.toUpperCase() + words.slice(1);
}

function amount({ number, unit, text }: PropertyValue): string {
  if (number !== null) return unit ? `${rounded(number)} ${unit}` : rounded(number);
  const [, inside, rest] = /^\(([-\d.e, ]+)\)(.*)$/.exec(text ?? "") ?? [];
  if (!inside) return text ?? "not a number or text";
  return `(${statedFigures(inside.split(",").map(Number))})${rest}`;
}

export const validationLines = (property: Property): [title: string, amount: string][] =>
  property.values.map((value) => [title(value, property), amount(value)]);

export const validationText = (property: Property): string =>
  validationLines(property)
    .map((line) => line.join(" "))
    .join("; ");
