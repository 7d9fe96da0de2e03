// `npm run bench:compare [-- FILE [LATER] | --assignments | --namesakes N] [--megabytes N] [--runs N]`: comparing two
// files, beside opening them. One file is compared with itself, which skips nothing but the wording of changes.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { outputOf, root, stop } from "../scripts/lib/run.mjs";
import { inputFile } from "./inputs.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    assignments: { type: "boolean" },
    namesakes: { type: "string" },
    megabytes: { type: "string", default: "100" },
    runs: { type: "string", default: "5" },
    probe: { type: "boolean" },
  },
});

/** One run, in a process of its own. @param {string[]} paths */
async function probe(paths) {
  const { compare, open } = await import(pathToFileURL(join(root, "pkg/dist/node/index.js")).href);
  const start = performance.now();
  const files = [];
  for (const path of paths) files.push(await open(pathToFileURL(path)));
  const opened = performance.now();
  let [longest, last] = [0, opened];
  const ticking = setInterval(() => {
    longest = Math.max(longest, -last + (last = performance.now()));
  });
  const { changes, matches } = await compare(...files);
  clearInterval(ticking);
  const [opening, comparing] = [opened - start, performance.now() - opened];
  const memory = process.resourceUsage().maxRSS / 1000;
  const counts = { changes: changes.length, matches: matches.length };
  console.log(JSON.stringify({ open: opening, comparing, ratio: comparing / opening, longest, memory, ...counts }));
}

/** Two assemblies of so many products, all called SOLID. The later is renumbered, reordered and has three changes.
 * @param {number} count */
async function namesakeFiles(count) {
  const { aDisc, designText } = await import(pathToFileURL(join(root, "tests/node/designs.mjs")).href);
  const { rewritten } = await import(pathToFileURL(join(root, "tests/node/rewriting.mjs")).href);
  mkdirSync(join(root, "target/bench"), { recursive: true });
  return [false, true].map((isLater) => {
    const keys = Array.from({ length: count - Number(isLater) }, (_, at) => at);
    const disc = (/** @type {number} */ at) => aDisc(isLater && at === 7 ? 15 : 20 + (at % 100) / 10);
    const products = { top: {}, ...Object.fromEntries(keys.map((at) => [at, { id: "SOLID", disc: disc(at) }])) };
    const uses = keys.map((at) => ({ whole: "top", part: at, at: [70 * (at % 97), at, Number(isLater && at === 9)] }));
    const [path, text] = [
      join(root, "target/bench", `namesakes-${count}-${Number(isLater)}.stp`),
      designText({ products, uses }),
    ];
    writeFileSync(path, isLater ? rewritten(text, 1, { renumber: true, reorder: true }) : text);
    return path;
  });
}

if (values.probe) await probe(positionals);
else {
  await (await prepareBuild()).buildScripts();
  const named = positionals.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  const [before, after = before] = values.namesakes
    ? await namesakeFiles(Number(values.namesakes))
    : named.length > 0
      ? named
      : [inputFile(values.assignments ? "assignments" : "geometry", Number(values.megabytes))];
  const command = [join(root, "bench/compare.mjs"), "--probe", `${before}`, `${after}`];
  /** @type {Record<string, number>[]} */
  const runs = Array.from({ length: Number(values.runs) }, () =>
    JSON.parse(outputOf(process.execPath, command) ?? stop("The comparison failed.")),
  );
  const median = (/** @type {string} */ key) =>
    runs.map((run) => run[key] ?? NaN).toSorted((a, b) => a - b)[runs.length >> 1] ?? NaN;
  console.log(`${median("matches")} products matched, ${median("changes")} changes; medians of ${runs.length} fresh processes
open both        ${median("open").toFixed(0)} ms
compare          ${median("comparing").toFixed(0)} ms, ${median("ratio").toFixed(1)} × opening
longest step     ${median("longest").toFixed(0)} ms
peak memory      ${median("memory").toFixed(0)} MB`);
}
