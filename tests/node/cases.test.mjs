// Every file of the case folders against its entry in expected.json, through the package's own entry.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { open } from "step-inspector";
import { root } from "../support.mjs";

/** `got` with only the keys that `want` has. */
function narrowed(got, want) {
  if (Array.isArray(got) && Array.isArray(want)) return got.map((entry, index) => narrowed(entry, want[index]));
  if (!got || !want || typeof want !== "object") return got;
  return Object.fromEntries(Object.keys(want).map((key) => [key, narrowed(got[key], want[key])]));
}

const READINGS = {
  types: async (file, id) => (await file.instance(id)).types,
  attributes: async (file, id) => (await file.instance(id)).attributes.map(({ name }) => name),
  referrers: async (file, id) => (await file.referrers(id)).items.map((item) => item.id),
};

async function verify(bytes, want) {
  if (want.rejects) return assert.rejects(open(bytes), { code: want.rejects });
  const file = await open(bytes);
  const report = await file.report();
  assert.deepEqual(narrowed(report.summary, want.summary ?? {}), want.summary ?? {});
  for (const list of ["assignments", "relations", "diagnostics"]) {
    const missing = want[list]?.filter(
      (entry) => !report[list].some((got) => isDeepStrictEqual(narrowed(got, entry), entry)),
    );
    assert.deepEqual(missing ?? [], []);
  }
  const complete = ({ assignments = [], relations = [] }) =>
    [...assignments, ...relations].filter(({ kind }) => want.complete?.includes(kind)).length;
  assert.equal(complete(report), complete(want));
  assert.deepEqual(
    report.diagnostics.filter(
      ({ code, severity }) => want.without?.includes(code) || (want.clean && severity === "error"),
    ),
    [],
  );
  for (const [key, read] of Object.entries(READINGS)) {
    for (const [id, value] of Object.entries(want[key] ?? {})) assert.deepEqual(await read(file, Number(id)), value);
  }
  for (const [id, value] of Object.entries(want.strings ?? {})) {
    assert.ok(
      JSON.stringify(await file.instance(Number(id))).includes(JSON.stringify({ kind: "string", value })),
      `#${id} holds ${value}`,
    );
  }
  for (const {
    call: [method, ...args],
    is,
    has = [],
    lacks = [],
  } of want.asks ?? []) {
    const got = await file[method](...args);
    if (is !== undefined) assert.deepEqual(narrowed(got, is), is);
    for (const pattern of has) assert.match(JSON.stringify(got), new RegExp(pattern, "i"));
    for (const pattern of lacks) assert.doesNotMatch(JSON.stringify(got), new RegExp(pattern, "i"));
  }
  await file.close();
}

for (const name of [
  ...["reading", "modules", "meaning", "facts"].map((it) => `tests/cases/${it}`),
  "../shared/corpus",
  "../shared/exports",
]) {
  const folder = join(root, name);
  describe(name, { skip: !existsSync(folder) && `${name} is not there` }, () => {
    for (const [file, want] of Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")))) {
      // A case may be about one of the public files.
      const path = file.startsWith("../../") ? join(root, "../shared", file.slice(6)) : join(folder, file);
      test(file, { skip: !existsSync(path) && "../shared is not there" }, () => verify(readFileSync(path), want));
    }
  });
}
