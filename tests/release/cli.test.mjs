// The released commands, flags, JSON fields and exit codes.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { compare, open } from "step-inspector";
import { fixtureFiles } from "../../bench/sets.mjs";
import { root, sample, samplePath, scratchFolder, stepText } from "../support.mjs";
import { COLUMNS } from "./columns.mjs";
import { assertKeeps, csvTitles } from "./releases.mjs";

const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
const run = (args, input = "") => spawnSync(process.execPath, [program, ...args], { cwd, input, encoding: "utf8" });
const json = (...args) => JSON.parse(run([...args, "--json"]).stdout);

cpSync(samplePath(), join(cwd, "good.stp"));
cpSync(samplePath("damaged-bracket"), join(cwd, "bad.stp"));
cpSync(samplePath("coolant-skid-d"), join(cwd, "later.stp"));
cpSync(samplePath("bearing-plate"), join(cwd, "plate.stp"));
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

test("so has that of bom, shape, pmi and diff", async (t) => {
  const [later, plate] = [await open(sample("coolant-skid-d")), await open(sample("bearing-plate"))];
  t.after(() => Promise.all([later.close(), plate.close()]));
  assertKeeps(json("bom", "good.stp"), { file: "good.stp", billOfMaterials: (await good.billOfMaterials()).items });
  assertKeeps(json("shape", "good.stp", "--root", "16"), { file: "good.stp", ...(await good.measure({ root: 16 })) });
  const names = { before: "good.stp", after: "later.stp" };
  assertKeeps(json("diff", "good.stp", "later.stp"), { ...names, ...(await compare(good, later)) });

  const { file, characteristics, items, annotationCount } = json("pmi", "plate.stp");
  assert.deepEqual([file, annotationCount], ["plate.stp", (await plate.annotations()).total]);
  assertKeeps(
    items.filter(({ kind }) => kind === "dimension"),
    await plate.assignments({ kind: "dimension" }),
  );
  const limits = { nominal: 6.6, lowerLimit: 6.6, upperLimit: 6.8, unit: "mm" };
  const named = { number: 2, kind: "dimension", characteristic: "diameter", text: "⌀6.6 +0.2/0", id: 337 };
  assertKeeps(characteristics[1], {
    ...named,
    ...limits,
    datums: [],
    notes: [],
    part: (await plate.tree("assembly")).items[0].label,
  });
});

test("the CSV keeps its columns", () => {
  for (const [command, titles] of Object.entries({
    "report good.stp": `file,${COLUMNS.assignments}`,
    "tree good.stp": `file,${COLUMNS.tree}`,
    "bom good.stp": `file,${COLUMNS.materials}`,
    "pmi plate.stp": `file,${COLUMNS.pmi}`,
    "diff good.stp later.stp": COLUMNS.changes,
  }))
    assertKeeps(csvTitles(run([...command.split(" "), "--csv"]).stdout), titles.split(","));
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

test("so do those of --strict, diff and diff --git", () => {
  const doubtful = stepText("#1=DATE_ROLE($);");
  assert.deepEqual([run(["check"], doubtful).status, run(["check", "--strict"], doubtful).status], [0, 1]);
  const statuses = ["good.stp", "later.stp", "absent.stp"].map((name) => run(["diff", "good.stp", name]).status);
  assert.deepEqual(statuses, [0, 1, 2]);
  const { status, stdout } = run("diff --git -- a.stp good.stp 1 100644 later.stp 2 100644".split(" "));
  assert.deepEqual([status, stdout.includes("88-2077")], [0, true]);
});

test("--all, --glb, --jobs and --follow", () => {
  const printed = (...args) => run(args).stdout;
  assert.ok(printed("diff", "good.stp", "later.stp", "--all").length > printed("diff", "good.stp", "later.stp").length);
  run(["shape", "plate.stp", "--glb", "plate.glb"]);
  assert.match(readFileSync(join(cwd, "plate.glb"), "latin1"), /^glTF/);
  assert.equal(printed("check", "good.stp", "bad.stp", "--jobs", "2"), printed("check", "good.stp", "bad.stp"));

  mkdirSync(join(cwd, "set/parts"), { recursive: true });
  for (const [name, text] of Object.entries(fixtureFiles())) writeFileSync(join(cwd, "set", name), text);
  for (const command of ["tree", "bom"]) assert.match(printed(command, "set/fixture.stp", "--follow"), /Pin/);
  assert.equal(json("shape", "set/fixture.stp", "--follow").complete, true);
  const { billOfMaterials, missing, faults } = JSON.parse(
    printed("report", "set/fixture.stp", "--follow", "--json").split("\n")[0],
  );
  assert.deepEqual([billOfMaterials.length, missing, faults], [3, [], []]);
});

test("each command that reads takes --encoding, --member and --schema", () => {
  for (const [command, ...rest] of [["report"], ["check"], ["tree"], ["show", "1"], ["bom"], ["shape"], ["pmi"]]) {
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
