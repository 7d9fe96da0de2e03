// `npm run bench:page [-- FILE] [--megabytes N] [--sort geometry|assignments|one-line] [--placements N] [--model]`:
// the page in Chromium. `--model` also draws the shape, and `--placements` draws an assembly of three parts.
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { root } from "../scripts/lib/run.mjs";
import { inputFile } from "./inputs.mjs";
import { gridOfHoles, Solids } from "./solids.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: "string", default: "100" },
    sort: { type: "string", default: "geometry" },
    model: { type: "boolean" },
    placements: { type: "string" },
  },
});
await (await prepareBuild()).buildScripts();
const { openPage } = await import("./tab.mjs");

/** @param {number} count */
function assemblyFile(count) {
  const solids = new Solids();
  const parts = [0.4, 0.8, 1.2].map((radius) => solids.product(`Pin ${radius}`, [solids.disc(radius, 4).solid]));
  const frames = gridOfHoles(count).map((at) => solids.frame(at));
  const top = solids.product("Board", frames);
  frames.forEach((frame, index) => solids.place(parts[index % parts.length] ?? top, top, frame));
  const written = join(root, "target", "bench", `page-assembly-${count}.stp`);
  mkdirSync(join(written, ".."), { recursive: true });
  writeFileSync(written, solids.text());
  return written;
}

const sort = /** @type {"geometry"} */ (values.sort);
const path = positionals[0]
  ? resolve(process.env.INIT_CWD ?? ".", positionals[0])
  : values.placements
    ? assemblyFile(Number(values.placements))
    : inputFile(sort, Number(values.megabytes));
const size = statSync(path).size;

const { page, errors, memory, close } = await openPage();
const line = (/** @type {string} */ title, /** @type {string} */ text) => console.log(`${title.padEnd(40)}${text}`);

/** Times an action until an element with this text shows. It polls in the page, so that the driver's own delays do not count.
 * @param {string} title @param {() => Promise<unknown>} act @param {string} selector @param {string} [text] */
async function timed(title, act, selector, text = "") {
  const start = performance.now();
  await act();
  const shows = (/** @type {string[]} */ [wanted = "", words = ""]) =>
    [...(document.querySelector("step-inspector")?.shadowRoot?.querySelectorAll(wanted) ?? [])].some(
      (element) => element.textContent.includes(words) && element.checkVisibility(),
    );
  await page.waitForFunction(shows, [selector, text], { polling: 10 });
  line(title, `${(performance.now() - start).toFixed(0).padStart(6)} ms`);
}
const go = (/** @type {string} */ hash) => () => page.evaluate((place) => (location.hash = place), hash);

await page.evaluate(() =>
  new PerformanceObserver((list) =>
    list
      .getEntries()
      .forEach(({ duration }) =>
        Reflect.set(window, "longest", Math.max(duration, Reflect.get(window, "longest") ?? 0)),
      ),
  ).observe({ type: "longtask" }),
);
const before = await memory("VmRSS");
await timed(
  "pick the file, to the Overview",
  () => page.locator("input[type=file]").setInputFiles(path),
  ".card",
  "instances",
);
line("memory added, at its peak", `${(((await memory("VmHWM")) - before) / size).toFixed(2).padStart(6)} × the file`);
const checkStart = performance.now();
line("the top bar", (await page.locator(".file").innerText()).replaceAll("\n", " · "));

const last = await page.evaluate(async () => {
  const file = document.querySelector("step-inspector")?.file;
  return (await file?.instances({ offset: (await file.instances({ limit: 0 })).total - 1 }))?.items[0]?.id;
});
await timed("select an instance, while checking", go(`view=overview&id=${last}`), ".identity", `#${last}`);
await timed("Products", go("view=products"), "step-inspector-products :is(.label, .empty)");
await timed("Assignments", go("view=assignments"), "step-inspector-assignments :is(.id, .empty)");
await timed("States", go("view=states"), "step-inspector-states :is(.row .link, step-inspector-rows .empty)");
await timed("Instances", go("view=instances"), "[aria-label^='Instances of'] .id");
await timed(
  "  to its last row",
  () => page.getByRole("grid", { name: "Instances of" }).press("End"),
  "[aria-label^='Instances of'] .id",
  `#${last}`,
);
await timed("Source, at the last instance", go(`view=source&id=${last}`), ".source .row.active .link");
await timed(
  "search, with the pause in typing",
  () => page.getByRole("searchbox", { name: "Search" }).fill("no such text"),
  "step-inspector-search .empty",
  "No instance",
);
await page
  .locator(".file")
  .getByText(/problem|error|warning/)
  .waitFor();
line("the check was done within", `${(performance.now() - checkStart).toFixed(0).padStart(6)} ms`);
if (values.model || values.placements) {
  await go("view=products")();
  const offer = page.locator("step-inspector-products").getByRole("button", { name: "Show the 3D model" });
  await page.locator("step-inspector-products :is(.instead, .socket)").waitFor();
  const ask = async () => (await offer.count()) && offer.click();
  await timed("the whole model", ask, ".picture[aria-busy=false]");
  const colour = () => page.getByLabel("Colour by").selectOption("approval");
  await timed("  coloured by approval", colour, ".legend li");
  const fromAbove = () => page.getByLabel("Standard view").selectOption("Top");
  await timed("  a standard view", fromAbove, ".along-x line[x2^='22'], .along-x line[x2^='21.9']");
}
line(
  "longest task on the page",
  await page.evaluate(() =>
    Reflect.has(window, "longest") ? `${Reflect.get(window, "longest").toFixed(0).padStart(6)} ms` : "under 50 ms",
  ),
);
line(
  "memory at its peak, after all this",
  `${(((await memory("VmHWM")) - before) / size).toFixed(2).padStart(6)} × the file`,
);
if (errors.length) console.error(errors);
await close();
