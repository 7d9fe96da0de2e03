// Each view, walked as a user would.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hostile, MARKUP, stepText } from "../support.mjs";
import {
  column,
  download,
  eventually,
  goTo,
  home,
  openSample,
  panel,
  pick,
  PLACES,
  sees,
  selected,
  tab,
  textsOf,
  view,
  visit,
} from "./harness.mjs";

test("opens the sample, and follows a reference both ways", async (t) => {
  const { page, requests } = await visit(t, home);
  await sees(page, "The file stays on this machine");
  await page.getByRole("button", { name: "Coolant skid" }).click();
  await tab(page, "Assignments");
  await view(page).getByRole("gridcell", { name: "#102" }).click();
  await panel(page).getByRole("tree", { name: "Refers to" }).getByText("Type examination 4471").click();
  await selected(page, /^Type examination 4471$/);
  await panel(page).getByRole("tree", { name: "Used by" }).getByText("#102").click();
  await selected(page, "accepted for use: Type examination 4471");
  await panel(page)
    .getByRole("link", { name: /Used by #104/ })
    .press("Enter");
  await sees(panel(page), "ROLE_ASSOCIATION");
  assert.equal(page.workers().length, 1);
  assert.deepEqual(
    requests.filter((address) => !address.startsWith(home)),
    [],
  );
});

test("the overview counts each kind, says which are absent, and leads on", async (t) => {
  const page = await openSample(t, "damaged");
  await sees(view(page), "AP214: Automotive mechanical design");
  await view(page).getByRole("link", { name: "3 dates" }).waitFor();
  await sees(view(page), "It has no approvals, certifications, aliases, states or containment.");
  await view(page).getByRole("link", { name: "CALENDAR_DATE" }).click();
  await eventually(column(page.getByRole("grid", { name: "Instances of CALENDAR_DATE" }), 4), ["18", "2", "2"]);
  await tab(page, "Overview");
  const report = await download(page, page.getByRole("button", { name: "Export report" }));
  assert.deepEqual(
    JSON.parse(report.text),
    await page.evaluate(() => document.querySelector("step-inspector").file.report()),
  );
});

test("products: the trees, the bill of materials and the record", async (t) => {
  const page = await openSample(t);
  await tab(page, "Products");
  await eventually(textsOf(view(page).getByRole("treeitem").locator(".label, .times")), [
    "CS-200 Coolant skid, rev C",
    "PU-40 Pump unit, rev A",
    "× 2",
    "P1 left pump",
    "VLV-100 Relief valve, rev B",
    "M8-30 Bolt, rev A",
    "× 6",
    "P2 right pump",
    "TK-90 Tank, rev A",
  ]);
  await view(page).getByRole("tree").getByText("VLV-100").click();
  for (const fact of ["88-2041", "Example Ventile München", "2027-01-31", "Alex Sample", "1.8 kg", "leaking"])
    await sees(panel(page), fact);
  await page.getByRole("button", { name: "Bill of materials" }).click();
  await eventually(column(view(page), 1), ["2", "2", "12", "1"]);
  assert.match(
    (await download(page, view(page).getByRole("button", { name: "Export CSV" }))).text,
    /\r\n24,"M8-30","Bolt","A",12,,"part",/,
  );
  await page.getByRole("button", { name: "Containment" }).click();
  await eventually(() => view(page).getByRole("treeitem", { name: "LOT-551" }).getAttribute("aria-level"), "3");

  await panel(page).getByRole("button", { name: "Print record" }).click();
  const printed = page.frameLocator("iframe.print");
  await printed.getByText("Type examination 4471").waitFor({ state: "attached" });
  assert.equal(
    await printed
      .locator("dl")
      .first()
      .evaluate((list) => getComputedStyle(list).display),
    "grid",
  );
});

test("assignments: filtering, sorting and the timeline", async (t) => {
  const page = await openSample(t);
  await tab(page, "Assignments");
  await page.getByLabel("Kind", { exact: true }).selectOption("date");
  await page.getByRole("button", { name: "Value" }).click();
  await page.getByRole("button", { name: "Value" }).click();
  await eventually(column(view(page), 1), ["#107", "#180", "#163", "#155", "#81", "#76", "#73"]);
  await page.getByLabel("Role", { exact: true }).selectOption("=observed on");
  await page.getByLabel("Filter by item").fill("drip");
  await eventually(column(view(page), 4), ["2025-06-02"]);

  const damaged = await openSample(t, "damaged");
  await goTo(damaged, "view=assignments&tab=timeline");
  await eventually(column(damaged.getByRole("grid", { name: "Dates in order of time" }), 1), ["2025-02-18"]);
  await eventually(column(damaged.getByRole("grid", { name: "Placeholder and impossible dates" }), 1), [
    "0125-02-17",
    "no valid date",
  ]);
  await damaged.locator(".dot").click();
  await selected(damaged, "creation: 2025-02-18");
});

test("states: the diagram and each item's history", async (t) => {
  const page = await openSample(t);
  await tab(page, "States");
  await eventually(column(view(page), 3), ["dry", "drip at seat", "predicted seat worn through"]);
  await sees(view(page), "asserted to be leaking (drop count: true) · coolant lost a day: 0.25 kg");
  await view(page).getByText("if over 3 drops a minute").click();
  await sees(panel(page), "in service changes to leaking");
  await sees(panel(page), "STATE_TYPE_RELATIONSHIP");
  await sees(
    await openSample(t, "plcs").then(async (other) => (await tab(other, "States"), view(other))),
    "if coolant above 105 °C",
  );
});

test("instances: subtypes, columns and the way up to the product", async (t) => {
  const page = await openSample(t);
  await tab(page, "Instances");
  await page.getByLabel("Filter types").fill("representation item");
  await page.getByLabel("With subtypes").check();
  await page.getByRole("gridcell", { name: "REPRESENTATION_ITEM", exact: true }).click();
  const table = page.getByRole("grid", { name: "Instances of REPRESENTATION_ITEM" });
  await eventually(textsOf(table.getByRole("columnheader")), ["Id", "name", "Type"]);
  await table.getByText("#197").click();
  await eventually(textsOf(panel(page).locator(".chain li:last-child")), ["#16 VLV-100 Relief valve PRODUCT"]);
});

test("a tree of references opens to any depth, and stops at a cycle", async (t) => {
  const { page } = await visit(t, `${home}#view=instances&id=1`);
  await pick(page, "loop.stp", stepText("#1=A('a',#2);#2=A('b',#3);#3=A('c',#1);", "X"));
  const tree = panel(page).getByRole("tree", { name: "Refers to" });
  for (const id of ["#2", "#3"]) await tree.getByRole("treeitem", { name: id }).locator(".twisty").click();
  await sees(tree.getByRole("treeitem", { name: "#1", level: 3 }), "already above");
});

test("problems lead to their lines, and the source links every id", async (t) => {
  const page = await openSample(t, "damaged");
  await tab(page, "Problems");
  await sees(view(page), "9 errors, 1 warning, 0 notes");
  await view(page).getByText("#23 refers to #99").click();
  const marked = view(page).locator(".row.active");
  await sees(marked, "#23 refers to #99, which is not in the file.");
  await marked.getByRole("link", { name: "#20" }).hover();
  await sees(page.getByRole("tooltip"), "#20 CARTESIAN_POINT");
  await marked.getByRole("link", { name: "#20" }).click();
  await eventually(column(marked, 1), ["24"]);
});

test("search finds ids, types, any script, and a product by its alias", async (t) => {
  const page = await openSample(t, "plcs");
  await page.keyboard.press("/");
  for (const [query, label] of [
    ["発電", "GEN-31 Generator set"],
    ["#46", "coolant above 105 °C"],
  ]) {
    await page.getByRole("searchbox", { name: "Search" }).fill(query);
    await page.keyboard.press("Enter");
    await selected(page, label);
  }
  await page.getByRole("searchbox", { name: "Search" }).fill("state transition");
  await view(page).getByRole("link", { name: "STATE_TRANSITION_DEFINITION" }).click();
  await sees(view(page), "3 instances");
});

test("markup stays text in every view, and formulas stay text in CSV", async (t) => {
  const { page, requests } = await visit(t, home);
  await pick(page, `${MARKUP}.stp`, hostile);
  await sees(view(page), `=HYPERLINK("x") ${MARKUP}`);
  await page.getByRole("searchbox", { name: "Search" }).fill("<img");
  await sees(view(page), "4 instances");
  for (const place of PLACES) {
    await goTo(page, place);
    assert.equal(await page.locator("step-inspector img, step-inspector script").count(), 0, place);
    for (const button of await view(page).getByRole("button", { name: "Export CSV" }).all()) {
      assert.doesNotMatch((await download(page, button)).text, /(^|[,;\n])"?[=+@]|"-/, place);
    }
  }
  assert.equal(await page.evaluate(() => window.pwned), undefined);
  assert.deepEqual(
    requests.filter((address) => !address.startsWith("blob:") && !/\.(js|css|wasm)$|\/$/.test(address)),
    [],
  );
});
