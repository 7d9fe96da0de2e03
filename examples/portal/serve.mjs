// After `npm run build`, `node examples/portal/serve.mjs` serves the portal and the inspector on two loopback origins.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fixtureFiles } from "../../bench/sets.mjs";
import { isMain, root } from "../../scripts/lib/run.mjs";
import { POLICY, serve } from "../../scripts/lib/static-server.mjs";

/** @param {string} inspector The address of the inspector's page. @param {number} [timeout] */
export const servePortal = (inspector, timeout) =>
  serve({
    folders: { "/": join(root, "examples/portal") },
    routes: {
      "/settings.json": JSON.stringify({ inspector, timeout }),
      "/frame.classic.js": readFileSync(join(root, "dist/frame.classic.js")),
      "/vault/skid.stp": readFileSync(join(root, "www/samples/coolant-skid.stp")),
      ...Object.fromEntries(Object.entries(fixtureFiles()).map(([name, text]) => [`/vault/${name}`, text])),
    },
  });

export async function serveBoth() {
  const inspector = await serve({
    folders: { "/": join(root, "dist") },
    headers: { "content-security-policy": POLICY },
  });
  const portal = await servePortal(`${inspector.origin}/`);
  // The one edit that a deployer makes: the portal's origin goes into the page's meta element.
  const page = readFileSync(join(root, "dist/index.html"), "utf8");
  inspector.routes["/index.html"] = page.replace(
    'allowed-origins" content=""',
    `allowed-origins" content="${portal.origin}"`,
  );
  return { inspector, portal };
}

if (isMain(import.meta.url)) console.log(`The portal is at ${(await serveBoth()).portal.origin}/`);
