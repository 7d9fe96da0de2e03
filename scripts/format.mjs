// `npm run format`: both formatters, on everything.
import { ensureNodeModules, run, runTool } from "./lib/run.mjs";
import { formatConcepts } from "./lib/rust.mjs";

ensureNodeModules();
for (const manifest of ["Cargo.toml", "fuzz/Cargo.toml"]) run("cargo", ["fmt", "--all", "--manifest-path", manifest]);
formatConcepts();
runTool("prettier", "prettier", ["--write", "--log-level", "warn", "."]);
