// Whether two facts state the same amounts in other units, as 1800 g and 1.8 kg do.
import type { PropertyValue } from "../../../wasm/results.js";
import { each, grouped, inOrder, type Both } from "../pairing.js";
import { NUMBER } from "../texts.js";
import { fieldNames, fieldOf } from "./fields.js";
import { isRelation, type Entry } from "./ledger.js";
import { scaleOf } from "./units.js";

/** Converting leaves noise, and writers give a unit's factor to about so many digits. */
const NOISE = 1e-6;

const unitOf = (it: object) => (fieldOf(it, "unit") as string | null | undefined) ?? "";
const valuesOf = (it: Entry) => (fieldOf(it, "values") as PropertyValue[] | undefined) ?? [];

/** What the earlier figures are to be multiplied by. None unless the units differ and measure the same. */
function ratioOf(units: Both<string>): number | undefined {
  if (units[0] === units[1] || units.includes("")) return undefined;
  const [from, to] = each(units, scaleOf);
  return from.measures === to.measures ? from.factor / to.factor : undefined;
}

const isAbout = (one: number, other: number, slack = 0) => Math.abs(one - other) <= slack + NOISE * Math.abs(other);
const roundingOf = (figure: string) => (figure.includes("e") ? 0 : 0.5 / 10 ** (figure.split(".")[1]?.length ?? 0));
const partsOf = (text: string, unit: string) => text.replaceAll(` ${unit}`, "").replaceAll("°", "").split(NUMBER);

/** `areRounded` is for texts whose exact numbers are in other fields. */
function isSameText(texts: Both<string>, units: Both<string>, ratio: number, areRounded: boolean): boolean {
  const [own, others] = each(texts, (text, side) => partsOf(text, units[side]));
  const isSamePart = (part: string, at: number) => {
    const other = others[at]!;
    // The figure of a fit or of a datum's name, as in H7, is no length.
    if (at % 2 === 0 || (part === other && /[a-z]$/i.test(own[at - 1]!))) return part === other;
    return isAbout(ratio * Number(part), Number(other), areRounded ? ratio * roundingOf(part) + roundingOf(other) : 0);
  };
  return own.length === others.length && own.every(isSamePart);
}

function areSameValues(lists: Both<PropertyValue[]>): boolean {
  const [own, others] = each(lists, (all) => all.toSorted((a, b) => inOrder(a.name ?? "", b.name ?? "")));
  const isSame = (one: PropertyValue, other: PropertyValue) => {
    const units = each([one, other], unitOf);
    const ratio = ratioOf(units);
    if (ratio === undefined || one.text === null || other.text === null) return one.text === other.text;
    return isSameText([one.text, other.text], units, ratio, false);
  };
  return own.length === others.length && own.every((it, at) => it.name === others[at]!.name && isSame(it, others[at]!));
}

/** The fields, `value` among them, that differ only by their unit. None where an amount has changed. */
export function convertedFields(before: Entry, after: Entry): string[] {
  if (isRelation(before) || isRelation(after)) return [];
  const values = each([before, after], valuesOf);
  if (values[0].length > 0) {
    const [own, others] = each(values, (all) => all.map(unitOf).toSorted().join());
    return own !== others && areSameValues(values) ? ["value", "values", "number", "unit"] : [];
  }
  const units = each([before, after], unitOf);
  const ratio = ratioOf(units);
  if (ratio === undefined || !isSameText([before.value ?? "", after.value ?? ""], units, ratio, true)) return [];
  const fields = ["value", "unit"];
  for (const field of fieldNames(before).filter((it) => it !== "decimals")) {
    const [own, other] = [fieldOf(before, field), fieldOf(after, field)];
    if (typeof own === "number" && typeof other === "number") {
      if (!isAbout(ratio * own, other)) return [];
      fields.push(field);
    } else if (typeof own === "string" && typeof other === "string" && isSameText([own, other], units, ratio, true))
      fields.push(field);
  }
  return fields;
}

/** Whether two properties each state one amount of the same thing, and these differ by more than that share. */
export function haveOtherAmounts(before: Entry, after: Entry, share: number): boolean {
  const [own, others] = each([before, after], (entry) => {
    const amounts = valuesOf(entry).flatMap(({ number, unit }) =>
      number === null ? [] : { number, ...scaleOf(unit ?? "") },
    );
    return grouped(amounts, ({ measures }) => measures);
  });
  return [...own].some(([measures, amounts]) => {
    const both = [...amounts, ...(others.get(measures) ?? [])].map(({ number, factor }) => number * factor);
    return amounts.length === 1 && both.length === 2 && Math.abs(both[0]! - both[1]!) > share * Math.abs(both[0]!);
  });
}

/** A fact's numbers, whatever their unit, and the words between them. Empty where it has no unit. */
export function amountsOf(entry: Entry): string {
  const unit = unitOf(entry);
  if (!unit || isRelation(entry)) return "";
  const { factor, measures } = scaleOf(unit);
  const numbers = fieldNames(entry).map((field) => {
    const own = fieldOf(entry, field);
    return typeof own === "number" && field !== "decimals" ? (own * factor).toPrecision(5) : "";
  });
  return [measures, ...numbers, ...partsOf(entry.value ?? "", unit).filter((_, at) => at % 2 === 0)].join();
}
