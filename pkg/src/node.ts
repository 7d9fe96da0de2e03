// The package's entry in Node, where the core runs on the calling thread and gives way between its steps.
import { open as openHandle, readFile, stat } from "node:fs/promises";
import { messageOf } from "../../wording/thrown.js";
import type { OpenOptions, Source, StepFile } from "./api.js";
import { localChannel } from "./channel.js";
import { compile, fetchWasm } from "./compile.js";
import { StepError } from "./error.js";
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

/** One buffer serves all pieces, so the file is never held twice. */
async function* piecesOf(path: URL): AsyncGenerator<Uint8Array> {
  const [handle, buffer] = [await openHandle(path), new Uint8Array(1 << 20)];
  // Before 20.12, Node reads nothing unless it is told how much.
  const read = async () => (await handle.read(buffer, 0, buffer.length, null)).bytesRead;
  try {
    for (let length; (length = await read());) yield buffer.subarray(0, length);
  } finally {
    await handle.close();
  }
}

export async function open(source: Source, options: OpenOptions = {}): Promise<StepFile> {
  if (!(source instanceof URL) || source.protocol !== "file:") return openOn(node, source, options);
  // Where it cannot be measured, reading it tells why.
  const size = (await stat(source).catch(() => undefined))?.size || undefined;
  return openOn(node, piecesOf(source), { ...options, size });
}
