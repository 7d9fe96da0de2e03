// Comparing on the page, through the element, and through the frame.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { aDisc, designText } from "../node/designs.mjs";
import { hostile, manyPoints, MARKUP, sample, stepText } from "../support.mjs";
import { zipOf } from "../zip.mjs";
import { assertAccessible } from "./axe.mjs";
import {
  column,
  download,
  eventually,
  home,
  openSample,
  pick,
  sees,
  selected,
  site,
  textsOf,
  view,
  visit,
} from "./harness.mjs";

const SUMMARY = "1 product added, 2 revisions changed, 1 quantity changed, 1 placement moved, 1 shape changed";
const table = (page) => page.getByRole("grid", { name: "Changes", exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const legend = (page) => textsOf(page.getByRole("group", { name: "Legend" }).getByRole("listitem"));
const drawn = (page) => page.locator(".picture[aria-busy=false]").waitFor();

async function compareWith(page, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Compare with…").click()]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

async function openRevisions(t, options) {
  const page = await openSample(t, "revisions", options);
  await sees(view(page), SUMMARY);
  return page;
}

test("Compare with… gives a summary and a table to filter and export, and fetches its scripts only then", async (t) => {
  const { page, requests } = await visit(t, `${home}#sample=skid`);
  await page.getByRole("tablist").waitFor();
  assert.equal(await page.getByRole("tab", { name: "Compare" }).count(), 0);
  assert.deepEqual(
    requests.filter((it) => /\/compar/.test(it)),
    [],
  );
  await compareWith(page, "next.stp", sample("coolant-skid-d"));
  await sees(view(page), SUMMARY);
  await sees(view(page), "9 products matched by identifier. The header differs in 2 fields.");
  await page.getByRole("searchbox", { name: "Filter" }).fill("EXPIRY");
  await eventually(textsOf(table(page).getByRole("gridcell")), [
    "changed",
    "VLV-100 Relief valve",
    "expiry of Type examination 4471",
    "2027-01-31",
    "2029-01-31",
    "",
  ]);
  const { name, text } = await download(page, button(page, "Export CSV"));
  assert.deepEqual([name, text.trim().split("\r\n").length], ["coolant-skid-changes.csv", 2]);
  await page.getByRole("searchbox", { name: "Filter" }).fill("");
  await page.getByLabel("Subject").selectOption("header");
  await eventually(column(table(page), 3), ["own name", "written at"]);
  await button(page, "Swap").click();
  await sees(view(page), "1 product removed");
  await sees(view(page), "By their headers, the first file is the later one.");
  await page.locator("#swap:focus").waitFor();
  await button(page, "End comparison").click();
  await page.locator("#tab-overview[aria-selected=true]").waitFor();
  await eventually(() => page.workers().length, 1);
});

test("a change leads to its lines in both files, and to the open file's instance", async (t) => {
  const page = await openRevisions(t);
  await table(page).getByText("expiry of").click();
  const [before, after] = ["Before", "After"].map((name) => page.getByRole("group", { name, exact: true }));
  const marked = (side) => textsOf(side.locator(".row[aria-selected=true] [role=gridcell]"));
  await eventually(marked(before), ["98", "#107=APPLIED_DATE_ASSIGNMENT(#106,#105,(#101));"]);
  await after.getByRole("button", { name: "#78" }).click();
  await eventually(marked(after), ["101", "#78=CALENDAR_DATE(2029,31,1);"]);
  await after.getByRole("link", { name: "#77" }).first().click();
  await eventually(marked(after), ["100", "#77=DATE_ROLE('expiry');"]);
  assert.doesNotMatch(page.url(), /id=/, "an id of the second file is no selection in the first");
  await before.getByRole("button", { name: "Inspect" }).click();
  await selected(page, "expiry: 2027-01-31");
});

test("a move leads to its point, and another shape to its surface", async (t) => {
  const page = await openRevisions(t);
  const line = page.getByRole("group", { name: "After", exact: true }).locator(".row[aria-selected=true]");
  await table(page).getByText("moved by 2 mm").click();
  await sees(line, /CARTESIAN_POINT.*292/);
  await table(page).getByText("cylinder ⌀460").click();
  await sees(line, /CYLINDRICAL_SURFACE.*245/);
});

test("of an archive the file of the same name is compared, and the others are offered", async (t) => {
  const page = await openSample(t, "skid");
  await compareWith(page, "next.zip", zipOf({ "a.stp": sample("coolant-skid-d"), "new/coolant-skid.stp": sample() }));
  await sees(view(page), "to next.zip/new/coolant-skid.stp");
  await sees(view(page), "No change found.");
  await sees(view(page), "only new/coolant-skid.stp is compared, of the archive's 2 members");
  await page.getByLabel("File in the archive").selectOption("a.stp");
  await sees(view(page), SUMMARY);
});

test("a solid that is wrapped in a new product has its part's colour", async (t) => {
  const { page } = await visit(t, home);
  const uses = [{ whole: "top", part: "part" }];
  const wrapped = { top: {}, part: {}, SOLID: { disc: aDisc(21) } };
  await pick(page, "a.stp", designText({ products: { top: {}, part: { disc: aDisc() } }, uses }));
  await compareWith(
    page,
    "b.stp",
    designText({ products: wrapped, uses: [...uses, { whole: "part", part: "SOLID" }] }),
  );
  await button(page, "Tree and model").click();
  await drawn(page);
  await eventually(legend(page), ["Other shape × 1"]);
});

test("the tree is marked, the model is coloured, and a reload comes back to both", async (t) => {
  const page = await openRevisions(t);
  await button(page, "Tree and model").click();
  await page.reload();
  await eventually(textsOf(page.getByRole("treeitem")), [
    "CS-200 Coolant skid rev C → D changes inside",
    "PU-40 Pump unit × 2 changes inside",
    "VLV-100 Relief valve moved2 facts",
    "M8-30 Bolt × 6 → 4",
    "TK-90 Tank rev A → Bshape",
    "LG-12 Level gauge added",
    "SKID-0412 Coolant skid changes inside",
    "TANK-9 Tank",
    "SN-7731 Relief valve 1 fact",
  ]);
  await eventually(legend(page), [
    "Added × 1",
    "Removed × 4",
    "Other shape × 1",
    "Moved × 2",
    "Was here × 2",
    "Other facts × 1",
    "Unchanged × 10",
  ]);
  await drawn(page);
  const greenPixels = await page.locator(".picture canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter(
      (green, at) => at % 4 === 1 && data[at + 2] === 255 && green > 1.8 * data[at - 1] && green > 1.15 * data[at + 1],
    ).length;
  });
  assert.ok(greenPixels > 200, "the new gauge is green");
  await page.getByRole("treeitem", { name: "TK-90" }).click();
  await eventually(column(page.getByRole("grid", { name: "The selected product's changes" }), 3), [
    "revision",
    "shape",
  ]);
});

test("what is regrouped, used again or removed shows in both its places", async (t) => {
  const products = { top: {}, a: { disc: aDisc() }, b: { disc: aDisc(25) } };
  const use = (whole, part, x) => ({ whole, part, at: [x, 0, 0] });
  const { page } = await visit(t, home);
  await pick(
    page,
    "a.stp",
    designText({
      products: { ...products, c: { disc: aDisc(30) } },
      uses: [use("top", "a", 0), use("top", "b", 60), use("top", "c", 120)],
    }),
  );
  await compareWith(
    page,
    "b.stp",
    designText({
      products: { ...products, unit: {} },
      uses: [use("top", "a", 0), use("top", "a", -60), use("top", "unit", 60), use("unit", "b", 0)],
    }),
  );
  await button(page, "Tree and model").click();
  await eventually(textsOf(page.getByRole("treeitem")), [
    "top changes inside",
    "a × 1 → 2",
    "unit added changes inside",
    "b",
    "b no longer here",
    "c removed",
  ]);
  await eventually(legend(page), ["Added × 1", "Removed × 1", "Unchanged × 2"]);
  await drawn(page);
  await page.locator(".picture canvas").click({ position: { x: 5, y: 5 } });
  await button(page, "Matches").click();
  await eventually(column(page.getByRole("grid", { name: "Matched products" }), 3), [
    "identifier",
    "identifier",
    "identifier",
  ]);
});

test("a second file that fails is explained, its text stays text, and the first stays open", async (t) => {
  const page = await openSample(t);
  await compareWith(page, "mesh.stp", "solid mesh");
  await sees(page.getByRole("alert"), /mesh\.stp could not be compared/);
  await compareWith(page, `${MARKUP}.stp`, hostile);
  await table(page).getByText(MARKUP).first().click();
  await sees(page.getByRole("group", { name: "The selected change" }), MARKUP);
  assert.deepEqual([await page.evaluate(() => window.pwned), await page.locator("img").count()], [undefined, 0]);
  await pick(page, "other.stp", stepText(""));
  await eventually(() => page.getByRole("tab", { name: "Compare" }).count(), 0);
  await eventually(() => page.workers().length, 1);
});

test("a host compares through the element, and can cancel", async (t) => {
  const { page } = await visit(t, home);
  const texts = [sample(), sample("coolant-skid-d"), manyPoints(100_000)].map(String);
  const seen = await page.evaluate(async ([first, second, large]) => {
    const [inspector, events] = [document.querySelector("step-inspector"), []];
    const outcome = (work) =>
      work.then(
        ({ changes }) => changes[0].change,
        ({ code }) => code,
      );
    inspector.addEventListener("compare", ({ detail }) => events.push(detail && [detail.before, detail.after]));
    const early = await outcome(inspector.compareWith(new Blob([second])));
    void inspector.open(new Blob([first]), { name: "C" });
    const later = await outcome(inspector.compareWith(new Blob([second]), { name: "D" }));
    const earlier = await outcome(inspector.compareWith(new File([second], "B"), { isEarlier: true }));
    const cancelled = outcome(inspector.compareWith(new Blob([large])));
    setTimeout(() => inspector.endComparison(), 20);
    const overtaken = await cancelled;
    const closed = outcome(inspector.compareWith(new Blob([large])));
    setTimeout(() => inspector.close(), 20);
    return [early, later, earlier, overtaken, await closed, events];
  }, texts);
  assert.deepEqual(seen, [
    "bad-argument",
    "added",
    "removed",
    "aborted",
    "aborted",
    [["C", "D"], null, ["B", "C"], null],
  ]);
  await eventually(() => page.workers().length, 0);
});

test("in a set the file in front is compared, and taking the element out closes both", async (t) => {
  const { page } = await visit(t, home);
  const names = await page.evaluate(
    async ([plate, first, second]) => {
      const inspector = document.querySelector("step-inspector");
      await inspector.openSet([new File([plate], "plate.stp"), new File([first], "skid.stp")]);
      await inspector.select(16, "skid.stp");
      const told = new Promise((resolve) => inspector.addEventListener("compare", ({ detail }) => resolve(detail)));
      await inspector.compareWith(new File([second], "next.stp"));
      return [(await told).before, (await told).after];
    },
    ["bearing-plate", "coolant-skid", "coolant-skid-d"].map((name) => String(sample(name))),
  );
  assert.deepEqual(names, ["skid.stp", "next.stp"]);
  await sees(view(page), SUMMARY);
  await button(page, "Tree and model").click();
  await drawn(page);
  await page.locator("step-inspector").evaluate((inspector) => inspector.remove());
  await eventually(() => page.workers().length, 0);
});

test("a portal compares through the frame, where the user cannot pick a file", async (t) => {
  const { page } = await visit(t, `${home}NOTICE.md`, {
    prepare: (it) =>
      it.route("**/NOTICE.md", (route) =>
        route.fulfill({
          contentType: "text/html",
          body: `<iframe src="${home}?embed" width="1200" height="700"></iframe>`,
        }),
      ),
  });
  const { differs, changes } = await page.evaluate(
    async ([address, first, second]) => {
      window.frame = (await import(address)).connect(document.querySelector("iframe"));
      await window.frame.load(new Blob([first]), { name: "C" });
      return window.frame.compareWith(new TextEncoder().encode(second), { name: "D" });
    },
    [`${home}frame.js`, String(sample()), String(sample("coolant-skid-d"))],
  );
  assert.deepEqual([differs, changes.length], [true, 11]);
  const frame = page.frameLocator("iframe");
  await sees(frame, SUMMARY);
  assert.equal(await button(frame, "Compare with…").count(), 0);
  await page.evaluate(() => window.frame.endComparison());
  await eventually(() => frame.getByRole("tab", { name: "Compare" }).count(), 0);
});

test("the single file compares, offline", async (t) => {
  const { page } = await visit(t, pathToFileURL(join(site, "step-inspector.html")).href, { offline: true });
  await page.getByRole("button", { name: "Two revisions" }).click();
  await sees(table(page), "volume +0.36%");
});

for (const [colorScheme, width] of [
  ["light", 1400],
  ["dark", 400],
]) {
  test(`axe finds nothing in a comparison, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const page = await openRevisions(t, { colorScheme, viewport: { width, height: 850 } });
    const audit = async (place) => {
      await assertAccessible(page, place);
      assert.equal(await page.locator(".frame").evaluate((frame) => frame.scrollWidth), width, place);
    };
    await table(page).getByText("removed").click();
    await page.locator("step-inspector-change .row[aria-selected=true]").nth(1).waitFor();
    await audit("a change");
    await button(page, "Tree and model").click();
    await drawn(page);
    await page.getByRole("treeitem", { name: "VLV-100" }).click();
    await audit("the tree");
    await button(page, "Matches").click();
    await audit("the matches");
    await compareWith(page, "mesh.stp", "solid mesh");
    await page.getByRole("alert").waitFor();
    await audit("a failure");
  });
}
