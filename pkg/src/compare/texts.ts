// When two texts say the same, and how lists and lengths are worded.
import { andMore } from "../../../wording/numbers.js";
import { inOrder } from "./pairing.js";

const FILLER = /^(|none|any|unknown|not[ _](specified|known)|unspecified|n\/a|\/null|\/ignore|last_version)$/i;

/** Without the words that writers put where they have nothing to say. */
export const stated = (text: string | null | undefined): string => {
  const trimmed = text?.trim() ?? "";
  return FILLER.test(trimmed) ? "" : trimmed;
};

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [];

/** Whatever the case and the separators. Numbers stay apart, or "M3 1.5" would be "M31.5". */
export const folded = (text: string | null | undefined): string =>
  wordsOf(text ?? "")
    .map((word) => (/\d/.test(word) ? `${word}.` : word))
    .join("");

const SUFFIX =
  /(?:[\s_.-](?:asm|assy|assembly|prt|part|sldprt|sldasm|catpart|catproduct|ipt|iam|par|psm|stp|step|default)(?:\.\d+)?|[\s_.-](?:rev|revision|ver|version)(?:[\s_.-]?\d[\d._-]*[a-z]?|[\s_.-][a-z]{1,2}\d*)|[\s_.-]v\d[\d._]*|[:;]\d+|\/[a-z\d]{1,2}|<[^<>]*>|\(\d+\))[\s_]*$/i;
const LONGEST_NAME = 200;

/** Folded, and without what writers append: "_ASM", ".prt.3", "_Rev_0.1", " v12", ":1". */
export function stem(text: string): string {
  let rest = text.slice(0, LONGEST_NAME);
  for (let shorter; (shorter = rest.replace(SUFFIX, "")) && shorter !== rest;) rest = shorter;
  return folded(rest + text.slice(LONGEST_NAME));
}

/** The share of their words that two names have in common. */
export function likeness(one: string, other: string): number {
  const [own, others] = [new Set(wordsOf(one)), new Set(wordsOf(other))];
  return (2 * [...own].filter((word) => others.has(word)).length) / (own.size + others.size || 1);
}

export const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;
/** A figure with so many characters was computed, and its last digits are noise. */
const COMPUTED = 8;

/** Whether two texts differ at most by the rounding of their numbers. */
export function isSameButForNoise(one: string, other: string, isLoose: boolean): boolean {
  const [own, others] = [one.split(NUMBER), other.split(NUMBER)];
  if (own.length !== others.length) return false;
  // In a point, a coordinate near 0 is as noisy as the others.
  const isPoint = /\(-?[\d.e-]+, /.test(one);
  const largest = own.reduce((most, part, at) => (at % 2 ? Math.max(most, Math.abs(Number(part))) : most), 0);
  return own.every((part, at) => {
    const counterpart = others[at]!;
    if (part === counterpart) return true;
    // A unit in capitals, such as "DEGREE". The case of a fit's letter counts.
    if (at % 2 === 0)
      return (
        isLoose && [part, counterpart].some((it) => /^[\sA-Z]{3,}$/.test(it)) && folded(part) === folded(counterpart)
      );
    const isComputed = [part, counterpart].some((it) => it.length >= COMPUTED && /[.e]/.test(it));
    const allowed = (isLoose ? 1e-6 : 1e-8) * (isPoint ? Math.max(1, largest) : Math.abs(Number(part)));
    return (isComputed || isLoose) && Math.abs(Number(part) - Number(counterpart)) <= allowed;
  });
}

export const toSixDigits = (text: string): string =>
  text.replace(/-?\d+(\.\d+)?(e[-+]?\d+)?/g, (it) => String(Number(Number(Number(it).toFixed(9)).toPrecision(6))));

/** Each once and sorted, so that the file's order does not show. */
export function listed(texts: Iterable<string>, most = 4, separator = ", "): string {
  const all = [...new Set(texts)].filter(Boolean).toSorted(inOrder);
  return all.length > most + 1
    ? `${all.slice(0, most).join(separator)} ${andMore(all.length - most)}`
    : all.join(separator);
}

/** To the place that tells it from a value `step` away, and to a thousandth at least. */
export function length(value: number, step = 1): string {
  const decimals = Math.min(9, Math.max(3, 1 - Math.floor(Math.log10(Math.abs(step) || 1))));
  return String(Number(value.toFixed(decimals)) + 0);
}

export const distance = (value: number): string => `${length(value, value)} mm`;
