// The system provides fresh memory a page at a time, at its first touch, and that is a third of opening a large file.
// In Node another core can take a share: its thread pool reads zeros into the memory that is needed last.
import { closeSync, openSync, readv } from "node:fs";
import { availableParallelism } from "node:os";
import type { Channel } from "./channel.js";
import type { Loan } from "./engine.js";
import type { Reading } from "./source.js";

/** Below this the gain is a few milliseconds. */
const LEAST_BYTES = 16 << 20;
/** Of the file. With the room for the scan, this takes the other core as long as the rest takes this one. */
const TAIL = 0.36;

/** So that none is collected while it is written to. */
const inUse = new Set<WebAssembly.Memory>();

/** With 32 bits, a memory may move when it grows, while it is written to. */
const STAYS_IN_PLACE = process.arch.includes("64");

/** Windows has no such device, and a sandbox may bar it. Opening is then only slower. */
function openZeros(): number | undefined {
  try {
    return process.platform === "win32" ? undefined : openSync("/dev/zero", "r");
  } catch {
    return undefined;
  }
}

async function fillWithZeros(loan: Loan | undefined, tailBytes: number): Promise<void> {
  const zeros = loan && openZeros();
  if (!loan || zeros === undefined) return;
  const [stepStart, stepEnd, fileStart, fileEnd] = [...loan.bounds] as [number, number, number, number];
  const all = new Uint8Array(loan.memory.buffer);
  const rooms = [all.subarray(Math.max(fileStart, fileEnd - tailBytes), fileEnd), all.subarray(stepStart, stepEnd)];
  inUse.add(loan.memory);
  await new Promise((resolve) => readv(zeros, rooms, resolve));
  inUse.delete(loan.memory);
  closeSync(zeros);
}

/** For bytes at hand. A file keeps the other core busy with reading it, and a stream's size is only a claim. */
export function withPagingIn(reading: Reading): Reading {
  const size = reading.size ?? 0;
  if (size < LEAST_BYTES || availableParallelism() < 2 || !STAYS_IN_PLACE) return reading;
  const tailBytes = Math.floor(TAIL * size);
  return {
    size,
    async copyTo(channel, report) {
      let written = 0;
      let filling: Promise<void> | undefined;
      const call: Channel["call"] = async (name, ...args) => {
        written += (args[0] as Uint8Array).length;
        if (written > size - tailBytes) await filling;
        const result = await channel.call(name, ...args);
        filling ??= fillWithZeros(await channel.call("lend"), tailBytes);
        return result as never;
      };
      await reading.copyTo({ ...channel, call }, report).finally(() => filling);
    },
    besideScan: async (channel) => fillWithZeros(await channel.call("lend"), 0),
  };
}
