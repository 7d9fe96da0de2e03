// Sets of unrelated files: their lists, their table, and opening and closing them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { partFile } from "../../bench/sets.mjs";
import { open, openSet } from "../../pkg/dist/node/index.js";
import { sample } from "../support.mjs";
import { zipOf } from "../zip.mjs";
import { entriesOf, setOf } from "./sets.mjs";

const later = sample().toString().replace("(2027,31,1)", "(2029,31,1)").replace("88-2041", "88-2077");
const FILES = {
  "a.stp": sample(),
  "drawing.pdf": "%PDF-1.7",
  "b.stp": later,
  "plcs.stp": sample("generator-plcs"),
  "damaged.stp": sample("damaged-bracket"),
};

test("each file has a row, and one that cannot be read says why", async (t) => {
  const set = await setOf(t, [
    ...entriesOf(FILES),
    { name: "gone.stp", source: () => Promise.reject(new Error("Gone.")) },
  ]);
  const [a, pdf, b, , , gone] = (await set.delivery()).items;
  assert.deepEqual(
    [a.top.identifier, a.top.revision, a.approvals.map((it) => it.value)],
    ["CS-200", "C", ["approved"]],
  );
  const expiries = (row) => row.certifications.items.flatMap((it) => it.dated.map(({ value }) => value));
  assert.deepEqual([expiries(a), expiries(b)], [["2027-01-31"], ["2029-01-31"]]);
  assert.deepEqual(
    [pdf.error.code, pdf.top, set.file("drawing.pdf"), gone.error],
    ["not-step", null, null, { code: "read-failed", message: "Gone." }],
  );
  assert.match(pdf.error.message, /PDF/);
  assert.deepEqual(
    (await set.check()).filter((it) => it.error).map((it) => it.file),
    ["damaged.stp"],
  );
});

test("a member answers as the file does by itself", async (t) => {
  const set = await setOf(t, FILES);
  for (const name of ["a.stp", "plcs.stp", "damaged.stp"]) {
    const alone = await open(Buffer.from(FILES[name]));
    await set.file(name).close();
    assert.deepEqual(await set.file(name).report(), await alone.report());
    await alone.close();
  }
});

test("which certificates are dated before a day, and which file has an alias", async (t) => {
  const set = await setOf(t, FILES);
  const dated = async (range) =>
    (await set.assignments({ kind: "certification", text: "4471", ...range })).map((it) => it.file);
  assert.deepEqual(
    [await dated({ to: "2027-02" }), await dated({ from: "2027-02" }), await dated({})],
    [["a.stp"], ["b.stp"], ["a.stp", "b.stp"]],
  );
  await assert.rejects(dated({ to: "March" }), { code: "bad-argument" });
  await assert.rejects(set.assignments({ item: 3 }), { code: "bad-argument" });
  assert.deepEqual(
    (await set.findProducts("88-2077")).map((it) => [it.file, it.label]),
    [["b.stp", "VLV-100 Relief valve"]],
  );
  const { items } = await set.search("88-20");
  assert.deepEqual(
    items.slice(0, 2).map((it) => [it.file, it.type]),
    [
      ["a.stp", "PRODUCT"],
      ["b.stp", "PRODUCT"],
    ],
  );
  assert.deepEqual(await set.pathTo(items.at(-1), { list: "search", query: "88-20" }), [items.length - 1]);
});

test("a sorted list is in order across the files, whichever page is asked for", async (t) => {
  const set = await setOf(t, FILES);
  const key = (it) => `${it.file} ${it.id}`;
  for (const sort of [undefined, "id", "kind", "role", "value", "item", "date"]) {
    const all = await set.assignments({ sort });
    assert.deepEqual((await set.assignments({ sort, descending: true })).map(key), all.map(key).toReversed(), sort);
    assert.deepEqual((await set.assignmentPage({ sort, offset: 17, limit: 40 })).items, all.slice(17, 57));
    assert.deepEqual(await set.pathTo(all[33], { list: "assignments", sort }), [33]);
    assert.deepEqual(
      all.filter((it) => it.file === "b.stp").map((it) => it.id),
      (await set.file("b.stp").assignments({ sort })).map((it) => it.id),
    );
  }
  const times = (await set.assignments({ kind: "date", sort: "date", doubtful: false })).map((it) =>
    Date.parse(it.value),
  );
  assert.deepEqual(
    times,
    times.toSorted((a, b) => a - b),
  );
  const [all, one] = [await set.roles({ kind: "alias" }), await set.roles({ kind: "alias", file: "a.stp" })];
  assert.ok(all.items[0].count >= 2 * one.items[0].count);
});

test("containment trees stand side by side", async (t) => {
  const set = await setOf(t, { "a.stp": FILES["a.stp"], "b.stp": later });
  const roots = (await set.tree("containment")).items;
  const [inner] = (await set.tree("containment", { parent: roots.at(-1).id })).items;
  assert.deepEqual([roots[0].file, inner.file], ["a.stp", "b.stp"]);
  assert.deepEqual(await set.pathTo({ file: "b.stp", id: inner.instance }, { list: "containment" }), [
    roots.length - 1,
    0,
  ]);
});

test("opening reports progress, and can be cancelled", async (t) => {
  const many = entriesOf(Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`${at}.stp`, partFile(`P${at}`)])));
  const seen = [];
  const set = await setOf(t, many, { onProgress: (progress) => seen.push(progress) });
  assert.deepEqual(seen.at(-1), {
    phase: "reading",
    loaded: seen[0].total,
    total: seen[0].total,
    filesDone: 30,
    fileCount: 30,
  });
  assert.ok(seen.every((it, at) => at === 0 || it.loaded >= seen[at - 1].loaded));
  const stopping = () => {
    const stop = new AbortController();
    return { signal: stop.signal, onProgress: ({ filesDone }) => filesDone === 5 && stop.abort() };
  };
  await assert.rejects(openSet(many, stopping()), { code: "aborted" });
  await assert.rejects(
    set.add(
      many.map((it) => ({ ...it, name: `more/${it.name}` })),
      stopping(),
    ),
    { code: "aborted" },
  );
  await assert.rejects(set.check(stopping()), { code: "aborted" });
  assert.equal((await set.products()).items.length, 30);
  const member = set.file("0.stp");
  await set.close();
  for (const call of [set.files(), set.tree("assembly"), member.summary(), set.add(many)])
    await assert.rejects(call, { code: "closed" });
});

test("a set past a limit, or a wrong one, is refused before anything is read", async () => {
  const unread = () => assert.fail("it was read");
  await assert.rejects(openSet(Array.from({ length: 10_001 }, (_, at) => ({ name: `${at}.stp`, source: unread }))), {
    code: "too-large",
  });
  const huge = Object.defineProperty(new Blob(["x"]), "size", { value: 1.1e9 });
  await assert.rejects(
    openSet([
      { name: "a.stp", source: huge },
      { name: "b.stp", source: huge },
    ]),
    { code: "too-large" },
  );
  for (const wrong of [undefined, "a.stp", ["a.stp"], [new Uint8Array(1)]])
    await assert.rejects(openSet(wrong), { code: "bad-argument" });
  await assert.rejects(openSet(entriesOf(FILES), { encoding: "nonesuch" }), { code: "bad-encoding" });
});

test("an empty set and a damaged archive open", async (t) => {
  const empty = await setOf(t, []);
  assert.deepEqual(
    [
      await empty.tree("assembly"),
      await empty.billOfMaterials(),
      await empty.assignments(),
      (await empty.measure()).size,
    ],
    [{ total: 0, items: [] }, { total: 0, items: [] }, [], null],
  );
  const archive = zipOf({ "a.stp": FILES["a.stp"], "b.stp": later });
  archive.fill(0xff, 40, 60);
  assert.deepEqual(
    (await (await setOf(t, archive)).files()).map((it) => it.error?.code),
    ["bad-archive", undefined],
  );
  assert.equal(
    (await (await setOf(t, [{ name: "cut.zip", source: archive.subarray(0, 999) }])).files())[0].error.code,
    "bad-archive",
  );
});

test("a delivery's row says whether its file is cut off", async (t) => {
  const set = await setOf(t, { "whole.stp": sample(), "cut.stp": sample().subarray(0, 3000) });
  const rows = (await set.delivery()).items.map(({ name, cut }) => [name, cut]);
  assert.deepEqual(Object.fromEntries(rows), { "whole.stp": false, "cut.stp": true });
});
