// `npm run fuzz [-- TARGET [SECONDS]]`: runs each cargo-fuzz target, by default for ten minutes.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, root, run } from "./lib/run.mjs";

const [only, seconds = "600"] = process.argv.slice(2);
if (outputOf("cargo", ["fuzz", "--version"]) === undefined) {
  console.log("Installing cargo-fuzz…");
  run("cargo", ["install", "--debug", "cargo-fuzz"]);
}

const corpus = (/** @type {string} */ target) => join(root, "fuzz", "corpus", target);
for (const folder of [
  "www/samples",
  "tests/cases/reading",
  "tests/cases/modules",
  "tests/cases/meaning",
  "tests/regressions",
]) {
  cpSync(join(root, folder), corpus("part21"), { recursive: true, filter: (path) => !/\.(json|ts|md)$/.test(path) });
}
cpSync(join(root, "fuzz/express-seed.txt"), join(corpus("express"), "seed"));
cpSync(join(root, "tests/shape/kinds.stp"), join(corpus("mesh"), "file"));
for (let seed = 0; seed < 32; seed++)
  writeFileSync(join(corpus("mesh"), `job-${seed}`), Uint8Array.of(seed, 0, 0, 2, 0));
mkdirSync(corpus("string"), { recursive: true });
writeFileSync(join(corpus("string"), "seed"), String.raw`0a''\\\S\'\PE\\X\E9\X2\D83DDD29\X0\\X4\0001F529\X0\\N\é`);

for (const target of only ? [only] : ["part21", "string", "express", "mesh"]) {
  // No sanitizer, which needs a nightly compiler: the native build has no unsafe code of its own.
  run("cargo", [
    "fuzz",
    "run",
    "--sanitizer=none",
    // spade's own assertions take time in the square of the points.
    target === "mesh" ? "--release" : "--debug-assertions",
    target,
    "--",
    `-max_total_time=${seconds}`,
    "-timeout=20",
    "-max_len=9000",
    "-verbosity=0",
    "-print_funcs=0",
    "-print_final_stats=1",
  ]);
}
