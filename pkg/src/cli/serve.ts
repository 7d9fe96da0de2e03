// Serves the page, and at most one file, to this machine alone.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { plainly, unreadable } from "./inputs.js";
import { UsageError, wholeNumber, type Command } from "./options.js";
import { print } from "./output.js";
import { expand } from "./paths.js";

const USUAL_PORT = 8021;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

type Routes = Map<string, { path: string; type: string }>;

async function answer(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // A page elsewhere can point a name of its own at this machine, but cannot send this Host.
  const isLocal = /^(localhost|127\.0\.0\.1)(:\d+)?$/.test(request.headers.host ?? "");
  const route =
    isLocal && ["GET", "HEAD"].includes(request.method!) ? routes.get(request.url!.split("?")[0]!) : undefined;
  const size = route && (await stat(route.path).catch(() => undefined))?.size;
  if (!route || size === undefined) return void response.writeHead(isLocal ? 404 : 403).end();
  response.writeHead(200, {
    "content-type": route.type,
    "content-length": size,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  await pipeline(createReadStream(route.path), response);
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, "127.0.0.1"), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
    await listen(server, 0);
  }
}

export const serve: Command = {
  flags: ["port"],
  async run([operand, ...others], flags) {
    const [path = operand, ...further] = (operand && expand(operand, unreadable)) || [];
    if (others.length || further.length) throw new UsageError("serve takes at most one file.");
    const site = fileURLToPath(new URL("../web/", import.meta.url));
    const routes: Routes = new Map(
      (await readdir(site)).map((name) => [
        name === "index.html" ? "/" : `/${name}`,
        { path: join(site, name), type: TYPES[extname(name)] ?? "text/plain" },
      ]),
    );
    routes.set("/index.html", routes.get("/")!);
    let hash = "";
    if (path !== undefined) {
      const found = await stat(path).catch((error: unknown) => Promise.reject(new Error(`${path}: ${plainly(error)}`)));
      if (!found.isFile()) throw new UsageError(`${path} is not a file.`);
      // Other users of this machine can reach the port, but cannot guess the address.
      const address = `${randomBytes(16).toString("hex")}/${encodeURIComponent(basename(path))}`;
      routes.set(`/${address}`, { path, type: "application/octet-stream" });
      hash = `#${new URLSearchParams({ src: address })}`;
    }
    const server = createServer((request, response) =>
      answer(routes, request, response).catch(() => response.destroy()),
    );
    await listen(server, flags.port === undefined ? undefined : wholeNumber(flags.port, "--port"));
    await print(
      `The inspector is at http://localhost:${(server.address() as AddressInfo).port}/${hash}`,
      "Press Ctrl-C to stop it.",
    );
  },
};
