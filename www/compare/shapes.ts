// One model of both files: the later one, and from the earlier what has gone or stood elsewhere.
import type { Measures, Placement, Shape, ShapeOptions } from "step-inspector";
import type { Shapes } from "../session/model.js";
import type { Sides } from "./comparing.js";
import type { Marking, Products, When } from "./marking.js";

export type Fate = "added" | "removed" | "reshaped" | "moved" | "left" | "restated" | "same";

export interface Shown {
  fate: Fate;
  products: Products;
  when: When;
  usages: number[];
  /** For what was removed: whether something new stands just there, which it must not hide. */
  isReplaced?: boolean;
}

/** To a hundredth of a millimetre. Whether a part has moved is not decided here, only which of its placements has. */
const spotOf = ({ matrix }: Placement) => matrix.map((it, at) => Math.round(it * (at < 12 ? 1e5 : 100) + 0.123)).join();

/** For each placement of either file, what has become of it. */
function fatesOf(shapes: [Shape, Shape], marking: Marking): [Shown[], Shown[]] {
  const all = shapes.map(({ parts, placements }, when) =>
    placements.map((placement) => {
      const { product } = parts[placement.part]!;
      const products = marking.productsOf(when as When, marking.owners[when]!.get(product) ?? product);
      return { placement, products, spot: `${products} ${spotOf(placement)}` };
    }),
  );
  const fatesIn = (when: When) => {
    const spots = new Map<string, number>();
    const counts = new Map<string, number>();
    const count = (into: Map<string, number>, key: string, step: number) => into.set(key, (into.get(key) ?? 0) + step);
    for (const { spot, products } of all[1 - when]!) {
      count(spots, spot, 1);
      count(counts, products.join(), -1);
    }
    for (const { products } of all[when]!) count(counts, products.join(), 1);
    const isOn = ({ usages }: Placement, uses: Set<number>) => usages.some((id) => uses.has(id));
    const odd = all[when]!.map((it) => ({ ...it, isOdd: count(spots, it.spot, -1).get(it.spot)! < 0 }));
    const suspects = new Map<string, number>();
    for (const it of odd)
      if (it.isOdd && isOn(it.placement, marking.surplus[when])) count(suspects, it.products.join(), 1);
    const fateOf = ({ placement, products, isOdd }: (typeof odd)[number]): Fate => {
      const [key, changes] = [products.join(), marking.changesOf(products)];
      const hasMoved = isOdd && isOn(placement, marking.moved[when]);
      // Where more could be meant than have come or gone, it is not known which.
      const isSurplus =
        isOdd &&
        isOn(placement, marking.surplus[when]) &&
        counts.get(key)! > 0 &&
        (!hasMoved || suspects.get(key)! <= counts.get(key)!);
      const shape = changes.find(({ subject }) => subject === "shape");
      const isLone = products.filter((id) => id !== undefined).length === 1 || (shape && shape.change !== "changed");
      if (isLone || isSurplus) return when ? "added" : "removed";
      if (!when) return hasMoved ? "left" : "same";
      const isRestated = changes.some(
        ({ subject, implied }) => !implied && subject !== "placement" && subject !== "quantity",
      );
      return shape ? "reshaped" : hasMoved ? "moved" : isRestated ? "restated" : "same";
    };
    return odd.map((it): Shown => ({ fate: fateOf(it), products: it.products, when, usages: it.placement.usages }));
  };
  return [fatesIn(0), fatesIn(1)];
}

export class BothShapes implements Shapes {
  /** One for each placement, once the shape is made. */
  shown: Shown[] = [];

  constructor(
    readonly sides: Sides,
    readonly marking: Marking,
  ) {}

  async shape({ signal, onProgress, onLayout, onPart }: ShapeOptions = {}): Promise<Shape> {
    const shapeOf = (when: When) =>
      this.sides[when].file.shape({
        signal,
        onProgress: ({ loaded, total }) => onProgress?.({ phase: "meshing", loaded: when + loaded / total, total: 2 }),
      });
    const [before, after] = [await shapeOf(0), await shapeOf(1)];
    const fates = fatesOf([before, after], this.marking);
    const [parts, placements, shown] = [[...after.parts], [...after.placements], [...fates[1]]];
    const places = new Map<number, number>();
    const taken = new Set(after.placements.filter((_, at) => fates[1][at]!.fate === "added").map(spotOf));
    for (const [at, placement] of before.placements.entries()) {
      if (fates[0][at]!.fate === "same") continue;
      if (!places.has(placement.part)) places.set(placement.part, parts.push(before.parts[placement.part]!) - 1);
      placements.push({ ...placement, part: places.get(placement.part)! });
      shown.push({ ...fates[0][at]!, isReplaced: taken.has(spotOf(placement)) });
    }
    this.shown = shown;
    onLayout?.({ parts, placements });
    for (const [index, part] of parts.entries()) onPart?.(part, index);
    return { parts, placements, diagnostics: [...after.diagnostics, ...before.diagnostics] };
  }

  measure(): Promise<Measures> {
    return this.sides[1].file.measure();
  }

  /** Each file's own model tells its problems. */
  async problemsIn(): Promise<never[]> {
    return [];
  }
}
