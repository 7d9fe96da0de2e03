// A Rust toolchain that can build for WebAssembly, and the wasm-bindgen that matches Cargo.lock.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { onPath, outputOf, root, run, stop } from "./run.mjs";
import { installDebianPackages, isRoot } from "./system.mjs";

export const TARGET = "wasm32-unknown-unknown";
export const toolFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "step-inspector");

const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rust-web-llvm", "lld-22"];

/** Flags that keep the folders of cargo's downloaded crates out of a binary. */
export function registryRemappings() {
  const sources = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
  return (existsSync(sources) ? readdirSync(sources) : []).map(
    (name) => `--remap-path-prefix=${join(sources, name)}=crates`,
  );
}

/** @param {string} rustc */
const libraryFolder = (rustc) => outputOf(rustc, ["--print", "target-libdir", "--target", TARGET]);

/** Whether `rustc` can compile against a standard library for the target. @param {string} rustc */
function hasTarget(rustc) {
  const scratch = mkdtempSync(join(tmpdir(), "wasm-probe-"));
  writeFileSync(join(scratch, "probe.rs"), "");
  const args = [
    "--target",
    TARGET,
    "--crate-type=lib",
    "--emit=metadata",
    "--out-dir",
    scratch,
    join(scratch, "probe.rs"),
  ];
  const works = outputOf(rustc, args) !== undefined;
  rmSync(scratch, { recursive: true });
  return works;
}

/** Debian has a current compiler and the standard library's source, but no wasm build of it. */
function buildDebianTarget() {
  const advice = `Or run: rustup target add ${TARGET}`;
  installDebianPackages(
    DEBIAN_PACKAGES,
    "Debian's Rust toolchain",
    isRoot ? advice : `Then run this once more as root. ${advice}`,
  );
  console.log(`Building Rust's standard library for ${TARGET} (about a minute)…`);
  const cwd = mkdtempSync(join(tmpdir(), "wasm-std-"));
  writeFileSync(join(cwd, "lib.rs"), "");
  writeFileSync(join(cwd, "Cargo.toml"), '[package]\nname = "host"\nedition = "2024"\n[lib]\npath = "lib.rs"\n');
  const env = { RUSTC: DEBIAN_RUSTC, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_DIR: join(cwd, "out") };
  const buildStd = ["--target", TARGET, "-Zbuild-std=std,panic_abort,test"];
  run("/usr/bin/cargo", ["fetch", ...buildStd], { cwd, env });
  const sources = join(outputOf(DEBIAN_RUSTC, ["--print", "sysroot"]) ?? "", "lib/rustlib/src/rust");
  const flags = [
    "-Cembed-bitcode=yes",
    "-Zforce-unstable-if-unmarked",
    `--remap-path-prefix=${sources}=rust`,
    ...registryRemappings(),
  ];
  run("/usr/bin/cargo", ["build", "--release", ...buildStd], {
    cwd,
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  });

  const built = join(cwd, "out", TARGET, "release", "deps");
  const installed = libraryFolder(DEBIAN_RUSTC) ?? stop("Debian's rustc does not know the wasm target.");
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed, { recursive: true });
  for (const name of readdirSync(built).filter((file) => /^lib(?!host-).*\.(rlib|rmeta)$/.test(file))) {
    cpSync(join(built, name), join(installed, name));
  }
  rmSync(cwd, { recursive: true });
}

/** The environment in which `cargo` builds for the target, and the folder that it builds into. */
export function wasmToolchain() {
  if (!onPath("cargo")) stop("Rust is missing. Install it with rustup, and run this again.");
  const own = { env: { CARGO_TARGET_DIR: join(root, "target") } };
  const debian = {
    env: { CARGO_TARGET_DIR: join(root, "target", "debian"), PATH: `/usr/bin${delimiter}${process.env.PATH}` },
  };
  if (hasTarget("rustc")) return own;
  if (hasTarget(DEBIAN_RUSTC)) return debian;
  console.log(`Installing the ${TARGET} target (rustup target add)…`);
  if (outputOf("rustup", ["target", "add", TARGET]) !== undefined && hasTarget("rustc")) return own;
  console.log("rustup could not fetch it, so it is built from Debian's packages.");
  buildDebianTarget();
  return debian;
}

/** The folder that holds `wasm-bindgen` and its test runner. */
export function bindgenFolder() {
  const version = /name = "wasm-bindgen"\nversion = "(.+)"/.exec(readFileSync(join(root, "Cargo.lock"), "utf8"))?.[1];
  const own = join(toolFolder, `wasm-bindgen-${version}`);
  const candidates = [onPath("wasm-bindgen"), join(own, "bin", "wasm-bindgen")];
  const found = candidates.find((path) => path && outputOf(path, ["--version"]) === `wasm-bindgen ${version}`);
  if (found) return dirname(found);
  console.log(`Installing wasm-bindgen-cli ${version} into ${own} (a few minutes)…`);
  run("cargo", ["install", "--debug", "--root", own, "wasm-bindgen-cli", "--version", `${version}`]);
  return join(own, "bin");
}

/** `cargo fmt` does not find the modules that a macro declares. @param {...string} flags */
export function formatConcepts(...flags) {
  const folder = join("src", "resolve", "concepts");
  run("rustfmt", ["--edition", "2024", ...flags, ...readdirSync(join(root, folder)).map((name) => join(folder, name))]);
}
