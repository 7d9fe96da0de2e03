// The colours of the model of both files.
import type { Painting } from "../model/colouring.js";
import type { Outcome } from "./comparing.js";
import type { Selection } from "./marking.js";
import type { Fate } from "./shapes.js";

/** They differ in more than red and green. */
const LOOKS: Record<Fate, [label: string, colour: string]> = {
  added: ["Added", "#3aa981"],
  removed: ["Removed", "#f0502d"],
  reshaped: ["Other shape", "#f2c230"],
  moved: ["Moved", "#9467d6"],
  left: ["Was here", "#d3bff0"],
  restated: ["Other facts", "#4fb8d8"],
  same: ["Unchanged", "#c4c8ce"],
};

export function coloursOf({ shapes: { shown } }: Outcome): Pick<Painting, "colouring" | "seeThrough"> {
  const where = (...fates: Fate[]) => new Set(shown.flatMap(({ fate }, at) => (fates.includes(fate) ? [at] : [])));
  const legend = Object.entries(LOOKS)
    .map(([fate, [label, colour]]) => ({ label, colour, count: where(fate as Fate).size }))
    .filter(({ count }) => count > 0);
  const isReshaped = where("reshaped").size > 0;
  // What has changed most may be inside the rest.
  const rest: Fate[] =
    where("added", "removed", "moved").size > 0
      ? ["reshaped", "restated", "same"]
      : isReshaped
        ? ["restated", "same"]
        : [];
  return {
    colouring: {
      colours: shown.map(({ fate }) => LOOKS[fate][1]),
      legend,
      note: isReshaped ? "Select a part that has another shape to light the faces that differ." : "",
    },
    seeThrough: new Set([...where("left", ...rest), ...shown.flatMap(({ isReplaced }, at) => (isReplaced ? at : []))]),
  };
}

export function litBy({ shapes: { shown }, marking }: Outcome, selection: Selection | undefined): Painting["lit"] {
  const links = selection?.links?.map((ids) => new Set(ids));
  const isOwn = (at: number) => shown[at]!.products.join() === selection?.products.join();
  const meant = [...shown.keys()].filter(
    (at) => isOwn(at) || shown[at]!.usages.some((id) => links?.[shown[at]!.when]!.has(id)),
  );
  const reshaped = meant.filter((at) => isOwn(at) && shown[at]!.fate === "reshaped");
  return reshaped.length > 0 ? { faces: marking.reshaped, within: new Set(reshaped) } : { whole: new Set(meant) };
}
