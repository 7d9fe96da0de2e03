// The list for inspection, and the calls behind the PMI view.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "step-inspector";
import { root, sample, stepText } from "../support.mjs";

const pmi = (input, ...flags) =>
  spawnSync(process.execPath, [join(root, "pkg/dist/node/cli.js"), "pmi", ...flags], { input, encoding: "utf8" });

const withUnits = (records) =>
  stepText(
    `#1=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));\n#2=SHAPE_ASPECT('','',$,.T.);\n${records}`,
    "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF",
  );

const dimension = (id, nominal, lower, upper) => `#${id}=DIMENSIONAL_SIZE(#2,'diameter');
#${id + 1}=MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(${nominal}),#1);
#${id + 2}=SHAPE_DIMENSION_REPRESENTATION('',(#${id + 1}),$);
#${id + 3}=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#${id},#${id + 2});
#${id + 4}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${lower}),#1);
#${id + 5}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${upper}),#1);
#${id + 6}=TOLERANCE_VALUE(#${id + 4},#${id + 5});
#${id + 7}=PLUS_MINUS_TOLERANCE(#${id + 6},#${id});`;

const rowsOf = (records) => JSON.parse(pmi(withUnits(records), "--json").stdout).characteristics;

test("the CSV has a numbered row for each characteristic, and a fit has no limits", () => {
  const lines = pmi(sample("bearing-plate"), "--csv").stdout.replaceAll('"', "").trim().split("\r\n");
  const own = lines.map((line) => line.replace(/^.*?,/, "").replace("BP-22 Bearing plate, rev B", "BP"));
  assert.equal(own.length, 16);
  assert.equal(own[0], "number,kind,characteristic,text,nominal,lower limit,upper limit,unit,datums,notes,part,id");
  assert.equal(own[1], "1,dimension,diameter,⌀22 H7,22,,,mm,,,BP,331");
  assert.equal(own[2], "2,dimension,diameter,⌀6.6 +0.2/0,6.6,6.6,6.8,mm,,,BP,337");
  assert.equal(own[4], "4,dimension,linear distance,[40],40,,,mm,,basic,BP,353");
  assert.equal(own[11], "11,tolerance,position,⌖ | ⌀0.1 | A | B | C,,0,0.1,mm,A | B | C,,BP,383");
});

test("limits have no noise, and keep a tolerance that is small beside its nominal", () => {
  const rows = rowsOf(
    [
      dimension(10, "10.2", "-0.1", "0.1"),
      dimension(20, "10.299999", "-0.30000000001", "0.0000000"),
      dimension(30, "1200.", "-0.0001", "0.0001"),
    ].join("\n"),
  );
  assert.deepEqual(
    rows.map((it) => [it.nominal, it.lowerLimit, it.upperLimit]),
    [
      [10.2, 10.1, 10.3],
      [10.3, 10, 10.3],
      [1200, 1199.9999, 1200.0001],
    ],
  );
});

test("a composite frame's rows stay together, a loop of them is listed, and gaps are named", () => {
  const rows = rowsOf(`#10=POSITION_TOLERANCE('','',$,#2);
#11=PARALLELISM_TOLERANCE('','',$,#2,());
#12=POSITION_TOLERANCE('','',$,#2);
#13=FLATNESS_TOLERANCE('','',$,#2);
#14=POSITION_TOLERANCE('','',$,#2);
#15=POSITION_TOLERANCE('','',$,#2);
#20=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#12,#10);
#21=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#14,#15);
#22=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#15,#14);`);
  assert.deepEqual(
    rows.map((it) => it.id),
    [11, 12, 10, 13, 14, 15],
  );
  assert.deepEqual([rows[0].notes, rows[0].upperLimit], [["no value", "no face", "no datum"], null]);
});

test("the readable list has the datums too, says when there is nothing, and keeps a file's text harmless", () => {
  assert.match(pmi(sample("bearing-plate")).stdout, /datum target +A3 .*\n7 dimensions, 8 tolerances, 4 datums/);
  assert.match(pmi(sample()).stdout, /^This file has no dimensions/);
  const hostile = withUnits(String.raw`#10=DIMENSIONAL_SIZE(#2,'=a\X\1B[2J');`);
  assert.match(pmi(hostile).stdout, /=a\\u001b\[2j/);
  assert.match(pmi(hostile, "--csv").stdout, /"'=a\uFFFD\[2j"/);
  assert.equal(pmi(hostile, "--csv", "--json").status, 2);
});

test("annotations come a page at a time, tied to their items, views and faces", async () => {
  const file = await open(sample("bearing-plate"));
  const { total, items } = await file.annotations({ offset: 6, limit: 1 });
  const [{ lines, triangles, ...thickness }] = items;
  assert.deepEqual(
    [total, thickness],
    [9, { id: 438, name: "Thickness", definition: 8, items: [345], complete: true }],
  );
  assert.ok(lines instanceof Float32Array && lines.length > 60 && triangles.length === 0);
  assert.ok(lines.every((number, at) => at % 3 !== 1 || number === 0));
  assert.deepEqual((await file.about(345)).assignment.annotations, [438]);
  assert.deepEqual((await file.locate(438)).faces, [91, 161]);
  const [, view] = await file.savedViews();
  assert.deepEqual([view.name, view.annotations, view.camera.up], ["Thickness", [438, 443, 448], [0, 0, 1]]);
  await file.close();
});

test("a bound on the range of sizes is an upper limit, and a datum's lost size is no lost datum", () => {
  const [range, frame] = rowsOf(`#10=DIMENSIONAL_SIZE(#2,'diameter');
#11=MEASURE_REPRESENTATION_ITEM('upper range',LENGTH_MEASURE(0.004),#1);
#12=SHAPE_DIMENSION_REPRESENTATION('',(#11),$);
#13=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#10,#12);
#20=DATUM('','',$,.F.,'A');
#21=DATUM_REFERENCE_MODIFIER_WITH_VALUE(.CIRCULAR_OR_CYLINDRICAL.,$);
#22=DATUM_REFERENCE_COMPARTMENT('','',$,.F.,#20,(#21));
#23=DATUM_SYSTEM('','',$,.F.,(#22));
#24=PARALLELISM_TOLERANCE('','',#11,#2,(#23));`);
  assert.deepEqual([range.nominal, range.lowerLimit, range.upperLimit], [null, null, 0.004]);
  assert.deepEqual([frame.datums, frame.notes], [["A[⌀?]"], ["no face"]]);
});

test("a hole has a numbered row for each of its sizes", () => {
  const records = `${dimension(10, "20.", "0.", "0.2")}
#20=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(6.6),#1);
#21=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(11.),#1);
#22=EXPLICIT_ROUND_HOLE('',$,#20,$,#21,$,$);
#23=COUNTERBORE_HOLE_DEFINITION('',$,$,(#22),$,$,#20,#16,.T.);
#24=COUNTERBORE_HOLE_OCCURRENCE('','',$,.T.,#23);`;
  const rows = rowsOf(records).slice(1);
  assert.deepEqual(
    rows.map((it) => [it.number, it.characteristic, it.nominal, it.lowerLimit, it.upperLimit, it.id]),
    [
      [2, "diameter", 6.6, 6.6, 6.8, 24],
      [3, "counterbore diameter", 11, null, null, 24],
      [4, "counterbore depth", 6.6, null, null, 24],
    ],
  );
  assert.deepEqual(rows[0].notes, ["through counterbored hole", "no face"]);
  assert.match(pmi(withUnits(records)).stdout, /4 +counterbore depth +↧6.6 .*\n1 dimension, 1 hole\n$/);
});
