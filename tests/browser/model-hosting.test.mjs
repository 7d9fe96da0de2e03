// What the 3D view downloads, and how it fares with hosts and browsers that do not want it or cannot have it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { sample } from "../support.mjs";
import { assertAccessible } from "./axe.mjs";
import { download, eventually, goTo, home, sees, server, site, tab, view, visit } from "./harness.mjs";
import { drawn, openModel } from "./models.mjs";

const OF_3D = /mesh|viewer|shaper|gltf/;
const namesIn = (requests) => [...new Set(requests.map((address) => address.split("/").pop()))];
const gzipped = (names) =>
  names.reduce((sum, name) => sum + gzipSync(readFileSync(join(site, name)), { level: 9 }).length, 0);

server.routes["/skid.stp"] = sample();
let hosts = 0;
function host(t, markup, options) {
  const path = `/model-host${++hosts}.html`;
  server.routes[path] =
    `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${home}element.js"></script>${markup}`;
  return visit(t, server.origin + path, options);
}

test("the first view and the 3D view keep their size budgets", async (t) => {
  const scripts = ({ requests }) => namesIn([...requests, "worker.js"]).filter((name) => name.endsWith(".js"));
  const plain = await openModel(t, sample("generator-plcs"), "view=overview");
  await sees(view(plain.page), "Most common types");
  const shaped = await openModel(t, sample(), "view=overview");
  await drawn(shaped.page);
  await download(shaped.page, shaped.page.getByRole("button", { name: "Export model" }));
  const first = scripts(plain);
  const further = scripts(shaped).filter((name) => !first.includes(name));
  const [firstView, model] = [gzipped(first), gzipped([...further, "mesh.wasm"])];
  t.diagnostic(`first view ${firstView} bytes, 3D ${model} bytes, of which scripts ${gzipped(further)}`);
  assert.ok(firstView < 100_000 && model <= 400_000 && gzipped(further) <= 400_000 - 170_000);
});

test("a file without a shape shows no box, and fetches nothing of it", async (t) => {
  const { page, requests } = await openModel(t, sample("generator-plcs"), "view=overview");
  await goTo(page, "view=products");
  assert.equal(await page.locator("step-inspector-model").filter({ visible: true }).count(), 0);
  assert.doesNotMatch(namesIn(requests).join(), OF_3D);
});

test("a host turns it off, and on again", async (t) => {
  const { page, requests } = await host(t, '<step-inspector src="/skid.stp" no-model></step-inspector>');
  await sees(page, "Most common types");
  await tab(page, "Products");
  await view(page).getByRole("tree").getByText("TK-90").click();
  await sees(page, "Print record");
  assert.doesNotMatch(namesIn(requests).join(), OF_3D);
  const turn = (noModel) => page.locator("step-inspector").evaluate((it, value) => (it.noModel = value), noModel);
  await turn(false);
  await drawn(page);
  await turn(true);
  await eventually(() => page.locator("canvas").count(), 0);
});

test("a portal turns it off, and on again", async (t) => {
  server.routes["/portal.html"] = {
    body: `<!doctype html><link rel="icon" href="data:,"><script src="${home}frame.classic.js"></script><iframe width="900" height="600" src="${home}?embed"></iframe>`,
    headers: { "content-security-policy": "" },
  };
  const { page, requests } = await visit(t, `${server.origin}/portal.html`);
  await page.evaluate(async () => {
    window.inspector = window.StepInspectorFrame.connect(document.querySelector("iframe"));
    await window.inspector.setModel(false);
    await window.inspector.load(await (await fetch("/skid.stp")).blob());
  });
  const frame = page.frameLocator("iframe");
  await sees(frame, "Closed-loop cooling");
  assert.doesNotMatch(namesIn(requests).join(), OF_3D);
  await page.evaluate(() => window.inspector.setModel(true));
  await drawn(frame);
});

test("a host gives the address of mesh.wasm", async (t) => {
  server.routes["/mesher.bin"] = readFileSync(join(site, "mesh.wasm"));
  const { page, requests } = await host(t, '<step-inspector src="/skid.stp" mesh-wasm="/mesher.bin"></step-inspector>');
  await drawn(page);
  assert.deepEqual(
    namesIn(requests).filter((name) => name.startsWith("mesh")),
    ["mesher.bin"],
  );
});

const noMesher = (page) => page.route("**/mesh.wasm", (route) => route.fulfill({ status: 404 }));
const noScript = (page) => page.route("**/viewer-*.js", (route) => route.fulfill({ status: 404 }));
const noWebGl = (page) => page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
for (const [lack, prepare, message] of [
  ["mesh.wasm", noMesher, /cannot be shown.*mesh\.wasm/],
  ["the viewer's script", noScript, /cannot be shown.*script could not be fetched/],
  ["WebGL", noWebGl, /cannot be shown.*no WebGL 2/],
]) {
  test(`without ${lack} it says so, and all else works`, async (t) => {
    const { page, errors } = await openModel(t, sample(), "view=overview", { prepare, noisy: true });
    await sees(view(page), message);
    await goTo(page, "view=products&id=18");
    await sees(view(page), message);
    await sees(page, "Type examination 4471");
    assert.deepEqual(
      errors.filter((error) => !error.includes("404")),
      [],
    );
  });
}

test("the single file draws from disk, offline", async (t) => {
  const { page } = await visit(t, pathToFileURL(join(site, "step-inspector.html")).href, { offline: true });
  await page.getByRole("button", { name: "Coolant skid" }).click();
  await drawn(page);
  await sees(page, "1140 × 660 × 826 mm");
});

test("with all its tools out, axe finds nothing and nothing overflows at 480 px", async (t) => {
  const { page } = await openModel(t, sample(), "view=products", { viewport: { width: 480, height: 850 } });
  await page.getByRole("button", { name: "Section" }).click();
  await page.getByLabel("Colour by").selectOption("certification");
  await sees(page, "No certificate");
  await assertAccessible(page);
  assert.equal(
    await view(page)
      .locator("step-inspector-products")
      .evaluate((it) => it.scrollWidth),
    480,
  );
});
