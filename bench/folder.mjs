// `npm run bench:folder [-- FOLDER] [--command "check --json"] [--files N] [--megabytes N] [--runs N]`: the command
// line with one job and with all cores. Without a folder, it makes one of so many files of that size each.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { root, stop } from "../scripts/lib/run.mjs";
import { inputFile } from "./inputs.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    command: { type: "string", default: "check" },
    files: { type: "string", default: "2000" },
    megabytes: { type: "string", default: "0.25" },
    runs: { type: "string", default: "5" },
  },
});

/** @param {number} files @param {number} megabytes */
function generatedFolder(files, megabytes) {
  const [part, path] = [inputFile("geometry", megabytes), join(root, "target/bench", `folder-${files}-${megabytes}`)];
  mkdirSync(path, { recursive: true });
  for (let index = 0; index < files; index++) {
    const copy = join(path, `part-${index}.stp`);
    if (!existsSync(copy)) copyFileSync(part, copy);
  }
  return path;
}

await (await prepareBuild()).buildScripts();
const folder = positionals[0]
  ? resolve(process.env.INIT_CWD ?? ".", positionals[0])
  : generatedFolder(Number(values.files), Number(values.megabytes));

/** Node does not tell a child's processor time, so the child does. */
const TELL_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.cpuUsage())));`;

/** With one job, V8 still compiles and collects garbage on the other cores. Linux can keep it from that. */
const ON_ONE_CORE = ["taskset", "--cpu-list", "0"];
const canPin = spawnSync("taskset", [...ON_ONE_CORE.slice(1), "true"]).status === 0;

/** @param {number} jobs @param {string[]} before */
function timed(jobs, before = []) {
  const command = [join(root, "pkg/dist/node/cli.js"), ...values.command.split(" "), "--jobs", `${jobs}`, folder];
  const start = performance.now();
  const [program = "", ...args] = [...before, process.execPath, "--import", TELL_USAGE, ...command];
  const { output, status } = spawnSync(program, args, {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  const elapsed = (performance.now() - start) / 1000;
  if (!output[1]?.length) stop(`The command printed nothing. ${output[2]}`);
  const { user, system } = JSON.parse(`${output[3]}`);
  return { elapsed, processor: (user + system) / 1e6, result: [status, output[1], output[2]].join() };
}

const cores = availableParallelism();
// Taking turns spreads the machine's moods over both.
const pairs = Array.from({ length: Number(values.runs) }, () => {
  const [one, all] = [timed(1), timed(cores)];
  if (one.result !== all.result) stop("One job and all cores gave different output.");
  return { pinned: canPin ? timed(1, ON_ONE_CORE) : one, one, all };
});

/** @param {"pinned" | "one" | "all"} way @param {"elapsed" | "processor"} figure */
const median = (way, figure) =>
  pairs.map((pair) => pair[way][figure]).toSorted((a, b) => a - b)[pairs.length >> 1] ?? NaN;
/** @param {string} title @param {(figure: "elapsed" | "processor") => string} cell */
const row = (title, cell) =>
  console.log(`${title.padEnd(12)}${cell("elapsed").padStart(10)}${cell("processor").padStart(12)}`);

console.log(`${values.command} ${folder}; medians of ${values.runs} runs\n`);
row("", (figure) => figure);
if (canPin) row("one core", (figure) => `${median("pinned", figure).toFixed(2)} s`);
row("--jobs 1", (figure) => `${median("one", figure).toFixed(2)} s`);
row(`--jobs ${cores}`, (figure) => `${median("all", figure).toFixed(2)} s`);
if (canPin) row("÷ one core", (figure) => (median("all", figure) / median("pinned", figure)).toFixed(2));
row("÷ --jobs 1", (figure) => (median("all", figure) / median("one", figure)).toFixed(2));
