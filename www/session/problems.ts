// The mesher's diagnostics in the form of the check's, so that one list shows both.
import type { Diagnostic, Problem, ShapeDiagnostic, ShapeDiagnosticCode, StepFile } from "step-inspector";

export type Finding = Omit<Diagnostic, "code"> & { code: string };
export type Cause = Omit<Problem, "code" | "diagnostics"> & { code: string; diagnostics: Finding[] };

const LISTED = 100;
const SEVERITIES = ["error", "warning", "note"];
const CAUSES: Record<ShapeDiagnosticCode, string> = {
  unreadable: "Geometry that cannot be read",
  unsupported: "Geometry of a kind that is not drawn",
  "bad-face": "A face with faulty geometry",
  "bad-edge": "An edge with faulty geometry",
  turned: "A face that looked the wrong way",
  "open-solid": "A solid that is not closed",
  placement: "A faulty placement",
  "no-unit": "A shape without a unit of length",
  external: "A shape that is in another file",
  limit: "More geometry than can be drawn",
};

export async function shapeProblems(file: StepFile, found: ShapeDiagnostic[]): Promise<Cause[]> {
  const causes = new Map<string, Cause>();
  for (const { severity, code, id, message } of found) {
    const impact =
      severity === "error"
        ? "Something is missing from the 3D model."
        : "The 3D model may not be as the file means it.";
    const key = `${severity} ${code}`;
    const cause = causes.get(key) ?? { severity, code, cause: CAUSES[code], impact, count: 0, diagnostics: [] };
    causes.set(key, cause);
    if (++cause.count > LISTED) continue;
    const { line = 1, column = 1 } = (await file.instance(id, { maxItems: 0 })) ?? {};
    cause.diagnostics.push({
      severity,
      code,
      cause: cause.cause,
      impact,
      count: 0,
      message,
      line,
      column,
      instance: id,
    });
  }
  for (const { diagnostics, count } of causes.values()) for (const finding of diagnostics) finding.count = count;
  return [...causes.values()];
}

export const gravestFirst = (causes: Cause[]): Cause[] =>
  causes.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
