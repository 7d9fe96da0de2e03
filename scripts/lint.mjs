// `npm run lint`: the formatters, the linters and the type checker.
import { ensureNodeModules, run, runTool } from "./lib/run.mjs";
import { formatConcepts, TARGET, wasmToolchain } from "./lib/rust.mjs";

ensureNodeModules();
runTool("prettier", "prettier", ["--check", "--log-level", "warn", "."]);
runTool("oxlint", "oxlint", ["--deny-warnings"]);
runTool("typescript", "tsc", []);
run(process.execPath, ["scripts/lint-css.mjs"]);

const denied = ["--", "--deny", "warnings"];
for (const manifest of ["Cargo.toml", "fuzz/Cargo.toml"])
  run("cargo", ["fmt", "--all", "--check", "--manifest-path", manifest]);
formatConcepts("--check");
run("cargo", ["clippy", "--locked", "--workspace", ...denied]);
run("cargo", ["clippy", "--locked", "--all-targets", "--features", "internals", ...denied]);
run("cargo", ["clippy", "--locked", "--manifest-path", "fuzz/Cargo.toml", "--target-dir", "target", ...denied]);
run(
  "cargo",
  ["clippy", "--locked", "--lib", "--test", "wasm", "--features", "internals", "--target", TARGET, ...denied],
  wasmToolchain(),
);
run("cargo", ["clippy", "--locked", "--workspace", "--target", TARGET, ...denied], wasmToolchain());
run("cargo", ["doc", "--locked", "--workspace", "--no-deps"], { env: { RUSTDOCFLAGS: "--deny warnings" } });
