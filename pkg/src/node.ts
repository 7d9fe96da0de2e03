// The package's entry in Node, where the core runs on the calling thread and gives way between its steps.
import { open as openHandle, readFile, stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { messageOf } from "../../wording/thrown.js";
import type { OpenOptions, Source, StepFile } from "./api.js";
import { localChannel } from "./channel.js";
import { compile, fetchWasm, mesherOf } from "./compile.js";
import { StepError } from "./error.js";
import { openOn, openSetOn, type Platform } from "./open.js";
import { withPagingIn } from "./page-in.js";
import type { SetOptions, SetSources, StepSet } from "./set/api.js";
import { readingOf } from "./source.js";

export * from "./common.js";
export type * from "./set/api.js";

async function readWasm(address: string, name: string): Promise<BufferSource> {
  if (/^(https?|data):/.test(address)) return fetchWasm(address, name);
  return readFile(address.startsWith("file:") ? new URL(address) : address).catch((cause: unknown) => {
    throw new StepError("wasm-failed", `The reader's ${name} could not be read: ${messageOf(cause)}`, { cause });
  });
}

const nextTurn = () => new Promise<void>((resolve) => setImmediate(resolve));

const node: Platform = {
  compile: (wasm) => compile(wasm ?? new URL("../web/core.wasm", import.meta.url), readWasm),
  connect: async () => localChannel(nextTurn),
  readers: 1,
  async reading(source, options) {
    if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer) return withPagingIn(readingOf(source, options));
    if (!(source instanceof URL) || source.protocol !== "file:") return readingOf(source, options);
    // Where it cannot be measured, reading it tells why.
    const size = (await stat(source).catch(() => undefined))?.size || undefined;
    return readingOf(piecesOf(source), { ...options, size });
  },
  workshop: (options, core) => ({
    compile: () =>
      compile(mesherOf(options, core) ?? new URL("../web/mesh.wasm", import.meta.url), readWasm, "mesh.wasm"),
    async hire() {
      if (options.worker === false) return undefined;
      return (await import("./shape/threads.js")).startThread(new URL("./mesh-thread.js", import.meta.url));
    },
    cores: availableParallelism(),
    patience: 300,
    takesPart: true,
    nextTurn,
  }),
};

/** Left by the last file that was read, since thousands of them would wait for the garbage collector. */
let spareBuffer: Uint8Array | undefined;

/** One buffer serves all pieces, so the file is never held twice. */
async function* piecesOf(path: URL): AsyncGenerator<Uint8Array> {
  const [handle, buffer] = [await openHandle(path), spareBuffer ?? new Uint8Array(1 << 20)];
  spareBuffer = undefined;
  // Before 20.12, Node reads nothing unless it is told how much.
  const read = async () => (await handle.read(buffer, 0, buffer.length, null)).bytesRead;
  try {
    for (let length; (length = await read());) yield buffer.subarray(0, length);
  } finally {
    spareBuffer = buffer;
    await handle.close();
  }
}

/**
 * Node 20.0 can hang at exit, while the thread of V8's baseline compiler waits for a garbage collection that large
 * buffers have made due. Later versions have no such thread (nodejs/node#47450). Turning it off in a running process
 * crashes, but without batches it gets no more work.
 */
async function avoidHangAtExit(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--no-baseline-batch-compilation");
}

export async function open(source: Source, options: OpenOptions = {}): Promise<StepFile> {
  if (process.versions.node.startsWith("20.0.")) await avoidHangAtExit();
  return openOn(node, source, options);
}

export async function openSet(sources: SetSources, options: SetOptions = {}): Promise<StepSet> {
  if (process.versions.node.startsWith("20.0.")) await avoidHangAtExit();
  return openSetOn(node, sources, options);
}
