// The page's released URL parameters and exports.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixtureFiles } from "../../bench/sets.mjs";
import { download, eventually, goTo, home, openSample, sees, server, view, visit } from "../browser/harness.mjs";
import { sample } from "../support.mjs";
import { COLUMNS } from "./columns.mjs";
import { assertKeeps, csvTitles } from "./releases.mjs";

const inspector = (page) => page.locator("step-inspector");

test("a bookmark leads to its place", async (t) => {
  const page = await openSample(t);
  const places = [
    ...["overview", "products", "assignments", "states", "instances", "source", "problems", "search"].map((name) => ({
      view: name,
      id: 101,
    })),
    { view: "products", tab: "materials", root: 15 },
    { view: "assignments", kind: "alias" },
    { view: "instances", type: "PRODUCT" },
    { view: "source", line: 150, column: 3 },
  ];
  for (const place of places) {
    await goTo(page, `${new URLSearchParams(place)}`);
    assertKeeps(await inspector(page).evaluate((it) => it.location), place);
  }
  await sees(view(page), /^\s*150\s*$/);
});

/** A name that the view does not know would show the same as its first. */
async function assertAllDiffer(page, hashes) {
  const shown = new Set();
  for (const hash of hashes) {
    await goTo(page, hash);
    shown.add(await view(page).innerText());
  }
  assert.equal(shown.size, hashes.length, hashes[0]);
}

test("each layout keeps its name in the hash", async (t) => {
  const page = await openSample(t);
  const layouts = {
    products: ["assembly", "containment", "materials", "list"],
    assignments: ["table", "timeline"],
    states: ["definitions", "all"],
  };
  for (const [name, tabs] of Object.entries(layouts))
    await assertAllDiffer(
      page,
      tabs.map((tab) => `view=${name}&tab=${tab}`),
    );
});

test("sample and src name a file", async (t) => {
  server.routes["/vault/own.stp"] = sample();
  const files = {
    "sample=skid": "coolant-skid.stp",
    "sample=plcs": "generator-plcs.stp",
    "sample=damaged": "damaged-bracket.stp",
    "sample=pmi": "bearing-plate.stp",
    "sample=revisions": "coolant-skid",
    "src=/vault/own.stp": "own.stp",
  };
  for (const [hash, name] of Object.entries(files)) {
    const { page } = await visit(t, `${home}#${hash}`);
    await eventually(async () => (await page.title()).includes(name), true);
  }
});

const exported = async (page, index = 0) =>
  (await download(page, view(page).getByRole("button", { name: "CSV" }).nth(index))).text;

async function openFixture(t) {
  const page = await openSample(t);
  await inspector(page).evaluate(
    (it, texts) => it.openSet(Object.entries(texts).map(([name, text]) => ({ name, source: new Blob([text]) }))),
    fixtureFiles(),
  );
  return page;
}

test("a bookmark leads into the PMI, a comparison and a set", async (t) => {
  for (const [page, hashes] of [
    [await openSample(t, "pmi"), ["view=pmi", "view=pmi&tab=datum-A"]],
    [await openSample(t, "revisions"), ["changes", "tree", "matches"].map((name) => `view=compare&tab=${name}`)],
    [await openFixture(t), ["view=files", "view=source&file=0", "view=source&file=1"]],
  ])
    await assertAllDiffer(page, hashes);
});

test("each table's CSV keeps its columns", async (t) => {
  const page = await openSample(t);
  for (const [hash, titles, index] of [
    ["view=products&tab=materials", ["id", "number", "name", "revision", "total", "unit", "kind"]],
    ["view=products&tab=list", ["id", "number", "name", "revisions", "categories", "individual", "description"]],
    ["view=assignments", COLUMNS.assignments.split(",")],
    ["view=states", ["id", "items", "date", "kind", "state", "role", "assertions, conditions and properties"]],
    ["view=instances", ["type", "count"]],
    ["view=instances", ["id", "type", "label"], 1],
    ["view=instances&type=PRODUCT", ["id", "type", "id", "name", "description", "frame_of_reference"], 1],
  ]) {
    await goTo(page, hash);
    assertKeeps(csvTitles(await exported(page, index)), titles);
  }
  await page.keyboard.press("/");
  await page.keyboard.type("valve");
  await sees(view(page), "VLV-100");
  await page.locator("#tab-search[aria-selected=true]").waitFor();
  assertKeeps(csvTitles(await exported(page)), ["id", "type", "label", "text"]);

  const damaged = await openSample(t, "damaged");
  await goTo(damaged, "view=problems");
  const titles = ["severity", "code", "line", "column", "instance", "message", "cause", "count of this cause"];
  assertKeeps(csvTitles(await exported(damaged)), titles);
});

test("so do those of the trees, the PMI, a comparison and a set", async (t) => {
  const [plate, revisions, set] = [await openSample(t, "pmi"), await openSample(t, "revisions"), await openFixture(t)];
  const { tree, materials, pmi, changes } = COLUMNS;
  const delivery = "file,top product,number,revision,approval,certifications,writer,protocol,written at,bytes";
  for (const [page, hash, titles] of [
    [plate, "view=products&tab=assembly", tree],
    [plate, "view=products&tab=materials", materials],
    [plate, "view=pmi", pmi],
    [revisions, "view=compare&tab=changes", changes],
    [revisions, "view=compare&tab=matches", "before,after,matched by,doubtful,id before,id after"],
    [set, "view=files", `${delivery},errors,warnings,faulty references,wanted by,not read because,cut off`],
    [set, "view=products&tab=assembly", `${tree},defined in,fault of its file`],
    [set, "view=products&tab=materials", `${materials},defined in,fault of its file`],
    [set, "view=products&tab=list", "file,id,number,name,revisions,categories,individual,description"],
  ]) {
    await goTo(page, hash);
    assertKeeps(csvTitles(await exported(page)), titles.split(","));
  }
});

test("kind and root narrow their tables", async (t) => {
  const page = await openSample(t);
  for (const [hash, ids] of [
    ["view=assignments&kind=alias", ["121", "124"]],
    ["view=products&tab=materials&root=15", ["18", "24"]],
  ]) {
    await goTo(page, hash);
    assert.deepEqual((await exported(page)).match(/^\d+/gm), ids);
  }
});

test("the JSON export is the API's report", async (t) => {
  const page = await openSample(t);
  const { text } = await download(page, page.getByRole("button", { name: "JSON" }));
  assertKeeps(JSON.parse(text), await inspector(page).evaluate((it) => it.file.report()));
});
