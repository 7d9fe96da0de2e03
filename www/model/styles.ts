// How each face and edge of a part looks at one placement.
import type { ShapePart, ShapeStyle, StyleOverride } from "step-inspector";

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

export const numberOf = (colour: string): number => Number.parseInt(colour.slice(1), 16);

export function isDark(colour: string): boolean {
  const rgb = numberOf(colour);
  return Math.max(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff) < 0x48;
}

/** Red, green, blue and alpha, as they lie in memory. */
export function packed(colour: string, opacity: number): number {
  const rgb = numberOf(colour);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (Math.round(255 * opacity) << 24);
}
