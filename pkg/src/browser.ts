// What opening a file takes in a browser: the core from the network, and a worker where one can start.
import type { OpenOptions } from "./api.js";
import { localChannel, workerChannel } from "./channel.js";
import { compile, fetchWasm, mesherOf } from "./compile.js";
import type { Platform } from "./open.js";
import type { MeshWorker } from "./shape/crew.js";
import { readingOf } from "./source.js";

/** Up to version 7, Vite's dev server moves a dependency's scripts into its cache without their assets. */
const beside = (asset: URL) =>
  asset.href.replace(
    /\/node_modules\/\.vite\/deps\/(?=core\.wasm|mesh\.wasm|worker\.js)/,
    "/node_modules/step-inspector/pkg/dist/web/",
  );

/** Resolves to `undefined` where the browser or the page's policy refuses. */
async function start(worker: Exclude<OpenOptions["worker"], false>): Promise<Worker | undefined> {
  let wrapper: string | undefined;
  try {
    let started: Worker;
    if (typeof worker === "function") {
      started = worker();
    } else {
      const address = new URL(
        worker ?? beside(new URL("./worker.js", import.meta.url)),
        globalThis.document?.baseURI ?? location.href,
      );
      // A worker's script must be of the page's own origin, but it may import from another.
      if (address.origin !== location.origin)
        wrapper = URL.createObjectURL(
          new Blob([`importScripts(${JSON.stringify(address.href)})`], { type: "text/javascript" }),
        );
      started = new Worker(wrapper ?? address);
    }
    return await new Promise((resolve) => {
      started.addEventListener("message", () => resolve(started), { once: true });
      started.addEventListener("error", (event) => {
        event.preventDefault();
        started.terminate();
        resolve(undefined);
      });
    });
  } catch {
    return undefined;
  } finally {
    if (wrapper) URL.revokeObjectURL(wrapper);
  }
}

/** Unlike a timer, a message is not held back in a hidden tab. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener("message", () => resolve(port1.close()));
    port1.start();
    port2.postMessage(0);
  });
}

export const browser: Platform = {
  compile: (wasm) => compile(wasm ?? beside(new URL("./core.wasm", import.meta.url)), fetchWasm),
  async connect(worker) {
    const started = worker === false ? undefined : await start(worker);
    return started ? workerChannel(started) : localChannel(nextTurn);
  },
  readers: Math.min(4, globalThis.navigator?.hardwareConcurrency ?? 1),
  reading: readingOf,
  workshop: (options, core) => ({
    compile: () =>
      compile(mesherOf(options, core) ?? beside(new URL("./mesh.wasm", import.meta.url)), fetchWasm, "mesh.wasm"),
    async hire() {
      const started = options.worker === false ? undefined : await start(options.worker);
      const channel = started && workerChannel<{ mesh: MeshWorker["mesh"] }>(started);
      return channel && { mesh: (...job) => channel.call("mesh", ...job), close: channel.close };
    },
    cores: globalThis.navigator?.hardwareConcurrency ?? 1,
    patience: 25,
    takesPart: false,
    nextTurn,
  }),
};
