// Revisions as a PLM system writes them: the new beside the old, and records that are no assignments.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sample } from "../support.mjs";
import { assembly, changesOf, compared, one } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";
import { rewritten } from "./rewriting.mjs";

test("a new revision of an assembly is compared with the one that is kept beside it", async () => {
  const products = { pump: {}, bolt: { disc: aDisc() }, valve: { disc: aDisc(30) } };
  const inPump = ["bolt", "bolt", "valve"].map((part, at) => ({ whole: "pump", part, at: [50 * at, 0, 0] }));
  const before = assembly(products, [{ whole: "top", part: "pump" }, ...inPump]);
  const after = assembly({ ...products, next: { follows: "pump", revision: "B" } }, [
    { whole: "top", part: "next" },
    { whole: "next", part: "bolt" },
    ...inPump,
  ]);
  assert.deepEqual(await changesOf(before, after), [
    "revision | pump | revision | ∅ → B",
    "revision | pump | revision used in top | A → B",
    "quantity | bolt | quantity in pump, rev A → B | 2 → 1",
    "quantity | valve | quantity in pump, rev A → B | 1 → ∅",
  ]);
  const { changes } = await compared(before, after);
  assert.ok(!changes.some(({ note }) => note?.includes("in all")), "the kept revision is in no total");
});

test("a new revision's shape and facts are told, and a fact that has gone over names both revisions", async () => {
  const certificate = { name: "T-1", expiry: [2030, 1, 31] };
  const next = { follows: "part", revision: "B", disc: aDisc(21), certificate };
  const changes = await changesOf(one({ disc: aDisc(), certificate }), { products: { part: { disc: aDisc() }, next } });
  assert.equal(changes.length, 4, changes.join("\n"));
  assert.match(changes[1], /^shape \| part \| shape, rev A → B .* cylinder ⌀40 → ⌀42/);
  assert.match(changes[2], /certification of rev A \| T-1.* → ∅/);
  assert.match(changes[3], /certification of rev B \| ∅ → T-1/);
});

test("a fact that is added has its dates in its note", async () => {
  const [change] = await changesOf(one({}), one({ certificate: { name: "T-1", expiry: [2030, 1, 31] } }));
  assert.match(change, /\| expiry: 2030-01-31$/);
});

test("what a known container takes in is told, though it is a new product", async () => {
  const text = sample().toString("latin1");
  const spare = "#9001=PRODUCT_AS_INDIVIDUAL('SN-9002','Valve',$,(#2));#9002=PRODUCT_AS_REALIZED('1',$,#9001);";
  const swapped = text.replace(/(CONTAINMENT_OF_INDIVIDUAL_PRODUCT\(.*),#47\);/, `$1,#9002);${spare}`);
  const told = (await changesOf(text, swapped)).filter((it) => it.includes("| containment |"));
  assert.equal(told.length, 2);
  assert.match(told[1], /∅ → SKID-0412 Coolant skid contains SN-9002 Valve/);
});

test("records that are not compared by meaning are named where nothing else differs", async () => {
  const text = (name) =>
    designText(one({ disc: aDisc() })).replace("#1=", `#9001=PRODUCT_CONCEPT('C','${name}',$,$);#1=`);
  assert.deepEqual((await compared(text("LX"), rewritten(text("LX"), 3))).caveats, []);
  const { differs, caveats } = await compared(text("LX"), rewritten(text("GT"), 3));
  assert.deepEqual([differs, caveats], [false, ["Some records differ in what is not compared: PRODUCT_CONCEPT."]]);
});

test("an approver's other date is one change, and names the product", async () => {
  const signed = (day) =>
    sample()
      .toString("latin1")
      .replace(
        "#89=",
        `#9001=CALENDAR_DATE(2024,${day},3);#9002=DATE_ROLE('sign off');#9003=APPLIED_DATE_ASSIGNMENT(#9001,#9002,(#89));#89=`,
      );
  const changes = await changesOf(signed(5), signed(6));
  assert.equal(changes.length, 1, changes.join("\n"));
  assert.match(
    changes[0],
    /^assignment \| CS-200 .*VLV-100 .* \| sign off of approver: Alex Sample \| 2024-03-05 → 2024-03-06$/,
  );
});

test("faces that belong to no product are said not to be compared", async () => {
  const text = designText(assembly({ pin: { disc: aDisc() }, washer: { disc: aDisc(9) } }));
  const cut = text.replace(/(SHAPE_DEFINITION_REPRESENTATION)(?![^]*SHAPE_DEFINITION_REPRESENTATION)/, "NOTE");
  assert.deepEqual((await compared(text, text)).caveats, []);
  assert.deepEqual((await compared(cut, cut)).caveats, [
    "In both files, 4 faces are in no product's shape, and so not compared.",
  ]);
});
