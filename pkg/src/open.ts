// Opening a file: the steps that browsers and Node share.
import type { OpenOptions, Progress, Source, StepFile } from "./api.js";
import type { Channel } from "./channel.js";
import { aborted, unlessAborted } from "./error.js";
import { OpenFile } from "./file.js";
import type { Workshop } from "./shape/crew.js";
import { readingOf } from "./source.js";

export interface Platform {
  compile(wasm: OpenOptions["wasm"]): Promise<WebAssembly.Module>;
  connect(worker: OpenOptions["worker"]): Promise<Channel>;
  workshop(options: OpenOptions, core: WebAssembly.Module): Workshop;
}

const SCAN_BYTES = 8 << 20;

export async function openOn(platform: Platform, source: Source, options: OpenOptions): Promise<StepFile> {
  const { signal } = options;
  if (signal?.aborted) throw aborted(signal);
  const reading = readingOf(source, options);
  const report = (progress: Progress) => {
    if (signal?.aborted) throw aborted(signal);
    options.onProgress?.(progress);
  };
  const connecting = platform.connect(options.worker);
  const steps = async () => {
    const [module, channel] = await Promise.all([platform.compile(options.wasm), connecting]);
    await channel.call("start", module, reading.size ?? 0);
    await reading.copyTo(channel, (loaded) =>
      report({
        phase: "reading",
        loaded,
        total: reading.size !== null && loaded <= reading.size ? reading.size : null,
      }),
    );

    const schema = typeof options.schema === "object" ? await options.schema?.text() : options.schema;
    const total = await channel.call("begin", {
      encoding: options.encoding || undefined,
      member: options.member,
      schema,
    });
    for (let loaded = 0; loaded < total; await channel.breathe()) {
      loaded = await channel.call("advance", SCAN_BYTES);
      report({ phase: "indexing", loaded, total });
    }
    await channel.call("finish");
    return new OpenFile(channel, total, platform.workshop(options, module));
  };
  try {
    return await unlessAborted(steps(), signal);
  } catch (error) {
    void connecting.then((channel) => channel.close());
    throw error;
  }
}
