// Opening a file: the steps that browsers and Node share.
import type { OpenOptions, Progress, Source, StepFile } from "./api.js";
import type { Channel, Trunk } from "./channel.js";
import { aborted, onDemand, unlessAborted } from "./error.js";
import { OpenFile } from "./file.js";
import type { SetOptions, SetSources, StepSet } from "./set/api.js";
import type { Workshop } from "./shape/crew.js";
import type { Reading } from "./source.js";

export interface Platform {
  compile(wasm: OpenOptions["wasm"]): Promise<WebAssembly.Module>;
  connect(worker: OpenOptions["worker"]): Promise<Trunk>;
  workshop(options: OpenOptions, core: WebAssembly.Module): Workshop;
  /** The most threads that hold the files of a set. */
  readers: number;
  /** Like `readingOf`, with the sources that only this platform has. */
  reading(source: Source, options: OpenOptions): Reading | Promise<Reading>;
}

const SCAN_BYTES = 8 << 20;

/** From a file's bytes in the engine to the open file. Returns its length. */
export async function index(
  channel: Channel,
  { encoding, member, schema }: OpenOptions,
  report: (progress: Progress) => void,
  besideScan?: Reading["besideScan"],
): Promise<number> {
  const total = await channel.call("begin", {
    encoding: encoding || undefined,
    member,
    schema: typeof schema === "object" ? await schema?.text() : schema,
  });
  const beside = besideScan?.(channel);
  for (let loaded = 0; loaded < total; await channel.breathe()) {
    loaded = await channel.call("advance", SCAN_BYTES);
    report({ phase: "indexing", loaded, total });
  }
  await beside;
  await channel.call("finish");
  return total;
}

export async function openOn(platform: Platform, source: Source, options: OpenOptions): Promise<StepFile> {
  const { signal } = options;
  if (signal?.aborted) throw aborted(signal);
  const reading = await platform.reading(source, options);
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
    const total = await index(channel, options, report, reading.besideScan);
    return new OpenFile(channel, total, platform.workshop(options, module));
  };
  try {
    return await unlessAborted(steps(), signal);
  } catch (error) {
    void connecting.then((channel) => channel.close());
    throw error;
  }
}

export async function openSetOn(platform: Platform, sources: SetSources, options: SetOptions): Promise<StepSet> {
  const { OpenSet } = await onDemand(import("./set/set.js"), "sets");
  return OpenSet.of(platform, sources, options);
}
