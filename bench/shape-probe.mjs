// Opens and meshes files in one process, with our mesher or the peer, and prints a line of JSON for each.
// usage: shape-probe.mjs own|peer FILE…
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/lib/run.mjs";

/** @typedef {{ positions: ArrayLike<number>, indices: ArrayLike<number> }} Part */
/** @typedef {{ parts: Part[], placements: { part: number, matrix: number[] }[] }} Triangles */

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** The count, area and signed volume of all placed triangles. @param {Triangles} shape */
function totals({ parts, placements }) {
  const ofParts = parts.map(({ positions, indices }) => {
    const at = (/** @type {number} */ corner, /** @type {number} */ axis) =>
      Number(positions[3 * Number(indices[corner]) + axis]) - Number(positions[axis]);
    let [area, volume] = [0, 0];
    for (let first = 0; first < indices.length; first += 3) {
      const side = (/** @type {number} */ to, /** @type {number} */ axis) =>
        at(first + to, axis % 3) - at(first, axis % 3);
      const normal = [0, 1, 2].map(
        (axis) => side(1, axis + 1) * side(2, axis + 2) - side(1, axis + 2) * side(2, axis + 1),
      );
      area += Math.hypot(...normal) / 2;
      volume += normal.reduce((sum, it, axis) => sum + it * at(first, axis), 0) / 6;
    }
    return { area, volume, triangles: indices.length / 3 };
  });
  const sum = { area: 0, volume: 0, triangles: 0 };
  for (const { part, matrix } of placements) {
    const [{ area = 0, volume = 0, triangles = 0 } = {}, scale] = [ofParts[part], Math.hypot(...matrix.slice(0, 3))];
    sum.area += area * scale ** 2;
    sum.volume += volume * scale ** 3;
    sum.triangles += triangles;
  }
  return sum;
}

/** @typedef {(bytes: Uint8Array) => Promise<Triangles & { after?(): Promise<object> }>} Mesher */

/** @returns {Promise<Mesher>} */
async function peer() {
  const quiet = { print() {}, printErr() {} };
  const occt = await createRequire(import.meta.url)("occt-import-js")(quiet);
  return async (bytes) => {
    /** @type {{ attributes: { position: { array: number[] } }, index: { array: number[] } }[]} */
    const meshes = occt.ReadStepFile(bytes, null).meshes ?? [];
    const parts = meshes.map((mesh) => ({ positions: mesh.attributes.position.array, indices: mesh.index.array }));
    return { parts, placements: parts.map((_, part) => ({ part, matrix: IDENTITY })) };
  };
}

/** @returns {Promise<Mesher>} */
async function own() {
  const { open } = await import(pathToFileURL(join(root, "pkg/dist/node/index.js")).href);
  return async (bytes) => {
    const file = await open(bytes);
    return { ...(await file.shape()), after: () => file.measure().finally(() => file.close()) };
  };
}

const [which, ...paths] = process.argv.slice(2);
const mesh = await (which === "peer" ? peer() : own());
// Loading the code is not counted, for either.
await (await mesh(readFileSync(join(root, "tests/cases/facts/body-names.stp")))).after?.();
for (const path of paths) {
  const [bytes, start, before] = [readFileSync(path), performance.now(), process.cpuUsage()];
  const shape = await mesh(bytes).catch(() => ({ parts: [], placements: [], after: undefined }));
  const [wall, { user, system }] = [performance.now() - start, process.cpuUsage(before)];
  const times = { path, cpu: (user + system) / 1000, wall, peak: process.resourceUsage().maxRSS / 1000 };
  const { area, volume } = /** @type {{ area?: number, volume?: number }} */ ((await shape.after?.()) ?? {});
  console.log(JSON.stringify({ ...times, ...totals(shape), measured: { area, volume }, bytes: bytes.length }));
}
