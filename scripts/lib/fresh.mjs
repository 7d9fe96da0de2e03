// Gets a checkout ready to be bundled, with nothing but Node where that is all there is.
import { buildWasm, isFresh } from "../build-wasm.mjs";
import { ensureNodeModules, onPath } from "./run.mjs";

export async function prepareBuild() {
  ensureNodeModules();
  if (!isFresh()) {
    if (onPath("cargo")) buildWasm();
    else
      console.warn(
        "The Rust sources have changed since pkg/wasm/ was built, but Rust is not installed. The old build is used.",
      );
  }
  // Only now is esbuild there to import.
  return import("../build-package.mjs");
}
