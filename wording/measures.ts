// Computed measures, which come already rounded to their true digits.

export const UNITS = { area: "mm²", volume: "mm³", centroid: "mm" };

export const figures = (value: number | number[], between = ", "): string =>
  [value]
    .flat()
    .map((it) => (it + 0).toLocaleString("en", { maximumSignificantDigits: 15, useGrouping: !Array.isArray(value) }))
    .join(between);
