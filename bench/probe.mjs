// One measurement in a fresh process. usage: probe.mjs ifc-lite|open|queries|stream FILE
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [what, path = ""] = process.argv.slice(2);
const peak = () => process.resourceUsage().maxRSS * 1024;

/** @type {Record<string, number>} */
const figures = {};

/** @template T @param {string} name @param {() => T} work @returns {Promise<Awaited<T>>} */
async function timed(name, work) {
  const start = performance.now();
  const result = await work();
  figures[name] = performance.now() - start;
  return result;
}

/** @returns {Promise<typeof import("step-inspector")>} */
const product = () => import(new URL("../pkg/dist/node/index.js", import.meta.url).href);

const bytes = what === "stream" ? new Uint8Array() : readFileSync(path);
const before = process.memoryUsage.rss();

if (what === "ifc-lite") {
  const { initSync, IfcAPI } = await import("@ifc-lite/wasm");
  initSync({ module: readFileSync(new URL("ifc-lite_bg.wasm", import.meta.resolve("@ifc-lite/wasm"))) });
  const api = new IfcAPI();
  figures.instances = (await timed("open", () => api.scanEntityIndexShard(bytes, 0, bytes.length))).ids.length;
  figures.memory = peak() - before;
} else {
  const { open } = await timed("import", product);
  const start = performance.now();
  /** @type {import("step-inspector").OpenOptions["onProgress"]} */
  const onProgress = ({ phase }) => (figures[phase] = performance.now() - start);
  const file = await timed("open", () => (what === "stream" ? open(pathToFileURL(path)) : open(bytes, { onProgress })));
  figures.memory = peak() - before;
  const summary = await timed("summary", () => file.summary());
  figures.instances = summary.instanceCount;
  figures.assignments = summary.assignmentCounts.reduce((sum, { count }) => sum + count, 0);
  // Past this many, the list alone would not fit Node's heap, and a caller would page through it.
  if (what === "open" && figures.assignments < 2e6) await timed("decode", () => file.assignments());
  if (what === "queries") await queries(file, summary.instanceCount);
}
console.log(JSON.stringify(figures));

/** @param {import("step-inspector").StepFile} file @param {number} count */
async function queries(file, count) {
  await timed("search", () => file.search("no such text", { limit: 100 }));
  await timed("check", () => file.check());
  let stepStart = performance.now();
  const endStep = () => {
    figures["sort step"] = Math.max(figures["sort step"] ?? 0, performance.now() - stepStart);
    stepStart = performance.now();
  };
  await timed("sort", () => file.assignmentPage({ sort: "item", limit: 100, onProgress: endStep }));
  endStep();
  const ids = await Promise.all(
    Array.from(
      { length: 21 },
      async (_, step) =>
        (await file.instances({ offset: Math.floor(((count - 1) * step) / 21), limit: 1 })).items[0]?.id ?? 0,
    ),
  );
  const type = (await file.types({ limit: 1 })).items[0]?.name;
  const { items } = await file.instances({ limit: 5000 });
  const uses = await Promise.all(items.map(async ({ id }) => (await file.referrers(id, { limit: 0 })).total));
  const popular = items[uses.indexOf(Math.max(...uses))]?.id ?? 0;
  /** @type {Record<string, (window: { offset: number, limit: number }) => Promise<{ total: number }>>} */
  const lists = {
    referrers: (window) => file.referrers(popular, window),
    instances: (window) => file.instances({ ...window, type, maxItems: 8 }),
    assignments: (window) => file.assignmentPage({ ...window, maxItems: 4 }),
    products: (window) => file.products(window),
    tree: (window) => file.tree("assembly", window),
    materials: (window) => file.billOfMaterials(window),
    source: (window) => file.source(window),
  };
  /** @param {string} name @param {(step: number) => Promise<unknown>} ask */
  const repeat = async (name, ask) => {
    const times = [];
    for (const step of ids.keys()) times.push(await timed(name, () => ask(step)).then(() => figures[name] ?? 0));
    figures[`query ${name}`] = times.toSorted((a, b) => a - b)[10] ?? 0;
  };
  await timed("first instance", () => file.instance(ids[0] ?? 0));
  await repeat("instance", (step) => file.instance(ids[step] ?? 0));
  for (const [name, list] of Object.entries(lists)) {
    const { total } = await timed(`first page of ${name}`, () => list({ offset: 0, limit: 100 }));
    await repeat(`page of ${name}`, (step) =>
      list({ offset: Math.floor((Math.max(0, total - 100) * step) / 20), limit: 100 }),
    );
  }
}
