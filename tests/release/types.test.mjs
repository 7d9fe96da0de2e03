// The declarations keep all that was released, and the calls give what is declared. So results keep their fields.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { compare, open } from "step-inspector";
import { fixtureFiles } from "../../bench/sets.mjs";
import { setOf } from "../node/sets.mjs";
import { root, sample, scratchFolder, stepText } from "../support.mjs";
import { releasedCalls, releasedSetCalls } from "./calls.mjs";
import { here, RELEASES } from "./releases.mjs";

/** What the compiler says against a program that has the package installed. */
function complaints(lines) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/step-inspector"), "junction");
  writeFileSync(join(cwd, "program.mts"), lines.join("\n"));
  const folder = join(root, "node_modules/typescript");
  const tsc = join(folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).bin.tsc);
  const flags = ["--strict", "--noEmit", "--noErrorTruncation", "--module", "nodenext", "--target", "es2023"];
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, ...flags, "program.mts"], { cwd });
  return status === 0 ? "" : `${stdout}${stderr}` || "The compiler failed.";
}

const moduleAt = (path) => JSON.stringify(path.replace(/\.d\.ts$/, ".js"));
const PRELUDE = [
  `import type { Lost } from ${moduleAt(join(here, "lost.d.ts"))};`,
  "declare function none<_ extends never>(): void;",
];
const ARGUMENTS =
  /(Options|Query)$|^(Source|Paging|Bounded|CsvCell|List|SetList|SetRoot|SetEntry|SetSources|Supplied|Supplier|FrameSupplier|FrameFile)$/;

for (const { version, folder, entries } of RELEASES) {
  const declared = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("");
  // Any assignment's kind fits each type parameter that has no default.
  const applied = (name) => (new RegExp(`(type|interface) ${name}<[^=>]*>`).test(declared) ? `${name}<"date">` : name);

  for (const [entry, { declarations, values, types }] of Object.entries(entries)) {
    test(`the declarations of "${entry}" keep those of ${version}`, () => {
      const program = [
        ...PRELUDE,
        `import type * as Old from ${moduleAt(join(folder, declarations))};`,
        `import type * as New from "step-inspector${entry.slice(1)}";`,
        ...values.map((name) => `none<Lost<typeof Old.${name}, typeof New.${name}, "${name}", "result">>();`),
        ...types.map((name) => {
          const side = ARGUMENTS.test(name) ? "argument" : "result";
          return `none<Lost<Old.${applied(name)}, New.${applied(name)}, "${name}", "${side}">>();`;
        }),
      ];
      assert.equal(complaints(program), "");
    });
  }
}

test("a kind narrows a result, and a tag or an event's name its type", () => {
  const program = `
    import { open, type AssignmentOf, type Summary } from "step-inspector";
    import type { StepInspectorElement } from "step-inspector/element";
    import { connect } from "step-inspector/frame";
    const file = await open(new Blob([]));
    (await file.assignments({ kind: "date" })) satisfies AssignmentOf<"date">[];
    (await file.assignmentPage({ kind: ["date"] })).items[0].suspect satisfies boolean;
    const inspector = document.createElement("step-inspector") satisfies StepInspectorElement;
    inspector.addEventListener("load", ({ detail }) => detail.summary satisfies Summary);
    inspector.removeEventListener("error", ({ detail }) => detail.code satisfies string);
    inspector.addEventListener("click", (event) => event.clientX satisfies number);
    [inspector.src, inspector.views, inspector.theme, inspector.locked] = ["a.stp", "source", "dark", true];
    [inspector.wasm, inspector.worker, inspector.location] = ["core.wasm", false, { view: "source" }];
    connect(document.createElement("iframe")).on("load", ({ summary }) => summary satisfies Summary);`;
  assert.equal(complaints([program]), "");
});

test("the calls give what is declared", async () => {
  const cases = ["modules", "meaning"].flatMap((group) => {
    const folder = join(root, "tests/cases", group);
    return readdirSync(folder).flatMap((name) => (name.endsWith(".stp") ? [readFileSync(join(folder, name))] : []));
  });
  const everyValue = stepText(`#1=A('s',1,1.5,.T.,"0F",#1,(1),B(2),$,*,@1,?);`).replace(
    "DATA;",
    "ANCHOR;<a>=#1;ENDSEC;REFERENCE;#9=<b.stp#c>;ENDSEC;DATA;",
  );
  const program = new Set([
    'import type { StepFile } from "step-inspector";',
    "type Result<Name extends keyof StepFile> = Awaited<ReturnType<StepFile[Name]>>;",
  ]);
  const samples = ["coolant-skid", "generator-plcs", "damaged-bracket", "bearing-plate"].map(sample);
  for (const bytes of [...samples, gzipSync(everyValue), ...cases]) {
    const file = await open(bytes);
    const some = [await file.products({ limit: 3 }), await file.assignmentPage({ limit: 1 })];
    for (const [name, ...args] of releasedCalls([1, ...some.flatMap(({ items }) => items.map(({ id }) => id))]))
      program.add(`(${JSON.stringify(await file[name](...args))}) satisfies Result<"${name}">;`);
    await file.close();
  }
  assert.equal(complaints([...program]), "");
});

/** As source text, with each typed array as one of its class. */
const literal = (value) =>
  JSON.stringify(value, (_, it) => (ArrayBuffer.isView(it) ? `<${it.constructor.name}>` : it)).replace(
    /"<(\w+Array)>"/g,
    "new $1()",
  );

test("shapes, sets and comparisons give what is declared", async (t) => {
  const [plate, before, after] = await Promise.all(
    ["bearing-plate", "coolant-skid", "coolant-skid-d"].map((name) => open(sample(name))),
  );
  const { "parts/plate.stp": _lacking, ...files } = fixtureFiles();
  const set = await setOf(t, { ...files, "skid.stp": sample(), "empty.stp": "" });
  t.after(() => Promise.all([plate, before, after].map((it) => it.close())));
  const node = (await set.tree("assembly", { parent: (await set.node({ file: "row.stp" })).id })).items[0];

  const program = [
    'import type { Comparison, StepFile, StepSet } from "step-inspector";',
    "type Result<Call extends (...args: never) => unknown> = Awaited<ReturnType<Call>>;",
    `(${literal(await compare(before, after))}) satisfies Comparison;`,
  ];
  for (const name of ["shape", "annotations"])
    program.push(`(${literal(await plate[name]())}) satisfies Result<StepFile["${name}"]>;`);
  for (const [name, ...args] of [["shape"], ...releasedSetCalls({ file: "skid.stp", id: 16 }, node)])
    program.push(`(${literal(await set[name](...args))}) satisfies Result<StepSet["${name}"]>;`);
  assert.equal(complaints(program), "");
});

test("the comparison lets additions pass, and names each loss", () => {
  const cases = [
    ["{ a: 'x' }", "{ a: 'x' | 'y'; b: 1 }", "never"],
    ["{ kind: 'x'; a: string }", "{ kind: 'x'; a: string } | { kind: 'y' }", "never"],
    ["(a?: { b?: string }) => void", "(a?: { b?: string | URL; c?: 1 }, d?: 1) => void", "never"],
    ["(on: (a: 'x') => void) => void", "(on: (a: 'x' | 'y') => void) => void", "never"],
    ["{ a: { b: 1; c: 1 }[] }", "{ a: { b: 1 }[] }", "'T.a[].c is gone'"],
    ["'x' | 'y'", "'x'", "'T cannot be y'"],
    ["'x' | 'y'", "string", "'T has another type'"],
    ["() => Promise<string>", "() => Promise<string | null>", "'T() has another type'"],
    ["{ a: string }", "{ a?: string }", "'T.a has another type'"],
    ["{ kind: 'x' } | { kind: 'y' }", "{ kind: 'x' }", "'T lacks y'"],
    ["(a?: { b?: 1; c?: 1 }) => void", "(a?: { b?: 1 }) => void", "'T(0).c is gone'"],
    ["(a: { b?: 1 }) => void", "(a: { b?: 1; c: 1 }) => void", "'T(0).c is required'"],
    ["(a: 1) => void", "(a: 1, b: 1) => void", "'T takes other arguments'"],
  ];
  const lines = cases.flatMap(([old, now, loss]) => {
    const lost = `Lost<${old}, ${now}, "T", "result">`;
    return [`none<Exclude<${lost}, ${loss}>>();`, `none<Exclude<${loss}, ${lost}>>();`];
  });
  assert.equal(complaints([...PRELUDE, ...lines]), "");
  assert.match(complaints([...PRELUDE, 'none<Lost<{ a: 1 }, object, "T", "result">>();']), /T\.a is gone/);
});
