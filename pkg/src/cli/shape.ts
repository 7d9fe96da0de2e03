import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { figures, UNITS } from "../../../wording/measures.js";
import { percent } from "../../../wording/numbers.js";
import { statedFigures } from "../../../wording/validation.js";
import { toGlb } from "../gltf.js";
import type { Measures, ShapeProgress, StatedMeasure } from "../shape/api.js";
import { plainly, type FileCommand, type Input } from "./inputs.js";
import { READING_FLAGS, UsageError, wholeNumber, type Flags } from "./options.js";
import { print, printJson, showProgress } from "./output.js";

const DIAGNOSTICS_LISTED = 20;
const NO_VOLUME = {
  "no-faces": "none: there are no faces",
  open: "none: some faces bound no solid",
  incomplete: "none: some of the shape could not be read or meshed",
};

function lines({ rounded, noVolume, complete, stated, diagnostics }: Measures): string[] {
  const row = (title: string, property: StatedMeasure["property"], absent = "none") => {
    const [own, theirs] = [rounded[property], stated.find((it) => it.property === property)];
    const verdict = theirs?.differs ? ", which DIFFERS" : theirs?.difference === null ? "" : ", which agrees";
    const remark = theirs ? `  (#${theirs.id} states ${statedFigures(theirs.value)} ${UNITS[property]}${verdict})` : "";
    return `${title.padEnd(10)}${own === null ? absent : `${figures(own)} ${UNITS[property]}`}${remark}`;
  };
  const ofSolids = rounded.solidsVolume === null ? "" : `. The solids have ${figures(rounded.solidsVolume)} mm³`;
  const measures = rounded.size && [
    `Size      ${figures(rounded.size, " × ")} mm`,
    row("Area", "area"),
    row("Volume", "volume", NO_VOLUME[noVolume ?? "no-faces"] + ofSolids),
    row("Centroid", "centroid"),
    `Computed from the geometry${complete ? "" : " that could be meshed"}, and shown to the digits that are true.`,
  ];
  const unlisted = diagnostics.length - DIAGNOSTICS_LISTED;
  return [
    ...(measures ?? ["There is no geometry to measure."]),
    ...diagnostics
      .slice(0, DIAGNOSTICS_LISTED)
      .map(({ severity, message, code }) => `${severity}: ${message} [${code}]`),
    ...(unlisted > 0 ? [`…and ${unlisted} more, which --json lists.`] : []),
  ];
}

const rootOf = ({ root }: Flags) => (root === undefined ? undefined : wholeNumber(root.replace(/^#/, ""), "--root"));

async function describe({ name, file, set, several }: Input, flags: Flags): Promise<void> {
  const root = rootOf(flags);
  if (several && flags.glb !== undefined) throw new Error("--glb takes one file, and no folder or pattern.");
  if (root !== undefined && !(await file.productRecord(root, { maxItems: 0, maxEntries: 0 })))
    throw new Error(`#${root} is no product, version or definition in it.`);
  const onProgress = ({ loaded, total }: ShapeProgress) => showProgress(`meshing ${percent(loaded / total)} ${name}`);
  const top = (await set?.files())?.find((it) => set!.file(it.name) === file)?.name;
  const inSet = { root: root === undefined ? undefined : { file: top!, id: root }, onProgress };
  if (flags.glb !== undefined) {
    const bytes = await toGlb(await (set?.shape(inSet) ?? file.shape({ root, onProgress })), { name: basename(name) });
    await writeFile(flags.glb, bytes).catch((error: unknown) => {
      throw new Error(`${flags.glb} could not be written. ${plainly(error)}`, { cause: error });
    });
  }
  const measures = await (set?.measure(inSet) ?? file.measure({ root, onProgress }));
  if (flags.json) return printJson({ file: name, ...measures });
  await print(...(several ? [name, ...lines(measures), ""] : lines(measures)));
}

export const shape: FileCommand = {
  flags: [...READING_FLAGS, "json", "glb", "root", "follow"],
  async begin(flags, operands) {
    if (flags.glb !== undefined && operands.length > 1) throw new UsageError("--glb takes one file.");
    rootOf(flags);
  },
  describe,
};
