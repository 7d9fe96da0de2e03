// The built page in Chromium, for the benchmarks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch, watchedPage } from "../scripts/lib/browser.mjs";
import { root } from "../scripts/lib/run.mjs";
import { serve } from "../scripts/lib/static-server.mjs";

export async function openPage() {
  const [browser, server] = [await launch(), await serve({ folders: { "/": join(root, "pkg/dist/web") } })];
  const { page, errors } = await watchedPage(browser);
  page.setDefaultTimeout(600_000);
  await page.goto(`${server.origin}/`);

  /** Linux's figure for the page's process, which holds the workers too. @param {"VmRSS" | "VmHWM"} field */
  async function memory(field) {
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const statuses =
      process.platform === "linux"
        ? processInfo
            .filter(({ type }) => type === "renderer")
            .map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"))
        : [];
    return 1024 * Math.max(...statuses.map((status) => Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1])));
  }

  return { page, errors, memory, close: () => Promise.all([browser.close(), server.close()]) };
}
