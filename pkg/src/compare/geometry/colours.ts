// The colours of a definition's own faces, or of its curves where it has none.
import { counted } from "../../../../wording/numbers.js";
import type { ShapeStyle } from "../../../wasm/results.js";
import type { Findings } from "../findings.js";
import { hashOf, sumOf } from "../hash.js";
import { each, grouped, type Both } from "../pairing.js";
import type { View } from "../revision.js";
import { listed } from "../texts.js";
import { areWrittenAlike, type Form } from "./form.js";

const NONE = "none";
const MOST_IDS = 100;

function inWords({ colour, transparency }: ShapeStyle): string {
  const share = Math.round(100 * transparency);
  return `${colour ?? NONE}${share > 0 ? ` (${share}% transparent)` : ""}`;
}

/** One for each face, in the order of their ids in the jobs. */
function coloursOf({ pieces, faceCount }: Form): string[] {
  return pieces.flatMap(({ job }) => {
    const words = job.styles.map(inWords);
    const [ids, places] = faceCount > 0 ? [job.faceIds, job.faceStyles] : [job.edgeIds, job.edgeStyles];
    return ids.map((_, at) => words[places[at] ?? 0] ?? NONE);
  });
}

const idsOf = ({ pieces, faceCount }: Form) => pieces.flatMap(({ job }) => (faceCount > 0 ? job.faceIds : job.edgeIds));
const countsOf = (colours: string[]) => [...grouped(colours, (it) => it)].map(([it, all]) => [it, all.length] as const);

/** The one colour of all of it, as most parts have. */
function soleColour({ pieces }: Form): string | undefined {
  const styles = pieces.length === 1 ? pieces[0]!.job.styles : [];
  return styles.length === 1 ? inWords(styles[0]!) : undefined;
}

/** Tells twins apart that differ only in colour. */
export function colourHash(form: Form | undefined): number {
  if (!form) return 0;
  const sole = soleColour(form);
  const counts = sole ? [] : countsOf(coloursOf(form));
  return counts.length > 1 ? sumOf(counts, (it) => hashOf(...it)) : hashOf(sole ?? counts[0]?.[0]);
}

/** Writers round a colour's shares to as few as two digits, which shifts each by up to two steps of 255. */
function areAlike(one: string, other: string): boolean {
  if (one === other) return true;
  const share = (text: string, at: number) => parseInt(text.slice(at, at + 2), 16);
  const isClose = (at: number) => Math.abs(share(one, at) - share(other, at)) <= 2;
  return one[0] === "#" && one.slice(7) === other.slice(7) && [1, 3, 5].every(isClose);
}

/** Trying each shade with all others would square. */
const MOST_SHADES = 256;

/** The places of the faces whose colour the other file's form has nowhere. */
function loneColours(colours: Both<string[]>): Both<number[]> {
  const palettes = each(colours, (all) => new Set(all));
  return each(colours, (all, side) => {
    const others = palettes[1 - side]!;
    const shades = [...others].slice(0, MOST_SHADES);
    const lone = new Set(
      [...palettes[side]].filter((it) => !others.has(it) && !shades.some((one) => areAlike(it, one))),
    );
    return all.flatMap((it, at) => (lone.has(it) ? at : []));
  });
}

/** `isSameShape` says that no face has come or gone, so that the number of faces in each colour counts too. */
export function compareColours(findings: Findings, views: Both<View>, forms: Both<Form>, isSameShape: boolean): void {
  if (soleColour(forms[0]) && soleColour(forms[0]) === soleColour(forms[1])) return;
  const colours = each(forms, coloursOf);
  if (colours.some((all) => all.length === 0)) return;
  // A writer that gives no colour has not taken one away.
  if (!findings.isOneWriter && colours.some((all) => all.includes(NONE))) return;
  const isInOrder = isSameShape && areWrittenAlike(...forms);
  const repainted = isInOrder ? colours[0].flatMap((it, at) => (areAlike(it, colours[1][at]!) ? [] : at)) : [];
  const places: Both<number[]> = isInOrder ? [repainted, repainted] : loneColours(colours);
  if (isInOrder && repainted.length === 0) return;
  const counts = each(colours, countsOf);
  const noun = forms[1].faceCount > 0 ? "face" : "curve";
  const texts = each(counts, (all) =>
    listed(
      all.map(([colour, count]) => (all.length > 1 ? `${colour} on ${counted(count, noun)}` : colour)),
      6,
    ),
  );
  if (places.every((all) => all.length === 0)) {
    const [own, others] = each(counts, (all) => new Map(all));
    const isRecounted = [...own].some(([colour, count]) => (others.get(colour) ?? count) !== count);
    if (!isSameShape || !isRecounted) return;
  }
  const [before, after] = each(forms, (form, side) => {
    const ids = idsOf(form);
    return { text: texts[side], ids: [...places[side].slice(0, MOST_IDS).map((at) => ids[at]!), views[side].id] };
  });
  const note = isInOrder && repainted.length < colours[0].length ? `${counted(repainted.length, noun)} changed` : null;
  findings.add({ subject: "product", parts: [views[1].part], what: "colour", before, after, note });
}
