export type ErrorCode =
  | "empty"
  | "not-step"
  | "too-large"
  | "bad-archive"
  | "bad-encoding"
  | "bad-schema"
  | "bad-argument"
  | "out-of-memory"
  | "read-failed"
  | "http"
  | "wasm-failed"
  | "unsupported"
  | "aborted"
  | "closed"
  | "internal";

/** What every call rejects with. */
export class StepError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = code === "aborted" ? "AbortError" : "StepError";
    this.code = code;
  }
}

/** @internal */
export const aborted = (signal: AbortSignal): StepError =>
  new StepError("aborted", "It was cancelled.", { cause: signal.reason });

/** Settles like `work`, but rejects as soon as the signal aborts. @internal */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(aborted(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
