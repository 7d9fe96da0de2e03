// One Chromium and one server of the built site for each test file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { launch, watchedPage } from "../../scripts/lib/browser.mjs";
import { POLICY, serve } from "../../scripts/lib/static-server.mjs";
import { root } from "../support.mjs";

export const site = join(root, "dist");
export const browser = await launch();
/** Under a sub-path and the strict policy, as every test should find it. */
export const server = await serve({
  folders: { "/tools/step/": site },
  headers: { "content-security-policy": POLICY },
});
export const home = `${server.origin}/tools/step/`;
after(() => Promise.all([browser.close(), server.close()]));

/** A page that must end its test without an error in its console, unless `noisy`. */
export async function visit(t, address, { noisy = false, prepare, ...options } = {}) {
  const watched = await watchedPage(browser, options);
  t.after(async () => {
    await watched.close();
    if (!noisy) assert.deepEqual(watched.errors, []);
  });
  await prepare?.(watched.page);
  await watched.page.goto(address);
  return watched;
}

export async function openSample(t, key = "skid", options = {}) {
  const { page } = await visit(t, `${home}#sample=${key}`, options);
  await page.getByRole("tablist").waitFor();
  return page;
}

export const pick = (page, name, content) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const tab = (page, name) => page.getByRole("tab", { name }).click();
export const view = (page) => page.getByRole("tabpanel");
export const panel = (page) => page.getByRole("group", { name: "Selection" });
export const sees = (place, text) => place.getByText(text).filter({ visible: true }).first().waitFor();
export const selected = (page, label) => panel(page).getByRole("heading", { name: label }).waitFor();

/** Waits until `read` gives `expected`. */
export async function eventually(read, expected) {
  for (let attempt = 0; attempt < 200; attempt++) {
    if (JSON.stringify(await read()) === JSON.stringify(expected)) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.deepEqual(await read(), expected);
}

export const textsOf = (locator) => async () =>
  (await locator.allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
export const column = (grid, number) => textsOf(grid.locator(`[role=gridcell]:nth-child(${number})`));

export async function download(page, button) {
  const [saved] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
}

/** Every layout of every view, as a hash for the skid sample. */
export const PLACES = [
  "view=overview",
  "view=products&tab=assembly&id=18",
  "view=products&tab=containment&id=47",
  "view=products&tab=materials",
  "view=products&tab=list&id=3",
  "view=assignments&id=8",
  "view=assignments&tab=timeline",
  "view=states&tab=all&id=11",
  "view=instances",
  "view=instances&type=PRODUCT&id=12",
  "view=source&id=4",
  "view=problems",
  "view=search",
];

export async function goTo(page, hash) {
  await page.evaluate((place) => (location.hash = place), hash);
  await page.locator(`#tab-${/view=(\w+)/.exec(hash)[1]}[aria-selected=true]`).waitFor();
  // The worker answers in order, so each round trip lets one more wave of questions finish.
  await page.evaluate(async () => {
    for (let wave = 0; wave < 6; wave++)
      await document
        .querySelector("step-inspector")
        .file.summary()
        .then(() => new Promise(requestAnimationFrame));
  });
  await eventually(() => page.locator("[aria-busy=true]").filter({ visible: true }).count(), 0);
}
