import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join, sep } from "node:path";
import { test } from "node:test";
import { hostile, root, sample, samplePath, scratchFolder, stepText } from "../support.mjs";

const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
const run = (args, input) =>
  spawnSync(process.execPath, [program, ...args], { cwd, input, encoding: "utf8", maxBuffer: 1 << 26 });

mkdirSync(join(cwd, "parts/deeper"), { recursive: true });
cpSync(samplePath(), join(cwd, "parts/a.stp"));
cpSync(samplePath("damaged-bracket"), join(cwd, "parts/deeper/c.STEP"));
writeFileSync(join(cwd, "parts/b.stp"), "solid mesh");
writeFileSync(join(cwd, "parts/notes.txt"), "not asked for");
writeFileSync(join(cwd, "hostile\x1B[2J.stp"), hostile);

test("report prints a readable summary", () => {
  const { stdout, stderr, status } = run(["report", "parts/a.stp"]);
  assert.deepEqual([stderr, status], ["", 0]);
  assert.match(stdout, /Protocol +AP242: Managed model-based 3D engineering/);
  assert.match(
    stdout,
    /alias \(2\)\n {2}#121 alias: 88-2041 \(used by: Example Ventile München\) → VLV-100 Relief valve\n/,
  );
  assert.match(stdout, /containment \(3\)\n {2}#50 SKID-0412 Coolant skid, rev 1 → TANK-9/);
});

test("a folder gives one JSON line a file, and a bad file stops nothing", () => {
  const { stdout, stderr, status } = run(["report", "--json", "absent.stp", "parts"]);
  const reports = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.deepEqual(
    reports.map(({ file, summary }) => [file, summary.instanceCount]),
    [
      [join("parts", "a.stp"), 1677],
      [join("parts", "deeper", "c.STEP"), 22],
    ],
  );
  assert.match(stderr, /absent.stp: There is no such file.*\n.*b.stp: .*STL/);
  assert.equal(status, 2);
});

function filesRead(...operands) {
  const { stdout, stderr, status } = run(["check", "--json", ...operands]);
  assert.deepEqual([stderr, status], ["", 0]);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).file.replaceAll(sep, "/"));
}

mkdirSync(join(cwd, "set (1)/inner"), { recursive: true });
for (const name of ["a.stp", "b [2].STP", "ab.step", "inner/c.stp"]) cpSync(samplePath(), join(cwd, "set (1)", name));
writeFileSync(join(cwd, "set (1)/._a.stp"), "\0\x05\x16\x07\0\x02\0\0Mac OS X");

test("macOS's companion files in a folder are passed over", () => {
  assert.deepEqual(
    filesRead("set (1)"),
    ["a.stp", "ab.step", "b [2].STP", "inner/c.stp"].map((name) => `set (1)/${name}`),
  );
});

test("a pattern that the shell left is expanded", () => {
  for (const [pattern, names] of [
    ["set (1)/*.stp", ["a.stp", "b [2].STP"]],
    ["set*/?.st*", ["a.stp"]],
    ["set (1)/* [2].*", ["b [2].STP"]],
    ["set*/**/?.stp", ["a.stp", "inner/c.stp"]],
    ["set (1)/in*", ["inner/c.stp"]],
    ["*/inner/c.stp", ["inner/c.stp"]],
  ])
    assert.deepEqual(
      filesRead(pattern),
      names.map((name) => `set (1)/${name}`),
      pattern,
    );
  assert.deepEqual(filesRead(join(cwd, "set*/a.stp")), filesRead(join(cwd, "set (1)/a.stp")));
  const { stderr, status } = run(["check", "*.p21"]);
  assert.deepEqual([stderr, status], ["step-inspector: *.p21: No file matches it.\n", 2]);
  assert.match(run(["serve", "set*/*.stp"]).stderr, /at most one file/);
});

test("CSV comes from standard input", () => {
  const rows = run(["report", "--csv"], sample()).stdout.split("\r\n");
  assert.equal(rows[0], '\uFEFF"file","id","kind","role","value","details","item ids","items"');
  assert.ok(
    rows.includes('"(standard input)",76,"date","delivery","2024-02-20","","#41","SKID-0412 Coolant skid, rev 1"'),
  );
});

test("check prints places, and its exit code tells errors from warnings", () => {
  const { stdout, status } = run(["check", samplePath("damaged-bracket")]);
  assert.match(stdout, /damaged-bracket.stp:13:41: error: #6 lacks the semicolon at its end. \[syntax\]\n/);
  assert.match(stdout, /9 errors, 1 warning, 0 notes\n$/);
  assert.deepEqual([status, run(["check", "-"], stepText("#1=CALENDAR_DATE(0,1,1);")).status], [1, 0]);
  writeFileSync(join(cwd, "shop.exp"), "SCHEMA shop; ENTITY pen; n : INTEGER; END_ENTITY; END_SCHEMA;");
  assert.equal(
    JSON.parse(run(["check", "--json", "--schema", "shop.exp"], stepText("#1=PEN('x');", "SHOP")).stdout).diagnostics[0]
      .code,
    "attribute-type",
  );
});

test("check says once for each cause whether it matters", () => {
  const { stdout } = run(["check", "-"], stepText("#1=DATE_ROLE($);\n#2=DATE_ROLE($);"));
  assert.equal(stdout.match(/\[missing-value\]$/gm).length, 2);
  assert.equal(stdout.match(/: DATE_ROLE\.name is required, but unset\. Nothing depends on .+\.$/gm).length, 1);
});

test("check --strict fails on a warning, but not on a note", () => {
  const status = (input) => run(["check", "--strict"], input).status;
  const inputs = [sample(), stepText("#1=!OWN();"), stepText("#1=CALENDAR_DATE(0,1,1);"), sample("damaged-bracket")];
  assert.deepEqual(inputs.map(status), [0, 0, 1, 1]);
});

test("show prints an instance with both its sides", () => {
  const { stdout } = run(["show", "parts/a.stp", "#101"]);
  assert.match(
    stdout,
    /^#101 CERTIFICATION {2}Type examination 4471 {2}\(line 92\)\n {2}name +'Type examination 4471'/,
  );
  assert.match(
    stdout,
    /Refers to \(1\)\n {2}#100 .*\[kind\]\n\nUsed by \(2\)\n {2}#102 .*\n {2}#107 .*expiry: 2027-01-31/,
  );
  assert.match(run(["show", "parts/a.stp", "5000"]).stderr, /#5000 is not in the file/);
});

test("tree prints both trees", () => {
  const lines = [
    "CS-200 Coolant skid, rev C  #12",
    "├─ 2 × PU-40 Pump unit, rev A  #15  [P1 left pump, P2 right pump]",
    "│  ├─ 1 × VLV-100 Relief valve, rev B  #18  [V1 outlet valve]",
    "│  └─ 6 × M8-30 Bolt, rev A  #24  [flange bolts]",
    "└─ 1 × TK-90 Tank, rev A  #21  [T1]",
    "",
    "Containment",
  ];
  assert.deepEqual(run(["tree", "parts/a.stp"]).stdout.split("\n").slice(0, 7), lines);
  assert.doesNotMatch(run(["tree", "--depth", "1", "parts/a.stp"]).stdout, /Bolt/);
});

test("tree --csv has a row for each line of both trees", () => {
  const rows = run(["tree", "--csv", "parts/a.stp"]).stdout.split("\r\n");
  assert.equal(
    rows[2],
    '"parts/a.stp","assembly",1,12,15,"PU-40 Pump unit, rev A",2,,"P1 left pump, P2 right pump",7,,,',
  );
  assert.equal(rows.filter((row) => row.includes('"containment"')).length, 4);
});

test("bom gives each part once with its total, in three forms", () => {
  assert.deepEqual(run(["bom", "parts/a.stp"]).stdout.split("\n").slice(0, 2), [
    "Total  Part                         Kind      Occurrences",
    "    2  PU-40 Pump unit, rev A       assembly  P1, P2",
  ]);
  assert.match(run(["bom", "--csv", "parts/a.stp"]).stdout, /\r\n"parts\/a.stp",24,"M8-30","Bolt","A",12,,"part",/);
  const { billOfMaterials } = JSON.parse(run(["bom", "--json", "parts/a.stp"]).stdout);
  assert.deepEqual(
    billOfMaterials.map((row) => row.quantity),
    [2, 2, 12, 1],
  );
});

test("no control character of a file or its name comes through", () => {
  const name = "hostile\x1B[2J.stp";
  for (const args of [
    ["report", name],
    ["report", "--json", name],
    ["report", "--csv", name],
    ["check", name],
    ["show", name, "3"],
    ["show", name, "4000"],
    ["tree", name],
    ["tree", "--csv", name],
    ["bom", name],
  ]) {
    const { stdout, stderr } = run(args);
    // oxlint-disable-next-line no-control-regex
    assert.doesNotMatch(stdout + stderr, /[\0-\x09\x0B\x0C\x0E-\x1F\x7F-\x9F\u202E]|^$/, args.join(" "));
  }
  assert.equal(JSON.parse(run(["report", "--json", name]).stdout).products[0].description, "\x1B[31m\x9B\x07\u202Ered");
});

test("a wrong command is explained", () => {
  assert.match(run(["--help"]).stdout, /^Usage: step-inspector/);
  for (const [args, words] of [
    [[], /Name a command/],
    [["frob"], /no command "frob"/],
    [["tree", "--json"], /no option --json/],
    [["report", "--what"], /--what/],
    [["show", "parts/a.stp"], /file and an id/],
  ]) {
    const { stderr, status } = run(args);
    assert.ok(status === 2 && words.test(stderr) && stderr.includes("--help"), stderr);
  }
});

test("a closed pipe ends it quietly", async () => {
  const child = spawn(process.execPath, [program, "report", "--json", ...Array(300).fill("parts/a.stp")], { cwd });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  child.stdout.once("data", () => child.stdout.destroy());
  assert.deepEqual([(await once(child, "close"))[0], errors], [0, ""]);
});

test("a closed pipe does not change check's verdict", async () => {
  for (const [last, status] of [
    ["parts/a.stp", 0],
    ["parts/deeper", 1],
    ["absent.stp", 2],
  ]) {
    for (const closed of [["stdout"], ["stdout", "stderr"]]) {
      const child = spawn(process.execPath, [program, "check", ...Array(20).fill("parts/a.stp"), last], { cwd });
      for (const name of closed) child[name].destroy();
      assert.equal((await once(child, "close"))[0], status, `${last} without ${closed}`);
    }
  }
});

test("serve gives the page and the one file, and only under its own name", async (t) => {
  const child = spawn(process.execPath, [program, "serve", "--port", "0", "parts/a.stp"], { cwd });
  t.after(() => child.kill());
  const address = new URL(/http\S+/.exec(await once(child.stdout, "data"))[0].replace("localhost", "127.0.0.1"));
  const file = new URL(new URLSearchParams(address.hash.slice(1)).get("src"), address);
  assert.match(await (await fetch(address)).text(), /<step-inspector>/);
  assert.equal(await (await fetch(file)).text(), sample().toString());
  const status = async (path, host = address.host) =>
    (await once(get({ host: address.hostname, port: address.port, path, headers: { host } }), "response"))[0].resume()
      .statusCode;
  assert.deepEqual(
    [await status("/a.stp"), await status("/../node/cli.js"), await status(file.pathname, "elsewhere.example")],
    [404, 404, 403],
  );
});
