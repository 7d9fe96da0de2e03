// What another writer does to the same design is no change, and hides none.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assembly, changesOf, compared, one } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";

const about = async (subject, ...both) => (await changesOf(...both)).filter((it) => it.startsWith(subject));

test("a seam is no edge", async () => {
  assert.deepEqual(await changesOf(one({ disc: aDisc() }), one({ disc: aDisc(20, { seamless: true }) })), []);
  const [change] = await changesOf(one({ disc: aDisc() }), one({ disc: aDisc(20, { seamless: true, height: 6 }) }));
  assert.match(change, /plane moved by 1 mm/);
});

test("knots that a rule stands for are those of a list", async () => {
  const points = [0, 1, 2, 3, 4].map((at) => `#${9001 + at}=CARTESIAN_POINT('',(${at}.,${at * at}.,0.));`).join("");
  const curve = (entity, knots = "") =>
    designText(one({}))
      .replace("=SHAPE_REPRESENTATION('',(", "$&#9011,")
      .replace(
        "#1=",
        `${points}#9010=${entity}('',2,(#9001,#9002,#9003,#9004,#9005),.UNSPECIFIED.,.F.,.F.${knots});
        #9011=GEOMETRIC_CURVE_SET('',(#9010));#1=`,
      );
  const listed = (times, knots) => curve("B_SPLINE_CURVE_WITH_KNOTS", `,(${times}),(${knots}),.UNSPECIFIED.`);
  const forms = [
    [curve("QUASI_UNIFORM_CURVE"), listed("3,1,1,3", "0.,2.,4.,6.")],
    [curve("BEZIER_CURVE"), listed("3,2,3", "0.,0.5,1.")],
    [curve("UNIFORM_CURVE"), listed("1,1,1,1,1,1,1,1", "0.,1.,2.,3.,4.,5.,6.,7.")],
  ];
  for (const [row, [byRule]] of forms.entries())
    for (const [column, [, byList]] of forms.entries())
      assert.equal((await changesOf(byRule, byList)).length, row === column ? 0 : 1, `${row} ${column}`);
});

test("a solid that is wrapped in a product of its own keeps its shape, and its edits show", async () => {
  const plain = assembly({ part: { disc: aDisc() } });
  const wrapped = (disc, at = [0, 0, 0]) =>
    assembly({ part: {}, SOLID: { disc } }, [
      { whole: "top", part: "part" },
      { whole: "part", part: "SOLID", at },
    ]);
  assert.deepEqual(await about("shape", plain, wrapped(aDisc())), []);
  assert.deepEqual(await about("shape", wrapped(aDisc(20, { at: [-3, 0, 0] }), [3, 0, 0]), plain), []);
  assert.match((await about("shape", plain, wrapped(aDisc(21))))[0], /cylinder ⌀40 → ⌀42; size differs/);
  assert.match((await about("shape", plain, wrapped(aDisc(), [25, 0, 0])))[0], /the same shape, moved by 25 mm/);
});

test("a part that gains a component keeps its own shape", async () => {
  const withPin = assembly({ part: { disc: aDisc() }, pin: { disc: aDisc(9) } }, [
    { whole: "top", part: "part" },
    { whole: "part", part: "pin" },
  ]);
  assert.deepEqual(await about("shape", assembly({ part: { disc: aDisc() } }), withPin), []);
});

test("a move shows when one of two uses of a subassembly is dissolved", async () => {
  const design = (...uses) =>
    assembly({ unit: {}, bolt: { disc: aDisc() } }, [
      { whole: "top", part: "unit" },
      { whole: "unit", part: "bolt", at: [5, 0, 0] },
      ...uses,
    ]);
  const twice = design({ whole: "top", part: "unit", at: [100, 0, 0] });
  const dissolved = (z) => design({ whole: "top", part: "bolt", at: [105, 0, z] });
  assert.deepEqual(await about("placement", twice, dissolved(0)), []);
  assert.deepEqual(await about("placement", twice, dissolved(3)), [
    "placement | bolt | position in the top assembly | (105, 0, 0) mm → (105, 0, 3) mm | moved by 3 mm",
  ]);
  assert.equal((await about("placement", dissolved(3), twice)).length, 1);
});

test("names that are given for numbers do not match an assembly to its part", async () => {
  const design = (whole, part) => ({
    products: { whole: { id: whole, name: "Lamp v1" }, part: { id: part, name: "Lamp", disc: aDisc() } },
    uses: [{ whole: "whole", part: "part" }],
  });
  const { matches } = await compared(design("Lamp", "Lamp_1"), design("Lamp v1", "Lamp"));
  assert.deepEqual(
    matches.map(({ before, after }) => [before.label, after.label]),
    [
      ["Lamp v1", "Lamp v1"],
      ["Lamp_1 Lamp", "Lamp"],
    ],
  );
});

test("a solid that has become surfaces is a change", async () => {
  const text = designText(one({ disc: aDisc() }));
  const opened = text.replace(/MANIFOLD_SOLID_BREP\('',(#\d+)\)/, "SHELL_BASED_SURFACE_MODEL('',($1))");
  assert.deepEqual(await changesOf(text, opened), ["shape | part | shape | solid → surfaces | the same faces"]);
});

test("a larger shape is not called a copy where a hole has moved too", async () => {
  const doubled = { radius: 40, height: 10, hole: { at: [20, 0], radius: 4 } };
  const [change] = await changesOf(one({ disc: aDisc() }), one({ disc: doubled }));
  assert.match(change, /2 times as large overall; details may differ$/);
});

test("a mirror image is named", async () => {
  // Two discs, of which the second stands higher and to one side, have no plane of symmetry.
  const design = (y) => ({
    products: { part: {}, a: { disc: aDisc() }, b: { disc: aDisc(9, { at: [0, y, 5] }) } },
    uses: [],
  });
  const joined = (y) => {
    const text = designText(design(y));
    const solids = [...text.matchAll(/(#\d+)=MANIFOLD_SOLID_BREP/g)].map(([, id]) => id);
    const bare = solids.reduce((all, id) => all.replace(`,${id})`, ")"), text);
    return bare.replace("=SHAPE_REPRESENTATION('',(", `$&${solids},`);
  };
  assert.match((await changesOf(joined(10), joined(-10)))[0], /its mirror image; /);
});
