// What a comparison calls products and their uses. It goes by what does not depend on a file's order.
import { distinct } from "../../../wording/text.js";
import { grouped } from "./pairing.js";
import { branchesAbove, titleOf, type Issue, type Part, type Revision, type Use } from "./revision.js";
import { listed, stated, wordsOf } from "./texts.js";

/** Open CASCADE numbers what has no name, anew in each export. */
export const isNumberedByWriter = (text: string): boolean =>
  /^(open cascade step translator|=>\[[\d:]*\]$)/i.test(text);

export const isGeneric = (text: string): boolean =>
  /^(|solid|compound|compsolid|shell|face|wire|part|body|product|assembly|unnamed|noname)$/i.test(stated(text)) ||
  isNumberedByWriter(text);

const letters = (text: string | null) => wordsOf(text ?? "").filter((word) => !/\d/.test(word));

/** A use's name or remark, unless it is only the part's own with a count, as in "nut_2", in either file. */
export function ownText({ part }: Use, text: string | null): string {
  const own = stated(text);
  if (!own || isNumberedByWriter(own)) return "";
  const titles = [part, part.partner ?? part].flatMap(({ product }) => [product.identifier, product.name]);
  return [...titles, ""].some((it) => letters(it).join() === letters(own).join()) ? "" : own;
}

export const useName = (use: Use): string => distinct([use.designator, ownText(use, use.name)], " ");

export const revisionOf = ({ version }: Issue): string => stated(version.revision);

const MOST_LEVELS = 3;

export class Labels {
  readonly #revisions: Revision[];
  #known?: Map<Part, string>;

  constructor(revisions: Revision[]) {
    this.#revisions = revisions;
  }

  /** "SOLID in Socket Body", where its title alone would not tell which. */
  of(part: Part): string {
    this.#known ??= new Map(this.#revisions.flatMap(({ parts }) => [...toldApart(parts)]));
    return this.#known.get(part) ?? part.title;
  }
}

function withWhole(part: Part): string {
  let label = part.title;
  for (let [level, inner] = [0, part]; level < MOST_LEVELS; level++) {
    const wholes = branchesAbove(inner).map(({ whole }) => whole.part);
    if (wholes.length > 0) label += ` in ${listed(wholes.map(titleOf), 1)}`;
    if (wholes.length !== 1 || !isGeneric(titleOf((inner = wholes[0]!)))) break;
  }
  return label;
}

function* toldApart(parts: Part[]): Generator<[Part, string]> {
  for (const namesakes of grouped(
    parts.filter((part) => part.hasNamesakes || isGeneric(part.title)),
    titleOf,
  ).values()) {
    for (const [label, alike] of grouped(namesakes, withWhole)) {
      const hintOf = (part: Part) =>
        listed(
          branchesAbove(part).flatMap(({ uses }) => uses.map(useName)),
          1,
        );
      for (const [hint, same] of grouped(alike, (part) => (alike.length > 1 ? hintOf(part) : ""))) {
        for (const part of same) {
          const addition = same.length > 1 ? `#${part.id}` : hint;
          yield [part, addition ? `${label} (${addition})` : label];
        }
      }
    }
  }
}

export const revisionName = (issue: Issue): string => revisionOf(issue) || "without a name";
