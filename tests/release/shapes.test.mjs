// The released options of shapes, glTF and comparing.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { compare, open } from "step-inspector";
import { toGlb } from "step-inspector/gltf";
import { root, sample } from "../support.mjs";
import { assertKeeps } from "./releases.mjs";

const [file, later] = [await open(sample()), await open(sample("coolant-skid-d"))];
after(() => Promise.all([file.close(), later.close()]));

const VALVE = 16;

test("shape takes a root and a tolerance, and tells of its layout and its parts", async () => {
  const told = { parts: [] };
  const { parts, placements } = await file.shape({
    root: VALVE,
    onLayout: (layout) => (told.layout = layout),
    onPart: (part, index) => (told.parts[index] = part),
  });
  assertKeeps(told.layout, { parts: [{ product: VALVE }], placements });
  assert.deepEqual([parts.length, told.parts], [1, parts]);
  const finer = await file.shape({ root: VALVE, tolerance: 0.002 });
  assert.ok(finer.parts[0].indices.length > parts[0].indices.length);
  assert.ok((await file.measure({ root: VALVE })).volume < (await file.measure()).volume);
});

test("long work shows progress, and can be aborted", async (t) => {
  for (const [phase, work] of [
    ["meshing", (it, options) => it.shape(options)],
    ["meshing", (it, options) => it.measure(options)],
    ["comparing", (it, options) => compare(it, later, options)],
  ]) {
    const [fresh, phases] = [await open(sample()), new Set()];
    t.after(() => fresh.close());
    await assert.rejects(work(fresh, { signal: AbortSignal.abort() }), { code: "aborted" });
    await work(fresh, { onProgress: (step) => phases.add(step.phase) });
    assert.deepEqual([...phases], [phase]);
  }
});

test("meshWasm names the mesher", async (t) => {
  const path = join(root, "pkg/dist/web/mesh.wasm");
  const volumeWith = async (meshWasm) => {
    const opened = await open(sample(), { meshWasm });
    t.after(() => opened.close());
    return (await opened.measure()).volume;
  };
  for (const mesher of [path, readFileSync(path)])
    assert.equal(await volumeWith(mesher), (await file.measure()).volume);
  await assert.rejects(volumeWith(new Uint8Array(8)), { code: "wasm-failed" });
});

test("toGlb takes a name, and what is hidden if asked", async () => {
  const shape = await file.shape({ root: VALVE });
  for (const style of shape.parts[0].styles) style.hidden = true;
  const documentOf = async (options) => {
    const bytes = Buffer.from(await toGlb(shape, options));
    return JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
  };
  assertKeeps(await documentOf({ name: "Valve" }), { scenes: [{ name: "Valve" }], meshes: undefined });
  assert.equal((await documentOf({ hidden: true })).meshes.length, 1);
});
