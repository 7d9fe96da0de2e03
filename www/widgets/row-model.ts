// The rows of a list or a tree, of which only the pages in view are held.
import type { Page, TaskOptions } from "step-inspector";

export interface RowSource<T> {
  /** The children of `parent`, or the top rows. */
  load(window: { offset: number; limit: number } & TaskOptions, parent?: T): Promise<Page<T>>;
  /** Makes it a tree. */
  childCount?(item: T): number;
  /** The instance that a row stands for. */
  id?(item: T): number | null | undefined;
  /** In a set, the file that this is in, and that the row's links lead into. */
  file?(item: T): string | undefined;
  /** In a tree, an instance that is already above the top rows. */
  rootId?: number;
  /** Whether `unfold` leaves a row closed. */
  staysFolded?(item: T): boolean;
}

const PAGE_ROWS = 100;
const KEPT_PAGES = 20;

class Branch<T> {
  readonly pages = new Map<number, T[] | "loading">();
  readonly opened = new Map<number, Branch<T>>();
  total = 0;
  /** Its rows, with those of its open branches. */
  size = 0;
  readonly depth: number;

  constructor(
    readonly parent?: Branch<T>,
    readonly item?: T,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  *upward(): Generator<Branch<T>> {
    yield this;
    for (let above = this.parent; above; above = above.parent) yield above;
  }

  grow(rows: number): void {
    for (const branch of this.upward()) branch.size += rows;
  }
}

export interface Row<T> {
  branch: Branch<T>;
  /** Its place among its siblings. */
  index: number;
  /** The row of its parent, or -1. */
  parentRow: number;
  /** Absent while its page loads. */
  item?: T;
  state: "leaf" | "closed" | "open" | "cycle";
}

export class RowModel<T> {
  readonly #top = new Branch<T>();
  readonly #wanted = new AbortController();
  /** Resolves when the first page is here. */
  readonly ready: Promise<void>;
  loaded = false;
  failure?: unknown;
  /** From 0 to 1, while a sort or a filter is under way. */
  progress?: number;

  constructor(
    readonly source: RowSource<T>,
    readonly changed: () => void,
  ) {
    this.ready = this.#load(this.#top, 0);
  }

  /** Ends a sort or a filter whose rows are no longer wanted. */
  giveUp(): void {
    this.#wanted.abort();
  }

  get length(): number {
    return this.#top.size;
  }

  /** Also asks for the row's page if that is not here. */
  at(row: number, load = true): Row<T> {
    let [branch, rest, parentRow] = [this.#top, row, -1];
    for (let descended = true; descended;) {
      descended = false;
      for (const [index, inner] of [...branch.opened].toSorted(([a], [b]) => a - b)) {
        if (rest <= index) break;
        if (rest <= index + inner.size) {
          [branch, rest, descended] = [inner, rest - index - 1, true];
          parentRow = row - rest - 1;
          break;
        }
        rest -= inner.size;
      }
    }
    const number = Math.floor(rest / PAGE_ROWS);
    const page = branch.pages.get(number);
    if (!page && load) void this.#load(branch, number);
    const item = Array.isArray(page) ? page[rest % PAGE_ROWS] : undefined;
    return { branch, index: rest, parentRow, item, state: this.#state(branch, rest, item) };
  }

  /** The first row that passes, among the early ones that are here, or -1. */
  find(passes: (item: T) => boolean): number {
    for (let row = 0; row < Math.min(this.length, KEPT_PAGES * PAGE_ROWS); row++) {
      const { item } = this.at(row, false);
      if (item !== undefined && passes(item)) return row;
    }
    return -1;
  }

  /** Opens the tree along a path of indices, and returns the row at its end, or -1. */
  async openPath(path: number[]): Promise<number> {
    await this.ready;
    const steps: [Branch<T>, number][] = [];
    let branch: Branch<T> | undefined = this.#top;
    for (const [level, index] of path.entries()) {
      if (!branch || index >= branch.total) return -1;
      steps.push([branch, index]);
      if (level === path.length - 1) break;
      const number = Math.floor(index / PAGE_ROWS);
      if (!Array.isArray(branch.pages.get(number))) await this.#load(branch, number);
      const item = (branch.pages.get(number) as T[])[index % PAGE_ROWS];
      if (this.#state(branch, index, item) === "closed") await this.toggle({ branch, index, item, state: "closed" });
      branch = branch.opened.get(index);
    }
    const openedBefore = ({ opened }: Branch<T>, index: number) =>
      [...opened].reduce((sum, [place, inner]) => sum + (place < index ? inner.size : 0), 0);
    return steps.reduce((row, [inside, index]) => row + 1 + index + openedBefore(inside, index), -1);
  }

  #state(branch: Branch<T>, index: number, item: T | undefined): Row<T>["state"] {
    if (branch.opened.has(index)) return "open";
    if (item === undefined || !this.source.childCount?.(item)) return "leaf";
    const id = this.source.id?.(item) ?? undefined;
    const isAbove = (above: Branch<T>) =>
      above.item === undefined
        ? id === this.source.rootId
        : id === this.source.id?.(above.item) && this.source.file?.(item) === this.source.file?.(above.item);
    return id !== undefined && [...branch.upward()].some(isAbove) ? "cycle" : "closed";
  }

  async toggle({ branch, index, item, state }: Omit<Row<T>, "parentRow">): Promise<void> {
    if (state === "open") {
      branch.grow(-branch.opened.get(index)!.size);
      branch.opened.delete(index);
      this.changed();
    } else if (state === "closed") {
      const inner = new Branch(branch, item);
      inner.total = this.source.childCount!(item!);
      inner.grow(inner.total);
      branch.opened.set(index, inner);
      await this.#load(inner, 0);
    }
  }

  /** Opens level after level for as long as all fits in about `rows`. */
  async unfold(rows: number): Promise<void> {
    await this.ready;
    for (let opened = true; opened && this.length <= rows;) {
      const closed = Array.from({ length: this.length }, (_, row) => this.at(row)).filter(
        (row) => row.state === "closed" && !this.source.staysFolded?.(row.item!),
      );
      const added = closed.reduce((sum, row) => sum + this.source.childCount!(row.item!), 0);
      opened = added > 0 && (this.length + added <= rows || this.length === 1);
      if (opened) await Promise.all(closed.map((row) => this.toggle(row)));
    }
  }

  async #load(branch: Branch<T>, number: number): Promise<void> {
    branch.pages.set(number, "loading");
    try {
      const { total, items } = await this.source.load(
        {
          offset: number * PAGE_ROWS,
          limit: PAGE_ROWS,
          signal: this.#wanted.signal,
          onProgress: ({ loaded, total: all }) => {
            this.progress = loaded / all!;
            this.changed();
          },
        },
        branch.item,
      );
      if (branch === this.#top) branch.grow(total - branch.total);
      if (branch === this.#top) branch.total = total;
      branch.pages.set(number, items);
      if (branch.pages.size > KEPT_PAGES) branch.pages.delete(branch.pages.keys().next().value!);
    } catch (error) {
      this.failure = error;
    }
    this.progress = undefined;
    this.loaded = true;
    this.changed();
  }
}
