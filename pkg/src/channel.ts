// The two ways to reach an engine.
import { Engine, type Questions } from "./engine.js";
import { StepError, type ErrorCode } from "./error.js";

export type Calls = Engine["steps"] & Questions;

type Functions<T> = Record<keyof T, (...args: never) => unknown>;

export interface Channel<To extends Functions<To> = Calls> {
  /** A question is answered as `wire.ts` reads it. */
  call<Name extends keyof To & string>(
    name: Name,
    ...args: Parameters<To[Name]>
  ): Promise<Awaited<ReturnType<To[Name]>>>;
  /** Lets the thread's other work have a turn, if the engine has kept it for long. */
  breathe(): Promise<void>;
  close(): void;
}

export type Request = { id: number; name: string; args: unknown[] };
export type Reply = { id: number; value?: unknown; error?: { code: ErrorCode; message: string } };

export const closed = (): StepError => new StepError("closed", "The file has been closed.");

const TURN_MILLISECONDS = 30;

/** `nextTurn` resolves in a later task. */
export function localChannel(nextTurn: () => Promise<void>): Channel {
  let engine: Engine | undefined = new Engine();
  let turnStart = performance.now();
  return {
    call: (name, ...args) => (engine ? (engine.call(name, args) as Promise<never>) : Promise.reject(closed())),
    async breathe() {
      if (performance.now() - turnStart < TURN_MILLISECONDS) return;
      await nextTurn();
      turnStart = performance.now();
    },
    close() {
      engine?.close();
      engine = undefined;
    },
  };
}

export function workerChannel<To extends Functions<To> = Calls>(worker: Worker): Channel<To> {
  const waiting = new Map<number, { resolve(value: never): void; reject(error: StepError): void }>();
  let lastId = 0;
  let ended: StepError | undefined;
  const end = (error: StepError) => {
    ended ??= error;
    worker.terminate();
    for (const { reject } of waiting.values()) reject(ended);
    waiting.clear();
  };
  worker.addEventListener("message", ({ data: { id, value, error } }: MessageEvent<Reply>) => {
    if (error) waiting.get(id)?.reject(new StepError(error.code, error.message));
    else waiting.get(id)?.resolve(value as never);
    waiting.delete(id);
  });
  worker.addEventListener("error", (event) => end(new StepError("internal", `The worker stopped: ${event.message}`)));
  return {
    call(name, ...args) {
      if (ended) return Promise.reject(ended);
      // Posting a view would copy all of its buffer, so the piece alone is copied and handed over.
      const first: unknown = args[0];
      const piece = first instanceof Uint8Array ? new Uint8Array(first) : undefined;
      const request: Request = { id: ++lastId, name, args: piece ? [piece] : args };
      return new Promise<never>((resolve, reject) => {
        waiting.set(request.id, { resolve, reject });
        worker.postMessage(request, piece ? [piece.buffer] : []);
      });
    },
    breathe: async () => {},
    close: () => end(closed()),
  };
}
