// `npm start`: builds the page and serves it on this machine. Arguments go to `step-inspector serve`.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { prepareBuild } from "./lib/fresh.mjs";
import { root } from "./lib/run.mjs";

await (await prepareBuild()).buildPackage();
process.argv.splice(2, 0, "serve");
await import(pathToFileURL(join(root, "pkg/dist/node/cli.js")).href);
