import type { Page, Paging } from "step-inspector";

const PAGE = 1000;

/** A whole list, in pieces that are small enough to keep the page responsive. */
export async function allOf<T>(load: (window: Paging) => Promise<Page<T>>): Promise<T[]> {
  const all: T[] = [];
  for (let offset = 0, total = 1; offset < total; offset += PAGE) {
    const page = await load({ offset, limit: PAGE });
    all.push(...page.items);
    total = page.total;
  }
  return all;
}
