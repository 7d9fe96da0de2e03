// The released commands, flags, JSON fields and exit codes.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { open } from "step-inspector";
import { root, sample, samplePath, scratchFolder, stepText } from "../support.mjs";
import { assertKeeps, csvTitles } from "./releases.mjs";

const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
const run = (args, input = "") => spawnSync(process.execPath, [program, ...args], { cwd, input, encoding: "utf8" });
const json = (...args) => JSON.parse(run([...args, "--json"]).stdout);

cpSync(samplePath(), join(cwd, "good.stp"));
cpSync(samplePath("damaged-bracket"), join(cwd, "bad.stp"));
cpSync(join(root, "tests/browser/two-members.zip"), join(cwd, "two.zip"));
const [good, bad] = [await open(sample()), await open(sample("damaged-bracket"))];
after(() => Promise.all([good.close(), bad.close()]));

test("the JSON has the file's name, and the API's results", async () => {
  assertKeeps(json("report", "good.stp"), { file: "good.stp", ...(await good.report()) });
  assertKeeps(json("check", "bad.stp"), { file: "bad.stp", diagnostics: await bad.check() });
  const [references, referrers] = [(await good.references(101)).items, (await good.referrers(101)).items];
  for (const id of ["101", "#101"]) {
    const shown = { file: "good.stp", instance: await good.instance(101), references, referrers };
    assertKeeps(json("show", "good.stp", id), shown);
  }
});

test("the CSV keeps its columns", () => {
  const titles = ["file", "id", "kind", "role", "value", "details", "item ids", "items"];
  assertKeeps(csvTitles(run(["report", "--csv", "good.stp"]).stdout), titles);
});

test("a finding is file:line:column: severity: message [code], and --notes lists all", () => {
  assert.match(run(["check", "bad.stp"]).stdout, /^bad\.stp:13:41: (error|warning|note): .+ \[syntax\]$/m);
  const listed = (...flags) => run(["check", ...flags], stepText("#1=!OWN();")).stdout.includes("[unknown-entity]");
  assert.deepEqual([listed(), listed("--notes")], [false, true]);
});

test("the exit codes keep their meanings", () => {
  const status = (...args) => run(args).status;
  assert.deepEqual([status("check", "good.stp"), status("report", "bad.stp"), status("tree", "bad.stp")], [0, 0, 0]);
  assert.equal(run(["check", "-"], stepText("#1=CALENDAR_DATE(0,1,1);")).status, 0);
  assert.equal(status("check", "good.stp", "bad.stp"), 1);
  assert.deepEqual([status("check", "absent.stp", "bad.stp"), status("show", "good.stp", "5000")], [2, 2]);
  assert.deepEqual([status(), status("frob"), status("check", "--frob")], [2, 2, 2]);
});

test("each command that reads takes --encoding, --member and --schema", () => {
  for (const [command, ...rest] of [["report"], ["check"], ["tree"], ["show", "1"]]) {
    for (const flag of ["--encoding", "--member", "--schema"]) {
      const { status, stderr } = run([command, "two.zip", ...rest, flag, "nonesuch"]);
      assert.ok(status === 2 && stderr.includes("nonesuch") && !stderr.includes("--help"), `${command} ${flag}`);
    }
  }
  writeFileSync(join(cwd, "shop.exp"), "SCHEMA shop; ENTITY a; END_ENTITY; END_SCHEMA;");
  const member = json("report", "two.zip").summary.archive.members[1];
  const { summary } = json("report", "two.zip", "--member", member, "--encoding", "gbk", "--schema", "shop.exp");
  assertKeeps(summary, { archive: { member }, encoding: "GBK", protocol: { source: "supplied" } });
});

test("a folder is searched for each released ending", () => {
  const endings = ["stp", "STEP", "p21", "210", "ifc", "stpnc", "stpZ", "stepz", "ifczip", "stp.gz", "stp.zip"];
  const paths = endings.map((ending) => join("folder", "inner", `part.${ending}`));
  mkdirSync(join(cwd, "folder/inner"), { recursive: true });
  for (const path of paths) writeFileSync(join(cwd, path), stepText(""));
  const lines = run(["check", "--json", "folder"]).stdout.trim().split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).file),
    paths.toSorted(),
  );
});

test("--depth, --help and --version", () => {
  const hasBolt = (...flags) => run(["tree", "good.stp", ...flags]).stdout.includes("#24");
  assert.deepEqual([hasBolt(), hasBolt("--depth", "1")], [true, false]);
  for (const word of ["--help", "-h", "help"]) assert.match(run([word]).stdout, /report[^]*serve/);
  assert.equal(run(["--version"]).stdout, `${JSON.parse(readFileSync(join(root, "package.json"))).version}\n`);
});

test("serve takes a port and a file", async (t) => {
  const child = spawn(process.execPath, [program, "serve", "--port", "0", "good.stp"], { cwd });
  t.after(() => child.kill());
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  assert.match(`${printed}`, /http:\/\/localhost:(?!8021\/)\d+\/#src=\S+good\.stp/);
});
