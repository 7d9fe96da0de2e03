// A thread that meshes, in Node.
import { parentPort } from "node:worker_threads";
import { Mesher, type Order } from "./mesher.js";

const mesher = new Mesher();

parentPort!.on("message", async ([module, order]: [WebAssembly.Module, Order]) => {
  const meshed = await mesher.run(module, order);
  parentPort!.postMessage(
    meshed,
    meshed?.map((array) => array.buffer as ArrayBuffer),
  );
});

// The first message tells that the thread could start.
parentPort!.postMessage(null, []);
