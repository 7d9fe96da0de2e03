// The package's entry in Node, where the core runs on the calling thread and gives way between its steps.
import { readFile } from "node:fs/promises";
import type { OpenOptions, Source, StepFile } from "./api.js";
import { localChannel } from "./channel.js";
import { compile, fetchWasm } from "./compile.js";
import { messageOf, StepError } from "./error.js";
import { openOn, type Platform } from "./open.js";

export * from "./common.js";

async function readWasm(address: string): Promise<BufferSource> {
  if (/^(https?|data):/.test(address)) return fetchWasm(address);
  return readFile(address.startsWith("file:") ? new URL(address) : address).catch((cause: unknown) => {
    throw new StepError("wasm-failed", `The reader's core.wasm could not be read: ${messageOf(cause)}`, { cause });
  });
}

const node: Platform = {
  compile: (wasm) => compile(wasm ?? new URL("../web/core.wasm", import.meta.url), readWasm),
  connect: async () => localChannel(() => new Promise((resolve) => setImmediate(resolve))),
};

export function open(source: Source, options: OpenOptions = {}): Promise<StepFile> {
  return openOn(node, source, options);
}
