// The size of a unit, from the text that the core gives it: "kg/m³", "INCH²", "N·m".

export interface Scale {
  factor: number;
  /** The same for two units that measure the same. */
  measures: string;
}

type Known = [factor: number, powers: Record<string, number>];

const PREFIXES = new Map(
  Object.entries({ G: 1e9, M: 1e6, k: 1e3, h: 100, da: 10, d: 0.1, c: 0.01, m: 1e-3, µ: 1e-6, n: 1e-9, p: 1e-12 }),
);

/** Degrees Celsius are left out, since no factor leads from them to kelvins. */
const SYMBOLS = new Map<string, Known>([
  ..."m g s A K mol cd rad sr Hz C V F Ω S Wb T H lm lx"
    .split(" ")
    .map((it): [string, Known] => [it, [1, { [it]: 1 }]]),
  ["N", [1000, { g: 1, m: 1, s: -2 }]],
  ["Pa", [1000, { g: 1, m: -1, s: -2 }]],
  ["J", [1000, { g: 1, m: 2, s: -2 }]],
  ["W", [1000, { g: 1, m: 2, s: -3 }]],
]);

/** The core leaves a unit such a name only where its factor bears that out. */
const CUSTOMARY: [spelling: RegExp, factor: number, base: string][] = [
  [/^(in|inch(es)?)$/i, 0.0254, "m"],
  [/^(ft|foot|feet)$/i, 0.3048, "m"],
  [/^(yd|yards?)$/i, 0.9144, "m"],
  [/^(thou|mils?)$/i, 2.54e-5, "m"],
  [/^microinch$/i, 2.54e-8, "m"],
  [/^(°|deg|degrees?)$/i, Math.PI / 180, "rad"],
  [/^(lb[ms]?|pounds?)$/i, 453.59237, "g"],
  [/^(oz|ounces?)$/i, 28.349523125, "g"],
  [/^tonnes?$/i, 1e6, "g"],
  [/^hours?$/i, 3600, "s"],
  [/^minutes?$/i, 60, "s"],
];

/** One that is not known measures something of its own. */
function named(name: string): Known {
  const customary = CUSTOMARY.find(([spelling]) => spelling.test(name));
  if (customary) return [customary[1], { [customary[2]]: 1 }];
  for (const [prefix, times] of [["", 1] as const, ...PREFIXES]) {
    const known = name.startsWith(prefix) && SYMBOLS.get(name.slice(prefix.length));
    if (known) return [times * known[0], known[1]];
  }
  return [1, name === "1" ? {} : { [name]: 1 }];
}

export function scaleOf(unit: string): Scale {
  let factor = 1;
  const powers = new Map<string, number>();
  for (const [level, factors] of unit.split("/").entries()) {
    for (const it of factors.replace(/^\((.*)\)$/, "$1").split("·")) {
      const [, name = it, sign = "", written = "1"] = /^(.+?)(?:([²³])|\^(\d+(?:\.\d+)?))$/.exec(it) ?? [];
      const power = (level > 0 ? -1 : 1) * (sign ? 2 + "²³".indexOf(sign) : Number(written));
      const [size, bases] = named(name);
      factor *= size ** power;
      for (const [base, own] of Object.entries(bases)) powers.set(base, (powers.get(base) ?? 0) + own * power);
    }
  }
  return {
    factor,
    measures: [...powers]
      .flatMap(([base, power]) => (power ? `${base}^${power}` : []))
      .toSorted()
      .join(),
  };
}
