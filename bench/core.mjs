// `npm run bench [-- FILE | --assignments] [--megabytes N] [--runs N]`: the reader beside ifc-lite's boundary scan.
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { outputOf, root, stop } from "../scripts/lib/run.mjs";
import { inputFile } from "./inputs.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    assignments: { type: "boolean" },
    megabytes: { type: "string", default: "100" },
    runs: { type: "string", default: "7" },
  },
});
await (await prepareBuild()).buildScripts();
const path = positionals[0]
  ? resolve(process.env.INIT_CWD ?? ".", positionals[0])
  : inputFile(values.assignments ? "assignments" : "geometry", Number(values.megabytes));
const size = statSync(path).size;

/** @type {Record<string, Record<string, number>[]>} */
const runs = {};
// Taking turns spreads the machine's moods over all.
for (let run = 0; run < Number(values.runs); run++) {
  for (const [name, what, file] of [
    ["peer", "ifc-lite", path],
    ["own", "open", path],
    ["stream", "stream", path],
    ["queries", "queries", path],
    ["small", "open", join(root, "www/samples/coolant-skid.stp")],
  ]) {
    const output =
      outputOf(process.execPath, [join(root, "bench/probe.mjs"), `${what}`, `${file}`]) ??
      stop(`The probe "${what}" failed on ${file}.`);
    (runs[`${name}`] ??= []).push(JSON.parse(output));
  }
}

/** @param {string} name @param {...string} keys The median of the sum of these figures. */
function median(name, ...keys) {
  const sums = (runs[name] ?? []).map((figures) => keys.reduce((sum, key) => sum + (figures[key] ?? NaN), 0));
  return sums.toSorted((a, b) => a - b)[sums.length >> 1] ?? NaN;
}
const line = (/** @type {string} */ title, /** @type {string} */ text) => console.log(`${title.padEnd(36)}${text}`);
const ms = (/** @type {number} */ time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`.padStart(9);
const speed = (/** @type {number} */ time) => `${ms(time)}  ${(size / 1000 / time).toFixed(0).padStart(4)} MB/s`;
const memory = (/** @type {string} */ name) => `memory ${(median(name, "memory") / size).toFixed(2)} × the file`;
const ratio = (/** @type {number} */ time) => `${(median("peer", "open") / time).toFixed(2)} × ifc-lite's speed`;

console.log(
  `${(size / 1e6).toFixed(0)} MB, ${median("own", "instances")} instances, ${median("own", "assignments")} assignments; medians of ${values.runs} fresh processes\n`,
);
line("ifc-lite scanEntityIndexShard", `${speed(median("peer", "open"))}  ${memory("peer")}`);
line("open(bytes)", `${speed(median("own", "open"))}  ${memory("own")}  ${ratio(median("own", "open"))}`);
line("  start-up and copying in", ms(median("own", "reading")));
line("  counting and scanning", ms(median("own", "indexing") - median("own", "reading")));
line("  linking, schema and resolving", ms(median("own", "open") - median("own", "indexing")));
line(
  "open(bytes), then assignments()",
  `${speed(median("own", "open", "decode"))}  ${ratio(median("own", "open", "decode"))}`,
);
line("open(file: URL)", `${speed(median("stream", "open"))}  ${memory("stream")}`);
line("check()", `${speed(median("queries", "check"))}  ${ratio(median("queries", "check"))}`);
line(
  "sorting all assignments by item",
  `${ms(median("queries", "sort"))}  longest step ${ms(median("queries", "sort step"))}`,
);
line("search(), first call", ms(median("queries", "search")));
for (const key of Object.keys(runs.queries?.[0] ?? {}).filter((name) => name.startsWith("query "))) {
  line(
    key.slice(6),
    `${ms(median("queries", key))}  first call ${ms(median("queries", key.replace("query", "first")))}`,
  );
}
line("import and open a small file", ms(median("small", "import", "open", "summary")));
line(
  "core.wasm, gzipped",
  `${(gzipSync(readFileSync(join(root, "pkg/wasm/core.wasm")), { level: 9 }).length / 1000).toFixed(0).padStart(6)} KB`,
);
