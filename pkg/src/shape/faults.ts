// The words for the numbers of `mesh/src/fault.rs`, in their order.
import type { Severity, ShapeDiagnostic, ShapeDiagnosticCode } from "../../wasm/results.js";

const LEFT_OUT = "cannot be drawn:";

/** The first is one that the core has reported, and has no words. */
const FAULTS: ([rest: string, severity?: Severity, code?: ShapeDiagnosticCode] | undefined)[] = [
  undefined,
  [`${LEFT_OUT} a radius, an angle or a direction of it is zero or beyond all measure`],
  [`${LEFT_OUT} its spline's degree, knots, weights and control points do not fit together`],
  [`${LEFT_OUT} one of its edges cannot`],
  [`${LEFT_OUT} nothing says where it ends`],
  [`${LEFT_OUT} the edges of one of its loops do not join up`],
  [`${LEFT_OUT} its edges do not lie on its surface`],
  [`${LEFT_OUT} its loops cross, or enclose no region of its surface`],
  [`${LEFT_OUT} its triangles fold over or stray from its surface`],
  [`${LEFT_OUT} it is past the limit for points or triangles`, "error", "limit"],
  [`${LEFT_OUT} it names a point that its list of coordinates lacks`],
  [`${LEFT_OUT} the mesher failed on it, which is a bug`],
  ["is drawn less finely than the rest, because it is past the limit for points", "warning", "limit"],
  ["looked the other way from its neighbours, or into its solid, and was turned", "note", "turned"],
  ["has a vertex that is not on its curve", "warning"],
];

export const diagnostic = (
  severity: Severity,
  code: ShapeDiagnosticCode,
  id: number,
  rest: string,
): ShapeDiagnostic => ({
  severity,
  code,
  id,
  message: `#${id} ${rest}.`,
});

/** `faults` has pairs of a place in `ids` and a fault's number. Also gives the places of what is left out. */
export function explain(faults: Uint32Array, ids: number[], usual: ShapeDiagnosticCode) {
  const found = { diagnostics: [] as ShapeDiagnostic[], lost: [] as number[] };
  for (let at = 0; at < faults.length; at += 2) {
    const [rest, severity = "error", code = usual] = FAULTS[faults[at + 1]!] ?? [];
    if (rest) found.diagnostics.push(diagnostic(severity, code, ids[faults[at]!]!, rest));
    if (severity === "error") found.lost.push(faults[at]!);
  }
  return found;
}
