// `npm run bench:set [-- FOLDER] [--files 200,2000] [--page]`: the time and memory of a set, in Node or in Chromium.
// Its files are copies of those in FOLDER that are near 250 KB, or else generated; one assembly names them all.
import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { outputOf, root, stop } from "../scripts/lib/run.mjs";
import { inputFile } from "./inputs.mjs";
import { assemblyFile } from "./sets.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { files: { type: "string", default: "200,2000" }, probe: { type: "boolean" }, page: { type: "boolean" } },
});
const [given] = positionals.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
const FILE_BYTES = 250_000;

/** @param {number} count */
function folderOf(count) {
  const folder = join(root, "target/bench", `set-${given ? basename(given) : "generated"}-${count}`);
  if (existsSync(join(folder, "top.stp"))) return folder;
  const paths = given
    ? readdirSync(given)
        .filter((name) => /\.ste?p$/i.test(name))
        .map((name) => join(given, name))
    : [inputFile("geometry", 0.25)];
  const sized = paths.map((path) => ({ path, size: statSync(path).size }));
  const [small, large] = [sized.filter((it) => it.size <= FILE_BYTES), sized.filter((it) => it.size > FILE_BYTES)];
  mkdirSync(folder, { recursive: true });
  for (let [index, bytes] = [0, 0]; index < count - 1; index++) {
    // Large and small ones take turns as the average needs it.
    const among = (bytes < index * FILE_BYTES && large.length) || !small.length ? large : small;
    const { path, size } = among[index % among.length] ?? stop("The folder holds no STEP files.");
    copyFileSync(path, join(folder, `${index}.stp`));
    bytes += size;
  }
  const at = (/** @type {number} */ index) =>
    /** @type {[number, number, number]} */ ([index % 45, index / 45, 0].map((it) => 100 * Math.floor(it)));
  writeFileSync(
    join(folder, "top.stp"),
    assemblyFile(
      "Top",
      Array.from({ length: count - 1 }, (_, index) => [`P${index}`, `${index}.stp`, at(index)]),
    ),
  );
  return folder;
}

/** @param {string} folder */
async function probe(folder) {
  /** @type {typeof import("step-inspector")} */
  const { openSet } = await import(new URL("../pkg/dist/node/index.js", import.meta.url).href);
  const entries = readdirSync(folder).map((name) => ({ name, source: pathToFileURL(join(folder, name)) }));
  const [before, figures] = [process.memoryUsage.rss(), /** @type {Step[]} */ ([])];
  /** @template T @param {string} name @param {() => Promise<T>} work */
  const timed = async (name, work) => {
    const [start, result] = [performance.now(), await work()];
    figures.push([name, performance.now() - start, process.resourceUsage().maxRSS * 1024 - before]);
    return result;
  };
  const set = await timed("openSet()", () => openSet(entries));
  await timed("billOfMaterials()", () => set.billOfMaterials());
  await timed("delivery()", () => set.delivery());
  await timed("check()", () => set.check());
  await timed("search()", () => set.search("no such text"));
  await timed("assignments by date", () => set.assignmentPage({ sort: "date", limit: 100 }));
  return figures;
}

/** @typedef {[name: string, milliseconds: number, memory: number]} Step */

/** @param {string} folder @returns {Promise<Step[]>} */
async function onThePage(folder) {
  const { openPage } = await import("./tab.mjs");
  const { page, memory, close } = await openPage();
  const [before, figures] = [await memory("VmRSS"), /** @type {Step[]} */ ([])];
  /** @param {string} name @param {() => Promise<unknown>} work */
  const timed = async (name, work) => {
    const start = performance.now();
    await work();
    figures.push([name, performance.now() - start, (await memory("VmHWM")) - before]);
  };
  const input = page.locator("input[type=file]");
  await input.evaluate((it) => Object.assign(it, { webkitdirectory: true }));
  await timed("to the tree", () => input.setInputFiles(folder).then(() => page.getByRole("treeitem").nth(1).waitFor()));
  await timed("the table of files", async () => {
    await page.getByRole("tab", { name: "Files" }).click();
    await page.getByRole("grid", { name: "Files" }).getByRole("gridcell").first().waitFor();
  });
  await timed("the rest of the check", () => page.getByText(/checking \d+%/).waitFor({ state: "hidden" }));
  console.log(`${page.workers().length} workers`);
  await close();
  return figures;
}

if (values.probe) {
  console.log(JSON.stringify(await probe(`${given}`)));
} else {
  await (await prepareBuild()).buildScripts();
  for (const folder of values.files.split(",").map(Number).map(folderOf)) {
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
    const bytes = sizes.reduce((sum, size) => sum + size);
    console.log(`\n${sizes.length} files, ${(bytes / 1e6).toFixed(0)} MB`);
    const inNode = () =>
      outputOf(process.execPath, [join(root, "bench/set.mjs"), "--probe", folder]) ?? stop("The probe failed.");
    for (const [name, time, memory] of values.page ? await onThePage(folder) : JSON.parse(inNode()))
      console.log(
        `${name.padEnd(24)}${time.toFixed(0).padStart(6)} ms   peak memory ${(memory / bytes).toFixed(2)} × the set`,
      );
  }
}
