// Writes the files of assemblies whose parts are in files of their own, for the benchmarks, the tests and the portal.
import { Solids } from "./solids.mjs";

/** A disc. @param {string} name */
export function partFile(name, radius = 5, height = 30) {
  const solids = new Solids();
  solids.product(name, [solids.disc(radius, height).solid]);
  return solids.text();
}

/** Says that a definition's model is in this file. @param {Solids} solids @param {string} definition @param {string} file */
export function holdIn(solids, definition, file) {
  const name = file.replaceAll("\\", "\\\\");
  const document = solids.add(`DOCUMENT_FILE('${name}','',$,${solids.add("DOCUMENT_TYPE('geometry')")},'',$)`);
  solids.add(`PROPERTY_DEFINITION('external definition',$,${document})`);
  solids.add(`APPLIED_DOCUMENT_REFERENCE(${document},'',(${definition}))`);
}

/**
 * Each component is a name, its file, and the points at which it stands. `more` may add records.
 * @param {string} name @param {[name: string, file: string, ...at: import("./solids.mjs").Point[]][]} components
 * @param {(solids: Solids, standIns: ReturnType<Solids["product"]>[], whole: ReturnType<Solids["product"]>) => void} [more]
 */
export function assemblyFile(name, components, more) {
  const solids = new Solids();
  const frames = components.map(([, , ...points]) =>
    points.length ? points.map((at) => solids.frame(at)) : [solids.origin],
  );
  const whole = solids.product(
    name,
    frames.flat().filter((frame) => frame !== solids.origin),
  );
  const standIns = components.map(([part, file], index) => {
    const standIn = solids.product(part);
    holdIn(solids, standIn.definition, file);
    for (const frame of frames[index] ?? []) solids.place(standIn, whole, frame);
    return standIn;
  });
  more?.(solids, standIns, whole);
  return solids.text();
}

/** A plate with two rows of three pins, in four files. */
export const fixtureFiles = () => ({
  "fixture.stp": assemblyFile("Fixture", [
    ["Plate", "parts/plate.stp"],
    ["Row", "row.stp", [0, -10, 4], [0, 10, 4]],
  ]),
  "row.stp": assemblyFile("Row", [["Pin", "parts/pin.stp", [-15, 0, 0], [0, 0, 0], [15, 0, 0]]]),
  "parts/plate.stp": partFile("Plate", 25, 4),
  "parts/pin.stp": partFile("Pin"),
});
