// Moves a file of any origin into the engine, a piece at a time.
import { messageOf } from "../../wording/thrown.js";
import type { OpenOptions, Source } from "./api.js";
import type { Channel } from "./channel.js";
import { StepError, unlessAborted } from "./error.js";

const PIECE_BYTES = 4 << 20;

export interface Reading {
  /** `null` where it is not known. */
  size: number | null;
  copyTo(channel: Channel, report: (loaded: number) => void): Promise<void>;
  /** Work for another thread during the scan, which must end before the linking. */
  besideScan?(channel: Channel): Promise<void>;
}

// By their tags, because `instanceof` fails for what another frame made.
const is = <T>(value: unknown, ...tags: string[]): value is T =>
  tags.includes(Object.prototype.toString.call(value).slice(8, -1));

function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return is<ArrayBuffer>(value, "ArrayBuffer", "SharedArrayBuffer") ? new Uint8Array(value) : undefined;
}

export function readingOf(source: Source, { size, signal }: OpenOptions): Reading {
  const bytes = bytesOf(source);
  if (bytes) return ofPieces([bytes], bytes.length, signal);
  if (is<Blob>(source, "Blob", "File")) return ofBlob(source);
  if (is<Response>(source, "Response")) {
    if (!source.ok) throw new StepError("http", httpProblem(source, "The file"));
    const stated = source.headers.has("content-encoding") ? null : Number(source.headers.get("content-length")) || null;
    return ofPieces(source.body ? piecesOf(source.body, signal) : [], size ?? stated, signal);
  }
  if (is<ReadableStream<Uint8Array>>(source, "ReadableStream"))
    return ofPieces(piecesOf(source, signal), size ?? null, signal);
  if (typeof source === "object" && source !== null && Symbol.asyncIterator in source)
    return ofPieces(source, size ?? null, signal);
  const advice =
    typeof source === "string" || source instanceof URL
      ? " For a path in Node pass pathToFileURL(path), for an address await fetch(url), and for text new Blob([text])."
      : "";
  throw new StepError("bad-argument", `open() takes a File, a Blob, a Response, bytes or a stream.${advice}`);
}

export function httpProblem({ status, url, type }: Response, what: string): string {
  if (type === "opaque") return `${what} was fetched without CORS, so it cannot be read.`;
  const causes: Record<number, string> = {
    401: "Unauthorized. Sign in, or have the host fetch it and pass the bytes",
    403: "Forbidden. This account may not read it",
    404: "Not Found. Check the address",
  };
  // A query may hold a token, which does not belong in a message.
  return (
    `${what} could not be fetched${url && ` from ${url.split("?")[0]}`}: the server answered ${status} ${causes[status] ?? ""}`.trim() +
    "."
  );
}

function ofBlob(blob: Blob): Reading {
  return {
    size: blob.size,
    async copyTo(channel, report) {
      for (let loaded = 0; loaded < blob.size;) {
        const length = await channel.call("readSlice", blob);
        if (length === 0)
          throw new StepError("read-failed", "The file became shorter while it was read. Choose it again.");
        report((loaded += length));
        await channel.breathe();
      }
    },
  };
}

function ofPieces(
  pieces: Iterable<unknown> | AsyncIterable<unknown>,
  size: number | null,
  signal?: AbortSignal,
): Reading {
  return {
    size,
    async copyTo(channel, report) {
      let loaded = 0;
      for await (const piece of explained(pieces, signal)) {
        const bytes = bytesOf(piece);
        if (!bytes)
          throw new StepError("bad-argument", "The stream must give bytes, not text. Do not set an encoding on it.");
        for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
          await channel.call("write", bytes.subarray(start, start + PIECE_BYTES));
          report(loaded + Math.min(bytes.length, start + PIECE_BYTES));
          await channel.breathe();
        }
        loaded += bytes.length;
      }
    },
  };
}

async function* explained(
  pieces: Iterable<unknown> | AsyncIterable<unknown>,
  signal?: AbortSignal,
): AsyncGenerator<unknown> {
  try {
    yield* pieces;
  } catch (cause) {
    throw signal?.aborted
      ? cause
      : new StepError("read-failed", `The file could not be read: ${messageOf(cause)}`, { cause });
  }
}

/** Safari's streams are not iterable. */
async function* piecesOf(stream: ReadableStream<Uint8Array>, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (;;) {
      const { done, value } = await unlessAborted(reader.read(), signal);
      if (done) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
