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
    ...Object.fromEntries(Object.entries(fixtureFiles()).map(([name, text]) => [`/${name}`, text])),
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
  const heard = async (type, name) =>
    (await page.evaluate(() => window.heard)).filter((it) => it.type === type && it.name === name);
  let count = 0;
  /** The portal fetches the bytes: the message's from `path`, and those of its `files` by their names. */
  async function send(message, path) {
    const answer = await page.evaluate(
      async ([fields, from, origin]) => {
        const bytesAt = async (address) => (await fetch(address)).arrayBuffer();
        for (const file of fields.files ?? []) file.bytes = await bytesAt(`/${file.name}`);
        frames[0].postMessage({ ...fields, ...(from && { bytes: await bytesAt(from) }) }, origin);
        return new Promise((resolve) =>
          addEventListener("message", ({ data }) => data.id === fields.id && resolve(data)),
        );
      },
      [{ ...ENVELOPE, ...message, id: ++count }, path, server.origin],
    );
    assertKeeps(answer, { ...ENVELOPE, type: "result" });
    return answer.error ?? answer.value;
  }
  return { page, state, heard, send };
}

const PROPERTIES = { "--step-inspector-accent": "teal" };
const DRIVEN = { views: "source states", theme: "dark", location: { view: "states", id: 16 }, accent: "teal" };

test("each message of version 1 is obeyed and answered", async (t) => {
  const { page, state, heard, send } = await openPortal(t);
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
  const { page, heard, send } = await openPortal(t);
  assert.equal(await send({ type: "model", enabled: false }), null);
  await send({ type: "load" }, "/later.stp");
  const comparison = await send({ type: "compare", name: "C", isEarlier: true }, "/skid.stp");
  assertKeeps(comparison, { changes: [{ subject: "product", change: "added" }] });
  assert.equal(await send({ type: "endComparison" }), null);

  const [top, ...others] = [...Object.keys(fixtureFiles()), "skid.stp"].map((name) => ({ name }));
  assertKeeps(await send({ type: "loadSet", files: [top], name: "Kit" }), [{ name: "fixture.stp", error: null }]);
  assert.equal((await send({ type: "add", files: others })).length, 5);
  assert.equal(await send({ type: "select", instance: 1000, file: "skid.stp" }), true);

  assert.equal(await send({ type: "supply", enabled: true }), null);
  const loading = send({ type: "load", name: "row.stp" }, "/row.stp");
  await eventually(async () => (await heard("want", "parts/pin.stp")).length, 1);
  const [wanted] = await heard("want", "parts/pin.stp");
  assertKeeps(wanted, { ...ENVELOPE, path: "parts/pin.stp", wantedBy: "row.stp" });
  assert.equal(await send({ type: "supplied", want: wanted.want }, "/parts/pin.stp"), null);
  await loading;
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
