// What compare() says of one edit at a time, and how it matches products.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compare, open } from "step-inspector";
import { root, sample, stepText } from "../support.mjs";
import { assembly, changesOf, compared, inShort, one } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";
import { rewritten } from "./rewriting.mjs";

const textOf = (name) => sample(name).toString("latin1");

/** The changes that replacing texts in a sample makes, once it is also renumbered. */
function edited(name, ...replacements) {
  const replace = (text, [from, to]) => (
    assert.notEqual(text.replace(from, to), text, String(from)),
    text.replace(from, to)
  );
  return changesOf(textOf(name), rewritten(replacements.reduce(replace, textOf(name)), 5));
}

const matchesOf = async (before, after) =>
  (await compared(before, after)).matches
    .filter((it) => it.after.label !== "top")
    .map(
      ({ before: own, after: other, by, doubtful }) =>
        `${own.label} = ${other.label}: ${by.join(", ")}${doubtful ? " ?" : ""}`,
    )
    .toSorted();

test("the two revisions of the skid", async () => {
  const { changes, differs, caveats, matches } = await compared(sample(), sample("coolant-skid-d"));
  assert.deepEqual([differs, caveats, matches.length], [true, [], 9]);
  assert.deepEqual(changes.map(inShort), [
    "product | LG-12 Level gauge | product | ∅ → LG-12 Level gauge, rev A | 1 in CS-200 Coolant skid",
    "revision | CS-200 Coolant skid | revision | C → D | Level gauge added",
    "revision | TK-90 Tank | revision | A → B | Wider foot",
    "quantity | M8-30 Bolt | quantity in PU-40 Pump unit | 6 → 4 | 12 → 8 in all",
    "placement | VLV-100 Relief valve | position of V1 outlet valve in PU-40 Pump unit | (0, 0, 290) mm → (0, 0, 292) mm | moved by 2 mm",
    "shape | TK-90 Tank | shape | 12 faces, 460 × 460 × 746 mm, 99,000,000 mm³ → 12 faces, 490 × 490 × 746 mm, 99,300,000 mm³ | cylinder ⌀460 → ⌀490; size differs, volume +0.36%",
    "assignment | SN-7731 Relief valve | certification (accepted for use) | Hydrostatic test 88 (kind: test certificate; for: 24 bar held for one hour) → ∅",
    "assignment | VLV-100 Relief valve | alias | 88-2041 → 88-2077",
    "assignment | VLV-100 Relief valve | expiry of Type examination 4471 | 2027-01-31 → 2029-01-31",
    "header |  | own name | coolant-skid.stp → coolant-skid-d.stp",
    "header |  | written at | 2025-06-03T09:15:00+02:00 → 2025-09-22T14:40:00+02:00",
  ]);
  const expiry = changes.find(({ what }) => what.startsWith("expiry"));
  assert.deepEqual([expiry.change, expiry.kind, expiry.products.before], ["changed", "date", [16]]);
  assert.deepEqual(expiry.before.ids.toSorted(), [105, 106, 107]);
});

const SKID_EDITS = [
  [
    "a date that two products share",
    ["(2023,14,11)", "(2023,15,11)"],
    "assignment | CS-200 Coolant skid, VLV-100 Relief valve | release | 2023-11-14 → 2023-11-15",
  ],
  [
    "a state's date, which the state also shows",
    ["(2024,9,9)", "(2024,10,9)"],
    "assignment | SN-7731 Relief valve | observed on, of observed state dry | 2024-09-09 → 2024-09-10",
  ],
  [
    "an alias's scope, which the alias also shows",
    ["(#61,#122,", "(#60,#122,"],
    /alias scope\) of alias 88-2041 \| Example Ventile München.* → Example Cooling/,
  ],
  [
    "a certificate that has a date on it",
    ["examination 4471", "examination 5000"],
    /certification .* \| Type examination 4471 → Type examination 5000$/,
  ],
  [
    "a further field",
    ["up to 16 bar", "up to 20 bar"],
    /\(note: service up to 16 bar\) → .* \(note: service up to 20 bar\)$/,
  ],
  [
    "an approver",
    ["'Sample','Alex'", "'Other','Alex'"],
    /approved \(approvers: Alex Sample.* → approved \(approvers: Alex Other/,
  ],
  ["a role", ["'delivery'", "'shipping'"], /2024-02-20 \(role: delivery\) → 2024-02-20 \(role: shipping\)$/],
  [
    "a state that relations and facts name",
    ["'drip at seat'", "'wet seat'"],
    /observed state .* \| drip at seat → wet seat$/,
  ],
  [
    "a state that is assigned and in transitions",
    ["'leaking',", "'dripping',"],
    /possible state .* \| leaking → dripping$/,
  ],
  [
    "a property of a state",
    ["(0.25)", "(0.5)"],
    /SN-7731 .* coolant lost a day of observed state drip at seat \| 0.25 kg → 0.5 kg$/,
  ],
  [
    "a container",
    ["'c3','',$,#41", "'c3','',$,#43"],
    /^relation \| SN-7731 .* SKID-0412 Coolant skid contains .* → TANK-9 Tank contains/,
  ],
  ["a relation that goes", [/#137=.*/, ""], /^relation .* worn seat causes leaking → ∅$/],
  ["a designator", ["'P2'", "'P3'"], /^relation \| PU-40 Pump unit \| its use in .* P2 right pump → P3 right pump$/],
  [
    "a name that its use repeats",
    ["'TK-90','Tank'", "'TK-90','Vessel'"],
    /^product .* Tank → Vessel \| matched by identifier$/,
  ],
  ["a product's number", ["'VLV-100'", "'VLV-200'"], /^product .* number \| VLV-100 → VLV-200 \| matched by alias$/],
  [
    "a number and a name",
    ["'M8-30','Bolt'", "'X1','Screw'"],
    /^product .* M8-30 Bolt → X1 Screw \| matched by shape and place$/,
  ],
  [
    "one of several bolts",
    ["(42.,0.,302.)", "(43.,0.,302.)"],
    /^placement \| M8-30 Bolt \| position in PU-40 .* moved by 1 mm$/,
  ],
];

for (const [name, replacement, expected] of SKID_EDITS) {
  test(`editing ${name} is one change`, async () => {
    const changes = await edited("coolant-skid", replacement);
    assert.equal(changes.length, 1, changes.join("\n"));
    assert[typeof expected === "string" ? "equal" : "match"](changes[0], expected);
  });
}

test("no edit of a text or a number is missed that shows in the file's report", async () => {
  const text = textOf("coolant-skid")
    .replace(/\/\* The shapes[^]*(?=ENDSEC)/, "")
    .replace(/\/\*.*\*\//g, "");
  const said = async (file) => {
    const { products, assignments, relations } = await file.report();
    return JSON.stringify([products, assignments, relations]);
  };
  const first = await open(Buffer.from(text));
  const original = await said(first);
  let tried = 0;
  for (const { index, 0: token } of text.matchAll(/'[^']*'|(?<=[(,])\d+(?=[.,)])/g)) {
    const other = token.startsWith("'") ? "'zebra'" : Number(token) + 1;
    const second = await open(Buffer.from(text.slice(0, index) + other + text.slice(index + token.length)));
    const shows = index > text.indexOf("DATA;") && (await said(second)) !== original;
    if (shows && ++tried) assert.ok((await compare(first, second)).differs, text.slice(index - 30, index + 30));
    await second.close();
  }
  assert.ok(tried > 100, `${tried} edits`);
});

test("one assignment with two items is the same as two with one each", async () => {
  const split = "(#72,#71,(#11));#9000=APPLIED_DATE_ASSIGNMENT(#72,#71,(#17))";
  assert.deepEqual(await edited("coolant-skid", ["(#72,#71,(#11,#17))", split]), []);
});

test("what goes with a certificate is marked as implied", async () => {
  const { changes } = await compared(sample(), textOf("coolant-skid").replace(/#10[1247]=.*/g, ""));
  assert.deepEqual(
    changes.map(({ kind, implied }) => [kind, implied]),
    [
      ["certification", false],
      ["date", true],
    ],
  );
});

test("a kind of assignment that has no reader of its own is compared too", async () => {
  const file = (name) =>
    stepText(
      `#1=PRODUCT('P','P',$,());#2=EVENT_OCCURRENCE('e','${name}',$);#3=EVENT_OCCURRENCE_ROLE('due',$);
      #4=APPLIED_EVENT_OCCURRENCE_ASSIGNMENT(#2,#3,(#1));`,
    );
  assert.match(
    (await changesOf(file("launch"), file("recall"))).join("\n"),
    /^assignment \| P \| due \| launch.* → recall.*$/,
  );
});

test("a tolerance that is tightened", async () => {
  const [changes, [, figure]] = [[], /LENGTH_MEASURE\((-0\.\d+)\)/.exec(textOf("bearing-plate"))];
  changes.push(...(await edited("bearing-plate", [`LENGTH_MEASURE(${figure})`, "LENGTH_MEASURE(-0.005)"])));
  assert.equal(changes.length, 1, changes.join("\n"));
  assert.match(changes[0], /^assignment .* dimension .* → .*0\.005/);
});

test("two frames that become one composite frame are a change", async () => {
  const frames = "#9001=POSITION_TOLERANCE('','',$,$);#9002=POSITION_TOLERANCE('','',$,$);";
  const text = (link) => textOf("bearing-plate").replace("#12=", `${frames}${link}#12=`);
  const changes = await changesOf(
    text(""),
    text("#9003=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#9001,#9002);"),
  );
  assert.equal(changes.length, 1);
  assert.match(changes[0], /composite: none.*→.*composite: yes/);
});

test("an amount in another unit is no change, and another amount is", async () => {
  const inGrams = (mass) => [
    [".KILO.,.GRAM.", "$,.GRAM."],
    ["MASS_MEASURE(0.25)", "MASS_MEASURE(250.)"],
    ["MASS_MEASURE(1.8)", `MASS_MEASURE(${mass})`],
  ];
  assert.deepEqual(await edited("coolant-skid", ...inGrams("1800.")), []);
  for (const [written, shown] of [
    ["1801.", "1801"],
    ["1.80", "1.8"],
  ])
    assert.deepEqual(await edited("coolant-skid", ...inGrams(written)), [
      `assignment | VLV-100 Relief valve | mass | 1.8 kg → ${shown} g`,
    ]);
});

test("derived and customary units are converted, and those that measure something else are not", async () => {
  const si = (name, prefix = "$") => `(NAMED_UNIT(*)SI_UNIT(${prefix},.${name}.))`;
  const units = `#20=${si("METRE", ".MILLI.")};#21=${si("NEWTON")};#22=${si("PASCAL", ".MEGA.")};#23=${si("GRAM", ".KILO.")};
    #24=DERIVED_UNIT((#25,#26));#25=DERIVED_UNIT_ELEMENT(#21,1.);#26=DERIVED_UNIT_ELEMENT(#20,-2.);
    #27=CONVERSION_BASED_UNIT(*,'POUND',#28);#28=MEASURE_WITH_UNIT(MASS_MEASURE(0.45359237),#23);
    #29=${si("KELVIN")};#30=${si("DEGREE_CELSIUS")};`;
  const stating = ([amount, unit]) =>
    stepText(`#1=PRODUCT('P','P','',());#2=PRODUCT_DEFINITION_FORMATION('A',$,#1);#3=PRODUCT_DEFINITION('',$,#2,$);
      #4=PROPERTY_DEFINITION('limit',$,#3);#5=PROPERTY_DEFINITION_REPRESENTATION(#4,#6);#6=REPRESENTATION('',(#7),$);
      #7=MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(${amount}),#${unit});${units}`);
  for (const [before, after, count] of [
    [["235.", 24], ["235.", 22], 0],
    [["10.", 27], ["4.5359237", 23], 0],
    [["10.", 27], ["4.54", 23], 1],
    [["235.", 21], ["235.", 22], 1],
    [["20.", 29], ["20.", 30], 1],
  ])
    assert.equal((await changesOf(stating(before), stating(after))).length, count, `${before} → ${after}`);
});

test("dimensions and tolerances in another unit are no change, and one that also differs is", async () => {
  const inCentimetres = [
    [
      /LENGTH_MEASURE\((-?[\d.]+)\),#11\)(?!.*distance_acc)/g,
      (_, it) => `LENGTH_MEASURE(${(it / 10).toFixed(6)}),#9999)`,
    ],
    ["#12=", "#9999=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));#12="],
  ];
  assert.deepEqual(await edited("bearing-plate", ...inCentimetres), []);
  const changes = await edited("bearing-plate", ["LENGTH_MEASURE(0.2)", "LENGTH_MEASURE(0.21)"], ...inCentimetres);
  assert.equal(changes.length, 1, changes.join("\n"));
  assert.match(changes[0], /⌀6\.6 \+0\.2\/0 .*→ .*⌀0\.66 \+0\.021\/0 \(unit: cm\)/);
});

test("another colour is a change, but not its rounding, nor a writer that gives none", async () => {
  const red = (shares) => ["0.8,0.18,0.16", shares];
  assert.deepEqual(await edited("coolant-skid", red("0.,0.,1.")), [
    "product | VLV-100 Relief valve | colour | #c7a861 on 7 faces, #cc2e29 on 5 faces → #0000ff on 5 faces, #c7a861 on 7 faces",
  ]);
  assert.deepEqual(await edited("coolant-skid", red("0.8,0.184,0.157")), []);
  const bare = [/#1790=.*/, ""];
  assert.match(String(await edited("coolant-skid", bare)), / colour .* → .*none on 5 faces/);
  assert.deepEqual(await edited("coolant-skid", bare, ["step-inspector sample", "Another writer"]), []);
});

test("twins that differ only in colour are told apart, and faces that exchange colours are found", async () => {
  const text = designText({ products: { a: { id: "SOLID", disc: aDisc() }, b: { id: "SOLID", disc: aDisc() } } });
  const idsOf = (entity) => [...text.matchAll(new RegExp(`(#\\d+)=${entity}`, "g"))].map(([, id]) => id);
  const style = (item, colour, at) =>
    `#${at}1=DRAUGHTING_PRE_DEFINED_COLOUR('${colour}');#${at}2=FILL_AREA_STYLE_COLOUR('',#${at}1);
    #${at}3=FILL_AREA_STYLE('',(#${at}2));#${at}4=SURFACE_STYLE_FILL_AREA(#${at}3);#${at}5=SURFACE_SIDE_STYLE('',(#${at}4));
    #${at}6=SURFACE_STYLE_USAGE(.BOTH.,#${at}5);#${at}7=PRESENTATION_STYLE_ASSIGNMENT((#${at}6));
    #${at}8=STYLED_ITEM('',(#${at}7),${item});`;
  const painted = ([first, second]) =>
    text.replace("DATA;", `DATA;${style(first, "red", 900)}${style(second, "blue", 901)}`);
  const [solids, faces] = [idsOf("MANIFOLD_SOLID_BREP"), idsOf("ADVANCED_FACE").slice(0, 2)];
  assert.deepEqual(await changesOf(painted(solids), painted(solids.toReversed())), []);
  assert.match(
    String(await changesOf(painted(faces), painted(faces.toReversed()))),
    /^product .* colour .* 2 faces changed$/,
  );
});

test("between two writers, what each fills in its own way is no change", async () => {
  const ways = (text) => text.replace("'design',$,#11", "'UNKNOWN','view',#11").replace("'left pump'", "'PU-40 <1>'");
  const text = textOf("coolant-skid");
  assert.equal((await changesOf(text, ways(text))).length, 3);
  assert.deepEqual(await changesOf(text, ways(text).replace("step-inspector sample", "Another writer")), []);
});

test("two systems that write through one toolkit, or name no writer and use two schemas, are two writers", async () => {
  const text = designText(one({}));
  const other = text.replace("'part definition'", "'detailed design'");
  const by = (own, system) => own.replace("(''),'','',''", `(''),'ST-DEVELOPER v18','${system}',''`);
  assert.equal((await changesOf(by(text, "Maker 1"), by(other, "Maker 2"))).length, 1);
  assert.deepEqual(await changesOf(by(text, "Maker 1"), by(other, "Rival 1")), []);
  assert.equal((await changesOf(text, other)).length, 1);
  assert.deepEqual(await changesOf(text, other.replace(/AP242\w+/, "AUTOMOTIVE_DESIGN")), []);
});

test("a description that repeats the name is given as it is written, and only where it has changed", async () => {
  const stem = one({ id: "P-100", name: "stem", description: "stem" });
  const of = async (name, description) =>
    (await changesOf(stem, one({ id: "P-100", name, description }))).filter((it) => it.includes("| description |"));
  assert.deepEqual([await of("shaft", "stem"), await of("shaft", "shaft")], [[], []]);
  assert.deepEqual(await of("stem", "hardened"), ["product | P-100 stem | description | stem → hardened"]);
});

test("between two writers, validation properties count only where they are far apart", async () => {
  const stating = (volume, writer) =>
    stepText(`#1=PRODUCT('P','P','',());#2=PRODUCT_DEFINITION_FORMATION('A',$,#1);#3=PRODUCT_DEFINITION('',$,#2,$);
      #4=PROPERTY_DEFINITION('geometric validation property','volume',#3);#5=PROPERTY_DEFINITION_REPRESENTATION(#4,#6);
      #6=REPRESENTATION('',(#7),$);#7=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(${volume}.),#8);
      #8=DERIVED_UNIT((#9));#9=DERIVED_UNIT_ELEMENT(#10,3.);#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));`).replace(
      "(''),'','',''",
      `(''),'${writer}','',''`,
    );
  const count = async (...later) => (await changesOf(stating(1000, "Maker"), stating(...later))).length;
  assert.deepEqual([await count(1002, "Maker"), await count(1002, "Rival"), await count(1100, "Rival")], [1, 0, 1]);
});

test("a component in another file is doubtfully the one whose name holds its own", async () => {
  const text = designText(assembly({ FOOT: {} }));
  const [, definition] = [...text.matchAll(/(#\d+)=PRODUCT_DEFINITION\(/g)][1];
  const external = text.replace(
    "DATA;",
    `DATA;#901=DOCUMENT_TYPE('');#902=DOCUMENT_FILE('FOOT.stp','',$,#901,'',$);
    #903=APPLIED_DOCUMENT_REFERENCE(#902,'',(${definition}));#904=PROPERTY_DEFINITION('external definition',$,#902);`,
  );
  const later = assembly({ s1_foot_left: {}, s1_head_left: {} });
  assert.deepEqual(await matchesOf(external, later), ["FOOT = s1_foot_left: place ?"]);
  assert.deepEqual(await matchesOf(text, later), []);
});

test("a fact on a face or on a feature is told under its product", async () => {
  const withFacts = (note) =>
    `#9000=SHAPE_ASPECT('seat','',#656,.T.);#9001=PROPERTY_DEFINITION('finish','${note}',#9000);
    #9002=APPLIED_IDENTIFICATION_ASSIGNMENT('${note}',#120,(#545));ENDSEC;\nEND-ISO`;
  const [before, after] = ["ground", "lapped"].map((it) =>
    textOf("coolant-skid").replace("ENDSEC;\nEND-ISO", withFacts(it)),
  );
  const { changes } = await compared(before, rewritten(after, 2));
  assert.deepEqual(
    changes.map(({ label, kind, change }) => [label, kind, change]),
    [
      ["VLV-100 Relief valve", "alias", "changed"],
      ["VLV-100 Relief valve", "property", "changed"],
    ],
  );
});

test("only the header differs", async () => {
  const { differs, changes } = await compared(sample(), textOf("coolant-skid").replace("Service desk", "Office"));
  assert.deepEqual([differs, changes.map(inShort)], [false, ["header |  | author | Service desk → Office"]]);
});

test("products are matched by each ground, which is named", async () => {
  const uuid = "3c9773de-5015-4c05-86b4-0e35a5bfd96f";
  const before = {
    a: { id: "A1", uuid },
    b: { id: "B1", alias: "S-9" },
    c: { id: "C1", name: "Cover" },
    d: { id: "l-bracket" },
    e: { id: "Plate_Rev_0.1" },
    f: { id: "F1", disc: aDisc() },
    g: { id: "G1" },
  };
  const after = {
    a: { id: "Z9", uuid },
    b: { id: "Y8", alias: "S-9" },
    c: { id: "X7", name: "Cover" },
    d: { id: "L BRACKET" },
    e: { id: "plate_rev_0.2.prt" },
    f: { id: "W6", disc: aDisc() },
    g: { id: "V5", alias: "G1" },
  };
  assert.deepEqual(await matchesOf(assembly(before), assembly(after)), [
    "A1 = Z9: persistent id",
    "B1 = Y8: alias",
    "C1 Cover = X7 Cover: name, place",
    "F1 = W6: shape, place",
    "G1 = V5: alias",
    "Plate_Rev_0.1 = plate_rev_0.2.prt: identifier, place",
    "l-bracket = L BRACKET: identifier",
  ]);
});

test("a match on thin grounds is doubtful, and so is all that rests on it", async () => {
  const [before, after] = [8, 10].map((size) =>
    assembly({ bolt: { id: `Hex bolt M3x${size}`, disc: aDisc(size + 10) } }),
  );
  const { changes } = await compared(before, after);
  assert.deepEqual(
    changes.map(({ subject, doubtful }) => [subject, doubtful]),
    [
      ["product", true],
      ["shape", true],
    ],
  );
  assert.deepEqual(await matchesOf(before, after), ["Hex bolt M3x8 = Hex bolt M3x10: place ?"]);
});

test("another part in the same place is no match", async () => {
  const changes = await changesOf(assembly({ Nut: { disc: aDisc() } }), assembly({ Spring: { disc: aDisc(30) } }));
  assert.deepEqual(changes, [
    "product | Nut | product | Nut, rev A → ∅ | 1 in top",
    "product | Spring | product | ∅ → Spring, rev A | 1 in top",
  ]);
});

test("a part with another name and much the same shape is a doubtful match", async () => {
  const text = textOf("coolant-skid").replace("'TK-90','Tank'", "'V-1','Vessel'").replaceAll("230.", "245.");
  assert.ok((await matchesOf(sample(), text)).includes("TK-90 Tank = V-1 Vessel: place ?"));
});

test("a pattern that moves by more than its pitch moves as one", async () => {
  const row = (start) =>
    assembly(
      { a: { disc: aDisc() } },
      [0, 1, 2].map((at) => ({ whole: "top", part: "a", at: [start + 50 * at, 0, 0] })),
    );
  assert.deepEqual(
    (await compared(row(0), row(70))).changes.map(({ note }) => note),
    Array(3).fill("moved by 70 mm"),
  );
});

test("numbers that only count the products do not match them", async () => {
  const counted = (...names) =>
    assembly(Object.fromEntries(names.map((name, at) => [name, { id: `${at + 1}`, name }])));
  assert.deepEqual(await matchesOf(counted("Nut", "Pin"), counted("Cap", "Nut", "Pin")), [
    "1 Nut = 2 Nut: name",
    "2 Pin = 3 Pin: name",
  ]);
});

test("regrouping moves nothing, unless a part also stands elsewhere", async () => {
  const products = { a: { disc: aDisc() }, b: { disc: aDisc(30) } };
  const regrouped = (x) =>
    assembly({ ...products, pair: {} }, [
      { whole: "top", part: "a" },
      { whole: "top", part: "pair", at: [20, 0, 0] },
      { whole: "pair", part: "b", at: [x, 0, 0] },
    ]);
  const common = [
    "product | pair | assembly | ∅ → pair, rev A | 1 in top",
    "quantity | b | regrouped | 1 in top → 1 in pair",
  ];
  assert.deepEqual(await changesOf(assembly(products), regrouped(30)), common);
  assert.deepEqual(await changesOf(assembly(products), regrouped(34)), [
    ...common,
    "placement | b | position in the top assembly | (50, 0, 0) mm → (54, 0, 0) mm | moved by 4 mm",
  ]);
});

test("a subassembly that moves is one change, and one whose origin alone moves is none", async () => {
  const design = (outer, inner) =>
    assembly({ unit: {}, a: { disc: aDisc() } }, [
      { whole: "top", part: "unit", at: [outer, 0, 0] },
      ...[0, 60].map((y) => ({ whole: "unit", part: "a", at: [inner, y, 0] })),
    ]);
  assert.deepEqual(await changesOf(design(0, 0), design(5, 0)), [
    "placement | unit | position in top | (0, 0, 0) mm → (5, 0, 0) mm | moved by 5 mm",
  ]);
  assert.deepEqual(await changesOf(design(0, 0), design(5, -5)), []);
});

test("two uses that change places are told by their designators", async () => {
  const design = (...designators) =>
    assembly(
      { a: { disc: aDisc() } },
      designators.map((designator, at) => ({ whole: "top", part: "a", designator, at: [50 * at, 0, 0] })),
    );
  assert.deepEqual(
    (await changesOf(design("R1", "R2"), design("R2", "R1"))).map((it) => it.split(" | ")[2]),
    ["position of R1 in top", "position of R2 in top"],
  );
});

const shapeNote = async (before, after, options) =>
  (await compared(designText(one({ disc: before }), options), designText(one({ disc: after }), options))).changes.map(
    (it) => it.note,
  );

test("a moved hole counts beyond the file's accuracy, and not within it", async () => {
  const moved = aDisc(20, { hole: { at: [6.005, 0], radius: 2 } });
  assert.deepEqual(await shapeNote(aDisc(), moved), ["cylinder ⌀4 moved by 0.005 mm; size and volume agree"]);
  assert.deepEqual(await shapeNote(aDisc(), moved, { accuracy: 0.01 }), []);
  const far = aDisc(20, { hole: { at: [9, 0], radius: 2 } });
  assert.equal((await shapeNote(aDisc(), far, { accuracy: 1000 })).length, 1, "an absurd accuracy is not believed");
});

test("faces that are split differently are told from a change of size", async () => {
  assert.deepEqual(await shapeNote(aDisc(), aDisc(20, { halves: true })), [
    "the same surfaces, split into other faces; size and volume agree",
  ]);
  assert.deepEqual(await shapeNote(aDisc(), aDisc(20, { halves: true, height: 6 })), [
    "plane moved by 1 mm; size differs, volume +20%",
  ]);
  const large = { radius: 508, height: 127, hole: { at: [152.4, 0], radius: 50.8 } };
  assert.deepEqual(await shapeNote(aDisc(), large), ["25.4 times as large"]);
});

test("a line that is written as a spline is no change", async () => {
  const text = designText(one({ disc: aDisc() }));
  const ends = "#9001=CARTESIAN_POINT('',(20.,0.,0.));#9002=CARTESIAN_POINT('',(20.,0.,5.));";
  const spline = "B_SPLINE_CURVE_WITH_KNOTS('',1,(#9001,#9002),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.);";
  const restated = text.replace(/LINE\(.*/, spline + ends);
  assert.notEqual(restated, text);
  assert.deepEqual(await changesOf(text, restated), []);
});

test("the same shape in other coordinates is named so, and is no move where its placement makes up for it", async () => {
  const turned = aDisc(20, { hole: { at: [-6, 0], radius: 2 }, halves: true });
  assert.deepEqual(await shapeNote(aDisc(20, { halves: true }), turned), [
    "the same shape, turned by 180° in its own coordinates; cylinder ⌀4 moved by 12 mm; size and volume agree",
  ]);
  const design = (x) =>
    assembly({ a: { disc: aDisc(20, { at: [x, 0, 0] }) } }, [{ whole: "top", part: "a", at: [-x, 0, 0] }]);
  assert.deepEqual(await changesOf(design(0), design(7)), [
    "shape | a | shape | 4 faces → 4 faces | the same shape, moved by 7 mm in its own coordinates",
  ]);
});

test("moving any point of any kind of curve or surface, or changing any radius, is found", async () => {
  const text = readFileSync(join(root, "tests/shape/kinds.stp"), "latin1");
  const files = [await open(Buffer.from(text))];
  const sizeOf = async (file) => JSON.stringify((await file.measure()).rounded);
  const size = await sizeOf(files[0]);
  let tried = 0;
  for (const { index, 0: number } of text.matchAll(/(?<=[(,])-?\d+\.\d*(?=[,)])/g)) {
    files[1] = await open(
      Buffer.from(`${text.slice(0, index)}${(Number(number) + 0.25).toFixed(6)}${text.slice(index + number.length)}`),
    );
    // The mesher is the judge of whether the number shapes anything.
    const shows = (await sizeOf(files[1])) !== size;
    if (shows && ++tried)
      assert.ok((await compare(...files)).differs, text.slice(text.lastIndexOf("\n", index), index + 10));
    await files[1].close();
  }
  assert.ok(tried > 40, `${tried} edits`);
});

test("what could not be compared is said", async () => {
  assert.match(
    (await compared(sample(), sample().subarray(0, 3000))).caveats[0],
    /^In the later file, the text is cut short/,
  );
  const broken = designText(one({ disc: aDisc() })).replace(/=PLANE\(/, "=WARPED_PLANE(");
  assert.deepEqual((await compared(broken, broken)).caveats, [
    "In both files, some geometry of part could not be read. A change there may be missed.",
  ]);
  const { differs, caveats } = await compared(
    stepText("#1=IFCWALL();", "IFC4"),
    stepText("#1=IFCWALL();#2=IFCDOOR();", "IFC4"),
  );
  assert.equal(differs, false);
  assert.match(caveats.join("\n"), /^In both files, products .* IFC's .*\nThe files have 1 and 2 instances\./);
});

test("without the mesher, a changed shape is still found", async () => {
  const files = await Promise.all(
    [20, 21].map((size) => open(Buffer.from(designText(one({ disc: aDisc(size) }))), { meshWasm: "absent.wasm" })),
  );
  const { changes, caveats } = await compare(...files);
  assert.deepEqual(
    changes.map(({ note }) => note),
    ["cylinder ⌀40 → ⌀42"],
  );
  assert.match(caveats[0], /mesher could not be loaded/);
});

test("cycles, doubling and missing components end, and give no change", async () => {
  const levels = Array.from({ length: 60 }, (_, at) => at);
  const doubling = (x) => ({
    products: Object.fromEntries([...levels.map((at) => [at, { id: "Group" }]), [60, { disc: aDisc() }]]),
    uses: levels.flatMap((at) => [0, 9].map((y) => ({ whole: at, part: at + 1, at: [at === 30 && y ? x : 0, y, 0] }))),
  });
  assert.equal((await changesOf(doubling(0), doubling(1))).length, 1);
  const circle = designText({
    products: { a: { id: "N" }, b: { id: "N" } },
    uses: [
      { whole: "a", part: "b" },
      { whole: "b", part: "a" },
    ],
  });
  const lacking = textOf("coolant-skid").replace(/#21=.*/, "");
  for (const text of [circle, lacking]) assert.deepEqual(await changesOf(text, rewritten(text, 3)), []);
});

test("progress only rises, and cancelling, closing and wrong arguments reject", async () => {
  const files = [await open(sample()), await open(sample("coolant-skid-d"))];
  const seen = [];
  await compare(...files, { onProgress: ({ phase, loaded, total }) => seen.push([phase, loaded / total]) });
  assert.deepEqual(seen.at(-1), ["comparing", 1]);
  assert.ok(seen.length > 5 && seen.every(([, share], at) => at === 0 || share > seen[at - 1][1]));
  for (const share of [0, 0.5, 0.8]) {
    const control = new AbortController();
    const onProgress = ({ loaded, total }) => loaded / total >= share && control.abort();
    await assert.rejects(compare(...files, { onProgress, signal: control.signal }), { code: "aborted" });
  }
  await assert.rejects(compare(files[0], "b.stp"), { code: "bad-argument" });
  await files[1].close();
  await assert.rejects(compare(...files), { code: "closed" });
});

const pairs = join(root, "../shared/pairs");

test("real pairs", { skip: !existsSync(pairs) && `${pairs} is missing` }, async () => {
  const of = async (name, subject) =>
    (await compared(...["a", "b"].map((it) => readFileSync(join(pairs, name, `${it}.stp`))))).changes
      .filter((it) => it.subject === subject && !it.implied)
      .map(({ before, after, note }) => note ?? `${before?.text} → ${after?.text}`);
  assert.deepEqual(await of("plate-hole-moved", "shape"), ["cylinder ⌀19 moved by 11.769 mm; size and volume agree"]);
  assert.deepEqual(await of("plate-hole-moved", "assignment"), []);
  assert.deepEqual(await of("plate-nx-creo", "shape"), [
    "the same surfaces, split into other faces; size and volume agree",
  ]);
  assert.deepEqual(await of("plate-nx-creo", "assignment"), ["⌀19.0 ±0.05 → ⌀19.000 ±0.005"]);
  assert.deepEqual(await of("turner-part-added", "placement"), ["moved by 1.7 mm", "moved by 3.2 mm"]);
  assert.deepEqual(await of("puzzle-regrouped", "placement"), []);
  assert.deepEqual(
    await of("dm1-materials", "shape"),
    Array(3).fill("25.4 times as large overall; details may differ"),
  );
});
