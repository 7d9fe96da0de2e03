// What all scripts share: the checkout's place, and running other programs.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ env?: NodeJS.ProcessEnv, cwd?: string }} RunOptions */

/** @type {(message: string) => never} */
export const stop = (message) => {
  console.error(message);
  process.exit(1);
};

/** @param {string} command @param {string[]} args @param {RunOptions} options @param {"inherit" | "pipe"} output */
function spawn(command, args, { env, cwd = root }, output) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && command === "npm";
  return spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", output, output],
    encoding: "utf8",
    shell,
    maxBuffer: 1 << 26,
  });
}

/** Runs a program in view, and ends the script if it fails.
 * @param {string} command @param {string[]} args @param {RunOptions} [options] */
export function run(command, args, options = {}) {
  const { status, error } = spawn(command, args, options, "inherit");
  if (status !== 0) stop(`Failed: ${[command, ...args].join(" ")}${error ? ` (${error.message})` : ""}`);
}

/** What a program prints, or `undefined` if it fails or is not there.
 * @param {string} command @param {string[]} args @param {RunOptions} [options] */
export function outputOf(command, args, options = {}) {
  const { status, stdout } = spawn(command, args, options, "pipe");
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs a tool from `node_modules` by its package's own entry.
 * @param {string} name @param {string} tool @param {string[]} args */
export function runTool(name, tool, args) {
  const folder = join(root, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  run(process.execPath, [join(folder, typeof bin === "string" ? bin : bin[tool]), ...args]);
}

/** @param {string[]} names */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const endings = process.platform === "win32" ? [".exe"] : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((end) => join(folder, name + end))))
    .find(existsSync);
}

/** Whether the module with this URL is the one that Node was started with. @param {string} url */
export const isMain = (url) => process.argv[1] !== undefined && realpathSync(process.argv[1]) === fileURLToPath(url);

/** Runs `npm ci`, unless `node_modules` was made from the present lock file. */
export function ensureNodeModules() {
  const stamp = join(root, "node_modules", ".lock-hash");
  const hash = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  console.log("Installing the npm packages (npm ci)…");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  writeFileSync(stamp, hash);
}
