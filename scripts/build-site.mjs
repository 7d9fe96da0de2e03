// `npm run build`: writes the static site to dist/, with the single offline file in it.
import { createHash } from "node:crypto";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepareBuild } from "./lib/fresh.mjs";
import { root } from "./lib/run.mjs";

await (await prepareBuild()).buildPackage();
const { bundle } = await import("./lib/bundle.mjs");

const site = join(root, "dist");
rmSync(site, { recursive: true, force: true });
cpSync(join(root, "pkg/dist/web"), site, { recursive: true });
cpSync(join(root, "NOTICE.md"), join(site, "NOTICE.md"));

const { outputFiles = [] } = await bundle({ entryPoints: ["www/page/offline.ts"], write: false });
// Inside a script element, this would change how the HTML parser looks for its end.
const script = `${outputFiles[0]?.text}`.replaceAll("<!--", "\\x3C!--");
const style = readFileSync(join(site, "page.css"), "utf8");
const hash = (/** @type {string} */ text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hash(style)}; img-src data:`;
const embedded = (/** @type {string} */ id, /** @type {string} */ name) =>
  `<script type="text/plain" id="${id}">${readFileSync(join(site, name), "base64")}</script>`;

const page = readFileSync(join(site, "index.html"), "utf8")
  .replace(/default-src [^"]*/, () => policy)
  .replace(/<!-- The origins[^]*?\/>/, "")
  .replace(/<link rel="stylesheet".*?>/, () => `<style>${style}</style>`)
  .replace(/<p>[^]*?<\/p>/, "<p>The inspector needs JavaScript.</p>")
  .replace(
    "</body>",
    () => `${embedded("core", "core.wasm")}${embedded("mesh", "mesh.wasm")}${embedded("worker", "worker.js")}</body>`,
  )
  .replace(/<script type="module" src.*?<\/script>/, () => `<script type="module">${script}</script>`);
writeFileSync(join(site, "step-inspector.html"), page);
console.log("Wrote the site to dist/, and the single file to dist/step-inspector.html.");
