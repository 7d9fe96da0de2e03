// A part whose bodies have gone into components of its own, as some writers wrap each solid in a product.
import type { Comparison } from "../api.js";
import { each, type Both } from "../pairing.js";
import type { View } from "../revision.js";
import type { Pause } from "../work.js";
import { areSame, fingerprintOf } from "./fingerprint.js";
import type { Form } from "./form.js";
import { IDENTITY, times } from "./motion.js";

const MOST_PLACES = 2000;

/** Its own geometry with that of the components which the other file lacks, if it has any. */
function flattened(view: View): Form | undefined {
  if (view.below.length === 0) return undefined;
  const whole: Form = { pieces: [], faceCount: 0, accuracy: 0, isDamaged: false };
  const waiting = [{ view, matrix: IDENTITY }];
  for (const { view: inner, matrix } of waiting) {
    for (const piece of inner.form?.pieces ?? []) whole.pieces.push({ ...piece, matrix: times(matrix, piece.matrix) });
    whole.faceCount += inner.form?.faceCount ?? 0;
    whole.accuracy = Math.max(whole.accuracy, inner.form?.accuracy ?? 0);
    whole.isDamaged ||= inner.form?.isDamaged ?? false;
    for (const { component, uses } of inner.below) {
      if (component.part.partner) continue;
      if (waiting.length + uses.length > MOST_PLACES) return undefined;
      for (const own of uses.flatMap((use) => use.matrices))
        waiting.push({ view: component, matrix: times(matrix, own) });
    }
  }
  return waiting.length > 1 && whole.pieces.length > 0 ? whole : undefined;
}

/** Where bodies have gone into new components, or come out of some, those count as the definition's own. */
export async function flatForms(views: Both<View>, pause: Pause): Promise<Both<Form> | undefined> {
  const flat = each(views, flattened);
  const [before, after] = each(views, (view, side) => flat[side] ?? view.form);
  if (!before || !after || flat.every((it) => !it)) return undefined;
  const isWrapper = ({ form, below }: View) => !form && below.every(({ component }) => !component.part.partner);
  if (views.some(isWrapper) && views.some(({ below }) => below.length === 0)) return [before, after];
  // Any other may just have gained a component.
  if (before.faceCount !== after.faceCount) return undefined;
  return areSame(await fingerprintOf(before, pause), await fingerprintOf(after, pause)) ? [before, after] : undefined;
}

/** For a definition whose flat form is what was compared. */
export function wrappersIn(whole: View): Comparison["wrappers"] {
  const found = new Set([whole]);
  for (const { below } of found)
    for (const { component } of below) if (!component.part.partner && found.size < MOST_PLACES) found.add(component);
  const [side, of] = [whole.part.side ? "after" : "before", whole.part.id] as const;
  return [...found].slice(1).map(({ part }) => ({ side, product: part.id, of }));
}
