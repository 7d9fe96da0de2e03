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
export declare class StepError extends Error {
  readonly code: ErrorCode;
  constructor(
    code: ErrorCode,
    message: string,
    options?: {
      cause?: unknown;
    },
  );
}
