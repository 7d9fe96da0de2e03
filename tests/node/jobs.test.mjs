import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { oldestNode } from "../../scripts/lib/oldest-node.mjs";
import { hostile, root, sample, samplePath, scratchFolder, stepText } from "../support.mjs";

const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
const mark = join(cwd, "a thread has read");
/** A run that hangs fails after this many milliseconds. */
const HUNG = 120_000;

// With HOLD, the main thread's first file waits until another thread has opened one, so that threads always take part.
writeFileSync(
  join(cwd, "watch.cjs"),
  `const fs = require("node:fs");
  const { isMainThread } = require("node:worker_threads");
  const [{ openSync }, { instantiate }, mark] = [fs, WebAssembly, ${JSON.stringify(mark)}];
  fs.openSync = (path, ...rest) => {
    if (!isMainThread && String(path).endsWith(".stp")) fs.writeFileSync(mark, "");
    if (!isMainThread && String(path).endsWith("fatal.stp")) process.exit(7);
    return openSync(path, ...rest);
  };
  WebAssembly.instantiate = async (...given) => {
    while (isMainThread && process.env.HOLD && !fs.existsSync(mark)) await new Promise((go) => setTimeout(go, 10));
    return instantiate(...given);
  };
  require("node:module").syncBuiltinESMExports();`,
);

function settings(jobs) {
  rmSync(mark, { force: true });
  const env = { ...process.env, NODE_OPTIONS: "--require ./watch.cjs", HOLD: jobs > 1 ? "yes" : "" };
  return { cwd, env, timeout: HUNG };
}

function run(jobs, args, node = process.execPath) {
  const options = { ...settings(jobs), input: sample(), encoding: "utf8", maxBuffer: 1 << 28 };
  const { stdout, stderr, status } = spawnSync(node, [program, ...args, "--jobs", `${jobs}`], options);
  assert.equal(existsSync(mark), jobs > 1, "whether a further thread read a file");
  return { stdout, stderr, status };
}

for (const folder of ["parts", "empty"]) mkdirSync(join(cwd, folder));
for (const copy of [1, 2, 3]) {
  for (const name of ["coolant-skid", "damaged-bracket", "bearing-plate"])
    cpSync(samplePath(name), join(cwd, `parts/${copy} ${name}.stp`));
  writeFileSync(join(cwd, `parts/${copy} hostile.stp`), hostile);
}
writeFileSync(join(cwd, "mesh.stp"), "solid mesh");
writeFileSync(join(cwd, "fatal.stp"), sample());
writeFileSync(join(cwd, "pen.stp"), stepText("#1=PEN('x');", "SHOP"));
writeFileSync(join(cwd, "shop.exp"), "SCHEMA shop; ENTITY pen; n : INTEGER; END_ENTITY; END_SCHEMA;");

const MIXED = ["parts", "absent.stp", "empty", "mesh.stp", "-", "*.p21", "parts/1*"];

test("each command gives in three jobs what it gives in one", () => {
  const forms = {
    report: ["--json", "--csv"],
    check: ["--json", "--notes"],
    tree: ["--csv"],
    bom: ["--json", "--csv"],
    shape: ["--json"],
    pmi: ["--json", "--csv"],
  };
  for (const [command, flags] of Object.entries(forms)) {
    for (const args of [[command, ...MIXED], ...flags.map((flag) => [command, flag, ...MIXED])]) {
      const alone = run(1, args);
      assert.match(alone.stderr, /absent.stp: .*\n.*empty: .*\n.*mesh.stp: .*\n.*p21: .*\n$/);
      assert.deepEqual(run(3, args), alone, args.join(" "));
    }
  }
});

test("messages keep their places between the files", () => {
  const [one, three] = [1, 3].map((jobs) => {
    const path = join(cwd, "both.txt");
    const both = openSync(path, "w");
    spawnSync(process.execPath, [program, "check", `--jobs=${jobs}`, ...MIXED], {
      ...settings(jobs),
      stdio: ["ignore", both, both],
    });
    closeSync(both);
    return readFileSync(path, "utf8");
  });
  assert.match(one, /notes?\nstep-inspector: absent.stp/);
  assert.equal(three, one);
});

test("a thread checks by the schema, and its error decides the exit code", () => {
  const { stdout, status } = run(2, ["check", "--strict", "--schema", "shop.exp", "pen.stp", "pen.stp"]);
  assert.equal(stdout.match(/\[attribute-type\]/g).length, 2);
  assert.equal(status, 1);
  assert.equal(run(2, ["check", samplePath(), samplePath("damaged-bracket")]).status, 1);
});

test("more files, and more output, than may wait at once", () => {
  const products = Array.from({ length: 3000 }, (_, id) => `#${id + 1}=PRODUCT('${"x".repeat(1000)}','','',());`);
  writeFileSync(join(cwd, "wordy.stp"), stepText(products.join("\n")));
  const args = ["report", "--json", ...Array(8).fill("wordy.stp"), ...Array(1100).fill("pen.stp")];
  const alone = run(1, args);
  assert.ok(alone.stdout.length > 24 << 20);
  assert.ok(run(2, args).stdout === alone.stdout);
});

test("a thread that dies costs only its file", () => {
  const { stdout, stderr, status } = run(2, ["check", "pen.stp", "fatal.stp", "parts"]);
  assert.equal(stderr, "step-inspector: fatal.stp: The thread that read it stopped: exit code 7\n");
  assert.equal(status, 2);
  assert.equal(stdout, run(1, ["check", "pen.stp", "parts"]).stdout);
});

test("a closed pipe ends the threads too, but not check's", async () => {
  for (const [command, status] of [
    ["report", 0],
    ["check", 2],
  ]) {
    const child = spawn(process.execPath, [program, command, "--jobs=3", "parts", "parts", "mesh.stp"], settings(3));
    child.stdout.destroy();
    assert.equal((await once(child, "close"))[0], status, command);
  }
});

test("a wrong number of jobs is refused before anything is printed", () => {
  for (const jobs of ["0", "-1", "1.5", "all", ""]) {
    const args = [program, "bom", "--csv", `--jobs=${jobs}`, "parts"];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    assert.deepEqual([stdout, status], ["", 2]);
    assert.match(stderr, /--jobs must be (a whole number|at least 1)/);
  }
});

const oldest = oldestNode();

test("the oldest Node runs jobs too", { skip: !oldest && "it is installed only on Linux for x64" }, () => {
  for (const command of ["check", "shape"])
    assert.deepEqual(run(3, [command, ...MIXED], oldest), run(1, [command, ...MIXED]));
});
