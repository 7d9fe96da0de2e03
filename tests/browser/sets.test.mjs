// Several files on the page, in the element and in the frame.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { assemblyFile, fixtureFiles, partFile } from "../../bench/sets.mjs";
import { serveBoth } from "../../examples/portal/serve.mjs";
import { hostile, MARKUP, root, sample, scratchFolder } from "../support.mjs";
import { zipOf } from "../zip.mjs";
import { assertAccessible } from "./axe.mjs";
import { column, download, eventually, home, panel, pick, sees, selected, tab, view, visit } from "./harness.mjs";
import { across, clickMiddle, drawn } from "./models.mjs";

const pickAll = (page, files) =>
  page
    .locator("input[type=file]")
    .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })));

/** As from a file manager, so that a folder arrives as a folder. */
async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

function folderOf(files) {
  const folder = join(scratchFolder(), "delivery");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

async function assertParts(page, count) {
  await sees(view(page).getByRole("tree"), `${count} parts`);
  await drawn(page);
  await page.getByLabel("Colour by").selectOption("approval");
  await eventually(
    async () => (await page.locator(".legend li").allInnerTexts()).join().replace(/\s+/g, " "),
    `No approval × ${count}`,
  );
}

const s1 = join(root, "../shared/sets/s1-c5-214");
for (const form of ["folder", "ZIP"])
  test(
    `a public assembly that is dropped as a ${form} shows its 11 parts`,
    { skip: !existsSync(s1) && "there is no ../shared" },
    async (t) => {
      const { page } = await visit(t, home);
      const files = Object.fromEntries(readdirSync(s1).map((name) => [`s1/${name}`, readFileSync(join(s1, name))]));
      await drop(page, form === "folder" ? s1 : join(folderOf({ "s1.zip": zipOf(files) }), "s1.zip"));
      await assertParts(page, 11);
    },
  );

test("a dropped folder is one assembly, and no file is fetched", async (t) => {
  const { page, requests } = await visit(t, home);
  await drop(page, folderOf({ ...fixtureFiles(), ".git/config": "x" }));
  await assertParts(page, 7);
  await view(page).getByText("Pin", { exact: true }).first().click();
  await sees(panel(page), "of parts/pin.stp");
  await sees(panel(page).locator(".elsewhere"), "row.stp");
  await assertAccessible(page);
  await panel(page).locator(".elsewhere").getByRole("link", { name: "Row" }).first().click();
  await sees(panel(page), "of row.stp");
  await sees(panel(page), "40 × 10 × 30 mm");
  await tab(page, "Source");
  await sees(view(page), "parts/pin.stp");
  await tab(page, "Files");
  await eventually(column(page.getByRole("grid", { name: "Files" }), 1), [
    "fixture.stp",
    "parts/pin.stp",
    "parts/plate.stp",
    "row.stp",
  ]);
  assert.deepEqual(
    requests.filter((address) => /\.stp/.test(address.split("#")[0])),
    [],
  );
});

test("files with the same ids are told apart in the model", async (t) => {
  const { page } = await visit(t, home);
  const top = assemblyFile(
    "Top",
    ["A", "B", "C"].map((name, at) => [name, `${name}.stp`, [15 * at, 0, 0]]),
  );
  await pickAll(page, {
    "top.stp": top,
    ...Object.fromEntries(["A", "B", "C"].map((name) => [`${name}.stp`, partFile(name)])),
  });
  await drawn(page);
  await page.getByLabel("Standard view").selectOption("Front");
  await view(page).getByRole("tree").getByText("C", { exact: true }).click();
  await eventually(across(page), ["plain", "plain", "lit"]);
  await clickMiddle(page);
  await sees(panel(page), "of top.stp");
  await eventually(across(page), ["plain", "lit", "plain"]);
  await clickMiddle(page);
  await sees(panel(page), "ADVANCED_FACE");
  await sees(panel(page), "of B.stp");
  await eventually(across(page), ["plain", "lit", "plain"]);
});

test("missing files are named, and can be dropped in afterwards", async (t) => {
  const [{ page }, files] = [await visit(t, home), fixtureFiles()];
  await pick(page, "fixture.stp", files["fixture.stp"]);
  await sees(page, "It refers to 2 other files: parts/plate.stp, row.stp.");
  await pickAll(page, { "row.stp": files["row.stp"], "plate.stp": files["parts/plate.stp"] });
  await sees(page, "1 file is missing: parts/pin.stp.");
  await sees(view(page), "parts/pin.stp is missing");
  await page.getByRole("link", { name: "Details" }).click();
  await eventually(column(page.getByRole("grid", { name: "Problems between the files" }), 2), ["row.stp"]);
  await assertAccessible(page);
  await drop(page, join(folderOf({ "PIN.STP": files["parts/pin.stp"] }), "PIN.STP"));
  await sees(page, "4 files");
  await tab(page, "Products");
  await assertParts(page, 7);
  await pick(page, "other.stp", partFile("Other"));
  await page.getByRole("tab", { name: "Files" }).waitFor({ state: "detached" });
  await view(page).getByRole("heading", { name: "Other" }).waitFor();
});

test("a delivery starts with its table, and its lists span the files", async (t) => {
  const { page } = await visit(t, home);
  const later = sample().toString().replace("(2027,31,1)", "(2029,31,1)").replace("88-2041", "88-2077");
  const files = {
    "a.stp": sample(),
    "b.stp": later,
    "c.pdf": "%PDF-1.7",
    "d.stp": sample("damaged-bracket"),
    [`=${MARKUP}.stp`]: hostile,
  };
  await pick(page, "March.zip", zipOf(files));
  const table = page.getByRole("grid", { name: "Files" });
  await sees(table, /Not read: .*PDF/);
  await sees(table, /\d+ errors/);
  assert.match((await column(table, 5)())[1], /Type examination 4471 \(expiry 2029-01-31/);
  await assertAccessible(page);
  const saved = await download(page, page.getByRole("button", { name: "Export CSV" }));
  assert.equal(saved.name, "March-files.csv");
  assert.match(saved.text, /"a.stp","CS-200 Coolant skid","CS-200","C","approved 2023-11-10"/);
  assert.doesNotMatch(saved.text, /"=/);

  await tab(page, "Assignments");
  await page.getByLabel("Kind").selectOption("certification");
  await page.getByLabel("Dated from").fill("2027-03-01");
  await eventually(column(view(page).getByRole("grid", { name: "Assignments" }), 1), ["b.stp"]);
  assert.match(
    (await download(page, view(page).getByRole("button", { name: "Export CSV" }))).text,
    /\r\n"b.stp",\d+,"certification".*"expiry 2029-01-31"\r\n$/,
  );
  await view(page).getByRole("link", { name: "VLV-100" }).click();
  await sees(panel(page), "of b.stp");

  await page.getByRole("searchbox", { name: "Search" }).fill("88-2041");
  await page.keyboard.press("Enter");
  await selected(page, "VLV-100 Relief valve");
  await sees(panel(page), "of a.stp");
  assert.match(page.url(), /#view=search&id=16&file=0$/);
  await page.goBack();
  await sees(panel(page), "of b.stp");
  assert.equal(await page.evaluate(() => window.pwned), undefined);
});

test("a host opens a set, selects in it, and supplies files", async (t) => {
  const { page } = await visit(t, home);
  const result = await page.evaluate(async (files) => {
    const [inspector, events, asked] = [document.querySelector("step-inspector"), [], []];
    inspector.addEventListener("load", ({ detail }) => events.push(detail.files?.length));
    const blob = (name) => new Blob([files[name]]);
    await inspector.open(blob("fixture.stp"), { name: "fixture.stp" });
    const alone = [inspector.set, inspector.show("files")];
    await inspector.openSet(["fixture.stp", "row.stp"].map((name) => ({ name, source: blob(name) })));
    await inspector.addFiles([new File([files["parts/pin.stp"]], "pin.stp")]);
    const missing = await inspector.set.missing();
    inspector.supply = (name, { path }) => (asked.push(name), blob(path));
    await inspector.open(blob("fixture.stp").stream(), { name: "fixture.stp" });
    const told = new Promise((resolve) => inspector.addEventListener("select", ({ detail }) => resolve(detail)));
    const found = [await inspector.selectProduct("Pin"), await inspector.select(1, "nonesuch.stp")];
    return { alone, missing, events, asked, found, file: (await told).file };
  }, fixtureFiles());
  assert.deepEqual(result, {
    alone: [null, false],
    missing: [{ name: "parts/plate.stp", wantedBy: ["fixture.stp"] }],
    events: [undefined, 2, 3, 4],
    asked: ["parts/plate.stp", "row.stp", "parts/pin.stp"],
    found: [true, false],
    file: "parts/pin.stp",
  });
});

test("many files share a few workers, which end with the set", async (t) => {
  const { page } = await visit(t, home);
  await page.evaluate(async (text) => {
    const inspector = Object.assign(document.querySelector("step-inspector"), { noModel: true });
    await inspector.openSet(Array.from({ length: 300 }, (_, at) => new File([text], `${at}.stp`)));
  }, partFile("Pin"));
  await sees(page, "300 files");
  assert.ok(page.workers().length >= 1 && page.workers().length <= 4);
  await page.evaluate(() => document.querySelector("step-inspector").close());
  await eventually(() => page.workers().length, 0);
});

test("the example portal supplies parts on request, and a frame asks only a parent that answers", async (t) => {
  const { inspector, portal } = await serveBoth();
  t.after(() => [inspector, portal].forEach((it) => it.close()));
  const { page, requests } = await visit(t, `${portal.origin}/`, { noisy: true });
  const frame = page.frameLocator("iframe");
  await sees(page, "1677 instances");
  await page.getByRole("button", { name: "Open an assembly" }).click();
  await sees(page, "4 files");
  await sees(view(frame), "7 parts");
  const fetched = () =>
    requests
      .filter((it) => it.includes("/vault/"))
      .map((it) => it.split("/vault/")[1])
      .toSorted();
  assert.deepEqual(fetched(), ["fixture.stp", "parts/pin.stp", "parts/plate.stp", "row.stp", "skid.stp"]);

  const names = await page.evaluate(async (files) => {
    const connection = window.StepInspectorFrame.connect(document.querySelector("iframe"));
    const given = (name) => [{ name, bytes: new Blob([files[name]]) }];
    await connection.supply(null);
    await connection.loadSet(given("fixture.stp"));
    return (await connection.add(given("row.stp"))).map((it) => it.name);
  }, fixtureFiles());
  await sees(frame, "2 files are missing");
  assert.deepEqual(
    [names, fetched().length, await frame.getByRole("button", { name: "Add files" }).count()],
    [["fixture.stp", "row.stp"], 5, 0],
  );
});

test("a ZIP of parts and a better copy join what is open, and the selection stays", async (t) => {
  const [{ page }, { "fixture.stp": top, ...parts }] = [await visit(t, home), fixtureFiles()];
  await pick(page, "fixture.stp", top);
  await view(page).getByRole("link", { name: "Plate" }).click();
  await sees(page, "It refers to 2 other files");
  await pick(page, "parts.zip", zipOf({ ...parts, "parts/pin.stp": "solid mesh" }));
  await sees(page, "1 problem between the files");
  await selected(page, "Plate");
  await tab(page, "Files");
  await sees(page.getByRole("grid", { name: "Files" }), "1 faulty reference");
  await pick(page, "pin.stp", parts["parts/pin.stp"]);
  await sees(page, "Added to the assembly that was open: pin.stp.");
  await tab(page, "Products");
  await page.getByRole("button", { name: "Clear the selection" }).click();
  await assertParts(page, 7);
});
