// The two ways to reach an engine.
import type { Engine, Questions } from "./engine.js";
import { ALONE, Engines } from "./engines.js";
import { closed, StepError, type ErrorCode } from "./error.js";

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

/** The channel to a thread's single file, which also opens those to the files of a set. Closing it ends them all. */
export interface Trunk<To extends Functions<To> = Calls> extends Channel<To> {
  branch(): Channel<To> & { slot: number };
}

type Send = (slot: number, name: string, args: unknown[]) => Promise<never>;

function trunk<To extends Functions<To>>(send: Send, { breathe, close }: Omit<Channel, "call">): Trunk<To> {
  let lastSlot = ALONE;
  return {
    call: (name, ...args) => send(ALONE, name, args),
    breathe,
    close,
    branch() {
      const slot = ++lastSlot;
      return {
        slot,
        call: (name, ...args) => send(slot, name, args),
        breathe,
        close: () => void send(slot, "leave", []).catch(() => {}),
      };
    },
  };
}

export type Request = { id: number; slot: number; name: string; args: unknown[] };
export type Reply = { id: number; value?: unknown; error?: { code: ErrorCode; message: string } };

const TURN_MILLISECONDS = 30;

/** `nextTurn` resolves in a later task. */
export function localChannel(nextTurn: () => Promise<void>): Trunk {
  let engines: Engines | undefined = new Engines();
  let turnStart = performance.now();
  const send: Send = (...call) => (engines ? (engines.call(...call) as Promise<never>) : Promise.reject(closed()));
  return trunk(send, {
    async breathe() {
      if (performance.now() - turnStart < TURN_MILLISECONDS) return;
      await nextTurn();
      turnStart = performance.now();
    },
    close() {
      engines?.close();
      engines = undefined;
    },
  });
}

export function workerChannel<To extends Functions<To> = Calls>(worker: Worker): Trunk<To> {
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
  const send: Send = (slot, name, args) => {
    if (ended) return Promise.reject(ended);
    // Posting a view would copy all of its buffer, so the piece alone is copied and handed over.
    const first: unknown = args[0];
    const piece = first instanceof Uint8Array ? new Uint8Array(first) : undefined;
    const request: Request = { id: ++lastId, slot, name, args: piece ? [piece] : args };
    return new Promise<never>((resolve, reject) => {
      waiting.set(request.id, { resolve, reject });
      worker.postMessage(request, piece ? [piece.buffer] : []);
    });
  };
  return trunk(send, { breathe: async () => {}, close: () => end(closed()) });
}
