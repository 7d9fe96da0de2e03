// The PMI view: its frames, its filters, and what it says of a file's gaps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Solids } from "../../bench/solids.mjs";
import { MARKUP, sample, stepText } from "../support.mjs";
import { assertAccessible } from "./axe.mjs";
import {
  download,
  eventually,
  goTo,
  home,
  openSample,
  panel,
  pick,
  sees,
  tab,
  textsOf,
  view,
  visit,
} from "./harness.mjs";

const AP242 = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
const numbers = (page) => async () => (await textsOf(page.locator(".balloon"))()).filter(Boolean).map(Number);
const spoken = (place) => () => place.locator(".callout").evaluateAll((all) => all.map((it) => it.ariaLabel));

async function opened(t, text, options) {
  const watched = await visit(t, home, options);
  await pick(watched.page, "part.stp", text);
  await watched.page.getByRole("tablist").waitFor();
  return watched;
}

test("the tab is there only for a file with PMI, and its script comes when it is chosen", async (t) => {
  const { page } = await opened(t, sample("generator-plcs"));
  assert.equal(await page.getByRole("tab", { name: "PMI" }).count(), 0);
  await pick(page, "plate.stp", sample("bearing-plate"));
  const summary = view(page).getByRole("link", { name: "7 dimensions, 8 tolerances, 4 datums, 3 datum targets" });
  await summary.waitFor();
  await sees(view(page), "EN AW-6082 T6");
  assert.equal(await page.evaluate(() => Boolean(customElements.get("step-inspector-pmi"))), false);
  await summary.click();
  await eventually(async () => (await numbers(page)()).length, 15);
});

test("frames are drawn without special characters, and read as words", async (t) => {
  const page = await openSample(t, "pmi");
  await tab(page, "PMI");
  const list = page.locator(".pmi-list");
  await list.waitFor();
  const said = await spoken(list)();
  assert.deepEqual(
    [0, 1, 3, 6, 12, 14, 15, 19].map((at) => said[at]),
    [
      "diameter, 22 H7, in mm",
      "diameter, 6.6 plus 0.2 and 0, in mm",
      "linear distance, 40, in mm, basic",
      "linear distance, 49.7 to 50.3, in mm",
      "position tolerance, diameter 0.4 mm at maximum material, primary datum A, secondary datum D at maximum material, tertiary datum B",
      "surface profile tolerance, 0.6 mm, all around, primary datum A, secondary datum B, tertiary datum C",
      "datum A",
      "datum target A1",
    ],
  );
  assert.doesNotMatch(await list.innerText(), /[\u2300-\u27ff]/);
  assert.equal(await list.locator(".callout").nth(12).locator(".compartment").count(), 5);
});

test("filters go by kind and datum, a datum leads to what cites it, and the export is whole", async (t) => {
  const page = await openSample(t, "pmi");
  await tab(page, "PMI");
  await page.getByLabel("Kind").selectOption("role:position");
  await eventually(numbers(page), [11, 13, 14]);
  await page.getByLabel("Datum", { exact: true }).selectOption("datum-C");
  await eventually(numbers(page), [11]);
  const { name, text } = await download(page, page.getByRole("button", { name: "Export CSV" }));
  assert.deepEqual([name, text.trim().split("\r\n").length], ["bearing-plate-characteristics.csv", 16]);
  await goTo(page, "view=source&id=296");
  await panel(page).getByRole("link", { name: "All that cites it" }).click();
  await eventually(numbers(page), [9, 10, 11, 13, 14, 15]);
  await page.getByLabel("Datum", { exact: true }).selectOption("");
  await view(page).getByRole("link", { name: "cited by 1 tolerance" }).click();
  await eventually(numbers(page), [13]);
});

test("the arrow keys select, and a face's panel lists its tolerances", async (t) => {
  const page = await openSample(t, "pmi");
  await goTo(page, "view=pmi&id=374");
  await page.locator(".chosen button").press("ArrowDown");
  await panel(page).getByRole("heading", { name: "parallelism tolerance" }).waitFor();
  await goTo(page, "view=source&id=161");
  await eventually(spoken(panel(page)), [
    "linear distance, 12 plus or minus 0.1, in mm",
    "parallelism tolerance, 0.08 mm, primary datum A",
  ]);
});

test("gaps are counted and marked, and a file's text stays text", async (t) => {
  const records = `#1=SHAPE_ASPECT('','',$,.T.);
#2=DIMENSIONAL_SIZE(#1,'${MARKUP}');
#3=PARALLELISM_TOLERANCE('','',$,#1,());
#4=DATUM('','',$,.F.,'${MARKUP}');`;
  const { page } = await opened(t, stepText(records, AP242));
  await tab(page, "PMI");
  const counts = ["2 items have no value", "3 items have no face", "1 item has no datum"];
  await eventually(textsOf(view(page).locator(".remark button")), counts);
  await sees(view(page), MARKUP);
  await page.getByRole("button", { name: counts[2] }).click();
  await eventually(textsOf(page.locator(".pmi-list .badge")), ["no value", "no face", "no datum"]);
  assert.equal(await page.evaluate(() => window.pwned), undefined);
});

test("a file with only pictures says so", async (t) => {
  const semantic = /^#\d+=\(?(DATUM|PLACED_DATUM|DIMENSIONAL|\w+_TOLERANCE|DRAUGHTING_MODEL_ITEM).*\n/gm;
  const { page } = await opened(t, sample("bearing-plate").toString().replace(semantic, ""));
  await tab(page, "PMI");
  await sees(view(page), "This file has only graphic PMI: 9 annotations");
  assert.equal(await page.locator(".pmi-list li").count(), 9);
  assert.equal(await page.getByRole("button", { name: "Export CSV" }).count(), 0);
});

test("a long list shows the stretch that has the selection", async (t) => {
  const records = Array.from({ length: 900 }, (_, at) => `#${at + 1}=FLATNESS_TOLERANCE('','',$,$);`);
  const { page } = await opened(t, stepText(records.join("\n"), AP242));
  await goTo(page, "view=pmi&id=850");
  await sees(view(page), "801 to 900 of 900");
  await page.getByRole("button", { name: "Previous" }).click();
  await eventually(async () => (await numbers(page)())[0], 401);
});

for (const [colorScheme, width] of [
  ["light", 1300],
  ["dark", 480],
]) {
  test(`axe finds nothing in the PMI view, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const page = await openSample(t, "pmi", { colorScheme, viewport: { width, height: 850 } });
    await goTo(page, "view=pmi&id=391");
    await page.locator(".chosen").waitFor();
    await assertAccessible(page);
    assert.equal(await page.locator(".frame").evaluate((frame) => frame.scrollWidth), width);
    assert.ok(await page.locator(".pmi-list").evaluate((list) => list.scrollWidth <= list.clientWidth));
  });
}

test("PMI on several parts is listed by part, and can be filtered by it", async (t) => {
  const solids = new Solids();
  for (const [name, entity] of [
    ["Plate", "FLATNESS"],
    ["Pin", "CYLINDRICITY"],
  ]) {
    const width = solids.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.1),#4)");
    const feature = solids.add(`SHAPE_ASPECT('','',${solids.product(name).shape},.T.)`);
    solids.add(`${entity}_TOLERANCE('','',${width},${feature})`);
  }
  const { page } = await opened(t, solids.text().replace("AUTOMOTIVE_DESIGN", AP242));
  await tab(page, "PMI");
  const headings = textsOf(page.locator(".pmi-list h2"));
  await eventually(headings, ["Geometric tolerances on Plate", "Geometric tolerances on Pin"]);
  await page.getByLabel("Part", { exact: true }).selectOption({ label: "Pin" });
  await eventually(headings, ["Geometric tolerances on Pin"]);
  assert.deepEqual(
    [await spoken(page.locator(".pmi-list"))(), await numbers(page)()],
    [["cylindricity tolerance, 0.1 mm"], [2]],
  );
});

test("the rows of a composite frame touch and show one symbol, unless a filter parts them", async (t) => {
  const { page } = await opened(t, sample("bearing-plate"));
  await tab(page, "PMI");
  const [upper, lower] = [".joins-below", ".joins-above"].map((row) => page.locator(`${row} .compartment`).first());
  const [above, below] = [await upper.boundingBox(), await lower.boundingBox()];
  assert.deepEqual([below.x, Math.round(below.y - above.y - above.height)], [above.x, -1]);
  assert.deepEqual([await upper.locator("svg").isVisible(), await lower.locator("svg").isVisible()], [true, false]);
  await page.getByLabel("Datum", { exact: true }).selectOption("datum-B");
  await eventually(() => page.locator(".joins-below, .joins-above").count(), 0);
});

test("a row that a filter parts from its composite frame says that it has one", async (t) => {
  const { page } = await opened(t, sample("bearing-plate"));
  await tab(page, "PMI");
  await page.getByLabel("Datum", { exact: true }).selectOption("datum-B");
  await eventually(() => page.locator(".pmi-list .about", { hasText: "composite" }).count(), 1);
});
