// A small server on loopback, for the example portal, the tests and the benchmarks.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** The strict policy that the element and the frame promise to work under. */
export const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self' data:";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

/**
 * Serves on loopback. `folders` maps a path's beginning to a folder, and `routes` a whole path to a body, to
 * `{ status, type, body, headers }`, or to a function that takes the response. `routes` may be changed later.
 * @param {{ folders?: Record<string, string>, routes?: Record<string, any>, headers?: Record<string, string> }} options
 */
export async function serve({ folders = {}, routes = {}, headers = {} }) {
  /** @param {string} path */
  const find = async (path) => {
    const [prefix, folder] = Object.entries(folders).find(([start]) => path.startsWith(start)) ?? [];
    return (
      routes[path] ??
      (prefix && folder
        ? await readFile(join(folder, normalize(`/${path.slice(prefix.length)}`))).catch(() => undefined)
        : undefined)
    );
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
