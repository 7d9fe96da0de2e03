// On the oldest Node that `engines` allows, the package does just what it does on this one.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { oldestNode } from "../../scripts/lib/oldest-node.mjs";
import { manyPoints, root, sample, samplePath, scratchFolder } from "../support.mjs";

const oldest = oldestNode();
const options = { skip: !oldest && "the oldest Node is installed only on Linux for x64" };
const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
/** A run that hangs fails after this many milliseconds, and does not hold up the suite. */
const HUNG = 120_000;

mkdirSync(join(cwd, "parts"));
cpSync(samplePath(), join(cwd, "parts/a.stp"));
cpSync(samplePath("damaged-bracket"), join(cwd, "parts/b.stp"));
cpSync(join(root, "tests/browser/two-members.zip"), join(cwd, "two.zip"));
cpSync(samplePath("bearing-plate"), join(cwd, "plate.stp"));
writeFileSync(join(cwd, "large.stp"), manyPoints(60_000));
writeFileSync(join(cwd, "shop.exp"), "SCHEMA shop; ENTITY pen; END_ENTITY; END_SCHEMA;");

function assertSame(args, status) {
  const [old, present] = [oldest, process.execPath].map((node) => {
    const result = spawnSync(node, args, { cwd, input: sample(), encoding: "utf8", maxBuffer: 1 << 26, timeout: HUNG });
    return { status: result.status, stderr: result.stderr, stdout: result.stdout };
  });
  assert.deepEqual(old, present, args.join(" "));
  assert.equal(old.status, status, `${args.join(" ")}: ${old.stderr}`);
}

test("each command gives the same", options, () => {
  for (const [line, status] of [
    ["report parts p*/*.stp", 0],
    ["report --json large.stp two.zip", 0],
    ["report --csv -", 0],
    ["check --notes parts", 1],
    ["check --json --encoding gbk --schema shop.exp parts/b.stp", 1],
    ["show parts/a.stp 101", 0],
    ["show --json parts/a.stp 101", 0],
    ["tree --depth 2 parts/a.stp", 0],
    ["shape --glb skid.glb parts/a.stp", 0],
    ["shape --json parts", 0],
    ["bom --csv parts/a.stp", 0],
    ["pmi --csv plate.stp", 0],
    ["check absent.stp", 2],
    ["--help", 0],
    ["--version", 0],
  ])
    assertSame([program, ...line.split(" ")], status);
});

test("it ends after meshing", options, () => {
  // Without the remedy in `node.ts`, about one run in three hangs.
  for (let run = 0; run < 8; run++) {
    const args = [program, "shape", "--glb", "skid.glb", "parts/a.stp"];
    assert.equal(spawnSync(oldest, args, { cwd, timeout: HUNG }).status, 0);
  }
});

test("each call gives the same", options, () => {
  for (const name of ["parts/a.stp", "parts/b.stp"]) assertSame([join(root, "tests/node/every-call.mjs"), name], 0);
});

test("serve gives the page and the file", options, async (t) => {
  const child = spawn(oldest, [program, "serve", "--port", "0", "parts/a.stp"], { cwd });
  t.after(() => child.kill());
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  assert.match(`${printed}`, /http:/);
  const address = new URL(/http\S+/.exec(printed)[0].replace("localhost", "127.0.0.1"));
  assert.match(await (await fetch(address)).text(), /<step-inspector>/);
  const file = new URL(new URLSearchParams(address.hash.slice(1)).get("src"), address);
  assert.equal(await (await fetch(file)).text(), sample().toString());
});
