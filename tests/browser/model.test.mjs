// The 3D view, as its user meets it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gridOfHoles, Solids } from "../../bench/solids.mjs";
import { sample } from "../support.mjs";
import { download, eventually, goTo, panel, pick, sees, selected, tab, textsOf, view } from "./harness.mjs";
import { across, clickMiddle, drawn, idOf, openModel, pinsOnPlate } from "./models.mjs";

const PLAIN = ["plain", "plain", "plain"];
const press = (page, key) => page.locator("canvas").press(key);
const tool = (page, name) => page.getByRole("button", { name, exact: true }).click();
const selection = (page) => () => page.evaluate(() => document.querySelector("step-inspector").location.id ?? null);

async function fromTheFront(t, { solids }, options) {
  const { page } = await openModel(t, solids.text(), "view=products", options);
  await drawn(page);
  await page.getByLabel("Standard view").selectOption("Front");
  return page;
}

test("a click selects the occurrence, a further one its face, and the source leads back to it", async (t) => {
  const model = pinsOnPlate();
  const page = await fromTheFront(t, model);
  await eventually(across(page), PLAIN);
  await clickMiddle(page);
  await eventually(selection(page), idOf(model.uses[1]));
  await eventually(across(page), ["plain", "lit", "plain"]);
  await clickMiddle(page);
  await selected(page, "cylinder, ⌀10 mm");
  const wall = model.pinBody.faces[2];
  assert.equal(await selection(page)(), idOf(wall));
  await eventually(across(page), ["plain", "lit", "plain"]);

  await panel(page).getByRole("link", { name: /^line/ }).click();
  const row = view(page)
    .getByRole("row")
    .filter({ hasText: `${wall}=ADVANCED_FACE` });
  await row.waitFor();
  await tool(page, "Clear the selection");
  await row.getByText(wall, { exact: true }).click();
  await selected(page, "cylinder, ⌀10 mm");
  await tool(page, "Show in the model");
  await page.locator("#tab-products[aria-selected=true]").waitFor();
  await eventually(async () => (await across(page)()).includes("lit"), true);
});

test("a click on an edge selects it", async (t) => {
  const solids = new Solids();
  solids.product("Washer", [solids.disc(5, 0.001).solid]);
  const page = await fromTheFront(t, { solids });
  await eventually(() => page.locator(".along-y line").getAttribute("y2").then(Math.round).then(Math.abs), 0);
  await press(page, "Enter");
  await selected(page, /Washer/);
  await eventually(
    async () => (await press(page, "Enter"), await panel(page).getByText("EDGE_CURVE").count()) > 0,
    true,
  );
  await selected(page, /circle, ⌀10 mm/);
});

test("a product, a usage, a solid and an assembly light what they stand for", async (t) => {
  const model = pinsOnPlate();
  const page = await fromTheFront(t, model);
  for (const [id, lit] of [
    [model.pin.product, ["lit", "lit", "lit"]],
    [model.uses[2], ["plain", "plain", "lit"]],
    [model.pinBody.solid, ["lit", "lit", "lit"]],
    [model.plate.definition, PLAIN],
    [model.top.product, ["lit", "lit", "lit"]],
  ]) {
    await goTo(page, `view=products&id=${idOf(id)}`);
    await eventually(across(page), lit);
  }
});

test("hiding, isolating, cutting and zooming change what is seen", async (t) => {
  const model = pinsOnPlate();
  const page = await fromTheFront(t, model);
  await goTo(page, `view=products&id=${idOf(model.uses[0])}`);
  await eventually(across(page), ["lit", "plain", "plain"]);
  await tool(page, "Hide");
  await eventually(across(page), ["plain", "plain"]);
  await sees(page, "1 part hidden");
  await tool(page, "Isolate");
  await eventually(across(page), ["lit"]);
  await press(page, "a");
  await press(page, "Escape");
  await eventually(across(page), PLAIN);
  await tool(page, "Section");
  await tool(page, "X");
  await page.getByLabel("Position of the section").fill("0.35");
  await eventually(across(page), ["plain"]);
  await tool(page, "Flip");
  await eventually(across(page), ["plain", "plain"]);
  await press(page, "s");
  for (let step = 0; step < 5; step++) await press(page, "+");
  await eventually(across(page), ["plain"]);
  await press(page, "f");
  await eventually(across(page), PLAIN);
});

test("what the file marks invisible is shown only on request", async (t) => {
  const model = pinsOnPlate();
  const layer = model.solids.add(`PRESENTATION_LAYER_ASSIGNMENT('pins','',(${model.pinBody.solid}))`);
  model.solids.add(`INVISIBILITY((${layer}))`);
  const page = await fromTheFront(t, model);
  await eventually(across(page), ["plain"]);
  await page.getByLabel("Show what the file hides").check();
  await eventually(across(page), PLAIN);
});

test("a face that fails is told of, and found from Problems", async (t) => {
  const model = pinsOnPlate();
  const text = model.solids.text().replace(/(CYLINDRICAL_SURFACE\('',#\d+),5\./, "$1,0.");
  const { page } = await openModel(t, text);
  await page.getByRole("link", { name: "1 face could not be drawn" }).click();
  await view(page).getByText(`${model.pinBody.faces[2]} cannot be drawn`).dblclick();
  await sees(panel(page), "cannot be drawn");
  await tool(page, "Show in the model");
  await drawn(page);
  await tab(page, "Overview");
  await sees(view(page), "None: some of it could not be read or meshed");
});

test("a record has its measures, and flags a stated one that differs", async (t) => {
  const { solids, pin } = pinsOnPlate();
  const property = solids.add(`PROPERTY_DEFINITION('geometric validation property','volume',${pin.shape})`);
  const millimetre = solids.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
  const unit = solids.add(`DERIVED_UNIT((${solids.add(`DERIVED_UNIT_ELEMENT(${millimetre},3.)`)}))`);
  const item = solids.add(`MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(2000.),${unit})`);
  const representation = solids.add(`REPRESENTATION('volume',(${item}),${solids.context})`);
  solids.add(`PROPERTY_DEFINITION_REPRESENTATION(${property},${representation})`);
  const { page } = await openModel(t, solids.text(), `view=source&id=${idOf(pin.product)}`);
  await sees(panel(page), /10 × 10 × 30 mm\s+computed/);
  await sees(panel(page), /2,356(\.2)? mm³\s+The file states\s+2,000\s+mm³\s+differs by 18%/);
  await tool(page, "Print record");
  await page.frameLocator("iframe.print").getByText("10 × 10 × 30 mm").waitFor({ state: "attached" });
});

test("the Overview and Products share one meshing, which the glTF export uses too", async (t) => {
  const { page, requests } = await openModel(t, sample(), "view=overview");
  await drawn(page);
  const canvas = await page.locator("canvas").elementHandle();
  await tab(page, "Products");
  await page.locator("step-inspector-products canvas").waitFor();
  assert.ok(await page.locator("canvas").evaluate((now, before) => now === before, canvas));
  await tab(page, "Overview");
  const { name, text } = await download(page, page.getByRole("button", { name: "Export model" }));
  assert.deepEqual([name, text.slice(0, 4), text.includes("Relief valve")], ["model.glb", "glTF", true]);
  assert.equal(requests.filter((address) => address.endsWith("mesh.wasm")).length, 1);
});

test("a large file is drawn and measured only at a click, and can be cancelled", async (t) => {
  const text = pinsOnPlate()
    .solids.text()
    .replace("DATA;", `DATA;${`/* ${"x".repeat(100)} */\n`.repeat(80_000)}`);
  const { page, requests } = await openModel(t, text, "view=overview");
  await page.getByRole("button", { name: "Measure" }).waitFor();
  assert.ok(!requests.some((address) => /mesh|viewer/.test(address)));
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/mesh.wasm", (route) => held.then(() => route.continue()));
  await tool(page, "Show the 3D model");
  await tool(page, "Cancel");
  release();
  await tool(page, "Show the 3D model");
  await drawn(page);
  await tool(page, "Measure");
  await sees(view(page), "50 × 50 × 34 mm");
});

/** The canvas that WebGL draws on is not in the page. */
const keepContext = (page) =>
  page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      const context = getContext.call(this, type, options);
      return type === "webgl2" ? (window.gl = context) : context;
    };
  });

test("it draws only when something changes, survives a lost context, and lets go on closing", async (t) => {
  const page = await fromTheFront(t, pinsOnPlate(), { prepare: keepContext });
  await eventually(across(page), PLAIN);
  const gl = await page.evaluateHandle(() => window.gl);
  const clears = await gl.evaluate(async (context) => {
    let count = 0;
    context.clear = () => count++;
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    delete context.clear;
    return count;
  });
  assert.equal(clears, 0);
  const loser = await gl.evaluateHandle((context) => context.getExtension("WEBGL_lose_context"));
  await loser.evaluate((it) => it.loseContext());
  await sees(page, "taken the graphics away");
  await loser.evaluate((it) => it.restoreContext());
  await page.getByLabel("Standard view").selectOption("Left");
  await eventually(across(page), ["plain"]);
  await pick(page, "plcs.stp", sample("generator-plcs"));
  await eventually(() => gl.evaluate((context) => context.isContextLost()), true);
});

test("a drag turns it and selects nothing, and a tap selects", async (t) => {
  const model = pinsOnPlate();
  const page = await fromTheFront(t, model, { hasTouch: true });
  await eventually(across(page), PLAIN);
  const { x, y, width, height } = await page.locator("canvas").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  // A drag as long as the canvas is high makes one whole turn.
  await page.mouse.move(x + width / 2 + height / 4, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await eventually(across(page), ["plain"]);
  assert.equal(await selection(page)(), null);
  await page.locator("canvas").tap();
  await eventually(selection(page), idOf(model.uses[0]));
});

test("a heavy model ends as a full picture, in which each placement can be picked", async (t) => {
  const solids = new Solids();
  const pin = solids.product("Pin", [solids.disc(1.2, 4).solid]);
  const frames = gridOfHoles(35 ** 2).map((at) => solids.frame(at));
  const top = solids.product("Board", frames);
  const uses = frames.map((frame) => solids.place(pin, top, frame));
  const { page } = await openModel(t, solids.text());
  await drawn(page);
  await press(page, "6");
  await eventually(() => page.locator(".along-z line").getAttribute("y2").then(Math.round).then(Math.abs), 0);
  await clickMiddle(page);
  await eventually(selection(page), idOf(uses[(uses.length - 1) / 2]));
});

test("the wheel scrolls the Overview until the model is clicked", async (t) => {
  const { page } = await openModel(t, sample(), "view=overview", { viewport: { width: 1200, height: 600 } });
  await drawn(page);
  const isTaken = () =>
    page
      .locator("canvas")
      .evaluate((canvas) => !canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: 50, cancelable: true })));
  assert.equal(await isTaken(), false);
  await sees(page, "To zoom, click the model first");
  await page.locator("canvas").click({ position: { x: 20, y: 100 } });
  assert.equal(await isTaken(), true);
});

const legend = (page) => textsOf(page.getByRole("group", { name: "Legend" }).getByRole("listitem"));
async function colours(page, scheme, expected) {
  await page.getByLabel("Colour by").selectOption({ label: scheme });
  await eventually(async () => (await legend(page)()).toSorted(), expected.toSorted());
}

test("the skid is coloured by its facts", async (t) => {
  const { page } = await openModel(t, sample());
  await colours(page, "Certification", [
    "No certificate × 5",
    // Its certificate runs to the end of January 2027.
    Date.now() < Date.UTC(2027, 1, 1) ? "Has a certificate × 2" : "Certificate past its expiry date × 2",
    "Certificate only on an individual × 1",
  ]);
  await colours(page, "Approval", ["No approval × 5", "approved × 3"]);
  await colours(page, "Latest state", ["No state observed × 6", "drip at seat (not known of all) × 2"]);
  await colours(page, "Material", ["No material given × 6", "Stainless steel 1.4408 × 2"]);
});

test("facts that conflict, have no date, have expired or are another revision's are not shown as one", async (t) => {
  const { solids, pin, plate } = pinsOnPlate();
  const add = (record) => solids.add(record);
  const approve = (status, item) =>
    add(`APPLIED_APPROVAL_ASSIGNMENT(${add(`APPROVAL(${add(`APPROVAL_STATUS('${status}')`)},'')`)},(${item}))`);
  const date = (year, role, item) =>
    add(`APPLIED_DATE_ASSIGNMENT(${add(`CALENDAR_DATE(${year},1,1)`)},${add(`DATE_ROLE('${role}')`)},(${item}))`);
  const observe = (state, item) =>
    add(`APPLIED_STATE_OBSERVED_ASSIGNMENT(${add(`STATE_OBSERVED('${state}',$)`)},$,(${item}))`);
  approve("approved", pin.definition);
  approve("withdrawn", pin.product);
  approve("approved", add(`PRODUCT_DEFINITION_FORMATION('B','',${plate.product})`));
  const certificate = add(`CERTIFICATION('old','',${add("CERTIFICATION_TYPE('test')")})`);
  add(`APPLIED_CERTIFICATION_ASSIGNMENT(${certificate},(${plate.product}))`);
  date(2001, "expiry", certificate);
  date(2020, "observed", observe("worn", pin.product));
  observe("new", pin.product);
  date(2021, "observed", observe("cracked", plate.product));
  date(2019, "observed", observe("sound", plate.product));
  const page = await fromTheFront(t, { solids });
  await colours(page, "Approval", ["Several: approved, withdrawn × 3", "No approval × 1"]);
  await colours(page, "Latest state", ["Several states, in no known order × 3", "cracked × 1"]);
  await colours(page, "Certification", ["No certificate × 3", "Certificate past its expiry date × 1"]);
  await eventually(across(page), ["red", "red", "red"]);
});
