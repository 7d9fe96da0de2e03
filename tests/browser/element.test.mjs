// <step-inspector> in a host's page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { POLICY, serve } from "../../scripts/lib/static-server.mjs";
import { example, sample } from "../support.mjs";
import { eventually, sees, selected, server, site, tab, view, visit } from "./harness.mjs";
import { drawn } from "./models.mjs";

const core = readFileSync(join(site, "core.wasm"));
Object.assign(server.routes, {
  "/skid.stp": sample(),
  "/plcs.stp": sample("generator-plcs"),
  "/locked.stp": { status: 401, body: "" },
  "/login": { type: "text/html", body: "<!doctype html><title>Sign in</title>" },
  "/untyped.wasm": { type: "application/octet-stream", body: core },
  "/host.css":
    "p, h1, button, span { color: red; font-size: 40px } body { text-transform: uppercase } #themed { --step-inspector-accent: rgb(1, 100, 3) }",
  "/log.js": `window.log = [];
    for (const name of ["load", "error", "progress", "select"]) addEventListener(name, (event) => event.detail !== undefined && log.push([name, event.detail]), true);
    addEventListener("keydown", (event) => log.push(["host key", event.key]));
    document.addEventListener("load", (event) => event.detail && log.push(["load", event.detail]), true);`,
});

let hosts = 0;
async function host(t, markup, { policy = POLICY, ...options } = {}) {
  const path = `/host${++hosts}.html`;
  const head =
    '<link rel="icon" href="data:,"><link rel="stylesheet" href="/host.css"><script src="/log.js"></script><script type="module" src="/tools/step/element.js"></script>';
  server.routes[path] = { body: `<!doctype html>${head}${markup}`, headers: { "content-security-policy": policy } };
  return (await visit(t, server.origin + path, options)).page;
}
const logged = (page, name) =>
  page.evaluate((wanted) => window.log.filter(([event]) => event === wanted).map(([, detail]) => detail), name);

test("a host opens, selects and switches, and hears of it", async (t) => {
  const page = await host(t, "<step-inspector></step-inspector>");
  const answers = await page.evaluate(async () => {
    const inspector = document.querySelector("step-inspector");
    void inspector.open(new Uint8Array(await (await fetch("/skid.stp")).arrayBuffer()), { name: "From the vault" });
    return [
      await inspector.select(99999),
      await inspector.selectProduct("nothing"),
      await inspector.selectProduct("T9"),
      inspector.show("products"),
      inspector.show("kitchen"),
    ];
  });
  assert.deepEqual(answers, [false, false, true, true, false]);
  await selected(page, "TANK-9 Tank");
  await view(page).getByRole("tree").getByText("PU-40").click();
  await eventually(
    () => logged(page, "select"),
    [
      { id: 42, type: "PRODUCT_AS_INDIVIDUAL", label: "TANK-9 Tank", product: 42 },
      { id: 15, type: "PRODUCT_DEFINITION", label: "PU-40 Pump unit, rev A", product: 13 },
    ],
  );
  assert.deepEqual(
    (await logged(page, "load")).map(({ name, summary }) => [name, summary.instanceCount]),
    [["From the vault", 1677]],
  );
  assert.equal((await logged(page, "progress"))[0].phase, "reading");
});

test("two share a page, and leave the host's styles, URL, history and keys alone", async (t) => {
  const page = await host(
    t,
    '<step-inspector id="themed" src="/skid.stp" views="states source" theme="dark" locked></step-inspector><step-inspector src="/plcs.stp"></step-inspector>',
  );
  const [first, second] = await page.locator("step-inspector").all();
  const state = () =>
    page.evaluate(() => [
      location.href,
      history.length,
      document.title,
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
    ]);
  const before = await state();
  await sees(view(first), "drip at seat");
  assert.deepEqual(await first.getByRole("tab").allInnerTexts(), ["States", "Source"]);
  assert.equal(await first.getByRole("button", { name: "Open" }).count(), 0);
  const looks = await first
    .getByRole("tab", { name: "States" })
    .evaluate((it) => ["color", "fontSize", "textTransform", "colorScheme"].map((name) => getComputedStyle(it)[name]));
  assert.deepEqual(looks, ["rgb(1, 100, 3)", "13px", "none", "dark"]);

  await page.keyboard.press("/");
  await tab(second, "Products");
  await page.keyboard.type("/gen");
  await sees(view(second), "GEN-31");
  assert.deepEqual([await state(), await logged(page, "host key")], [before, ["/"]]);
});

test("removing it frees its worker, and moving it does not", async (t) => {
  const page = await host(t, '<step-inspector src="/skid.stp"></step-inspector><div></div>');
  await sees(page, "1,677 instances");
  const inspector = await page.locator("step-inspector").elementHandle();
  await inspector.evaluate((it) => document.querySelector("div").append(it));
  assert.equal((await inspector.evaluate((it) => it.file.summary())).instanceCount, 1677);
  await inspector.evaluate((it) => it.remove());
  await eventually(() => page.workers().length, 0);
  await inspector.evaluate((it) => document.body.append(it));
  await sees(page, "1,677 instances");
});

test("a later file wins over one that is still opening", async (t) => {
  const page = await host(t, "<step-inspector></step-inspector>");
  const outcomes = await page.evaluate(async () => {
    const [inspector, blobs] = [
      document.querySelector("step-inspector"),
      await Promise.all(["/skid.stp", "/plcs.stp"].map(async (path) => (await fetch(path)).blob())),
    ];
    return Promise.all(
      blobs.map((blob) =>
        inspector.open(blob).then(
          ({ header }) => header.name,
          ({ code }) => code,
        ),
      ),
    );
  });
  assert.deepEqual([outcomes, await logged(page, "error")], [["aborted", "generator-plcs.stp"], []]);
  await eventually(() => page.workers().length, 1);
});

test("where no worker can start, it works on the page's own thread", async (t) => {
  for (const [attributes, policy] of [
    ["", POLICY.replace("worker-src 'self'", "worker-src 'none'")],
    ['worker="/absent.js"', POLICY],
    ['worker="/login"', POLICY],
  ]) {
    const page = await host(t, `<step-inspector src="/skid.stp" ${attributes}></step-inspector>`, {
      policy,
      noisy: true,
    });
    await sees(page, "no problems");
    await drawn(page);
    await eventually(() => page.workers().length, 0);
  }
});

test("a failure names its cause", async (t) => {
  for (const [attributes, code, words, policy] of [
    ['src="/absent.stp"', "http", /404 Not Found/],
    ['src="/locked.stp"', "http", /401 Unauthorized/],
    ['src="/login"', "not-step", /HTML page/],
    ['src="/skid.stp" wasm="/login"', "wasm-failed", /HTML page.*MIME type text\/html/],
    ['src="/skid.stp" wasm="/absent.wasm"', "wasm-failed", /core\.wasm.*404/],
    ['src="/skid.stp"', "wasm-failed", /wasm-unsafe-eval/, POLICY.replace(" 'wasm-unsafe-eval'", "")],
  ]) {
    const page = await host(t, `<step-inspector ${attributes}></step-inspector>`, { policy, noisy: true });
    assert.match(await page.getByRole("alert").textContent(), words);
    assert.deepEqual(
      (await logged(page, "error")).map((error) => error.code),
      [code],
    );
  }
  await sees(
    await host(t, '<step-inspector src="/skid.stp" wasm="/untyped.wasm"></step-inspector>'),
    "1,677 instances",
  );
});

test("the guide's example works with the package on a second origin", async (t) => {
  const second = await serve({
    folders: { "/step-inspector/": site },
    headers: { "access-control-allow-origin": "*" },
  });
  t.after(second.close);
  const markup = example("docs/embedding.md", "element")
    .replaceAll("https://static.example", second.origin)
    .replace("/vault/coolant-skid.stp", "/skid.stp");
  server.routes["/guide.html"] = {
    body: `<!doctype html><link rel="icon" href="data:,">${markup}`,
    headers: { "content-security-policy": "" },
  };
  const { page } = await visit(t, `${server.origin}/guide.html`);
  await eventually(() => page.locator("output").textContent(), "VLV-100 Relief valve");
  await drawn(page);
  await eventually(() => page.workers().length, 1);
});

test("a selection does not outlive its file, and a view can be chosen with the next", async (t) => {
  const page = await host(t, '<step-inspector src="/skid.stp"></step-inspector>');
  const places = await page.evaluate(async () => {
    const inspector = document.querySelector("step-inspector");
    await inspector.select(18);
    inspector.close();
    await inspector.open(await fetch("/skid.stp"));
    const afterClosing = inspector.location;
    inspector.src = "/plcs.stp";
    inspector.show("products");
    await inspector.select(4);
    return [afterClosing, inspector.location];
  });
  assert.deepEqual(places, [{ view: "overview" }, { view: "products", id: 4 }]);
});
