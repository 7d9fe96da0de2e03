// Chromium, for the tests and the page's benchmark.
import { chromium } from "playwright-core";
import { findChromium, QUIET_CHROMIUM } from "./system.mjs";

export const launch = () => chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });

/**
 * A page that notes all errors, policy violations and requests.
 * @param {import("playwright-core").Browser} browser @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function watchedPage(browser, options) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 }, ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  /** @type {{ errors: string[], requests: string[] }} */
  const { errors, requests } = { errors: [], requests: [] };
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  context.on("request", (request) => requests.push(request.url()));
  return { page, errors, requests, close: () => context.close() };
}
