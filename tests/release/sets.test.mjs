// The released sources and options of a set.
import assert from "node:assert/strict";
import { File } from "node:buffer";
import { test } from "node:test";
import { fixtureFiles } from "../../bench/sets.mjs";
import { entriesOf, setOf } from "../node/sets.mjs";
import { sample, stepText } from "../support.mjs";
import { zipOf } from "../zip.mjs";
import { assertKeeps } from "./releases.mjs";

const FILES = fixtureFiles();
const [top, ...parts] = entriesOf(FILES);
const namesIn = async (set) => (await set.files()).map(({ name }) => name).toSorted();
const NAMES = Object.keys(FILES).toSorted();

test("openSet takes each kind of source", async (t) => {
  for (const sources of [
    [top, ...parts],
    [top, ...parts].map(({ name, source }) => ({ name, source: async () => source })),
    [top, ...parts].map(({ name, source }) => new File([source], name)),
    zipOf(FILES),
  ])
    assert.deepEqual(await namesIn(await setOf(t, sources)), NAMES);
});

test("files are added, or supplied", async (t) => {
  const set = await setOf(t, [top]);
  assertKeeps(await set.missing(), [{ name: "parts/plate.stp", wantedBy: ["fixture.stp"] }, { name: "row.stp" }]);
  await set.add(parts);
  assert.deepEqual([await set.missing(), await namesIn(set)], [[], NAMES]);

  const asked = [];
  const supply = (name, wanted) => (asked.push({ name, ...wanted }), Buffer.from(FILES[wanted.path]));
  assert.deepEqual(await namesIn(await setOf(t, [top], { supply })), NAMES);
  assertKeeps(asked.at(-1), { name: "parts/pin.stp", path: "parts/pin.stp", wantedBy: "row.stp" });
});

test("openSet and check take their options", async (t) => {
  const [steps, tallies] = [[], []];
  const set = await setOf(t, [{ name: "a.stp", source: Buffer.from(stepText("#1=A('\xC4');"), "latin1") }], {
    encoding: "koi8-r",
    schema: "SCHEMA shop; ENTITY a; n : STRING; END_ENTITY; END_SCHEMA;",
    onProgress: (step) => steps.push(step),
  });
  assertKeeps(await set.file("a.stp").summary(), { encoding: "KOI8-R", protocol: { source: "supplied" } });
  assertKeeps(steps.at(-1), { filesDone: 1, fileCount: 1 });
  assert.deepEqual(await set.check({ onFile: (tally) => tallies.push(tally) }), tallies);
  await assert.rejects(setOf(t, FILES, { signal: AbortSignal.abort() }), { code: "aborted" });
});

test("a root is a node, an instance or a file, and a query may name a file", async (t) => {
  const set = await setOf(t, { ...FILES, "a.stp": sample(), "b.stp": sample() });
  const row = await set.node({ file: "row.stp" });
  for (const root of [row.id, { file: "row.stp" }, { file: "row.stp", id: row.instance }]) {
    assertKeeps(await set.billOfMaterials({ root }), { total: 1, items: [{ label: "Pin", quantity: 3 }] });
    assert.equal((await set.shape({ root })).placements.length, 3);
  }
  const aliases = await set.assignments({ kind: "alias", file: "b.stp" });
  assert.deepEqual(
    aliases.map(({ file, id }) => `${file} ${id}`),
    ["b.stp 121", "b.stp 124"],
  );
});
