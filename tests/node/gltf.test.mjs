// The glTF export, judged by Khronos's validator, and the command that writes it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import validator from "gltf-validator";
import { open } from "step-inspector";
import { toGlb } from "step-inspector/gltf";
import { hostile, root, sample, samplePath, scratchFolder } from "../support.mjs";

const kinds = join(root, "tests/shape/kinds.stp");
const shapeOf = async (bytes) => (await open(Buffer.from(bytes))).shape();
const run = (args, input) =>
  spawnSync(process.execPath, [join(root, "pkg/dist/node/cli.js"), "shape", ...args], { input, encoding: "utf8" });

/** Its JSON, once the validator has found neither an error nor a warning. */
async function valid(glb) {
  const { issues } = await validator.validateBytes(new Uint8Array(glb));
  assert.deepEqual(
    issues.messages.filter(({ severity }) => severity <= 1),
    [],
  );
  return JSON.parse(Buffer.from(glb).toString("utf8", 20, 20 + Buffer.from(glb).readUInt32LE(12)));
}

test("it has names, colours and ids, and each part once", async () => {
  const shape = await shapeOf(sample());
  const { nodes, meshes, materials } = await valid(await toGlb(shape, { name: "skid" }));
  assert.deepEqual([nodes[0].name, nodes.length, meshes.length], ["skid", 19, 5]);
  const valve = nodes.find(({ extras }) => `${extras?.usages}` === "31,33");
  assert.deepEqual([valve.name, valve.extras.product], ["VLV-100 Relief valve, rev B", 16]);
  const { primitives } = meshes[valve.mesh];
  assert.deepEqual(
    primitives.map(({ material }) => materials[material].name),
    ["#c7a861", "#cc2e29"],
  );
  assert.deepEqual(
    primitives.flatMap(({ extras }) => extras.ids),
    [...shape.parts.find((it) => it.product === 16).faceIds],
  );
});

test("overrides, hidden parts, mirrors, wireframes and an empty shape are valid too", async () => {
  const shape = await shapeOf(sample());
  const style = { colour: "#0000ff", transparency: 0.25, hidden: false };
  shape.placements[0].overrides = [{ id: null, style: { ...style, hidden: true } }];
  shape.placements[1].overrides = [{ id: shape.parts[shape.placements[1].part].faceIds[0], style }];
  shape.placements[2].matrix = [-2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1];
  const { nodes, materials } = await valid(await toGlb(shape));
  assert.equal(nodes.length, 18);
  assert.deepEqual(
    materials.find(({ alphaMode }) => alphaMode === "BLEND").pbrMetallicRoughness.baseColorFactor,
    [0, 0, 1, 0.75],
  );
  assert.equal((await valid(await toGlb(shape, { hidden: true }))).nodes.length, 19);
  const { meshes } = await valid(await toGlb(await shapeOf(readFileSync(kinds))));
  assert.deepEqual(
    meshes[0].primitives.map(({ mode }) => mode),
    [undefined, 1],
  );
  assert.equal((await valid(await toGlb(await shapeOf(hostile)))).meshes, undefined);
});

test("the command prints the measures and writes the file", async () => {
  const out = join(scratchFolder(), "tank.glb");
  const { stdout, stderr, status } = run([samplePath(), "--root", "19", "--glb", out]);
  assert.deepEqual([stderr, status], ["", 0]);
  assert.match(
    stdout,
    /^Size {6}460 × 460 × 746 mm\nArea {6}1,2\d\d,\d00 mm²\nVolume {4}9\d,\d\d0,000 mm³\nCentroid {2}0, 0, 3\d\d/,
  );
  assert.equal((await valid(readFileSync(out))).meshes[0].name, "TK-90 Tank, rev A");
  assert.deepEqual(JSON.parse(run(["--json", "-"], sample()).stdout).rounded.size, [1140, 660, 826]);
  assert.match(run([kinds]).stdout, /Volume {4}none: some faces bound no solid\. The solids have [\d,]+ mm³/);
  assert.equal(run(["-"], hostile).stdout, "There is no geometry to measure.\n");
});

test("the command shows a stated centroid without the noise of the writer's arithmetic", () => {
  const stated = `#90001=PROPERTY_DEFINITION('geometric validation property','centroid',#90000);
#90002=PROPERTY_DEFINITION_REPRESENTATION(#90001,#90003);
#90003=REPRESENTATION('centroid',(#90004),#CONTEXT);
#90004=CARTESIAN_POINT('centre point',(-2.4E-17,1.E-13,57.9));`;
  const text = sample().toString();
  const [, shape] = /#(\d+) ?= ?PRODUCT_DEFINITION_SHAPE\([^;]*#18\)/.exec(text);
  const [, context] = /#(\d+) ?= ?\(\s*GEOMETRIC_REPRESENTATION_CONTEXT\(3/.exec(text);
  const records = stated.replace("#90000", `#${shape}`).replace("CONTEXT", context);
  const { stdout } = run(["--root", "18", "-"], text.replace(/ENDSEC;\s*END-ISO/, `${records}\n$&`));
  assert.match(stdout, /#\d+ states 0, 0, 57\.9 mm, which agrees/);
});

test("the command says what is wrong with its arguments", () => {
  for (const [args, message] of [
    [["--root", "1"], /#1 is no product/],
    [["--glb", join(scratchFolder(), "absent", "a.glb")], /a\.glb could not be written/],
    [["--glb", "a.glb", kinds], /--glb takes one file/],
  ]) {
    const { stderr, status } = run([samplePath(), ...args]);
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
});
