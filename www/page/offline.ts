// The single HTML file. It has no neighbours to fetch, so the build writes the core, the mesher and the worker into it.
import "../element/index.js";
import { standAlone } from "./standalone.js";

const inspector = document.querySelector("step-inspector")!;
const embedded = (id: string) => atob(document.getElementById(id)!.textContent);
const bytes = (id: string) => Uint8Array.from(embedded(id), (character) => character.charCodeAt(0));

const worker = URL.createObjectURL(new Blob([bytes("worker")], { type: "text/javascript" }));
inspector.wasm = bytes("core");
let mesher: Uint8Array<ArrayBuffer> | undefined;
inspector.meshWasm = () => (mesher ??= bytes("mesh"));
inspector.worker = () => new Worker(worker);
standAlone(inspector);
