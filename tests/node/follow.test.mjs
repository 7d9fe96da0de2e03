// The command line's --follow.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { assemblyFile, fixtureFiles, partFile } from "../../bench/sets.mjs";
import { root, scratchFolder } from "../support.mjs";
import { zipOf } from "../zip.mjs";

const cwd = scratchFolder();

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, folder, name)), { recursive: true });
    writeFileSync(join(cwd, folder, name), text);
  }
}

const run = (...args) =>
  spawnSync(process.execPath, [join(root, "pkg/dist/node/cli.js"), ...args], { cwd, encoding: "utf8" });

const { "parts/pin.stp": pin, ...others } = fixtureFiles();
write("fixture", { ...others, "Bought/PIN.STP": pin, "unrelated.stp": partFile("Unrelated") });
write(".", { "all.zip": zipOf(fixtureFiles()), "secret.stp": partFile("Secret") });

test("tree, bom, shape and report follow the named files, and only when asked", () => {
  const follow = (...args) => {
    const { stdout, stderr, status } = run(...args, "--follow", "fixture/fixture.stp");
    assert.deepEqual([stderr, status], ["", 0]);
    return stdout;
  };
  assert.match(follow("tree"), /└─ 3 × Pin {2}Bought\/PIN.STP #\d+\n$/);
  assert.match(follow("tree", "--csv"), /"remark","defined in","fault of its file"\r\n/);
  assert.match(follow("bom"), /6 {2}Pin +part +Bought\/PIN.STP/);
  assert.match(follow("shape"), /^Size +50 × 50 × 34 mm/);
  const reports = follow("report", "--json").trim().split("\n").map(JSON.parse);
  assert.deepEqual(
    reports.map((it) => it.file.replaceAll("\\", "/")),
    ["fixture.stp", "Bought/PIN.STP", "parts/plate.stp", "row.stp"].map((it) => `fixture/${it}`),
  );
  assert.deepEqual([reports[0].billOfMaterials.map((it) => it.quantity), reports[0].missing], [[1, 2, 6], []]);
  assert.doesNotMatch(run("tree", "fixture/fixture.stp").stdout, /Pin/);
  assert.match(run("bom", "--follow", "all.zip").stdout, /6 {2}Pin +part +parts\/pin.stp/);
  assert.match(run("check", "--follow", "all.zip").stderr, /no option --follow/);
});

test("nothing outside the top file's folder is read", () => {
  const names = [
    "../secret.stp",
    "..\\secret.stp",
    "%2E%2E/secret.stp",
    "..%2Fsecret.stp",
    join(cwd, "secret.stp"),
    `file://${cwd}/secret.stp`,
    "link.stp",
    "up/secret.stp",
  ];
  write("closed", {
    "top.stp": assemblyFile(
      "Top",
      names.map((name, at) => [`P${at}`, name]),
    ),
  });
  symlinkSync(join(cwd, "secret.stp"), join(cwd, "closed/link.stp"));
  symlinkSync(cwd, join(cwd, "closed/up"));
  const { stdout, stderr, status } = run("tree", "--follow", "closed/top.stp");
  assert.doesNotMatch(stdout, /Secret/);
  assert.deepEqual(
    [stdout.match(/is missing\)/g).length, /It is wanted by top.stp/.test(stderr), status],
    [names.length, true, 2],
  );
});

test("two candidates in the folder are named, and neither is used", () => {
  write("twice", {
    "top.stp": assemblyFile("Top", [["Nut", "nut.stp"]]),
    "a/nut.stp": partFile("A"),
    "b/nut.stp": partFile("B"),
  });
  const { stdout, stderr } = run("tree", "--follow", "twice/top.stp");
  assert.match(stderr, /nut.stp could be any of a\/nut.stp, b\/nut.stp/);
  assert.doesNotMatch(stdout, /^[AB] /m);
});

test("files of one name in several folders are each read, and a member that cannot be is named", () => {
  write("same", {
    "asm.stp": assemblyFile("Top", [["A", "a/asm.stp"]]),
    "a/asm.stp": assemblyFile("A", [["B", "b/asm.stp"]]),
    "a/b/asm.stp": partFile("B"),
  });
  assert.match(run("tree", "--follow", "same/asm.stp").stdout, /1 × B {2}a\/b\/asm.stp/);
  write(".", { "bad.zip": zipOf({ ...fixtureFiles(), "mesh.stp": "solid mesh" }) });
  const { stderr, status } = run("bom", "--follow", "bad.zip");
  assert.deepEqual([/bad.zip: mesh.stp: This is not a STEP file/.test(stderr), status], [true, 2]);
});
