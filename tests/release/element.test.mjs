// The element's released attributes, members, events, slot and custom properties.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fixtureFiles } from "../../bench/sets.mjs";
import { eventually, goTo, home, openSample, server, site, visit } from "../browser/harness.mjs";
import { root, sample } from "../support.mjs";
import { assertKeeps } from "./releases.mjs";

Object.assign(server.routes, {
  "/skid.stp": sample(),
  "/later.stp": sample("coolant-skid-d"),
  "/own/mesh.wasm": readFileSync(join(site, "mesh.wasm")),
  "/two.zip": readFileSync(join(root, "tests/browser/two-members.zip")),
  "/own/core.wasm": readFileSync(join(site, "core.wasm")),
  "/own/worker.js": readFileSync(join(site, "worker.js")),
});

function host(t, markup) {
  const head = `<link rel="icon" href="data:,"><script type="module" src="${home}element.js"></script>`;
  server.routes["/host.html"] = `<!doctype html>${head}${markup}`;
  return visit(t, `${server.origin}/host.html`);
}

test("each attribute sets its property, and has its effect", async (t) => {
  const given = {
    src: "/skid.stp",
    views: "states source",
    theme: "dark",
    wasm: "/own/core.wasm",
    worker: "/own/worker.js",
  };
  const attributes = Object.entries(given).map(([name, value]) => `${name}="${value}"`);
  const { page, requests } = await host(
    t,
    `<step-inspector ${attributes.join(" ")} locked><button slot="tools">Own tool</button></step-inspector>`,
  );
  await page.getByRole("button", { name: "Own tool" }).waitFor();
  const properties = await page
    .locator("step-inspector")
    .evaluate(({ src, views, theme, wasm, worker, locked }) => ({ src, views, theme, wasm, worker, locked }));
  assert.deepEqual(properties, { ...given, locked: true });
  assert.deepEqual([await page.getByRole("tab").count(), await page.locator("input[type=file]").count()], [2, 0]);
  assert.equal(await page.getByRole("tablist").evaluate((it) => getComputedStyle(it).colorScheme), "dark");
  assert.ok(requests.includes(server.origin + given.wasm));
  assert.equal(page.workers()[0].url(), server.origin + given.worker);
});

test("the members answer, and the events tell of it", async (t) => {
  const { page } = await host(t, "<step-inspector></step-inspector>");
  const inspector = page.locator("step-inspector");
  const last = (name) => page.evaluate((wanted) => window.heard[wanted], name);
  const answers = await inspector.evaluate(async (it) => {
    window.heard = {};
    for (const name of ["load", "error", "progress", "select", "navigate"])
      it.addEventListener(name, ({ detail }) => (window.heard[name] = detail));
    const before = it.file;
    const summary = await it.open(await fetch("/skid.stp"), { name: "Skid" });
    await it.updateComplete;
    return {
      before,
      counts: [summary.instanceCount, (await it.file.summary()).instanceCount],
      found: [await it.select(5000), await it.select(101), await it.selectProduct("88-2041")],
      shown: [it.show("kitchen"), it.show("source")],
      location: it.location,
    };
  });
  const location = { view: "source", id: 16 };
  assertKeeps(answers, {
    before: null,
    counts: [1677, 1677],
    found: [false, true, true],
    shown: [false, true],
    location,
  });
  assertKeeps(await last("load"), { name: "Skid", summary: { instanceCount: 1677 } });
  assertKeeps(await last("navigate"), { location, replace: false });
  await eventually(async () => (await last("select"))?.id, 16);
  const label = await inspector.evaluate(async (it) => (await it.file.instance(16)).label);
  assertKeeps(await last("select"), { id: 16, type: "PRODUCT", label, product: 16 });
  await eventually(async () => (await last("progress")).phase, "checking");
  assertKeeps(await last("progress"), { loaded: sample().length, total: sample().length });

  await inspector.evaluate((it) => (it.location = { view: "states" }));
  await page.getByRole("tab", { name: "States", selected: true }).waitFor();
  await eventually(() => last("select"), null);
  assert.deepEqual(await inspector.evaluate((it) => [it.focusSearch(), it.close(), it.file]), [true, undefined, null]);
  const message = await inspector.evaluate((it) => it.open(new Blob(["solid"])).catch((error) => error.message));
  assertKeeps(await last("error"), { code: "not-step", message });
});

test("open passes on encoding, member and schema", async (t) => {
  const { page } = await host(t, "<step-inspector></step-inspector>");
  const [member, summary] = await page.locator("step-inspector").evaluate(async (it) => {
    const second = (await it.open(await fetch("/two.zip"))).archive.members[1];
    const schema = "SCHEMA shop; ENTITY a; END_ENTITY; END_SCHEMA;";
    return [second, await it.open(await fetch("/two.zip"), { member: second, encoding: "gbk", schema })];
  });
  assertKeeps(summary, { archive: { member }, encoding: "GBK", protocol: { source: "supplied" } });
});

test("no-model and mesh-wasm set their properties, and have their effect", async (t) => {
  const { page, requests } = await host(t, '<step-inspector src="/skid.stp" no-model mesh-wasm="/own/mesh.wasm">');
  const inspector = page.locator("step-inspector");
  await page.getByRole("button", { name: "JSON" }).waitFor();
  assert.deepEqual(await inspector.evaluate((it) => [it.noModel, it.meshWasm]), [true, "/own/mesh.wasm"]);
  assert.equal(await page.getByRole("button", { name: "glTF" }).count(), 0);
  await inspector.evaluate((it) => (it.noModel = false));
  await page.getByRole("button", { name: "glTF" }).waitFor();
  await eventually(() => requests.includes(`${server.origin}/own/mesh.wasm`), true);
});

test("sets are opened, added to and supplied", async (t) => {
  const { page } = await host(t, "<step-inspector no-model></step-inspector>");
  const answers = await page.locator("step-inspector").evaluate(async (it, texts) => {
    const [top, ...parts] = Object.entries(texts).map(([name, text]) => ({ name, source: new Blob([text]) }));
    const next = (name) =>
      new Promise((resolve) => it.addEventListener(name, ({ detail }) => detail && resolve(detail)));
    const loaded = next("load");
    const counts = [(await it.openSet([top], { name: "Kit" })).length, (await it.addFiles(parts)).length];
    const [{ id }] = (await it.set.file("row.stp").products()).items;
    const selected = next("select");
    const found = [await it.select(id, "row.stp"), (await selected).file];
    it.supply = (name, { path }) => new Blob([texts[path]]);
    await it.open(top.source, { name: top.name });
    return { loaded: await loaded, counts, found, supplied: (await it.set.files()).length };
  }, fixtureFiles());
  const loaded = { name: "Kit", files: [{ name: "fixture.stp" }] };
  assertKeeps(answers, { loaded, counts: [1, 4], found: [true, "row.stp"], supplied: 4 });
});

test("a comparison begins and ends, and its event tells of it", async (t) => {
  const { page } = await host(t, "<step-inspector no-model></step-inspector>");
  const [comparison, { view }, heard] = await page.locator("step-inspector").evaluate(async (it) => {
    const details = [];
    it.addEventListener("compare", ({ detail }) => details.push(detail));
    await it.open(await fetch("/later.stp"), { name: "D" });
    const shown = [await it.compareWith(await fetch("/skid.stp"), { name: "C", isEarlier: true }), it.location];
    it.endComparison();
    await it.updateComplete;
    return [...shown, details];
  });
  assertKeeps([comparison.differs, view, ...heard], [true, "compare", { before: "C", after: "D", comparison }, null]);
});

test("each custom property reaches something that shows", async (t) => {
  const colours = ["background", "surface", "border", "text", "muted", "accent", "selection", "error", "warning"];
  const theme = [
    ...colours.map((name, index) => [name, `rgb(1, 2, ${100 + index})`]),
    ...["font", "mono-font"].map((name) => [name, `own-${name}`]),
  ];
  const page = await openSample(t, "damaged");
  const inspector = page.locator("step-inspector");
  await inspector.evaluate((it, pairs) => {
    for (const [name, value] of pairs) it.style.setProperty(`--step-inspector-${name}`, value);
  }, theme);
  const used = new Set();
  for (const hash of ["view=problems", "view=instances&id=1"]) {
    await goTo(page, hash);
    const values = await inspector.evaluate((it) =>
      [...it.shadowRoot.querySelectorAll("*")]
        .map((element) => getComputedStyle(element))
        .flatMap((style) => [style.color, style.backgroundColor, style.borderBottomColor, style.fontFamily]),
    );
    for (const value of values) used.add(value);
  }
  assert.deepEqual(
    theme.filter(([, value]) => !used.has(value)),
    [],
  );
});
