// The package's entries, their values, and the files that a host names by their paths.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../support.mjs";
import { assertKeeps, RELEASES } from "./releases.mjs";

const now = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const missing = (paths) => paths.filter((path) => !existsSync(join(root, path)));

for (const { version, manifest, entries } of RELEASES) {
  test(`package.json keeps what ${version} had`, () => {
    // No program names a declaration file, so those may move.
    const released = JSON.parse(JSON.stringify(manifest, (key, value) => (key === "types" ? undefined : value)));
    assertKeeps(now, released);
    const targets = Object.values(now.exports).flatMap((it) => (typeof it === "string" ? it : Object.values(it)));
    assert.deepEqual(missing([...targets, ...Object.values(now.bin)]), []);
  });

  test(`each entry exports the values that it did in ${version}`, async () => {
    for (const [entry, { values }] of Object.entries(entries).filter(([, it]) => it.values.length)) {
      for (const [condition, path] of Object.entries(now.exports[entry]).filter(([name]) => name !== "types")) {
        const module = await import(pathToFileURL(join(root, path)).href);
        assert.deepEqual(
          values.filter((name) => module[name] === undefined),
          [],
          `${entry} for ${condition}`,
        );
      }
    }
  });
}

test("the element can be imported on a server", () => assert.doesNotReject(import("step-inspector/element")));

test("the site keeps its files", () => {
  const names = ["index.html", "index.js", "element.js", "frame.js", "frame.classic.js", "worker.js", "core.wasm"];
  const paths = [...names, "mesh.wasm"].flatMap((name) => [`dist/${name}`, `pkg/dist/web/${name}`]);
  assert.deepEqual(missing([...paths, "dist/step-inspector.html"]), []);
});
