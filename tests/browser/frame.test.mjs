// The embedded mode, driven from another origin.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { serveBoth, servePortal } from "../../examples/portal/serve.mjs";
import { example, sample } from "../support.mjs";
import { eventually, home, sees, selected, server, view, visit } from "./harness.mjs";

const { inspector, portal } = await serveBoth();
after(() => [inspector, portal].forEach((it) => it.close()));

server.routes["/late.html"] = {
  body: `<!doctype html><link rel="icon" href="data:,"><iframe src="${home}?embed"></iframe>`,
  headers: { "content-security-policy": "" },
};

const listen = (page) =>
  page.addInitScript(() => ((window.heard = []), addEventListener("message", ({ data }) => window.heard.push(data))));
const command = (fields) => ({ protocol: "step-inspector", version: 1, ...fields });
const says = (page, text) => eventually(() => page.locator("output").textContent(), text);
const framed = (page) => page.frames().find((frame) => frame.url().endsWith("?embed"));
/** Messages arrive in order, so once this one is in, all that the page sent the frame before it have been handled. */
const drained = (page) =>
  Promise.all([
    page.evaluate(() => frames[0].postMessage("last", "*")),
    framed(page).waitForFunction(() => window.heard.includes("last")),
  ]);

test("the example portal drives the frame", async (t) => {
  const { page } = await visit(t, `${portal.origin}/`, { noisy: true });
  const frame = page.frameLocator("iframe");
  await says(page, "1677 instances");
  await page.getByRole("button", { name: "Show it" }).click();
  await selected(frame, "VLV-100 Relief valve");
  await view(frame).getByRole("tree").getByText("TK-90").click();
  await says(page, "selected TK-90 Tank, rev A");
  await page.getByLabel("Dark").check();
  await frame.locator(".frame.dark").waitFor();
  assert.deepEqual(
    [framed(page).url(), await frame.getByRole("button", { name: "Open" }).count()],
    [`${inspector.origin}/?embed`, 0],
  );
});

test("a portal that is not allowed gets nothing, and is not obeyed", async (t) => {
  const stranger = await servePortal(`${inspector.origin}/`, 1500);
  t.after(stranger.close);
  const { page } = await visit(t, `${stranger.origin}/`, { prepare: listen, noisy: true });
  await sees(page, "did not answer");
  await sees(page.frameLocator("iframe"), "No file is open");
  await page.evaluate(
    (message) => frames[0].postMessage({ ...message, bytes: new Blob(["#1=A();"]) }, "*"),
    command({ type: "load", id: 1 }),
  );
  await drained(page);
  await sees(page.frameLocator("iframe"), "No file is open");
  assert.deepEqual(await page.evaluate(() => window.heard), []);
});

test("a window that is not the parent is neither obeyed nor answered", async (t) => {
  const { page } = await visit(t, `${portal.origin}/`, { prepare: listen, noisy: true });
  await says(page, "1677 instances");
  portal.routes["/sibling.html"] = "<!doctype html>";
  await page.evaluate(
    () =>
      new Promise((resolve) =>
        document.body.append(
          Object.assign(document.createElement("iframe"), { src: "/sibling.html", onload: resolve }),
        ),
      ),
  );
  const sibling = page.frames().find((frame) => frame.url().endsWith("sibling.html"));
  await sibling.evaluate(
    (messages) => messages.forEach((message) => parent.frames[0].postMessage(message, "*")),
    [command({ type: "hello" }), command({ type: "close", id: 1 }), "last"],
  );
  await framed(page).waitForFunction(() => window.heard.includes("last"));
  await sees(framed(page), "1,677 instances");
  assert.deepEqual(await sibling.evaluate(() => window.heard), []);
});

test("the guide's examples work, by default on the frame's own origin", async (t) => {
  server.routes["/vault/coolant-skid.stp"] = sample();
  for (const [name, expected] of [
    ["helper", "VLV-100 Relief valve"],
    ["messages", "1677 instances"],
  ]) {
    const markup = example("docs/embedding.md", name)
      .replaceAll("https://static.example/step-inspector/", home)
      .replaceAll("https://static.example", server.origin);
    server.routes[`/${name}.html`] = {
      body: `<!doctype html><link rel="icon" href="data:,">${markup}`,
      headers: { "content-security-policy": "" },
    };
    await says((await visit(t, `${server.origin}/${name}.html`)).page, expected);
  }
});

test("a late connection works, and a bad command gets a coded answer", async (t) => {
  const { page } = await visit(t, `${server.origin}/late.html`, { prepare: listen });
  await sees(page.frameLocator("iframe"), "No file is open");
  const codes = await page.evaluate(async (address) => {
    const frame = (await import(address)).connect(document.querySelector("iframe"));
    return Promise.all(
      [frame.load(new Blob(["solid mesh"])), frame.setViews("source")].map((asked) => asked.catch(({ code }) => code)),
    );
  }, `${home}frame.js`);
  assert.deepEqual(codes, ["not-step", "bad-message"]);
  await page.evaluate((message) => frames[0].postMessage(message, "*"), command({ type: "close", version: 2, id: 7 }));
  await eventually(
    () => page.evaluate(() => window.heard.find(({ id }) => id === 7)?.error.message),
    "This frame speaks version 1 of the protocol.",
  );
});

test("a command that a reload of the frame swallows is rejected", async (t) => {
  const { page } = await visit(t, `${server.origin}/late.html`);
  const code = await page.evaluate(async (address) => {
    const element = document.querySelector("iframe");
    const frame = (await import(address)).connect(element);
    await frame.ready;
    document.body.append(element);
    return frame.select(null).catch((error) => error.code);
  }, `${home}frame.js`);
  assert.equal(code, "closed");
});
