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
const embedded = (/** @type {string} */ id, /** @type {Buffer} */ bytes) =>
  `<script type="text/plain" id="${id}">${bytes.toString("base64")}</script>`;
const file = (/** @type {string} */ name) => readFileSync(join(site, name));

/** A WebAssembly custom section, whose length is written in five groups of seven bits. @param {string} name */
function asSection(name) {
  const body = Buffer.concat([Buffer.from([name.length]), Buffer.from(name), file(name)]);
  const length = [0, 1, 2, 3, 4].map((group) => ((body.length >>> (7 * group)) & 0x7f) | (group < 4 ? 0x80 : 0));
  return Buffer.concat([Buffer.from([0, ...length]), body]);
}
// The mesher rides inside the core, where `open` looks for it when it is given no address.
const core = Buffer.concat([file("core.wasm"), asSection("mesh.wasm")]);

const page = readFileSync(join(site, "index.html"), "utf8")
  .replace(/default-src [^"]*/, () => policy)
  .replace(/<!-- The origins[^]*?\/>/, "")
  .replace(/<link rel="stylesheet".*?>/, () => `<style>${style}</style>`)
  .replace(/<p>[^]*?<\/p>/, "<p>The inspector needs JavaScript.</p>")
  .replace("</body>", () => `${embedded("core", core)}${embedded("worker", file("worker.js"))}</body>`)
  .replace(/<script type="module" src.*?<\/script>/, () => `<script type="module">${script}</script>`);
writeFileSync(join(site, "step-inspector.html"), page);
console.log("Wrote the site to dist/, and the single file to dist/step-inspector.html.");
