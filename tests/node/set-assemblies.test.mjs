// Assemblies over several files.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { assemblyFile, fixtureFiles, holdIn, partFile } from "../../bench/sets.mjs";
import { Solids } from "../../bench/solids.mjs";
import { open } from "../../pkg/dist/node/index.js";
import { root } from "../support.mjs";
import { zipOf } from "../zip.mjs";
import { boxOf, entriesOf, faultsOf, outline, setOf } from "./sets.mjs";

const FIXTURE = [
  "top Fixture @fixture.stp",
  "  1 Plate @parts/plate.stp",
  "  2 Row @row.stp",
  "    3 Pin @parts/pin.stp",
];
const wanting = (name) => assemblyFile("Top", [["Nut", name]]);

test("the tree, the totals and the shape span the files", async (t) => {
  const set = await setOf(t, fixtureFiles());
  assert.deepEqual(await outline(set), FIXTURE);
  assert.equal((await set.tree("assembly")).items[0].partCount, 7);
  const totals = async (of) =>
    (await set.billOfMaterials({ root: of })).items.map((it) => [it.label, it.quantity, it.assembly]);
  assert.deepEqual(await totals(), [
    ["Plate", 1, false],
    ["Row", 2, true],
    ["Pin", 6, false],
  ]);
  assert.deepEqual(await totals({ file: "row.stp" }), [["Pin", 3, false]]);
  const { parts, placements, diagnostics } = await set.shape();
  assert.deepEqual(
    [parts.map((it) => it.file), placements.length, diagnostics],
    [["parts/plate.stp", "parts/pin.stp"], 7, []],
  );
  assert.deepEqual(placements[1].matrix.slice(12, 15), [-15, -10, 4]);
  assert.deepEqual(
    placements[1].legs.map((leg) => [leg.file, leg.usages.length]),
    [
      ["fixture.stp", 1],
      ["row.stp", 1],
      ["parts/pin.stp", 0],
    ],
  );
  assert.deepEqual(
    [await boxOf(set), await boxOf(set, { file: "row.stp" })],
    [
      [-25, -25, 0, 25, 25, 34],
      [-20, -5, 0, 20, 5, 30],
    ],
  );
  assert.ok(Math.abs((await set.measure()).volume / (Math.PI * (625 * 4 + 6 * 25 * 30)) - 1) < 1e-4);
  assert.deepEqual(
    (await set.files()).map((it) => it.wantedBy),
    [[], ["fixture.stp"], ["fixture.stp"], ["row.stp"]],
  );
});

test("each file keeps its own units, and a turn applies to all below it", async (t) => {
  const solids = new Solids();
  const frame = solids.frame([100, 0, 0], [1, 0, 0], [0, 1, 0]);
  const [top, row] = [solids.product("Top", [frame]), solids.product("Row")];
  holdIn(solids, row.definition, "row.stp");
  solids.place(row, top, frame);
  const inCentimetres = assemblyFile("Row", [["Pin", "pin.stp", [0, 0, 2]]]).replace(".MILLI.", ".CENTI.");
  const set = await setOf(t, { "top.stp": solids.text(), "row.stp": inCentimetres, "pin.stp": partFile("Pin") });
  assert.deepEqual(await boxOf(set), [120, -5, -5, 150, 5, 5]);
});

test("a name is found by its path, and then by its last step, in any spelling", async (t) => {
  const nut = partFile("Nut");
  const cases = [
    ["nut.stp", "a/nut.stp", "b/nut.stp"],
    ["../b/nut.stp", "b/nut.stp", "a/nut.stp"],
    [".\\Sub\\NUT.STP", "a/sub/nut.stp", "b/nut.stp"],
    ["C:\\vault\\export\\Nut.stp", "b/nut.stp"],
    ["https://plm.example/files/hex%20nut.stp?rev=2", "b/hex nut.stp"],
    ["file:///tmp/m%C3%BCtter.stp", "b/mu\u0308tter.stp"],
    ["100%25.stp", "a/100%25.stp", "a/100%.stp"],
    ["nut.stp", "a/nut.stp", "a/nut.stpZ"],
    ["nut.stp", "a/nut.stpZ", "b/nut.stp"],
    ["nut.stp", "b/NUT.stp.gz"],
    ["nut.stpZ", "b/nut.stp"],
  ];
  for (const [name, ...paths] of cases) {
    const files = paths.map((path) => [path, /z$/i.test(path) ? gzipSync(nut) : nut]);
    const set = await setOf(t, { "a/top.stp": wanting(name), ...Object.fromEntries(files) });
    assert.deepEqual([(await outline(set))[1], await set.faults()], [`  1 Nut @${paths[0]}`, []], name);
  }
});

test("two candidates are reported, and neither is used", async (t) => {
  const set = await setOf(t, { "top.stp": wanting("nut.stp"), "a/nut.stp": partFile("A"), "b/NUT.stp": partFile("B") });
  assert.deepEqual(await faultsOf(set), [["ambiguous", "nut.stp", "a/nut.stp", "b/NUT.stp"]]);
  assert.deepEqual(await outline(set), [
    "top Top @top.stp",
    "  1 Nut @top.stp ambiguous",
    "top A @a/nut.stp",
    "top B @b/NUT.stp",
  ]);
  const twice = await setOf(t, [
    ...entriesOf({ "top.stp": wanting("nut.stp") }),
    ...["A", "B"].flatMap((it) => entriesOf({ "nut.stp": partFile(it) })),
  ]);
  assert.deepEqual(await faultsOf(twice), [["ambiguous", "nut.stp", "nut.stp", "nut.stp (2)"]]);
});

test("a missing file is named with who wants it, and can be added", async (t) => {
  const { "parts/pin.stp": pin, ...others } = fixtureFiles();
  const set = await setOf(t, others);
  assert.deepEqual(await set.missing(), [{ name: "parts/pin.stp", wantedBy: ["row.stp"] }]);
  const [[top], measures] = [(await set.tree("assembly")).items, await set.measure()];
  assert.deepEqual(
    [top.partCount, measures.volume, measures.diagnostics.map((it) => [it.code, it.file])],
    [null, null, [["external", "row.stp"]]],
  );
  await set.add(entriesOf({ "pin.stp": "solid mesh" }));
  assert.deepEqual(await faultsOf(set), [["unreadable", "parts/pin.stp", "pin.stp"]]);
  await set.add(entriesOf({ "pin.stp": pin }));
  assert.deepEqual(
    [await set.faults(), (await set.tree("assembly")).items[0].partCount, (await set.files()).length],
    [[], 7, 4],
  );
  assert.deepEqual(await boxOf(set), [-25, -25, 0, 25, 25, 34]);
});

test("a cycle of files is reported, and all ends", async (t) => {
  const set = await setOf(t, {
    "a.stp": assemblyFile("A", [
      ["B", "b.stp"],
      ["Nut", "nut.stp"],
    ]),
    "b.stp": assemblyFile("B", [["A", "a.stp"]]),
    "nut.stp": partFile("Nut"),
  });
  assert.deepEqual(await outline(set), ["top A @a.stp", "  1 B @b.stp", "    1 A @a.stp cycle", "  1 Nut @nut.stp"]);
  assert.deepEqual(await faultsOf(set), [["cycle", "a.stp", "a.stp", "b.stp"]]);
  assert.deepEqual(
    (await set.billOfMaterials()).items.map((it) => it.quantity),
    [null, null, null],
  );
  const { placements, diagnostics } = await set.shape();
  assert.deepEqual([placements.length, diagnostics.map((it) => it.code)], [1, ["placement"]]);

  const pointer = (file) => {
    const solids = new Solids();
    holdIn(solids, solids.product("P").definition, file);
    return solids.text();
  };
  const pointers = await setOf(t, {
    "top.stp": wanting("a.stp"),
    "a.stp": pointer("b.stp"),
    "b.stp": pointer("a.stp"),
  });
  assert.deepEqual(
    [(await pointers.faults()).map((it) => it.code), (await pointers.tree("assembly")).items[0].partCount],
    [["cycle"], null],
  );
  assert.equal((await pointers.measure()).complete, false);
  assert.deepEqual(await (await setOf(t, { "own.stp": pointer("own.stp") })).faults(), []);
});

test("stand-ins for one file make one row, with all their uses", async (t) => {
  const set = await setOf(t, {
    "top.stp": assemblyFile("Top", [
      ["Nut", "nut.stp", [0, 0, 0], [1, 0, 0]],
      ["Nut", "NUT.STP", [2, 0, 0]],
    ]),
    "nut.stp": partFile("Nut"),
  });
  const [top] = (await set.tree("assembly")).items;
  const {
    total,
    items: [nut],
  } = await set.tree("assembly", { parent: top.id });
  assert.deepEqual([total, nut.quantity, nut.linkCount, nut.linkFile], [1, 3, 3, "top.stp"]);
  const uses = await set.occurrences(nut.branch, { offset: 1 });
  assert.deepEqual([uses.total, uses.items.map((it) => it.links[0])], [3, nut.links.slice(1)]);
  assert.deepEqual(await set.pathTo({ file: "top.stp", id: nut.links[2] }, { list: "assembly" }), [0, 0, 2]);
  for (const place of [
    { file: "nut.stp", id: nut.product },
    { file: "top.stp", id: nut.standIn.id },
  ]) {
    assert.deepEqual(await set.pathTo(place, { list: "assembly" }), [0, 0]);
    assert.deepEqual(await set.pathTo(place, { list: "materials" }), [0]);
  }
});

test("where all files call their product the same, the assembly's names are shown", async (t) => {
  const top = assemblyFile("Top", [
    ["Nut", "a.stp"],
    ["Bolt", "b.stp"],
  ]);
  const set = await setOf(t, { "top.stp": top, "a.stp": partFile("MASTER"), "b.stp": partFile("MASTER") });
  assert.deepEqual((await outline(set)).slice(1), ["  1 Nut @a.stp", "  1 Bolt @b.stp"]);
  assert.deepEqual(
    (await set.billOfMaterials()).items.map((it) => it.name),
    ["Nut", "Bolt"],
  );
});

test("among several top products the number decides, and nothing else does", async (t) => {
  const library = new Solids();
  for (const [name, radius] of [
    ["Nut", 2],
    ["Bolt", 3],
  ])
    library.product(name, [library.disc(radius, 1).solid]);
  const set = await setOf(t, {
    "top.stp": assemblyFile("Top", [
      ["Bolt", "all.stp"],
      ["Shim", "all.stp"],
    ]),
    "all.stp": library.text(),
  });
  assert.deepEqual(await outline(set), ["top Top @top.stp", "  1 Bolt @all.stp", "  1 Shim @top.stp no-target"]);
  assert.deepEqual(await boxOf(set), [-3, -3, 0, 3, 3, 1]);
});

test("a record has what each file says, and another revision is reported", async (t) => {
  const revised = (text, revision) => text.replaceAll("FORMATION('',", `FORMATION('${revision}',`);
  const top = assemblyFile("Top", [["Nut", "nut.stp"]], (solids, [nut]) =>
    solids.add(
      `APPLIED_IDENTIFICATION_ASSIGNMENT('88-1',${solids.add("IDENTIFICATION_ROLE('alias',$)")},(${nut.product}))`,
    ),
  );
  const set = await setOf(t, { "top.stp": revised(top, "B"), "nut.stp": revised(partFile("Nut"), "A") });
  assert.deepEqual(
    (await set.faults()).map((it) => it.message),
    ["nut.stp holds revision A, but revision B is wanted."],
  );
  const [nut] = (await set.tree("assembly", { parent: (await set.tree("assembly")).items[0].id })).items;
  assert.deepEqual([nut.label, nut.marks.map((it) => [it.value, it.file])], ["Nut, rev A", [["88-1", "top.stp"]]]);
  const { items } = await set.productRecords({ file: nut.file, id: nut.instance });
  const aliases = ({ facts }) => facts.filter((it) => it.assignment.kind === "alias").length;
  assert.deepEqual(
    items.map((it) => [it.file, aliases(it), it.geometry[0].bodyCount]),
    [
      ["nut.stp", 0, 1],
      ["top.stp", 1, 0],
    ],
  );
});

function editionThree() {
  const part = new Solids();
  const origin = part.frame([0, 0, 10]);
  const pin = part.product("Pin", [origin, part.disc(5, 30).solid]);
  const top = new Solids();
  const frame = top.frame([100, 0, 0]);
  const whole = top.product("Top", [frame]);
  top.origin = "#903";
  top.place({ definition: "#901", representation: "#902" }, whole, frame);
  const anchors = `ANCHOR;\n<pin>=${pin.definition};\n<shape>=${pin.representation};\n<foot>=<#seat>;\n<seat>=${origin};\nENDSEC;\nDATA;`;
  const references =
    "REFERENCE;\n#901=<parts/my%20pin.stp#pin>;\n#902=<parts/my%20pin.stp#shape>;\n#903=<parts/my%20pin.stp#foot>;\nENDSEC;\nDATA;";
  return {
    "top.stp": top.text().replace("DATA;", references),
    "parts/my pin.stp": part.text().replace("DATA;", anchors),
  };
}

test("edition 3's references are followed, to a part and to its coordinate system", async (t) => {
  const files = editionThree();
  const set = await setOf(t, files);
  assert.deepEqual([await outline(set), await set.faults()], [["top Top @top.stp", "  1 Pin @parts/my pin.stp"], []]);
  assert.deepEqual(await boxOf(set), [95, -5, -10, 105, 5, 20]);
  const { file, id } = await set.follow({ file: "top.stp", id: 902 });
  assert.deepEqual((await set.file(file).instance(id)).types, ["SHAPE_REPRESENTATION"]);
  assert.deepEqual(await set.file("top.stp").externalFiles(), ["parts/my%20pin.stp"]);

  const alone = await setOf(t, { "top.stp": files["top.stp"] });
  assert.deepEqual(await alone.missing(), [{ name: "parts/my%20pin.stp", wantedBy: ["top.stp"] }]);
  const changed = (from, to) => setOf(t, { ...files, "parts/my pin.stp": files["parts/my pin.stp"].replace(from, to) });
  assert.deepEqual(
    (await (await changed("<pin>", "<nail>")).faults()).map((it) => it.code),
    ["no-target"],
  );
  const circling = await changed("<#seat>", "<../top.stp#903>");
  assert.deepEqual(
    [(await circling.faults()).map((it) => it.code), (await circling.measure()).complete],
    [["cycle"], false],
  );
});

test("a ZIP stands for its members, also inside another", async (t) => {
  const { "fixture.stp": top, ...rest } = fixtureFiles();
  const packed = { ...rest, "parts/pin.stpZ": zipOf({ "pin.stp": rest["parts/pin.stp"] }) };
  delete packed["parts/pin.stp"];
  assert.deepEqual(await outline(await setOf(t, zipOf(fixtureFiles()))), FIXTURE);
  const nested = await setOf(
    t,
    zipOf({ "fixture.stp": top, "more.zip": zipOf(packed), ".DS_Store": "x", "list.xlsx": zipOf({ "a.xml": "<a/>" }) }),
  );
  assert.deepEqual(
    (await nested.files()).map((it) => [it.name, it.error?.code]),
    [
      ["fixture.stp", undefined],
      ["more.zip/row.stp", undefined],
      ["more.zip/parts/plate.stp", undefined],
      ["more.zip/parts/pin.stpZ", undefined],
      ["list.xlsx", "not-step"],
    ],
  );
  assert.equal((await nested.tree("assembly")).items[0].partCount, 7);
});

test("a supplier is asked once for each file that was not given, to any depth", async (t) => {
  const [files, asked] = [fixtureFiles(), []];
  const supply = (name, { path, wantedBy }) => {
    asked.push([name, wantedBy]);
    return Buffer.from(files[path]);
  };
  const set = await setOf(
    t,
    { "fixture.stp": files["fixture.stp"], "PLATE.stp": files["parts/plate.stp"] },
    { supply },
  );
  assert.deepEqual(asked, [
    ["row.stp", "fixture.stp"],
    ["parts/pin.stp", "row.stp"],
  ]);
  assert.equal((await set.tree("assembly")).items[0].partCount, 7);

  const answered = async (answer) => setOf(t, { "top.stp": wanting("nut.stp") }, { supply: answer });
  assert.deepEqual(await faultsOf(await answered(() => null)), [["missing", "nut.stp"]]);
  assert.equal(
    (await outline(await answered(() => entriesOf({ "4471.stp": partFile("Nut") })[0])))[1],
    "  1 Nut @4471.stp",
  );
  assert.match(
    (await (await answered(() => Promise.reject(new Error("No access.")))).faults())[0].message,
    /nut.stp could not be read. No access/,
  );
  const endless = (name) => Buffer.from(wanting(`${Number.parseInt(name) + 1 || 1}.stp`));
  await assert.rejects(answered(endless), { code: "too-large" });
});

test("seeded: an assembly has the same totals and shape in one file as in many", async (t) => {
  for (let seed = 1; seed <= 25; seed++) {
    let state = seed * 7919;
    const random = (below) => (state = (state * 48271) % 2147483647) % below;
    const [count, one, files] = [3 + random(10), new Solids(), {}];
    const uses = Array.from({ length: count }, () => []);
    for (let part = 1; part < count; part++)
      for (const whole of new Set([random(part), random(part)]))
        uses[whole].push([part, ...Array.from({ length: 1 + random(2) }, () => [random(90), random(90), random(90)])]);
    const made = uses.map((parts, at) => one.product(`P${at}`, parts.length ? [] : [one.disc(1 + at, 2).solid]));
    for (const [at, parts] of uses.entries()) {
      for (const [part, ...points] of parts)
        for (const point of points) one.place(made[part], made[at], one.frame(point));
      const components = parts.map(([part, ...points]) => [`P${part}`, `../f${part % 3}/${part}.stp`, ...points]);
      files[`f${at % 3}/${at}.stp`] = parts.length ? assemblyFile(`P${at}`, components) : partFile(`P${at}`, 1 + at, 2);
    }
    const [set, file] = [
      await setOf(
        t,
        entriesOf(files).toSorted(() => random(3) - 1),
      ),
      await open(Buffer.from(one.text())),
    ];
    const facts = async (it) => ({
      tops: (await it.tree("assembly")).items.map((node) => [node.label, node.partCount]),
      totals: (await it.billOfMaterials()).items.map((row) => [row.label, row.quantity, row.assembly]),
      places: (await it.shape()).placements.map(({ matrix }) => matrix.join()).toSorted(),
      volume: Math.round((await it.measure()).volume),
    });
    assert.deepEqual(await facts(set), await facts(file), `seed ${seed}`);
    await file.close();
  }
});

test("a tower of doubling files is counted, and its shape is cut off", async (t) => {
  const level = (at) => [`${at}.stp`, assemblyFile(`L${at}`, [["Next", `${at + 1}.stp`, [0, 0, 0], [1, 0, 0]]])];
  const set = await setOf(t, {
    ...Object.fromEntries(Array.from({ length: 40 }, (_, at) => level(at))),
    "40.stp": partFile("Pin"),
  });
  assert.equal((await set.tree("assembly")).items[0].partCount, 2 ** 40);
  const { placements, diagnostics } = await set.shape();
  assert.ok(placements.length <= 100_000 && diagnostics.some((it) => it.code === "limit"));
});

const shared = join(root, "../shared");
test(
  "a public set measures as its one-file export does",
  { skip: !existsSync(join(shared, "sets")) && "there is no ../shared" },
  async (t) => {
    const folder = join(shared, "sets/xr1-tc-214");
    const set = await setOf(
      t,
      readdirSync(folder).map((name) => ({ name, source: pathToFileURL(join(folder, name)) })),
    );
    const file = await open(pathToFileURL(join(shared, "corpus/cax_as1_oc_214.stp")));
    const [many, one] = [await set.measure(), await file.measure()];
    assert.deepEqual([many.rounded.size, many.rounded.volume], [one.rounded.size, one.rounded.volume]);
    await file.close();
  },
);

test("a part file that is cut short, or is empty, leaves the count and the volume unknown", async (t) => {
  const files = fixtureFiles();
  const cases = [
    ["row.stp", files["row.stp"].slice(0, -300), ["cut-short"]],
    ["parts/pin.stp", files["parts/pin.stp"].slice(0, 900), ["cut-short", "no-target"]],
    ["parts/pin.stp", new Solids().text(), ["no-target"]],
  ];
  for (const [name, text, codes] of cases) {
    const set = await setOf(t, { ...files, [name]: text });
    const found = [
      (await set.faults()).map((it) => it.code),
      (await set.tree("assembly")).items[0].partCount,
      (await set.measure()).volume,
    ];
    assert.deepEqual(found, [codes, null, null]);
  }
});

test("a file of the same name does not stand in for a missing one unremarked", async (t) => {
  const sides = assemblyFile("Top", [
    ["Left", "left/body.stp"],
    ["Right", "right/body.stp"],
  ]);
  assert.deepEqual(await faultsOf(await setOf(t, { "top.stp": sides, "left/body.stp": partFile("Left") })), [
    ["missing", "right/body.stp"],
  ]);
  const revisions = await setOf(t, {
    "a/top.stp": wanting("nut.stp"),
    "a/nut.stp": partFile("Nut"),
    "b/top.stp": wanting("nut.stp"),
  });
  assert.deepEqual(
    (await revisions.faults()).map((it) => [it.severity, it.message]),
    [["warning", "There is no b/nut.stp, so a/nut.stp is used in its place."]],
  );
  assert.deepEqual(await faultsOf(await setOf(t, { "top.stp": wanting("sub/top.stp") })), [["missing", "sub/top.stp"]]);
  const ending = await setOf(t, {
    "top.stp": wanting("C:\\work\\left\\pin.stp"),
    "left/pin.stp": partFile("L"),
    "right/pin.stp": partFile("R"),
  });
  assert.equal((await outline(ending))[1], "  1 L @left/pin.stp");
  const spelt = await setOf(t, {
    "top.stp": assemblyFile("Top", [
      ["Pin", "pin.stp"],
      ["Pin", "./PIN.stp"],
    ]),
  });
  assert.equal((await spelt.missing()).length, 1);
});

test("a file that stands for several numbers is a library, and a revision tells versions apart", async (t) => {
  const library = new Solids();
  const shelf = library.product("Library");
  for (const name of ["Nut", "Bolt"])
    library.place(library.product(name, [library.disc(2, 1).solid]), shelf, library.origin);
  const top = assemblyFile("Top", [
    ["Bolt", "lib.stp"],
    ["Nut", "lib.stp"],
  ]);
  assert.deepEqual((await outline(await setOf(t, { "top.stp": top, "lib.stp": library.text() }))).slice(1), [
    "  1 Bolt @lib.stp",
    "  1 Nut @lib.stp",
  ]);
  assert.deepEqual(
    (await (await setOf(t, { "top.stp": top, "lib.stp": partFile("Pin") })).faults()).map((it) => it.code),
    ["doubtful"],
  );

  const versions = new Solids();
  for (const radius of [2, 3]) versions.product("Nut", [versions.disc(radius, 1).solid]);
  const text = versions.text().replace("FORMATION(''", "FORMATION('A'").replace("FORMATION(''", "FORMATION('B'");
  const set = await setOf(t, {
    "top.stp": wanting("nut.stp").replaceAll("FORMATION(''", "FORMATION('B'"),
    "nut.stp": text,
  });
  assert.deepEqual(await boxOf(set), [-3, -3, 0, 3, 3, 1]);
});

test("a CAD system's own file is not missed where the part is at hand", async (t) => {
  const top = assemblyFile("Top", [["Nut", "nut.CATPart"]], (solids, [nut]) =>
    holdIn(solids, nut.definition, "nut.stp"),
  );
  const part = new Solids();
  holdIn(part, part.product("Nut", [part.disc(2, 1).solid]).definition, "nut.CATPart");
  const set = await setOf(t, { "top.stp": top, "nut.stp": part.text() });
  assert.deepEqual([await set.faults(), (await set.tree("assembly")).items[0].partCount], [[], 1]);
});

test("nor is it missed for an assembly whose components are at hand", async (t) => {
  const top = assemblyFile("Top", [["Nut", "nut.stp"]], (solids, _, whole) =>
    holdIn(solids, whole.definition, "top.CATProduct"),
  );
  assert.deepEqual(await (await setOf(t, { "top.stp": top, "nut.stp": partFile("Nut", 2, 1) })).faults(), []);
});

test("what is added again takes the place of what was there", async (t) => {
  const archive = [{ name: "all.zip", source: zipOf(fixtureFiles()) }];
  const set = await setOf(t, archive);
  await set.add(archive);
  await set.add(entriesOf({ "PIN.stp": partFile("Pin", 5, 60) }));
  assert.deepEqual([await outline(set), (await boxOf(set))[5]], [FIXTURE, 64]);
});
