// A comparison in words, as the page and the command line both give it.
import type { Change, ChangeSubject, Comparison, MatchedBy, ProductMatch } from "../pkg/src/compare/api.js";
import type { CsvCell } from "../pkg/src/csv.js";
import { counted, figure } from "./numbers.js";

export const SUBJECT_TITLES: Record<ChangeSubject, string> = {
  product: "Products",
  revision: "Revisions",
  quantity: "Quantities",
  placement: "Placements",
  shape: "Shapes",
  assignment: "Assignments",
  relation: "Relations",
  header: "Header",
};

export const SIGNS: Record<Change["change"], string> = { added: "+", removed: "−", changed: "~" };

const isRenaming = ({ what }: Change) => /^(name|number)/.test(what);

/** The noun and the verb that a change is counted under. */
function tallyOf(it: Change): [noun: string, verb: string, plural?: string] {
  switch (it.subject) {
    case "product":
      if (it.what === "colour") return ["colour", "changed"];
      if (it.what === "document") return ["document", it.change];
      return ["product", it.change === "changed" && isRenaming(it) ? "renamed" : it.change];
    case "quantity":
      return it.what === "regrouped" ? ["product", "regrouped"] : ["quantity", "changed", "quantities"];
    case "placement":
      return ["placement", "moved"];
    case "revision":
      return ["revision", it.what === "revision" ? it.change : "changed"];
    default:
      return [it.subject, it.change];
  }
}

/** "2 products added, 1 shape changed." What only comes with something else is not counted. */
export function summaryOf({ changes, differs }: Comparison): string {
  if (!differs) return changes.length > 0 ? "No change found beyond the header." : "No change found.";
  const own = changes.filter((it) => it.subject !== "header" && !it.implied);
  const counts = new Map<string, number>();
  for (const it of own.length > 0 ? own : changes.filter(({ implied }) => implied)) {
    const key = tallyOf(it).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const phrases = [...counts].map(([key, count]) => {
    const [noun, verb, plural] = key.split(",");
    return `${counted(count, noun!, plural)} ${verb}`;
  });
  return `${phrases.join(", ")}.`;
}

/** "name, place and shape". */
export const groundsOf = (by: MatchedBy[]): string => by.join(", ").replace(/, (?=[^,]*$)/, " and ");

/** "5 products matched: 4 by identifier, 1 by place. 1 match is doubtful." */
export function matchingOf(matches: ProductMatch[]): string {
  const counts = new Map<string, number>();
  for (const { by } of matches) counts.set(groundsOf(by), (counts.get(groundsOf(by)) ?? 0) + 1);
  const grounds = [...counts]
    .toSorted((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
    .map(([by, count]) => `${counts.size > 1 ? `${figure(count)} ` : ""}by ${by}`);
  const doubts = matches.filter((it) => it.doubtful).length;
  const doubt = doubts > 0 ? ` ${counted(doubts, "match is", "matches are")} doubtful.` : "";
  const opening = `${counted(matches.length, "product")} matched${counts.size > 1 ? ":" : ""}`;
  return matches.length > 0 ? `${opening} ${grounds.join("; ")}.${doubt}` : "";
}

/** "expiry of Type examination 4471: 2027-01-31 → 2029-01-31". */
export function changeInWords({ what, before, after, note }: Change): string {
  const isSaidByNote = note && before?.text === after?.text;
  const texts = [before, isSaidByNote ? null : after].flatMap((side) => side?.text ?? []).join(" → ");
  return `${what}: ${texts}${note ? ` (${note})` : ""}`;
}

/** Later releases only add columns at the end. */
export const CHANGE_COLUMNS = [
  "subject",
  "change",
  "product",
  "what",
  "before",
  "after",
  "note",
  "kind",
  "doubtful",
  "implied",
  "ids before",
  "ids after",
];

export function changeCells(it: Change): CsvCell[] {
  const ids = [it.before, it.after].map((side) => side?.ids.map((id) => `#${id}`).join(" "));
  const { subject, change, label, what, before, after, note, kind, doubtful, implied } = it;
  return [subject, change, label, what, before?.text, after?.text, note, kind, doubtful, implied, ...ids];
}
