// What the page says about an ordinary CAD export, and that it shows what is selected.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, stepText } from "../support.mjs";
import {
  column,
  download,
  eventually,
  goTo,
  home,
  panel,
  pick,
  sees,
  selected,
  textsOf,
  view,
  visit,
} from "./harness.mjs";

const fact = (name) => readFileSync(join(root, "tests/cases/facts", name), "utf8");

async function opened(t, text) {
  const { page } = await visit(t, home);
  await pick(page, "part.stp", text);
  await page.getByRole("tablist").waitFor();
  return page;
}

test("the first screen has the top product with its bodies and colours, then the problems, then the header", async (t) => {
  const page = await opened(t, fact("colour-and-layer.stp"));
  await eventually(
    async () => (await textsOf(view(page).getByRole("heading"))()).slice(0, 3),
    ["Cover", "Problems", "File"],
  );
  await sees(view(page), "Sheet metal");
  assert.equal(
    await view(page)
      .getByRole("img", { name: "colour #ff8000" })
      .first()
      .evaluate((it) => getComputedStyle(it).backgroundColor),
    "rgb(255, 128, 0)",
  );
  assert.equal(await panel(page).isVisible(), false);
});

test("a part without geometry, and one in another file, say so", async (t) => {
  await sees(view(await opened(t, fact("year-from-1900.stp"))), "None in this file");
  const page = await opened(t, fact("external-subassembly.stp"));
  await sees(view(page), "An unknown number of parts");
  await view(page).getByRole("link", { name: "Gearbox", exact: true }).click();
  await sees(panel(page), "In another file: gearbox_asm.stp");
});

test("validation properties are rounded and folded away, and exported in full", async (t) => {
  const records = `#30=(NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)VOLUME_UNIT());
    #31=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(108453.7771),#30);
    #32=REPRESENTATION('',(#31),#22);
    #33=PROPERTY_DEFINITION('geometric validation property','volume of BRK-1',#12);
    #34=PROPERTY_DEFINITION_REPRESENTATION(#33,#32);`;
  const page = await opened(t, fact("area-unit-is-length.stp").replace("#25=", `${records}\n#25=`));
  await view(page).getByText("Validation properties").click();
  await eventually(textsOf(view(page).locator(".validation li")), ["Volume 108,454 mm³"]);
  await goTo(page, "view=assignments");
  await eventually(column(view(page), 4), ["250 mm²"]);
  await view(page).getByLabel("With validation properties (1)").check();
  await eventually(column(view(page), 4), ["250 mm²", "Volume 108,454 mm³"]);
  assert.match((await download(page, view(page).getByRole("button", { name: "Export CSV" }))).text, /108453\.7771 mm³/);
});

test("a row of three uses opens into them, and the tree is exported", async (t) => {
  const page = await opened(t, fact("occurrence-names.stp"));
  await goTo(page, "view=products");
  await view(page).getByRole("treeitem", { name: "C_0603 × 3 C1, C2, C7" }).locator(".twisty").click();
  await view(page).getByRole("treeitem", { name: "C2 #31" }).click();
  await selected(page, "use of C_0603 (C2) in board");
  const { text } = await download(page, view(page).getByRole("button", { name: "Export CSV" }));
  assert.match(text, /\r\n"assembly",1,12,22,"C_0603",3,,"C1, C2, C7",/);
});

test("each list scrolls to a selection that is far past its loaded rows", async (t) => {
  const part = (number) => `#${number}0=PRODUCT('P${number}','',$,());
    #${number}1=PRODUCT_DEFINITION_FORMATION('',$,#${number}0);
    #${number}2=PRODUCT_DEFINITION('',$,#${number}1,$);
    #${number}3=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#${number === 1 ? 1 : number === 2 ? 12 : 22},#${number}2,$);
    #${number}4=APPLIED_IDENTIFICATION_ASSIGNMENT('A${number}',$,(#${number}0));`;
  const records = Array.from({ length: 3000 }, (_, index) => part(index + 1));
  const page = await opened(t, stepText(`#1=PRODUCT_DEFINITION('top',$,$,$);\n${records.join("\n")}`));
  for (const [place, text] of [
    ["view=products&tab=assembly&id=29000", "P2900"],
    ["view=products&tab=assembly&id=25003", "P2500"],
    ["view=products&tab=materials&id=28000", "P2800"],
    ["view=products&tab=list&id=27002", "P2700"],
    ["view=assignments&id=26004", "A2600"],
    ["view=instances&id=24000", "P2400"],
    ["view=instances&type=PRODUCT&id=23000", "P2300"],
  ]) {
    await goTo(page, place);
    await sees(view(page).locator("[aria-selected=true]"), text);
  }
});
