// What the browser tests and the page's benchmark share.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { chromium } from "playwright-core";
import { root } from "../../scripts/lib/run.mjs";
import { findChromium, QUIET_CHROMIUM } from "../../scripts/lib/system.mjs";

export const site = join(root, "dist");
export const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self' data:";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

export const launch = () => chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });

/**
 * Serves on loopback. `folders` maps a path's beginning to a folder, and `routes` a whole path to a body, to
 * `{ status, type, body, headers }`, or to a function that takes the response. `routes` may be changed later.
 * @param {{ folders?: Record<string, string>, routes?: Record<string, any>, headers?: Record<string, string> }} options
 */
export async function serve({ folders = {}, routes = {}, headers = {} }) {
  /** @param {string} path */
  const find = async (path) => {
    const [prefix, folder] = Object.entries(folders).find(([start]) => path.startsWith(start)) ?? [];
    return routes[path] ?? (prefix && folder ? await readFile(join(folder, normalize(`/${path.slice(prefix.length)}`))).catch(() => undefined) : undefined);
  };
  const server = createServer(async (request, response) => {
    const path = new URL(`${request.url}`, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const found = (await find(path)) ?? { status: 404, body: "" };
    if (typeof found === "function") return found(response);
    const answer = found.body === undefined ? { body: found } : found;
    const type = answer.type ?? Reflect.get(TYPES, extname(path)) ?? "text/plain";
    response.writeHead(answer.status ?? 200, { "content-type": type, ...headers, ...answer.headers }).end(answer.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${port}`, routes, close: () => (server.closeAllConnections(), server.close()) };
}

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
