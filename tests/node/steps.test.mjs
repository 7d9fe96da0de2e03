// Sorts, filters and searches of long lists run in steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "step-inspector";
import { stepText } from "../support.mjs";

const COUNT = 150_000;
const identifier = (index) => `N-${String((index * 7919) % COUNT).padStart(6, "0")}`;
const records = Array.from(
  { length: COUNT },
  (_, index) => `#${index + 10}=APPLIED_IDENTIFICATION_ASSIGNMENT('${identifier(index)}',#2,(#1));`,
);
const bytes = Buffer.from(
  stepText(`#1=PRODUCT('P','',$,());\n#2=IDENTIFICATION_ROLE('alias',$);\n${records.join("\n")}`),
);

test("a sort reports its progress, and other questions are answered meanwhile", async () => {
  const file = await open(bytes);
  const [order, shares] = [[], []];
  const onProgress = ({ phase, loaded, total }) => {
    assert.equal(phase, "selecting");
    if (shares.push(loaded / total) === 1) void file.instance(1).then(() => order.push("instance"));
  };
  const { items } = await file.assignmentPage({ sort: "value", offset: 70_000, limit: 2, onProgress });
  assert.deepEqual([...order, ...items.map(({ value }) => value)], ["instance", "N-070000", "N-070001"]);
  assert.deepEqual(
    shares,
    shares.toSorted((a, b) => a - b),
  );
  assert.ok(shares.at(-1) <= 1);
});

test("a filter can be given up, and asked for again", async () => {
  const [file, control] = [await open(bytes), new AbortController()];
  const query = { text: "n-00001" };
  await assert.rejects(file.assignments({ ...query, signal: control.signal, onProgress: () => control.abort() }), {
    code: "aborted",
  });
  assert.equal((await file.assignments(query)).length, 10);
});

test("more questions at once than are kept all get their own answers", async () => {
  const file = await open(bytes);
  const keys = [1, 2, 3, 4, 5, 6].map(identifier);
  const [filtered, searched, found] = await Promise.all([
    Promise.all(keys.map((text) => file.assignments({ text, sort: "item" }))),
    file.search(keys[0]),
    file.findProducts(keys[1].toLowerCase()),
  ]);
  assert.deepEqual(
    filtered.map(([{ value }]) => value),
    keys,
  );
  assert.deepEqual(
    [...searched.items, ...found].map(({ id }) => id),
    [1, 11, 1],
  );
});

test("equal keys keep their order across the runs of a sort", async () => {
  const ids = (await (await open(bytes)).assignments({ sort: "role", maxItems: 0 })).map(({ id }) => id);
  assert.ok(ids.length === COUNT && ids.every((id, index) => id === index + 10));
});
