// PMI in the model: lit faces, annotations and saved views.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sample } from "../support.mjs";
import { eventually, goTo, selected, textsOf } from "./harness.mjs";
import { across, clickMiddle, drawn, idOf, openModel, pinsOnPlate } from "./models.mjs";

const selection = (page) => () => page.evaluate(() => document.querySelector("step-inspector").location.id ?? null);
const chosen = (page) => textsOf(page.locator(".chosen .balloon"));

/** The pixels of the picture that pass a test, as their box in CSS pixels. */
const boxOf = (page, kind) =>
  page.locator("canvas").evaluate((canvas, wanted) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const box = { left: Infinity, top: Infinity, right: -1, bottom: -1 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 60 || (wanted === "lit" && data[at + 2] - data[at] < 120)) continue;
      const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
      Object.assign(box, {
        left: Math.min(box.left, x),
        top: Math.min(box.top, y),
        right: Math.max(box.right, x),
        bottom: y,
      });
    }
    return box.right < 0 ? null : box;
  }, kind);

/** A line of 10 mm above a definition's origin, as the annotation #9006 of the flatness #9002. */
function annotated(solids, { shape }, face) {
  const records = `#9000=SHAPE_ASPECT('','',${shape},.T.);
#9001=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9000,$,${face});
#9002=FLATNESS_TOLERANCE('','',$,#9000);
#9003=CARTESIAN_POINT('',(-5.,0.,50.));
#9004=CARTESIAN_POINT('',(5.,0.,50.));
#9005=POLYLINE('',(#9003,#9004));
#9006=ANNOTATION_CURVE_OCCURRENCE('',(),#9005);
#9007=DRAUGHTING_MODEL('',(#9006),$);
#9008=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#9002,#9007,#9006);
`;
  return solids.text().replace(/ENDSEC;\s*END-ISO/, (end) => records + end);
}

async function fromTheFront(t, text) {
  const { page } = await openModel(t, text, "view=pmi");
  await drawn(page);
  await page.getByLabel("Standard view").selectOption("Front");
  await drawn(page);
  return page;
}

test("an item lights its faces and its annotation, and a click on either leads back to it", async (t) => {
  const { solids, pin, pinBody } = pinsOnPlate();
  const page = await fromTheFront(t, annotated(solids, pin, pinBody.faces[2]));
  await eventually(across(page), ["plain", "plain", "plain"]);
  await page.locator(".pmi-list li").click();
  await eventually(across(page), ["lit", "lit", "lit"]);
  const [lit, all] = [await boxOf(page, "lit"), await boxOf(page, "any")];
  assert.equal(lit.top, all.top);

  await clickMiddle(page);
  await eventually(selection(page), idOf(pinBody.faces[2]));
  await eventually(chosen(page), ["1"]);
  await drawn(page);
  // The first pin stands 15 mm left of the middle of a plate that is 50 mm wide.
  const { left, right, top } = await boxOf(page, "any");
  await page.locator("canvas").click({ position: { x: left + (right - left) * 0.2, y: top } });
  await eventually(selection(page), 9002);
});

test("the annotation of a subassembly stands where that does", async (t) => {
  const { solids, top, pinBody } = pinsOnPlate();
  const frame = solids.frame([200, 0, -70]);
  solids.place(top, solids.product("Machine", [frame]), frame);
  const page = await fromTheFront(t, annotated(solids, top, pinBody.faces[2]));
  // It is 50 mm above the plate's underside, and the plate is as wide.
  const isSquare = ({ left, right, top: high, bottom }) => Math.abs((right - left) / (bottom - high) - 1) < 0.03;
  await eventually(async () => isSquare(await boxOf(page, "any")), true);
});

test("a saved view turns the model and keeps to its own annotations, which other views leave out", async (t) => {
  const { page } = await openModel(t, sample("bearing-plate"), "view=pmi");
  await drawn(page);
  const proportion = async () => {
    const { left, right, top, bottom } = await boxOf(page, "any");
    return Math.round((right - left) / (bottom - top));
  };
  await page.getByLabel("Saved view").selectOption({ label: "Thickness (3)" });
  await eventually(textsOf(page.locator(".balloon")), ["3", "8", ""]);
  // From the front: 105 × 36 mm with the annotations, and 80 × 12 mm without.
  await eventually(proportion, 3);
  const { left, right, bottom } = await boxOf(page, "any");
  await page.locator("canvas").click({ position: { x: left + (right - left) * 0.55, y: bottom } });
  await selected(page, "flatness tolerance");
  await goTo(page, "view=products");
  await eventually(proportion, 7);
});
