import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "step-inspector";
import { gridOfHoles, Solids } from "../../bench/solids.mjs";
import { root, sample, stepText } from "../support.mjs";

const opened = (text, options) => open(Buffer.from(text), options);
const near = (got, want, allowed) => assert.ok(Math.abs(got - want) <= allowed, `${got} is not ${want} ± ${allowed}`);

/** One disc of radius 10 and height 2, after `change` has been made to its file. */
function disc(change = (text) => text, more = () => {}) {
  const solids = new Solids();
  const made = solids.disc(10, 2);
  more(solids, solids.product("disc", [made.solid]));
  return { ...made, file: opened(change(solids.text(), made)) };
}

function sieve(holes) {
  const solids = new Solids();
  solids.product("sieve", [solids.disc(3 * Math.sqrt(holes), 2, gridOfHoles(holes)).solid]);
  return solids.text();
}

test("the sample's parts are meshed once each, and come one by one after their placements", async () => {
  const [file, events] = [await open(sample()), []];
  const { parts, placements, diagnostics } = await file.shape({
    onLayout: (layout) => events.push(layout.placements.length),
    onPart: (part, index) => events.push([index, part.definition]),
    onProgress: ({ loaded, total }) => events.push(`${loaded}/${total}`),
  });
  assert.deepEqual(events, [18, ...parts.flatMap((part, index) => [[index, part.definition], `${index + 1}/5`])]);
  assert.deepEqual(diagnostics, []);
  const valve = parts.find((part) => part.product === 16);
  assert.deepEqual(
    placements.filter(({ part }) => parts[part] === valve).map(({ usages, matrix }) => [usages, matrix.slice(12)]),
    [
      [
        [30, 33],
        [100, 135, 370, 1],
      ],
      [
        [31, 33],
        [100, -135, 370, 1],
      ],
    ],
  );
  assert.equal(valve.label, "VLV-100 Relief valve, rev B");
  assert.deepEqual(
    valve.bodies.map(({ name, faces }) => [name, faces, valve.styles[valve.faceStyles[faces[0]]].colour]),
    [
      ["Body", [0, 7], "#c7a861"],
      ["Spring cap", [7, 12], "#cc2e29"],
    ],
  );
  assert.deepEqual(
    [valve.faceEnds.at(-1), 3 * valve.edgeEnds.at(-1)],
    [valve.indices.length, valve.edgePositions.length],
  );
  assert.equal((await file.instance(valve.faceIds[1])).label, "cylinder, ⌀110 mm");
  assert.deepEqual((await file.locate(valve.bodies[1].id)).faces, Array.from(valve.faceIds.slice(7)));
  assert.deepEqual((await file.locate(102)).definitions, [18]);
});

test("measures have only true digits", async () => {
  const { area, volume, errors, digits, rounded, box, noVolume } = await (await disc().file).measure();
  near(area, 240 * Math.PI, errors.area);
  near(volume, 200 * Math.PI, errors.volume);
  assert.ok(digits.area >= 4 && digits.volume >= 4);
  near(rounded.volume, 200 * Math.PI, 10 ** (3 - digits.volume));
  assert.equal(rounded.volume, Number(volume.toPrecision(digits.volume)));
  assert.deepEqual([rounded.size, rounded.centroid, noVolume], [[20, 20, 2], [0, 0, 1], null]);
  near(box[0], -10, errors.size);
});

test("a tolerance makes the triangles finer, and leaves the measures as they are", async () => {
  const file = await disc().file;
  const [fine, usual] = [await file.shape({ tolerance: 1e-4 }), await file.shape()];
  assert.ok(fine.parts[0].indices.length > 8 * usual.parts[0].indices.length);
  assert.deepEqual(await file.measure(), await (await disc().file).measure());
});

test("an open shell, a solid that does not close and one with a failed face have no volume", async () => {
  for (const [change, noVolume, codes] of [
    [
      (text) =>
        text.replace("CLOSED_", "OPEN_").replace(/MANIFOLD_SOLID_BREP\('',(#\d+)/, "SHELL_BASED_SURFACE_MODEL('',($1)"),
      "open",
      [],
    ],
    [(text, { faces }) => text.replace(`${faces[0]},${faces[1]},`, ""), "open", ["open-solid"]],
    [(text) => text.replace(/(CYLINDRICAL_SURFACE.*)10\./, "$17."), "incomplete", ["bad-face"]],
  ]) {
    const measures = await (await disc(change).file).measure();
    assert.deepEqual(
      [measures.volume, measures.solids, measures.noVolume, measures.diagnostics.map((it) => it.code)],
      [null, null, noVolume, codes],
    );
    assert.ok(measures.area > 100);
  }
});

test("a stated value that differs is flagged", async () => {
  const state = (solids, { shape }) => {
    const items = [
      solids.add("MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(628.3),#4)"),
      solids.add("MEASURE_REPRESENTATION_ITEM('surface area measure',AREA_MEASURE(700.),#4)"),
      solids.add("CARTESIAN_POINT('centre point',(0.,0.,2.))"),
    ];
    const property = solids.add(`PROPERTY_DEFINITION('geometric validation property','',${shape})`);
    solids.add(
      `PROPERTY_DEFINITION_REPRESENTATION(${property},${solids.add(`REPRESENTATION('',(${items}),${solids.context})`)})`,
    );
  };
  const { stated } = await (await disc(undefined, state).file).measure();
  assert.deepEqual(
    stated.map(({ property, difference, differs }) => [property, Math.round(difference), differs]),
    [
      ["volume", 0, false],
      ["area", 54, true],
      ["centroid", 1, true],
    ],
  );
});

test("the box of a part that is placed askew is tight", async () => {
  const tilt = (solids, part) => solids.place(part, solids.product("top"), solids.frame([0, 0, 0], [1, 0, 1]));
  const { size, errors, centroid } = await (await disc(undefined, tilt).file).measure();
  near(size[0], 22 * Math.SQRT1_2, errors.size);
  near(centroid[0], Math.SQRT1_2, 1e-6);
  assert.ok(errors.size < 0.05);
});

test("a body that is cut into several jobs is whole again, with and without threads", async () => {
  const [holes, progress] = [2600, []];
  const file = await opened(sieve(holes));
  const { parts, diagnostics } = await file.shape({ onProgress: ({ loaded }) => progress.push(loaded) });
  assert.deepEqual(
    [diagnostics, progress, parts[0].bodies.map((body) => body.faces)],
    [[], [0.5, 1], [[0, holes + 3]]],
  );
  assert.equal(parts[0].indices.reduce((most, index) => Math.max(most, index)) + 1, parts[0].positions.length / 3);
  const { volume, errors } = await file.measure();
  near(volume, 16 * Math.PI * holes, errors.volume);
  assert.deepEqual((await (await opened(sieve(holes), { worker: false })).shape()).parts, parts);
});

test("meshing can be cancelled, and ends when the file is closed", async () => {
  const [file, controller] = [await open(sample()), new AbortController()];
  let parts = 0;
  const onPart = () => void (parts++, controller.abort());
  await assert.rejects(file.shape({ signal: controller.signal, onPart }), { code: "aborted" });
  assert.equal(parts, 1);
  assert.equal((await file.shape({ root: 19 })).parts.length, 1);
  await assert.rejects(file.shape({ onPart: () => void file.close() }), { code: "closed" });
  await assert.rejects(file.measure(), { code: "closed" });
});

test("a missing mesher or a bad argument is named, and the file stays of use", async () => {
  const file = await open(sample(), { meshWasm: join(root, "absent", "mesh.wasm") });
  await assert.rejects(file.shape(), {
    name: "StepError",
    code: "wasm-failed",
    message: /mesh\.wasm could not be read/,
  });
  const confused = await open(sample(), { meshWasm: join(root, "pkg/dist/web/core.wasm") });
  await assert.rejects(confused.measure(), { code: "wasm-failed", message: /another module/ });
  for (const options of [{ tolerance: 0 }, { tolerance: "1" }, { root: "12" }])
    await assert.rejects(file.shape(options), { code: "bad-argument" });
  assert.equal((await file.productRecord(16)).geometry[0].bodyCount, 2);
});

test("a file without geometry has an empty shape, and needs no mesher for it", async () => {
  const file = await opened(stepText("#1=CALENDAR_DATE(2024,1,1);"), { meshWasm: new Uint8Array(1) });
  assert.deepEqual(await file.shape(), { parts: [], placements: [], diagnostics: [] });
  const { area, box, noVolume } = await file.measure();
  assert.deepEqual([area, box, noVolume], [0, null, "no-faces"]);
});

const exact = join(root, "../shared/shapes/expected.json");

test("real files have their exact figures", { skip: !existsSync(exact) && "../shared/shapes is missing" }, async () => {
  const { shapeFaults } = await import("../../../shared/tools/shape.mjs");
  const wrong = [];
  for (const [name, { shape }] of Object.entries(JSON.parse(readFileSync(exact, "utf8")))) {
    const file = await open(readFileSync(join(exact, "..", name)));
    if (!(await shapeFaults(file, shape).next()).done) wrong.push(name);
    await file.close();
  }
  // Two of its representations list the same solid, which the reference counts twice.
  assert.deepEqual(wrong, ["../corpus/nist203_rod_aspect1.p21"]);
});
