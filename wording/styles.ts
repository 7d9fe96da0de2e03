// How each face and edge of a part looks at one placement.
import type { ShapePart } from "../pkg/src/shape/api.js";
import type { ShapeStyle, StyleOverride } from "../pkg/wasm/results.js";

export function stylesOf(part: ShapePart, overrides: StyleOverride[]): Record<"faces" | "edges", ShapeStyle[]> {
  const faces = Array.from(part.faceStyles, (index) => part.styles[index]!);
  const edges = Array.from(part.edgeStyles, (index) => part.styles[index]!);
  for (const { id, style } of overrides) {
    const apply = (styles: ShapeStyle[], [start, end]: [number, number]) => {
      for (let at = start; at < end; at++) {
        const own = styles[at]!;
        const transparency = style.colour || style.transparency ? style.transparency : own.transparency;
        styles[at] = { colour: style.colour ?? own.colour, transparency, hidden: style.hidden || own.hidden };
      }
    };
    for (const body of part.bodies.filter((it) => id === null || it.id === id)) {
      apply(faces, body.faces);
      apply(edges, body.edges);
    }
    const face = id === null ? -1 : part.faceIds.indexOf(id);
    if (face >= 0) apply(faces, [face, face + 1]);
  }
  return { faces, edges };
}
