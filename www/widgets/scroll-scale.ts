// Maps a list of any length onto a scroll bar. Browsers cap an element's height, Firefox at about 17 million pixels.

export const ROW_HEIGHT = 24;
const TALLEST = 8_000_000;

export class ScrollScale {
  /** The height to give the scrolled content. */
  readonly height: number;
  /** The furthest that the rows can be moved up, in their own pixels. */
  readonly furthest: number;
  /** Row pixels for each pixel of scrolling: 1 until the list is taller than the cap. */
  readonly factor: number;

  constructor(rows: number, viewHeight: number) {
    this.height = Math.min(rows * ROW_HEIGHT, TALLEST);
    this.furthest = Math.max(0, rows * ROW_HEIGHT - viewHeight);
    this.factor = rows * ROW_HEIGHT > TALLEST ? this.furthest / (TALLEST - viewHeight) : 1;
  }

  clamp(top: number): number {
    return Math.max(0, Math.min(top, this.furthest));
  }

  topAt(scrollTop: number): number {
    // With zoom the last scroll position falls short by a fraction, which scaling would make into whole rows.
    return this.factor > 1 && scrollTop + 2 >= this.furthest / this.factor
      ? this.furthest
      : this.clamp(scrollTop * this.factor);
  }
}
