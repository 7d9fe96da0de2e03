// Runs one job in an instance of mesh.wasm, whose side of this is `mesh/src/exports.rs`.

/** `mesh/src/job.rs` describes the settings. */
export interface Order {
  words: Float64Array;
  tolerance: number;
  share: number;
  origin: [number, number, number];
  maxTriangles: number;
}

/** The arrays of `mesh/src/output.rs`, in the order in which they are exported. */
export type Meshed = [
  positions: Float32Array,
  normals: Float32Array,
  indices: Uint32Array,
  faceEnds: Uint32Array,
  edgePositions: Float32Array,
  edgeEnds: Uint32Array,
  edgeKinds: Uint8Array,
  faceFaults: Uint32Array,
  edgeFaults: Uint32Array,
  totals: Float64Array,
];

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  begin(tolerance: number, share: number, x: number, y: number, z: number, maxTriangles: number): number;
  skip(face: number): void;
  step(): number;
  finish(): void;
  array(which: number, what: 0 | 1): number;
}

const [F32, U32] = [Float32Array, Uint32Array];
const ARRAYS = [F32, F32, U32, U32, F32, U32, Uint8Array, U32, U32, Float64Array];
const DONE = -2;
const MOST_CRASHES = 8;

export class Mesher {
  #wasm?: Exports;

  /** `pause` is called between steps, and may make it wait. `null` means that the job is lost as a whole. */
  async run(module: WebAssembly.Module, order: Order, pause?: () => Promise<void> | undefined): Promise<Meshed | null> {
    const { words, tolerance, share, origin, maxTriangles } = order;
    for (const crashed: number[] = []; crashed.length < MOST_CRASHES;) {
      const wasm = (this.#wasm ??= (await WebAssembly.instantiate(module)).exports as unknown as Exports);
      let face = -1;
      try {
        const address = wasm.reserve(words.length) >>> 0;
        new Float64Array(wasm.memory.buffer, address, words.length).set(words);
        if (!wasm.begin(tolerance, share, ...origin, maxTriangles)) return null;
        for (const skipped of crashed) wasm.skip(skipped);
        while ((face = wasm.step()) !== DONE) {
          const waiting = pause?.();
          if (waiting) await waiting;
        }
        wasm.finish();
        return ARRAYS.map((Kind, which) => {
          const start = wasm.array(which, 0) >>> 0;
          return new Kind(wasm.memory.buffer.slice(start, start + (wasm.array(which, 1) >>> 0)));
        }) as Meshed;
      } catch (thrown) {
        if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
        // After a trap its memory cannot be trusted. A new instance does the job without that face.
        this.#wasm = undefined;
        if (face < 0) break;
        crashed.push(face);
      }
    }
    return null;
  }
}
