// The frame's released messages, and the helper that sends them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fixtureFiles } from "../../bench/sets.mjs";
import { serve } from "../../scripts/lib/static-server.mjs";
import { eventually, home, server, site, visit } from "../browser/harness.mjs";
import { root, sample } from "../support.mjs";
import { assertKeeps } from "./releases.mjs";

const ENVELOPE = { protocol: "step-inspector", version: 1 };

const portal = await serve({
  folders: { "/helper/": site },
  routes: {
    "/index.html": `<!doctype html><link rel="icon" href="data:,"><script src="/helper/frame.classic.js"></script>
      <iframe src="${home}?embed" width="1000" height="600"></iframe>`,
    "/skid.stp": sample(),
    "/later.stp": sample("coolant-skid-d"),
    "/two.zip": readFileSync(join(root, "tests/browser/two-members.zip")),
  },
});
after(portal.close);
server.routes["/tools/step/index.html"] = readFileSync(join(site, "index.html"), "utf8").replace(
  /(?<=name="step-inspector-allowed-origins" content=")/,
  portal.origin,
);

async function openPortal(t) {
  const prepare = (page) =>
    page.addInitScript(() => ((window.heard = []), addEventListener("message", ({ data }) => window.heard.push(data))));
  const { page } = await visit(t, `${portal.origin}/`, { prepare });
  await page.waitForFunction(() => window.heard.length > 0);
  const state = () =>
    page
      .frameLocator("iframe")
      .locator("step-inspector")
      .evaluate(({ views, theme, location, file, style }) => {
        return {
          views,
          theme,
          location,
          isOpen: file !== null,
          accent: style.getPropertyValue("--step-inspector-accent"),
        };
      });
  return { page, state };
}

const PROPERTIES = { "--step-inspector-accent": "teal" };
const DRIVEN = { views: "source states", theme: "dark", location: { view: "states", id: 16 }, accent: "teal" };

test("each message of version 1 is obeyed and answered", async (t) => {
  const { page, state } = await openPortal(t);
  const heard = async (type, name) =>
    (await page.evaluate(() => window.heard)).filter((it) => it.type === type && it.name === name);
  let count = 0;
  async function send(message, path) {
    const answer = await page.evaluate(
      async ([fields, from, origin]) => {
        frames[0].postMessage({ ...fields, ...(from && { bytes: await (await fetch(from)).arrayBuffer() }) }, origin);
        return new Promise((resolve) =>
          addEventListener("message", ({ data }) => data.id === fields.id && resolve(data)),
        );
      },
      [{ ...ENVELOPE, ...message, id: ++count }, path, server.origin],
    );
    assertKeeps(answer, { ...ENVELOPE, type: "result" });
    return answer.error ?? answer.value;
  }

  await page.evaluate((message) => frames[0].postMessage(message, "*"), { ...ENVELOPE, type: "hello" });
  await eventually(async () => (await heard("ready")).length, 2);
  const [first, second] = await heard("ready");
  assert.equal(typeof first.started, "number");
  assertKeeps(second, { ...ENVELOPE, started: first.started });

  const member = (await send({ type: "load" }, "/two.zip")).archive.members[1];
  const options = { member, encoding: "gbk", schema: "SCHEMA shop; ENTITY a; END_ENTITY; END_SCHEMA;" };
  const read = { archive: { member }, encoding: "GBK", protocol: { source: "supplied" } };
  assertKeeps(await send({ type: "load", ...options }, "/two.zip"), read);
  assert.equal((await send({ type: "load" }, "/index.html")).code, "not-step");
  assert.equal((await send({ type: "load", name: "Skid" }, "/skid.stp")).instanceCount, 1677);
  for (const [message, value] of [
    [{ type: "select", instance: 5000 }, false],
    [{ type: "select", instance: null }, true],
    [{ type: "select", product: "88-2041" }, true],
    [{ type: "views", views: ["source", "states"] }, null],
    [{ type: "show", view: "products" }, false],
    [{ type: "show", view: "states" }, true],
    [{ type: "theme", theme: "dark", properties: PROPERTIES }, null],
  ])
    assert.equal(await send(message), value, JSON.stringify(message));
  assertKeeps(await state(), { ...DRIVEN, isOpen: true });

  const last = async (name) => (await heard("event", name)).at(-1);
  assertKeeps(await last("load"), { ...ENVELOPE, detail: { name: "Skid", summary: { instanceCount: 1677 } } });
  assertKeeps(await last("error"), { detail: { code: "not-step" } });
  assertKeeps(await last("progress"), { detail: { total: sample().length } });
  await eventually(async () => (await last("select"))?.detail?.product, 16);

  assert.equal(await send({ type: "close" }), null);
  assert.equal((await state()).isOpen, false);
  const { code, message } = await send({ type: "frob" });
  assert.deepEqual([code, typeof message], ["bad-message", "string"]);
});

test("so are those for sets, for comparing and for the model", async (t) => {
  const { page } = await openPortal(t);
  const answers = await page.evaluate(
    async ([envelope, origin, texts]) => {
      const next = (wanted) =>
        new Promise((resolve) => addEventListener("message", ({ data }) => wanted(data) && resolve(data)));
      let count = 0;
      async function send(type, fields) {
        const id = ++count;
        frames[0].postMessage({ ...envelope, type, id, ...fields }, origin);
        const { error, value } = await next((data) => data.id === id);
        return error ?? value;
      }
      const [top, ...parts] = Object.entries(texts).map(([name, text]) => ({ name, bytes: new Blob([text]) }));
      const [skid, later] = await Promise.all(["/skid.stp", "/later.stp"].map(async (it) => (await fetch(it)).blob()));
      const got = { model: await send("model", { enabled: false }) };
      await send("load", { bytes: later });
      got.compare = await send("compare", { bytes: skid, name: "C", isEarlier: true });
      got.endComparison = await send("endComparison");
      got.loadSet = await send("loadSet", { files: [top], name: "Kit" });
      got.add = (await send("add", { files: [...parts, { name: "skid.stp", bytes: skid }] })).length;
      got.select = await send("select", { instance: 1000, file: "skid.stp" });
      got.supply = await send("supply", { enabled: true });
      const loading = send("load", parts[0]);
      got.want = await next(({ type }) => type === "want");
      got.supplied = await send("supplied", { want: got.want.want, bytes: parts[2].bytes });
      await loading;
      return got;
    },
    [ENVELOPE, server.origin, fixtureFiles()],
  );
  assertKeeps(answers, {
    model: null,
    compare: { changes: [{ subject: "product", change: "added" }] },
    endComparison: null,
    loadSet: [{ name: "fixture.stp", error: null }],
    add: 5,
    select: true,
    supply: null,
    want: { ...ENVELOPE, name: "parts/pin.stp", path: "parts/pin.stp", wantedBy: "row.stp" },
    supplied: null,
  });
  const inspector = page.frameLocator("iframe").locator("step-inspector");
  assert.deepEqual(await inspector.evaluate(async (it) => [it.noModel, await it.set.missing()]), [true, []]);
});

for (const form of ["module", "classic script"]) {
  test(`the helper keeps its members, as a ${form}`, async (t) => {
    const { page, state } = await openPortal(t);
    const answers = await page.evaluate(
      async ([isModule, origin, properties]) => {
        const { connect } = isModule ? await import("/helper/frame.js") : window.StepInspectorFrame;
        const element = document.querySelector("iframe");
        const [frame, names] = [(window.connection = connect(element, { origin })), []];
        await frame.ready;
        frame.on("load", ({ name }) => names.push(name));
        frame.on("load", () => names.push("no longer listening"))();
        const { instanceCount } = await frame.load(await (await fetch("/skid.stp")).blob(), { name: "Skid" });
        await frame.setViews(["source", "states"]);
        await frame.setTheme("dark", properties);
        const found = [await frame.select(5000), await frame.selectProduct("88-2041"), await frame.show("states")];
        const mute = document.body.appendChild(document.createElement("iframe"));
        const silence = await connect(mute, { origin: location.origin, timeout: 1 }).ready.catch(({ code }) => code);
        mute.remove();
        return { instanceCount, names, found, silence };
      },
      [form === "module", server.origin, PROPERTIES],
    );
    assert.deepEqual(answers, {
      instanceCount: 1677,
      names: ["Skid"],
      found: [false, true, true],
      silence: "no-answer",
    });
    assertKeeps(await state(), { ...DRIVEN, isOpen: true });
    const code = await page.evaluate(async () => {
      await window.connection.close();
      window.connection.disconnect();
      return window.connection.select(null).catch((error) => error.code);
    });
    assert.deepEqual([code, (await state()).isOpen], ["closed", false]);
  });
}
