// What `open` is given for a path.
import { closeSync, openSync, readSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { lookAt } from "./paths.js";

const SMALL_BYTES = 4 << 20;

let buffer: Uint8Array | undefined;

/** A small file is read at once, since waiting for Node's pool would take longer than checking it.
 * Its bytes are good until the next call. */
export function sourceAt(path: string): Uint8Array | URL {
  const found = lookAt(path);
  if (!found?.isFile() || found.size >= SMALL_BYTES) return pathToFileURL(path);
  const [file, bytes] = [openSync(path, "r"), (buffer ??= new Uint8Array(SMALL_BYTES))];
  try {
    for (let filled = 0, length; filled < bytes.length; filled += length) {
      length = readSync(file, bytes, filled, bytes.length - filled, null);
      if (length === 0) return bytes.subarray(0, filled);
    }
    // It has grown since the look.
    return pathToFileURL(path);
  } finally {
    closeSync(file);
  }
}
