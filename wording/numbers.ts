// Counts and sizes, in English whatever the reader's locale.

let whole: Intl.NumberFormat | undefined;

/** The format is slow to make, and output in JSON never needs it. */
export const figure = (count: number): string => (whole ??= new Intl.NumberFormat("en")).format(count);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** Ends a list of which only the beginning is shown. */
export const andMore = (hidden: number): string => `and ${figure(hidden)} more`;

export const percent = (share: number): string => `${Math.floor(100 * share)}%`;

export function size(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${Number((bytes / 1000 ** step).toPrecision(3))} ${["bytes", "kB", "MB", "GB"][step]}`;
}
