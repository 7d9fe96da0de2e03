// `npm test [-- rust wasm node browser release packaging]`: gets what is lacking, builds, and runs those, or all.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildWasm, isFresh } from "./build-wasm.mjs";
import { ensureNodeModules, root, run, stop } from "./lib/run.mjs";
import { bindgenFolder, TARGET, wasmToolchain } from "./lib/rust.mjs";
import {
  ensureChromium,
  ensureFirefoxIfPossible,
  findChromium,
  findDriver,
  isRoot,
  QUIET_CHROMIUM,
} from "./lib/system.mjs";

function wasmInChromium() {
  ensureChromium();
  const settings = join(root, "target", "webdriver.json");
  mkdirSync(join(root, "target"), { recursive: true });
  // Chromium will not start as root with its sandbox.
  const args = [...QUIET_CHROMIUM, ...(isRoot ? ["--no-sandbox"] : [])];
  writeFileSync(settings, JSON.stringify({ "goog:chromeOptions": { binary: findChromium(), args } }));
  const env = {
    ...wasmToolchain().env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(bindgenFolder(), "wasm-bindgen-test-runner"),
    CHROMEDRIVER: findDriver(),
    WASM_BINDGEN_TEST_TIMEOUT: "180",
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings,
  };
  run("cargo", ["test", "--locked", "--features", "internals", "--target", TARGET, "--test", "wasm"], { env });
}

let isBuilt = false;

/** @param {string} folder */
function nodeTests(folder) {
  if (folder !== "node") ensureChromium();
  if (folder === "browser") ensureFirefoxIfPossible();
  if (!isBuilt) {
    ensureNodeModules();
    if (!isFresh()) buildWasm();
    run(process.execPath, ["scripts/build-site.mjs"]);
    isBuilt = true;
  }
  const files = readdirSync(join(root, "tests", folder)).filter((name) => name.endsWith(".test.mjs"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => join("tests", folder, name))]);
}

/** @type {Record<string, (name: string) => void>} */
const SUITES = {
  rust: () => run("cargo", ["test", "--locked", "--features", "internals"]),
  wasm: wasmInChromium,
  node: nodeTests,
  browser: nodeTests,
  release: nodeTests,
  packaging: nodeTests,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
for (const name of wanted) {
  console.log(`\n== ${name} tests`);
  (SUITES[name] ?? stop(`There is no suite "${name}". There are: ${Object.keys(SUITES).join(", ")}.`))(name);
}
