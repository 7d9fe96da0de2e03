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

/** @internal */
export const closed = (): StepError => new StepError("closed", "The file has been closed.");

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

/** For an `import()` of one of the package's own scripts. @internal */
export const onDemand = <T>(script: Promise<T>, purpose: string): Promise<T> =>
  script.catch((cause: unknown) => {
    const message = `The script for ${purpose} could not be loaded. The host must serve all files of the package.`;
    throw new StepError("wasm-failed", message, { cause });
  });
