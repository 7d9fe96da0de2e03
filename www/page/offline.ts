// The single HTML file. It has no neighbours to fetch, so the build writes the worker into it, and the core with
// the mesher inside.
import "../element/index.js";
import { standAlone } from "./standalone.js";

const inspector = document.querySelector("step-inspector")!;
const embedded = (id: string) => atob(document.getElementById(id)!.textContent);

/** A plain loop, since `Uint8Array.from` is many times slower over megabytes. */
function bytes(id: string): Uint8Array<ArrayBuffer> {
  const text = embedded(id);
  const decoded = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) decoded[at] = text.charCodeAt(at);
  return decoded;
}

const worker = URL.createObjectURL(new Blob([bytes("worker")], { type: "text/javascript" }));
inspector.wasm = bytes("core");
inspector.worker = () => new Worker(worker);
standAlone(inspector);
