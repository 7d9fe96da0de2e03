// Gets the core compiled, and names the cause when that fails.
import { messageOf } from "../../wording/thrown.js";
import type { OpenOptions } from "./api.js";
import { StepError } from "./error.js";
import { httpProblem } from "./source.js";

/** The smallest module that has a SIMD type: one function with a `v128` local. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

/** Whether this browser or Node can run the reader, which needs WebAssembly with SIMD. */
export function isSupported(): boolean {
  return typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE));
}

const compiled = new Map<unknown, Promise<WebAssembly.Module>>();

/** Unless it is given, mesh.wasm is beside a core.wasm that has an address, or inside one, as the single file has it.
 * @internal */
export function mesherOf({ wasm, meshWasm }: OpenOptions, core: WebAssembly.Module): OpenOptions["wasm"] {
  const address = typeof wasm === "string" || wasm instanceof URL ? String(wasm) : "";
  const beside = address.replace(/(^|[\\/])core\.wasm(?=$|\?)/, "$1mesh.wasm");
  return meshWasm ?? (beside === address ? WebAssembly.Module.customSections(core, "mesh.wasm")[0] : beside);
}

/** `read` gets the bytes at an address. Each address is compiled once, however many files are opened. @internal */
export async function compile(
  wasm: NonNullable<OpenOptions["wasm"]>,
  read: (address: string, name: string) => Promise<BufferSource>,
  name = "core.wasm",
): Promise<WebAssembly.Module> {
  if (!isSupported()) {
    throw new StepError(
      "unsupported",
      `This browser lacks WebAssembly SIMD, or has it switched off. The reader needs it: use a current Chrome, Edge, Firefox or Safari.`,
    );
  }
  if (wasm instanceof WebAssembly.Module) return wasm;
  const key = wasm instanceof URL ? wasm.href : wasm;
  const module =
    compiled.get(key) ??
    (async () => compileBytes(typeof key === "string" ? await read(key, name) : (key as BufferSource), name))();
  compiled.set(key, module);
  module.catch(() => compiled.delete(key));
  return module;
}

async function compileBytes(bytes: BufferSource, name: string): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const blocked = /content security policy|CSP|unsafe-eval/i.test(messageOf(cause));
    const advice = blocked
      ? "The page's Content Security Policy must allow 'wasm-unsafe-eval' in script-src."
      : messageOf(cause);
    throw new StepError("wasm-failed", `The reader's ${name} could not be compiled. ${advice}`, { cause });
  }
}

/** The bytes decide and not the MIME type, which many servers get wrong for .wasm. @internal */
export async function fetchWasm(address: string, name: string): Promise<BufferSource> {
  const what = `The reader's ${name}`;
  const response = await fetch(address).catch((cause: unknown) => {
    const causes = "The server may be down, lack CORS headers, or be barred by connect-src.";
    throw new StepError("wasm-failed", `${what} could not be fetched from ${address}. ${causes}`, { cause });
  });
  if (!response.ok) throw new StepError("wasm-failed", httpProblem(response, what));
  const bytes = await response.arrayBuffer();
  const opening = new TextDecoder().decode(bytes.slice(0, 64));
  if (opening.startsWith("\0asm")) return bytes;
  const sent = opening.trimStart().startsWith("<")
    ? "an HTML page, such as a login or fallback page,"
    : "something else";
  const type = response.headers.get("content-type") ?? "none";
  throw new StepError(
    "wasm-failed",
    `${what} is not at ${address}: the server sent ${sent} in its place (MIME type ${type}, not application/wasm).`,
  );
}
