// The frame's questions to its parent for files that an open one names.
import type { Supplied, Supplier } from "step-inspector";
import type { Commands, FrameMessage } from "./protocol.js";

export class Wants {
  readonly #waiting = new Map<string, { resolve(answer: Supplied): void; reject(error: Error): void }>();
  #count = 0;

  constructor(readonly send: (message: FrameMessage) => void) {}

  readonly ask: Supplier = (name, { path, wantedBy, signal }) => {
    // An answer that was meant for the frame before its reload must not fit.
    const want = `${performance.timeOrigin}-${++this.#count}`;
    const forget = () => this.answer({ want });
    signal?.addEventListener("abort", forget);
    this.send({ type: "want", want, name, path, wantedBy });
    return new Promise<Supplied>((resolve, reject) => this.#waiting.set(want, { resolve, reject })).finally(() =>
      signal?.removeEventListener("abort", forget),
    );
  };

  answer({ want, bytes, name, error }: Commands["supplied"][0]): void {
    const waiting = this.#waiting.get(want);
    this.#waiting.delete(want);
    if (error) waiting?.reject(new Error(String(error)));
    else waiting?.resolve(bytes && typeof name === "string" ? { name, source: bytes } : bytes);
  }

  giveUp(): void {
    for (const want of this.#waiting.keys()) this.answer({ want });
  }
}
