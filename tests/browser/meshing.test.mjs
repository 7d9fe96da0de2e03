// The API's meshing in a browser, under the strict policy.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { gridOfHoles, Solids } from "../../bench/solids.mjs";
import { sample } from "../support.mjs";
import { home, server, site, visit } from "./harness.mjs";

const solids = new Solids();
for (let part = 0; part < 40; part++) solids.product(`sieve ${part}`, [solids.disc(40, 2, gridOfHoles(150)).solid]);
Object.assign(server.routes, {
  "/blank.html": '<!doctype html><link rel="icon" href="data:,">',
  "/skid.stp": sample(),
  "/sieves.stp": solids.text(),
});

/** The number of triangles or the error, and whether a fact could be had before the meshing ended. */
const meshIn = (page, path, options = {}) =>
  page.evaluate(
    async ([entry, address, settings]) => {
      const file = await (await import(entry)).open(await fetch(address), settings);
      let isAnswered = false;
      const onLayout = () => setTimeout(() => file.summary().then(() => (isAnswered = true)));
      const result = await file.shape({ onLayout }).then(
        ({ parts }) => parts.reduce((count, part) => count + part.indices.length / 3, 0),
        ({ code, message }) => `${code}: ${message}`,
      );
      return { result, isAnswered, products: (await file.products()).total };
    },
    [`${home}index.js`, path, options],
  );

test("several workers give what the calling thread gives, and facts are answered meanwhile", async (t) => {
  const prepare = (it) => it.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  const { page } = await visit(t, `${server.origin}/blank.html`, { prepare });
  let workers = 0;
  page.on("worker", () => workers++);
  const alone = await meshIn(page, "/sieves.stp", { worker: false });
  assert.ok(alone.result > 500_000 && alone.isAnswered && workers === 0);
  assert.deepEqual(await meshIn(page, "/sieves.stp"), alone);
  assert.ok(workers === 3 || workers === 4, `one holds the file, and two or three mesh, not ${workers}`);
});

const scripts = readdirSync(site).filter((name) => name.endsWith(".js"));
const lazy = scripts.filter((name) => readFileSync(join(site, name), "utf8").includes("fold over or stray"));

test("a host that lacks the mesher's files keeps all else", async (t) => {
  for (const [name, message] of [
    ["mesh.wasm", /^wasm-failed: .*mesh\.wasm.*404/],
    [lazy[0], /^wasm-failed: The script for shapes could not be loaded/],
  ]) {
    const prepare = (it) => it.route(`**/${name}`, (route) => route.fulfill({ status: 404 }));
    const { page } = await visit(t, `${server.origin}/blank.html`, { prepare, noisy: true });
    const { result, products } = await meshIn(page, "/skid.stp");
    assert.match(result, message);
    assert.equal(products, 9);
  }
});

test("the single file meshes offline", async (t) => {
  const { page } = await visit(t, pathToFileURL(join(site, "step-inspector.html")).href, { offline: true });
  await page.getByRole("button", { name: "Coolant skid" }).click();
  await page.getByRole("tablist").waitFor();
  const size = await page.locator("step-inspector").evaluate(async (it) => (await it.file.measure()).rounded.size);
  assert.deepEqual(size, [1140, 660, 826]);
});

test("the mesher keeps its size budget", (t) => {
  const size = ["mesh.wasm", ...lazy].reduce(
    (sum, name) => sum + gzipSync(readFileSync(join(site, name)), { level: 9 }).length,
    0,
  );
  t.diagnostic(`${size} bytes`);
  assert.ok(lazy.length === 1 && size <= 210_000);
});
