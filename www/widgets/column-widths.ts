// Shares a table's width among its columns by what they hold.

const PADDING = 26;
/** A column that needs more takes only what the others leave. */
const MOST_NEEDED = 900;

export class ColumnWidths {
  /** The widest content seen so far, so that the columns stay still while the list scrolls back. */
  readonly #needs: number[] = [];

  /** Each of `tracks` is a width such as `90px`, or `minmax(120px, 2fr)` for a column that may be cut short. */
  constructor(readonly tracks: string[]) {}

  /** Returns whether any column needs more than before. */
  measure(rows: Iterable<Element>): boolean {
    const [before, range] = [this.#needs.join(), document.createRange()];
    for (const row of rows) {
      for (const [index, cell] of [...row.children].entries()) {
        if (cell.querySelector(".unread")) break;
        range.selectNodeContents(cell.querySelector(".sort") ?? cell);
        const need = Math.min(MOST_NEEDED, Math.ceil(range.getBoundingClientRect().width) + PADDING);
        this.#needs[index] = Math.max(this.#needs[index] ?? 0, need);
      }
    }
    return this.#needs.join() !== before;
  }

  /** The grid's tracks in this much room, and the least room that they take. */
  within(room: number): { tracks: string; least: number } {
    const needs = this.#needs;
    const floors = this.tracks.map((track, index) => {
      const stated = Number(/(\d+)px/.exec(track)?.[1] ?? 0);
      return track.includes("fr") ? Math.min(stated, needs[index] ?? stated) : (needs[index] ?? stated);
    });
    const allFit = needs.reduce((sum, need) => sum + need, 0) <= room;
    const tracks = this.tracks.map((track, index) => {
      const need = needs[index];
      if (need === undefined) return track;
      if (!track.includes("fr")) return `${need}px`;
      return allFit ? `minmax(${need}px, ${need}fr)` : `minmax(${floors[index]}px, ${need}px)`;
    });
    return { tracks: tracks.join(" ") || "none", least: floors.reduce((sum, floor) => sum + floor, 0) };
  }
}
