// Whether two shapes that are not the same agree in size and volume. Only these are meshed.
import { figures } from "../../../../wording/measures.js";
import { StepError } from "../../error.js";
import type { Measures } from "../../shape/api.js";
import type { Findings } from "../findings.js";
import type { Both } from "../pairing.js";

const NO_MESHER = "The mesher could not be loaded, so the sizes and volumes of changed shapes are not given.";

/** `null` where it could not be measured whole. */
export async function measureBoth(findings: Findings, roots: Both<number | undefined>): Promise<Both<Measures> | null> {
  if (findings.caveats.includes(NO_MESHER)) return null;
  const { signal } = findings.work;
  try {
    const [before, after] = await Promise.all(
      findings.revisions.map(({ file }, side) => file.measure({ root: roots[side], signal })),
    );
    return before!.complete && after!.complete && before!.size && after!.size ? [before!, after!] : null;
  } catch (error) {
    if (!(error instanceof StepError) || error.code !== "wasm-failed") throw error;
    findings.caveats.push(NO_MESHER);
    return null;
  }
}

export const measuresInWords = ({ rounded }: Measures): string[] => [
  `${figures(rounded.size!, " × ")} mm`,
  ...(rounded.volume === null ? [] : [`${figures(rounded.volume)} mm³`]),
];

const sidesOf = ({ size }: Measures) => size!.toSorted((a, b) => a - b);

/** How many times as large it has become, where all of it has grown or shrunk alike. */
export function scaleBetween([before, after]: Both<Measures>): number | undefined {
  const scale = Math.sqrt(after.area / before.area);
  const [own, others] = [sidesOf(before), sidesOf(after)];
  const isAbout = (ratio: number) => Math.abs(ratio - 1) < 2e-3;
  const isEven = own.every((side, at) => isAbout(others[at]! / (scale * side)));
  const fills = !before.volume || !after.volume || isAbout(Math.cbrt(after.volume / before.volume) / scale);
  return Math.abs(scale - 1) > 0.02 && isEven && fills ? Number(scale.toPrecision(3)) : undefined;
}

function growth(ratio: number): string {
  const short = (value: number) => figures(Number(value.toPrecision(2)));
  if (ratio > 3 || ratio < 1 / 3) return ratio > 1 ? `× ${short(ratio)}` : `÷ ${short(1 / ratio)}`;
  return `${ratio > 1 ? "+" : "−"}${short(100 * Math.abs(ratio - 1))}%`;
}

export function agreement([before, after]: Both<Measures>, tolerance: number): { agrees: boolean; text: string } {
  const slack = before.errors.size + after.errors.size + 2 * tolerance;
  const areEqual = (own: number[], others: number[]) => own.every((side, at) => Math.abs(side - others[at]!) <= slack);
  const isOneSize = areEqual(sidesOf(before), sidesOf(after));
  const axes = isOneSize && !areEqual(before.size!, after.size!) ? ", along other axes" : "";
  const amount = before.volume !== null && after.volume !== null ? "volume" : "area";
  const [from, to] = [before[amount]!, after[amount]!];
  const noise = Math.min(1e-4 * from, amount === "volume" ? tolerance * before.area : Infinity) + 1e-6 * from;
  const isOneAmount = Math.abs(to - from) <= before.errors[amount] + after.errors[amount] + noise;
  const size = `size ${isOneSize ? "agrees" : "differs"}${axes}`;
  if (!from || !to) return { agrees: isOneSize && from === to, text: size };
  if (isOneSize && isOneAmount) return { agrees: true, text: `size and ${amount} agree${axes}` };
  return { agrees: false, text: `${size}, ${amount} ${isOneAmount ? "agrees" : growth(to / from)}` };
}
