// The engines of one thread: that of a single file, or those of a set's files, which share their memory.
import { createBindings } from "../wasm/core.js";
import { Engine, type Bindings, type Premises } from "./engine.js";
import { closed } from "./error.js";

/** A larger file has an instance to itself, so that its memory can go when it does. */
const MOST_BYTES_SHARING = 64 << 20;
/** With their indexes these stay far below what one instance can hold. */
const BYTES_AN_INSTANCE = 512 << 20;

/** The slot of a file that is in no set. */
export const ALONE = 0;

export class Engines {
  readonly #engines = new Map<number, Engine>();
  #shared?: { bindings: Bindings; ready: Promise<void>; bytes: number };

  readonly #premises: Premises = {
    room: async (module, size) => {
      const shares = size <= MOST_BYTES_SHARING;
      let room = shares && this.#shared && this.#shared.bytes < BYTES_AN_INSTANCE ? this.#shared : undefined;
      if (!room) {
        const bindings = createBindings();
        room = { bindings, ready: bindings.init(module), bytes: 0 };
        if (shares) this.#shared = room;
      }
      room.bytes += size;
      await room.ready;
      return room.bindings;
    },
    archive: (slot) => this.#engines.get(slot)!,
    retire: (bindings) => {
      if (this.#shared?.bindings === bindings) this.#shared = undefined;
    },
  };

  async call(slot: number, name: string, args: unknown[]): Promise<unknown> {
    if (name === "start" || name === "unpack")
      this.#engines.set(slot, new Engine(slot === ALONE ? undefined : this.#premises));
    const engine = this.#engines.get(slot);
    if (!engine) throw closed();
    if (name !== "leave") return engine.call(name, args);
    this.#engines.delete(slot);
    return engine.close();
  }

  /** A set's instances are dropped whole. */
  close(): void {
    this.#engines.get(ALONE)?.close();
    this.#engines.clear();
    this.#shared = undefined;
  }
}
