// The page around the views: opening, history, the keyboard, access, size.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { manyPoints, root, sample, stepText } from "../support.mjs";
import { assertAccessible } from "./axe.mjs";
import {
  column,
  eventually,
  goTo,
  home,
  openSample,
  panel,
  pick,
  PLACES,
  sees,
  selected,
  server,
  site,
  tab,
  view,
  visit,
} from "./harness.mjs";

test("back and forward work, and a reload comes back to the place", async (t) => {
  const page = await openSample(t);
  await tab(page, "Products");
  await view(page).getByRole("tree").getByText("PU-40").click();
  await view(page).getByRole("tree").getByText("TK-90").click();
  await selected(page, "TK-90");
  await page.goBack();
  await selected(page, "PU-40");
  await page.getByRole("button", { name: "Forward" }).click();
  await selected(page, "TK-90");
  assert.equal(new URL(page.url()).hash, "#sample=skid&view=products&id=21");
  await page.reload();
  await selected(page, "TK-90");
});

test("the keyboard alone reaches a row, a branch and a link", async (t) => {
  const page = await openSample(t);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole("tab", { name: "Overview" }).focus();
  await press("ArrowRight");
  await sees(view(page), "M8-30");
  await press("Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "ArrowDown", "ArrowDown");
  await selected(page, "PU-40");
  await press("ArrowLeft");
  await eventually(() => view(page).getByRole("treeitem").count(), 3);
  await press("End");
  await selected(page, "TK-90");

  await goTo(page, "view=assignments&kind=alias");
  await view(page).getByRole("grid").focus();
  await press("ArrowDown", "ArrowRight", "Enter");
  await selected(page, /^VLV-100 Relief valve$/);
});

for (const [colorScheme, width] of [
  ["light", 1400],
  ["dark", 480],
  ["dark", 1400],
]) {
  test(`axe finds nothing, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const { page } = await visit(t, home, { colorScheme, viewport: { width, height: 850 } });
    const audit = async (place) => {
      await assertAccessible(page, place);
      assert.equal(await page.locator(".frame").evaluate((frame) => frame.scrollWidth), width, place);
    };
    await audit("empty");
    await pick(page, "mesh.stp", "solid mesh");
    await sees(page, "STL");
    await audit("refusal");
    for (const [name, places] of [
      ["coolant-skid", PLACES],
      [
        "damaged-bracket",
        ["view=overview&id=4", "view=source&id=21", "view=problems", "view=assignments&tab=timeline"],
      ],
    ]) {
      await pick(page, `${name}.stp`, sample(name));
      await sees(page, /\d+ errors|no problems/);
      await page.getByRole("searchbox", { name: "Search" }).fill("product");
      await sees(view(page), "Types:");
      for (const place of places) await goTo(page, place).then(() => audit(place));
    }
  });
}

test("a refusal says why, and another file can then be dropped", async (t) => {
  const { page } = await visit(t, home);
  await pick(page, "part.stp", "version https://git-lfs.github.com/spec/v1");
  await sees(page.getByRole("alert"), "git lfs pull");
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], fileName));
        return transfer;
      },
      [name, text],
    );
    await page.locator(".frame").dispatchEvent("drop", { dataTransfer });
  };
  await drop("shop.stp", stepText("#1=PEN('blue');", "SHOP"));
  await sees(page, "Unknown schema");
  await goTo(page, "view=instances&id=1");
  await drop("shop.exp", "SCHEMA shop; ENTITY pen; colour STRING; END_ENTITY; END_SCHEMA;");
  await sees(page.getByRole("status"), "cannot be read at line 1");
  await drop("shop.exp", "SCHEMA shop; ENTITY pen; colour : STRING; END_ENTITY; END_SCHEMA;");
  await sees(panel(page), "colour");
});

test("loading shows progress and can be cancelled", async (t) => {
  server.routes["/slow.stp"] = (response) => response.writeHead(200, { "content-length": 9e6 }).write(manyPoints(100));
  const { page } = await visit(t, `${home}#src=/slow.stp`);
  await sees(page, /Reading .* of 9 MB/);
  await page.getByRole("button", { name: "Cancel" }).click();
  await sees(page, "Open a file");
  await eventually(() => page.workers().length, 0);
});

test("the hash cannot make the page call on another origin", async (t) => {
  const { page, requests } = await visit(
    t,
    `${home}#src=${encodeURIComponent(home.replace("127.0.0.1", "localhost"))}`,
  );
  await sees(page, "Open a file");
  assert.deepEqual(
    requests.filter((address) => !address.startsWith(home)),
    [],
  );
});

test("the user chooses another encoding, and another member of an archive", async (t) => {
  const { page } = await visit(t, home);
  await pick(page, "cover.stp", readFileSync(join(root, "tests/cases/reading/windows-1251.stp")));
  await sees(view(page), "Крышка подшипника");
  await page.getByLabel("Encoding").focus();
  await page.getByLabel("Encoding").selectOption("windows-1252");
  await page.locator("select:focus").waitFor();
  await sees(view(page), "Êðûøêà");
  const archive = readFileSync(join(root, "tests/browser/two-members.zip"));
  await page.evaluate(
    async (bytes) => {
      await document.querySelector("step-inspector").open(new Uint8Array(bytes));
    },
    [...archive],
  );
  await page.getByLabel("File in the archive").selectOption("second.stp");
  await view(page).getByRole("heading", { name: "SECOND" }).waitFor();
});

test("a list past the browser's greatest height reaches its last row", async (t) => {
  const { page } = await visit(t, `${home}#view=source`);
  await pick(page, "tall.stp", stepText("\n".repeat(15_000_000)));
  const grid = view(page).getByRole("grid");
  await eventually(() => grid.getAttribute("aria-rowcount"), "15000010");
  const lastLine = async () => (await column(grid, 1)()).at(-1);
  await grid.evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await eventually(lastLine, "15000010");
  const [row, frame] = [await grid.getByRole("row").last().boundingBox(), await grid.boundingBox()];
  assert.ok(Math.abs(row.y + row.height - frame.y - frame.height) < 20, "the last row stands at the bottom");
  await grid.hover();
  await page.mouse.wheel(0, -240);
  await eventually(lastLine, "15000004");
  await page.getByLabel("Go to line").fill("7654321");
  await page.keyboard.press("Enter");
  await eventually(column(grid.locator(".active"), 1), ["7654321"]);
});

test("a file of one line shows a record a row", async (t) => {
  const { page } = await visit(t, `${home}#view=source&id=40000`);
  await pick(page, "line.stp", manyPoints(50_000).replaceAll("\n", ""));
  await eventually(column(view(page).locator(".row.active"), 2), ["#40000=CARTESIAN_POINT('',(39999.,0.,0.));"]);
});

test("the core keeps its size budget", (t) => {
  const { length } = gzipSync(readFileSync(join(site, "core.wasm")), { level: 9 });
  t.diagnostic(`core ${length} bytes`);
  assert.ok(length <= 800_000);
});

test("the single file works from disk, offline", async (t) => {
  const { page, requests } = await visit(t, pathToFileURL(join(site, "step-inspector.html")).href, { offline: true });
  await page.getByRole("button", { name: "Coolant skid" }).click();
  await tab(page, "States");
  await sees(view(page), "under repair");
  await eventually(() => page.workers().length, 1);
  assert.deepEqual(
    requests.slice(1).filter((address) => !address.startsWith("blob:")),
    [],
  );
});

test("a browser without SIMD is told so", async (t) => {
  const { page } = await visit(t, home, {
    prepare: (it) => it.addInitScript(() => (WebAssembly.validate = () => false)),
  });
  assert.match(await page.getByRole("alert").textContent(), /lacks WebAssembly SIMD/);
});

test("a view that was left comes back as it was, and still works", async (t) => {
  const page = await openSample(t);
  await tab(page, "Products");
  await view(page).getByRole("tree").getByText("PU-40").click();
  await page.getByRole("button", { name: "Bill of materials" }).click();
  for (const name of ["Source", "Products"]) await tab(page, name);
  await eventually(column(view(page).getByRole("grid", { name: "Bill of materials" }), 1), ["1", "6"]);
  await page.getByRole("button", { name: "of PU-40" }).press("Enter");
  await eventually(column(view(page).getByRole("grid", { name: "Bill of materials" }), 1), ["2", "2", "12", "1"]);
  await page.locator("[role=tab]:focus").waitFor();
  await page.goBack();
  await page.reload();
  await eventually(column(view(page), 1), ["1", "6"]);
});

test("the hash and the open file never disagree", async (t) => {
  const page = await openSample(t);
  await goTo(page, "sample=skid&view=products&id=16");
  await sees(view(page).getByRole("treeitem", { selected: true }), "VLV-100");
  await tab(page, "Source");
  await pick(page, "other.stp", manyPoints(30));
  await sees(page, "30 instances");
  await page.goBack();
  await selected(page, "VLV-100");
  await page.evaluate(() => (location.hash = "sample=plcs&id=22"));
  await selected(page, "GEN-31");
  await pick(page, "mesh.stp", "solid mesh");
  await eventually(async () => [await page.title(), new URL(page.url()).hash], ["STEP inspector", "#view=overview"]);
});

test("an IFC file is not said to have no products", async (t) => {
  const { page } = await visit(t, home);
  await pick(page, "house.ifc", stepText("#1=IFCWALL('g',$,'Wall',$,$,$,$,$,$);", "IFC4"));
  await eventually(() => view(page).getByText("are not read from IFC's entities").count(), 1);
  assert.equal(await view(page).getByText("It has no").count(), 0);
});
