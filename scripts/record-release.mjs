// `npm run record-release`: writes what the package offers today to tests/release/VERSION/, for later versions to keep.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { prepareBuild } from "./lib/fresh.mjs";
import { root, runTool, stop } from "./lib/run.mjs";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const [types, record] = [join(root, "pkg/dist/types"), join(root, "tests/release", manifest.version)];
if (existsSync(record)) stop(`${manifest.version} is recorded already. Raise the version in package.json first.`);
await (await prepareBuild()).buildPackage();

for (const name of readdirSync(types, { recursive: true, encoding: "utf8" }).filter((it) => it.endsWith(".d.ts"))) {
  // Two releases cannot both declare the element's tag.
  const text = readFileSync(join(types, name), "utf8").replace(/\/\*\*[^]*?\*\/\s*|^declare global [^]*?^\}/gm, "");
  mkdirSync(dirname(join(record, name)), { recursive: true });
  writeFileSync(join(record, name), text.replace(/^\/\/.*\n/gm, ""));
}

/** All that a declaration file exports. TypeScript itself cannot list a module's types.
 * @param {string} path @returns {string[]} */
function namesIn(path) {
  const text = readFileSync(path, "utf8");
  const all = (/** @type {RegExp} */ pattern) => [...text.matchAll(pattern)].map(([, found]) => `${found}`);
  return [
    ...all(/^export (?:type|interface|declare \w+) (\w+)/gm),
    ...all(/^export (?:type )?\{(.*?)\}/gm).flatMap((list) => list.match(/\w+(?=\s*(,|$))/g) ?? []),
    ...all(/^export (?:type )?\* from "(.*)\.js"/gm).flatMap((name) => namesIn(join(dirname(path), `${name}.d.ts`))),
  ];
}

/** @type {Record<string, object>} */
const entries = {};
for (const [entry, targets] of Object.entries(manifest.exports).filter(([, it]) => it.types)) {
  const values = Object.keys(await import(pathToFileURL(join(root, targets.node ?? targets.default)).href));
  entries[entry] = {
    declarations: relative(types, join(root, targets.types)).replaceAll("\\", "/"),
    values,
    types: namesIn(join(root, targets.types)).filter((name) => !values.includes(name)),
  };
}
const { type, engines, exports, bin } = manifest;
writeFileSync(join(record, "offer.json"), JSON.stringify({ manifest: { type, engines, exports, bin }, entries }));
runTool("prettier", "prettier", ["--write", "--log-level", "warn", record]);
