// Each released option still has its effect, and each released word is still understood.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ASSIGNMENT_COLUMNS, assignmentCells, detailsOf, isSupported, open, StepError, toCsv } from "step-inspector";
import { root, sample, samplePath, stepText } from "../support.mjs";
import { assertKeeps, RELEASES } from "./releases.mjs";

const file = await open(sample());
after(() => file.close());

const ids = async (answer) => ((await answer).items ?? (await answer)).map(({ id }) => id);
async function once(source, options, ask) {
  const opened = await open(source, options);
  return ask(opened).finally(() => opened.close());
}
const summaryOf = (source, options) => once(source, options, (it) => it.summary());

test("open takes each kind of source", async () => {
  const [bytes, blob] = [new Uint8Array(sample()), new Blob([sample()])];
  const sources = [bytes, bytes.buffer, new DataView(bytes.buffer), blob, blob.stream(), new Response(blob)];
  for (const source of [...sources, Readable.from([bytes]), pathToFileURL(samplePath())])
    assert.equal((await summaryOf(source)).instanceCount, 1677);
});

test("open takes each option", async () => {
  const legacy = Buffer.from(stepText("#1=A('\xC4');"), "latin1");
  assertKeeps(await summaryOf(legacy, { encoding: "koi8-r" }), { encoding: "KOI8-R", encodingSource: "chosen" });
  const zip = readFileSync(join(root, "tests/browser/two-members.zip"));
  const member = (await summaryOf(zip)).archive.members[1];
  assertKeeps((await summaryOf(zip, { member })).archive, { format: "zip", member });
  const express = "SCHEMA shop; ENTITY a; n : STRING; END_ENTITY; END_SCHEMA;";
  for (const schema of [express, new Blob([express])])
    assert.equal((await summaryOf(legacy, { schema })).protocol.source, "supplied");

  const steps = [];
  await summaryOf(Readable.from([legacy]), { size: legacy.length, onProgress: (step) => steps.push(step) });
  const done = { loaded: legacy.length, total: legacy.length };
  for (const phase of ["reading", "indexing"])
    assertKeeps(
      steps.findLast((step) => step.phase === phase),
      done,
    );

  const core = join(root, "pkg/dist/web/core.wasm");
  for (const wasm of [core, pathToFileURL(core), readFileSync(core), await WebAssembly.compile(readFileSync(core))])
    assert.equal((await summaryOf(legacy, { wasm, worker: false })).instanceCount, 1);
});

test("a failure keeps its code", async () => {
  const failing = new ReadableStream({ pull: (stream) => stream.error(new Error("gone")) });
  const failures = {
    empty: () => open(new Blob([])),
    "not-step": () => open(new Blob(["solid mesh"])),
    "too-large": () => open(Readable.from([]), { size: 2 ** 32 - 1 }),
    "bad-archive": () => open(new Blob(["PK\x03\x04"])),
    "bad-encoding": () => open(sample(), { encoding: "runes" }),
    "bad-schema": () => open(sample(), { schema: "no schema" }),
    "bad-argument": () => file.instance("twelve"),
    "read-failed": () => open(failing),
    http: () => open(new Response("", { status: 404 })),
    "wasm-failed": () => open(sample(), { wasm: new Uint8Array(8) }),
    aborted: () => open(sample(), { signal: AbortSignal.abort() }),
    closed: async () => (await once(sample(), {}, async (it) => it)).summary(),
  };
  for (const [code, fail] of Object.entries(failures)) {
    await assert.rejects(fail, { code, name: code === "aborted" ? "AbortError" : "StepError" });
    await assert.rejects(fail, StepError);
  }
});

test("each page takes offset and limit", async () => {
  const leading = { referrers: [17], references: [73], tree: ["assembly"], search: ["valve"] };
  const plain = [
    "types",
    "instances",
    "assignmentPage",
    "roles",
    "relationPage",
    "products",
    "billOfMaterials",
    "source",
  ];
  for (const name of [...plain, ...Object.keys(leading)]) {
    const ask = (paging) => file[name](...(leading[name] ?? []), { ...(name === "tree" && { parent: 12 }), ...paging });
    const { total, items } = await ask({});
    assert.ok(total > 1 && total === items.length, name);
    assertKeeps(await ask({ offset: 1, limit: 1 }), { total, items: [items[1]] });
    assert.equal((await ask({ limit: 1 })).items.length, 1, name);
  }
});

test("maxItems and maxEntries bound the lists inside a result", async () => {
  const lists = [
    async (options) => (await file.instance(73, options)).attributes[2].value.items,
    async (options) => (await file.instances({ type: "APPLIED_DATE_ASSIGNMENT", ...options })).items[0].cells[2].items,
    async (options) => (await file.assignments({ kind: "date", ...options }))[0].items,
    async (options) => (await file.assignmentPage({ kind: "date", ...options })).items[0].items,
    async (options) => (await file.relations(options))[0].to,
    async (options) => (await file.relationPage(options)).items[0].to,
    async (options) => (await file.about(73, options)).assignment.items,
    async (options) => (await file.products(options)).items[0].versions,
    async (options) => (await file.productRecord(10, options)).facts[0].assignment.items,
    async (options) => (await file.tree("assembly", { parent: 12, ...options })).items[0].links,
  ];
  for (const list of lists) assert.ok((await list({ maxItems: 0 })).length < (await list({})).length, `${list}`);
  for (const name of ["about", "productRecord"]) {
    assert.equal((await file[name](17)).truncated, false);
    assert.equal((await file[name](17, { maxEntries: 1 })).truncated, true);
  }
});

test("queries select and sort", async () => {
  for (const ask of [(query) => file.assignments(query), (query) => file.assignmentPage(query)]) {
    assert.deepEqual(await ids(ask({ kind: ["alias", "approval"] })), [87, 121, 124]);
    assert.deepEqual(await ids(ask({ kind: "date", item: 101 })), [107]);
    assert.deepEqual(await ids(ask({ role: "observed on" })), [155, 163]);
    assert.deepEqual(await ids(ask({ kind: "date", text: "EXPIRY" })), [107]);
    assert.deepEqual(await ids(ask({ kind: "date", doubtful: true })), []);
    assert.deepEqual(
      await ids(ask({ kind: "date", sort: "date", descending: true })),
      [107, 180, 163, 155, 81, 76, 73],
    );
    for (const [sort, first] of Object.entries({ id: 73, kind: 73, role: 76, value: 73, item: 73 }))
      assert.equal((await ids(ask({ kind: "date", sort })))[0], first, sort);
  }
  assertKeeps(await file.roles({ kind: "date" }), { items: [{ role: "observed on", count: 2 }] });
  for (const ask of [(query) => file.relations(query), (query) => file.relationPage(query)]) {
    assert.deepEqual(await ids(ask({ kind: "containment" })), [50, 51, 52]);
    assert.deepEqual(await ids(ask({ kind: ["assembly-usage"], item: 24 })), [34]);
  }
});

test("each released kind can be asked for", async () => {
  for (const { folder } of RELEASES) {
    const declared = readFileSync(join(folder, "pkg/wasm/results.d.ts"), "utf8");
    for (const [type, method] of Object.entries({ AssignmentKind: "assignments", RelationKind: "relations" })) {
      const all = await file[method]();
      for (const kind of new RegExp(`type ${type} =([^;]*)`).exec(declared)[1].match(/[\w-]+/g))
        assert.deepEqual(await ids(file[method]({ kind })), await ids(all.filter((it) => it.kind === kind)));
    }
  }
});

test("the other methods take their options", async () => {
  const names = async (options) => (await file.types(options)).items.map(({ name }) => name);
  assert.deepEqual(await names({ filter: "date_assignment" }), ["APPLIED_DATE_ASSIGNMENT"]);
  assert.ok((await names({ filter: "date_assignment", subtypes: true })).includes("DATE_ASSIGNMENT"));
  const total = async (subtypes) => (await file.instances({ type: "PRODUCT", subtypes })).total;
  assert.deepEqual([await total(false), await total(true)], [5, 9]);
  assert.deepEqual(await ids(file.tree("assembly", { parent: 12 })), [15, 21]);
  assert.deepEqual(await ids(file.billOfMaterials({ root: 15 })), [18, 24]);
  assert.deepEqual(await ids(file.findProducts("88-2041")), [16]);
  assert.equal(
    await file.sourceRow({ id: 101 }),
    await file.sourceRow({ line: (await file.instance(101)).line, column: 1 }),
  );
  for (const name of ["check", "problems", "report"]) {
    const phases = new Set();
    await once(sample(), {}, async (it) => {
      await assert.rejects(it[name]({ signal: AbortSignal.abort() }), { code: "aborted" });
      await it[name]({ onProgress: ({ phase }) => phases.add(phase) });
    });
    assert.ok(phases.has("checking"), name);
  }
});

test("the helpers keep their columns and their form", async () => {
  const [alias] = await file.assignments({ kind: "alias" });
  assertKeeps(ASSIGNMENT_COLUMNS, ["id", "kind", "role", "value", "details", "item ids", "items"]);
  const details = detailsOf(alias).map(([name, text]) => `${name}: ${text}`);
  assert.match(details.join(), /Example Ventile/);
  const cells = [121, "alias", "alias", "88-2041", details.join("; "), "#16", alias.items[0].label];
  assertKeeps(assignmentCells(alias), cells);
  assert.equal(toCsv([["=a", 1, true, null]]), '\uFEFF"\'=a",1,true,\r\n');
  assert.equal(toCsv([["a"]], { continued: true }), '"a"\r\n');
  assert.equal(isSupported(), true);
});

test("queries select by time and by validation, and give dates", async () => {
  assert.deepEqual(await ids(file.assignments({ kind: "date", from: "2027" })), [107]);
  assert.deepEqual(await ids(file.assignments({ kind: "date", from: "2027-01", to: "2027-01-30" })), []);
  const [certification] = await file.assignments({ kind: "certification", withDates: true });
  assert.ok(certification.dated.some(({ value }) => value === "2027-01-31"));
  const property = stepText(`#1=PROPERTY_DEFINITION('geometric validation property','',$);
    #2=PROPERTY_DEFINITION('mass','',$);`);
  const selected = (validation) => once(Buffer.from(property), {}, (it) => ids(it.assignments({ validation })));
  assert.deepEqual([await selected(true), await selected(false)], [[1], [2]]);
});

test("pathTo knows each list", async () => {
  for (const [id, list, path] of [
    [124, { list: "assignments", kind: "alias" }, [1]],
    [13, { list: "products" }, [1]],
    [24, { list: "materials", root: 15 }, [1]],
    [13, { list: "instances", type: "PRODUCT", subtypes: false }, [1]],
    [16, { list: "search", query: "88-2041" }, [0]],
    [24, { list: "assembly" }, [0, 0, 1]],
  ])
    assert.deepEqual(await file.pathTo(id, list), path, list.list);
});
