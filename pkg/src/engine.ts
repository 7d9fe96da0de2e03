// One file in an instance of the core. It runs in the worker, or on the calling thread.
import { messageOf } from "../../wording/thrown.js";
import type { Inspector, Loader } from "../wasm/bindings.js";
import { createBindings } from "../wasm/core.js";
import { StepError, type ErrorCode } from "./error.js";

const SLICE_BYTES = 4 << 20;
/** Any file may move into a core that has held no more than this. A new one would unpack the dictionary again. */
const SMALL_BYTES = 16 << 20;

type Question = Exclude<Extract<keyof Inspector, string>, "free">;
export type Questions = Pick<Inspector, Question>;

export type Bindings = ReturnType<typeof createBindings>;

/** The last closed file's core, until the garbage collector takes it. That can be late, so a next file of about the
 * size moves in, and a run of large files does not pile up. */
let vacant: { bindings: WeakRef<Bindings>; module: WebAssembly.Module; size: number } | undefined;

/** Where the room for the next step begins and ends, and then the room for the rest of the file. */
export interface Loan {
  memory: WebAssembly.Memory;
  bounds: Uint32Array;
}

/** Where the files of a set get their instance. */
export interface Premises {
  room(module: WebAssembly.Module, size: number): Promise<Bindings>;
  archive(slot: number): Engine;
  /** Keeps further files out of an instance that has had a trap. */
  retire(bindings: Bindings): void;
}

export class Engine {
  readonly #premises?: Premises;
  #bindings!: Bindings;
  #module?: WebAssembly.Module;
  #size = 0;
  #isFresh = false;
  #loader?: Loader;
  #inspector?: Inspector;
  #slices?: AsyncGenerator<Uint8Array>;
  /** After a trap the file's memory cannot be trusted. */
  #broken?: StepError;

  /** Without premises it has an instance to itself. */
  constructor(premises?: Premises) {
    this.#premises = premises;
  }

  readonly steps = {
    start: async (module: WebAssembly.Module, size: number): Promise<void> => {
      this.#bindings = await (this.#premises?.room(module, size) ?? this.#ownInstance(module, size));
      this.#loader = new this.#bindings.Loader(size);
    },
    /** Lists the files in what was written, if that is a ZIP archive. */
    members: (): unknown => this.#loader!.members(),
    /** In place of `start` and `write`: unpacks one of those that another engine has listed. */
    unpack: (slot: number, index: number): void => {
      const archive = this.#premises!.archive(slot);
      this.#bindings = archive.#bindings;
      this.#loader = archive.#loader!.member(index);
    },
    write: (piece: Uint8Array): void => this.#loader!.write(piece),
    /** Only a new instance of the file's own has memory that was never touched, and that no other file will get. */
    lend: (): Loan | undefined => {
      if (!this.#isFresh) return undefined;
      return { memory: this.#bindings.ownMemory(), bounds: this.#loader!.lend() };
    },
    /** Copies the blob's next few megabytes in, and returns their length. */
    readSlice: async (blob: Blob): Promise<number> => {
      const slices = (this.#slices ??= slicesOf(blob, this.#loader!));
      let length = 0;
      while (length < SLICE_BYTES) {
        const { done, value } = await slices.next().catch(unreadable);
        if (done) break;
        this.#loader!.write(value);
        length += value.length;
      }
      return length;
    },
    begin: (options: { encoding?: string; member?: string; schema?: string }): number => {
      const length = this.#loader!.begin(options);
      this.#size = Math.max(this.#size, length);
      return length;
    },
    advance: (amount: number): number => this.#loader!.advance(amount),
    finish: (): void => {
      const loader = this.#loader!;
      this.#loader = undefined;
      this.#slices = undefined;
      this.#inspector = loader.finish();
    },
  };

  async #ownInstance(module: WebAssembly.Module, size: number): Promise<Bindings> {
    const fits = vacant?.module === module && vacant.size <= Math.max(4 * size, SMALL_BYTES);
    const reused = fits ? vacant!.bindings.deref() : undefined;
    const bindings = reused ?? createBindings();
    [this.#module, this.#size, this.#isFresh] = [module, reused ? vacant!.size : 0, !reused];
    if (reused) vacant = undefined;
    else await bindings.init(module);
    return bindings;
  }

  /** Where there is no worker to end, or other files still need it. */
  close(): void {
    if (this.#broken) return;
    // An instance of its own goes whole, and some of its memory may still be lent.
    if (this.#premises) this.#loader?.free();
    this.#inspector?.free();
    if (this.#inspector && !this.#premises)
      vacant = { bindings: new WeakRef(this.#bindings), module: this.#module!, size: this.#size };
  }

  async call(name: string, args: unknown[]): Promise<unknown> {
    if (this.#broken) throw this.#broken;
    const target: object = name in this.steps ? this.steps : this.#inspector!;
    try {
      return await Reflect.apply(Reflect.get(target, name), target, args);
    } catch (thrown) {
      throw this.#explain(thrown);
    }
  }

  #explain(thrown: unknown): StepError {
    if (thrown instanceof StepError) return thrown;
    if (!(thrown instanceof Error)) {
      const { code = "internal", message = String(thrown) } = thrown as { code?: ErrorCode; message?: string };
      return new StepError(code, message);
    }
    const trapped = thrown instanceof WebAssembly.RuntimeError;
    if (!trapped && !(thrown instanceof RangeError))
      return new StepError("bad-argument", messageOf(thrown).replace(/^Error: /, ""));
    this.#premises?.retire(this.#bindings);
    const isBug = trapped && (this.#bindings.panicked() || !thrown.message.includes("unreachable"));
    this.#broken = isBug
      ? new StepError("internal", `The reader failed on this file, which is a bug in it (${thrown.message}).`)
      : new StepError("out-of-memory", "There is not enough memory for this file. Close other files and try again.");
    return this.#broken;
  }
}

/** A slice is good only until the next is asked for. */
async function* slicesOf(blob: Blob, loader: Loader): AsyncGenerator<Uint8Array> {
  // Node's stream of a blob copies it whole before it gives the first piece. In a browser each stream holds a pipe
  // until the next garbage collection, which tells over the thousands of small files in a set.
  const reader = "process" in globalThis || blob.size <= SLICE_BYTES ? undefined : loader.reusingReader(blob);
  for (let buffer = new ArrayBuffer(reader ? SLICE_BYTES : 0), left = blob.size; left > 0;) {
    const slice = reader
      ? (await reader.read(new Uint8Array(buffer))).value
      : new Uint8Array(await loader.readSlice(blob, SLICE_BYTES / 8));
    if (!slice?.length) return;
    left -= slice.length;
    yield slice;
    buffer = slice.buffer;
    if (!reader || left <= 0) discard(buffer);
  }
}

/** Frees a buffer at once: handed to a closed port, it has no owner left. */
export function discard(buffer: ArrayBuffer): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer]);
}

function unreadable(cause: unknown): never {
  throw new StepError(
    "read-failed",
    `The file could not be read: ${messageOf(cause)} If it was changed or moved, choose it again.`,
  );
}
