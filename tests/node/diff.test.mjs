// The command `diff`, alone and as git's driver.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { example, hostile, root, sample, samplePath, scratchFolder, stepText } from "../support.mjs";
import { compared } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";
import { rewritten } from "./rewriting.mjs";

const program = join(root, "pkg/dist/node/cli.js");
const cwd = scratchFolder();
const diff = (args, input) => spawnSync(process.execPath, [program, "diff", ...args], { cwd, input, encoding: "utf8" });

for (const name of ["coolant-skid", "coolant-skid-d"]) cpSync(samplePath(name), join(cwd, `${name}.stp`));
const [C, D] = ["coolant-skid.stp", "coolant-skid-d.stp"];
writeFileSync(
  join(cwd, "anew.stp"),
  rewritten(sample().toString("latin1").replace("Service desk", "Office"), 1),
  "latin1",
);
writeFileSync(join(cwd, "mesh.stp"), "solid mesh");

test("it prints what the docs show, and exits with 1", () => {
  const { stdout, stderr, status } = diff([C, D]);
  assert.deepEqual([stdout, stderr, status], [example("docs/compare.md", "diff"), "", 1]);
});

test("no change beyond the header exits with 0", () => {
  const { stdout, status } = diff([C, "anew.stp"]);
  assert.equal(status, 0);
  assert.match(stdout, /No change found beyond the header\.\n[^]*Header\n~ author: Service desk → Office\n$/);
  assert.match(diff(["-", C], sample()).stdout, /^--- \(standard input\)\n.*\nNo change found\.\n/);
});

test("changes that read alike are one line, with their count", () => {
  const alias = (id) => `#${id}=APPLIED_IDENTIFICATION_ASSIGNMENT('twice',#9000,(#16));`;
  const more = `DATA;#9000=IDENTIFICATION_ROLE('alias',$);${alias(9001)}${alias(9002)}`;
  const { stdout } = diff([C, "-"], Buffer.from(sample().toString("latin1").replace("DATA;", more), "latin1"));
  assert.match(stdout, /2 assignments added\.[^]*Assignments\n\+ VLV-100 Relief valve: alias: twice \[2 times\]\n$/);
});

test("trouble exits with 2, and names the file", () => {
  for (const [args, message] of [
    [["absent.stp", C], /absent\.stp: There is no such file/],
    [[C, "mesh.stp"], /mesh\.stp: /],
    [[".", C], /It is a folder/],
    [[C], /takes two files/],
    [[C, C, C], /takes two files/],
    [["-", "-"], /Only one/],
    [[C, D, "--json", "--csv"], /Choose one/],
    [["--git", C, D], /arguments that git gives/],
  ]) {
    const { stdout, stderr, status } = diff(args);
    assert.deepEqual([stdout, status], ["", 2], args.join(" "));
    assert.match(stderr, message);
  }
});

test("--json is compare()'s result, and --csv has a row for each change", async () => {
  const comparison = await compared(sample(), sample("coolant-skid-d"));
  const [json, csv] = [diff([C, D, "--json"]), diff([C, D, "--csv"])];
  assert.deepEqual([JSON.parse(json.stdout), json.status, csv.status], [{ before: C, after: D, ...comparison }, 1, 1]);
  const rows = csv.stdout.trim().split("\r\n");
  assert.equal(rows.length, 1 + comparison.changes.length);
  assert.equal(
    rows[0],
    '"subject","change","product","what","before","after","note","kind","doubtful","implied","ids before","ids after"',
  );
  const alias = '"assignment","changed","VLV-100 Relief valve","alias","88-2041","88-2077",,"alias",false,false,"#121 ';
  assert.ok(rows.some((row) => row.startsWith(alias)));
});

test("doubts are marked, and --all lists what follows from other changes", () => {
  const design = (id, more = {}) =>
    designText({
      products: { top: {}, bolt: { id, disc: aDisc(id.length + 10) }, ...more },
      uses: ["bolt", ...Object.keys(more)].map((part) => ({ whole: "top", part })),
    });
  writeFileSync(join(cwd, "later.stp"), design("Hex bolt M3x10", { Cap: { approval: "approved" } }));
  const [short, long] = [[], ["--all"]].map(
    (flags) => diff(["-", "later.stp", ...flags], design("Hex bolt M3x8")).stdout,
  );
  assert.match(short, /name: Hex bolt M3x8 → Hex bolt M3x10 \(matched by place\) \?\n/);
  assert.match(short, /Doubtful matches\n\? Hex bolt M3x8 → Hex bolt M3x10: by place\n\n1 further change follows/);
  assert.match(long, /\+ Cap: approval: approved\n[^]*= top: by identifier\n/);
});

test("a file's text stays text", () => {
  writeFileSync(join(cwd, "empty.stp"), stepText(""));
  // oxlint-disable-next-line no-control-regex -- these must not get through
  const unsafe = /[\x07\x1B\x9B\u202E]/;
  for (const flags of [["--all"], ["--json"]])
    assert.doesNotMatch(diff(["empty.stp", "-", ...flags], hostile).stdout, unsafe);
  const csv = diff(["empty.stp", "-", "--csv"], hostile).stdout;
  assert.ok(csv.includes(`"'=HYPERLINK(`) && !/"[=+@-]/.test(csv.replaceAll('""', "")));
});

const hasGit = process.platform !== "win32" && spawnSync("git", ["--version"]).status === 0;

test("the docs' example makes it git's diff driver", { skip: !hasGit && "there is no git" }, () => {
  const [repository, bin] = ["repository", "bin"].map((name) => join(cwd, name));
  for (const folder of [repository, bin]) mkdirSync(folder);
  writeFileSync(join(bin, "step-inspector"), `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: repository, GIT_CONFIG_NOSYSTEM: "1" };
  const shell = (script) => {
    const { stdout, stderr, status } = spawnSync("sh", ["-ec", script], { cwd: repository, env, encoding: "utf8" });
    assert.equal(status, 0, stderr);
    return stdout + stderr;
  };
  for (const name of ["-skid.stp", "gone.stp", "lost.stp"]) cpSync(samplePath(), join(repository, name));
  shell("git init -q; git add .; git -c user.name=test -c user.email=test@example.com commit -qm first");
  cpSync(samplePath("coolant-skid-d"), join(repository, "-skid.stp"));
  rmSync(join(repository, "gone.stp"));
  writeFileSync(join(repository, "lost.stp"), "solid mesh");
  const output = shell(example("docs/compare.md", "git"));
  assert.match(
    output,
    /^--- a\/-skid\.stp\n\+\+\+ b\/-skid\.stp\n[^]*2027-01-31 → 2029-01-31\n[^]*gone\.stp is deleted\.\n/,
  );
  assert.match(output, /step-inspector: lost\.stp: /);
});
