// A colour of the file as numbers.

export const numberOf = (colour: string): number => Number.parseInt(colour.slice(1), 16);

export function isDark(colour: string): boolean {
  const rgb = numberOf(colour);
  return Math.max(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff) < 0x48;
}

/** Red, green, blue and alpha, as they lie in memory. */
export function packed(colour: string, opacity: number): number {
  const rgb = numberOf(colour);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (Math.round(255 * opacity) << 24);
}
