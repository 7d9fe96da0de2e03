// The worker's script. It is a classic one, which every bundler copies as it is and `importScripts` can load.
import type { Reply, Request } from "./channel.js";
import { discard } from "./engine.js";
import { Engines } from "./engines.js";
import type { StepError } from "./error.js";
import { Mesher, type Order } from "./shape/mesher.js";

// A worker either holds files or meshes. With one script for both, a host has only one to set up.
const [engines, mesher] = [new Engines(), new Mesher()];
const reply = (message: Reply) => postMessage(message);

addEventListener("message", ({ data: { id, slot, name, args } }: MessageEvent<Request>) => {
  (name === "mesh" ? mesher.run(...(args as [WebAssembly.Module, Order])) : engines.call(slot, name, args))
    .then((value) => {
      reply({ id, value });
      // A piece was handed over for this one call.
      if (args[0] instanceof Uint8Array) discard(args[0].buffer as ArrayBuffer);
    })
    .catch(({ code, message }: StepError) =>
      reply({ id, error: { code: typeof code === "string" ? code : "out-of-memory", message } }),
    );
});

// The first message tells that the worker could start.
reply({ id: 0 });
