// Holds the style sheets to the browsers that docs/page.md names. `npm run lint` runs it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unsupportedIn } from "./lib/css-support.mjs";
import { root, stop } from "./lib/run.mjs";

const faults = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".css"))
  .map((name) => join("www", name))
  .flatMap((path) => unsupportedIn(readFileSync(join(root, path), "utf8")).map((fault) => `${path}:${fault}`));
if (faults.length) stop(faults.join("\n"));
