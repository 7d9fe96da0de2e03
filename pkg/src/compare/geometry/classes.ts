// Sorts forms into classes of the same shape, without trying each against all.
import { grouped } from "../pairing.js";
import type { Pause } from "../work.js";
import { areSame, fingerprintOf, toleranceOf, type Fingerprint } from "./fingerprint.js";
import { areWrittenAlike, sampleOf, type Form } from "./form.js";

/** Each is tried against no more of its nearest neighbours. */
const MOST_TRIED = 16;

function rankOf({ faces, edges }: Fingerprint): number {
  const { ranks } = faces.length > 0 ? faces : edges;
  return ranks.reduce((sum, rank) => sum + rank / ranks.length, 0);
}

/** Forms have the same number, from 1, where they have the same shape. */
export async function classesOf(forms: Form[], pause: Pause): Promise<Map<Form, number>> {
  const classes = new Map<Form, number>();
  let count = 0;
  for (const alike of grouped(forms, (form) => form.faceCount).values()) {
    const copies: Form[][] = [];
    for (const sampled of grouped(alike, (form) => (alike.length > 1 ? sampleOf(form) : 0)).values()) {
      const start = copies.length;
      for (const form of sampled) {
        const known = copies.slice(start, start + MOST_TRIED).find(([first]) => areWrittenAlike(first!, form));
        if (!known?.push(form)) copies.push([form]);
      }
      await pause();
    }
    const ranked = [];
    for (const members of copies) {
      const print = copies.length > 1 ? await fingerprintOf(members[0]!, pause) : undefined;
      ranked.push({ members, print, rank: print ? rankOf(print) : 0, number: 0 });
    }
    const founders: typeof ranked = [];
    for (const it of ranked.toSorted((a, b) => a.rank - b.rank)) {
      const same = founders.slice(-MOST_TRIED).findLast(({ print, rank }) => {
        const tolerance = toleranceOf(print!, it.print!);
        return it.rank - rank <= 2 * tolerance && areSame(print!, it.print!, tolerance);
      });
      it.number = same?.number ?? ++count;
      if (!same) founders.push(it);
      for (const form of it.members) classes.set(form, it.number);
      await pause();
    }
  }
  return classes;
}
