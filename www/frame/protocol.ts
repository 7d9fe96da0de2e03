// The messages between a portal and the inspector's frame. docs/embedding.md is the reference.
import type { Comparison, ErrorCode, SetFile, Summary } from "step-inspector";
import type { CompareWithOptions, InspectorEvents, LoadOptions, Theme } from "../element/api.js";
import type { View } from "../session/location.js";

export const ENVELOPE = { protocol: "step-inspector", version: 1 } as const;

export type Bytes = ArrayBuffer | ArrayBufferView | Blob;

export interface FrameFile {
  name: string;
  bytes: Bytes;
}

/** Each command's fields, and its result. */
export interface Commands {
  load: [{ bytes: Bytes } & LoadOptions, Summary];
  loadSet: [{ files: FrameFile[] } & Omit<LoadOptions, "member">, SetFile[]];
  add: [{ files: FrameFile[] }, SetFile[]];
  /** Says whether the parent answers `want`. */
  supply: [{ enabled: boolean }, null];
  /** The answer to one. Without `bytes` or `error`, the parent has no such file. */
  supplied: [{ want: string; bytes?: Bytes | null; name?: string; error?: string }, null];
  compare: [{ bytes: Bytes } & CompareWithOptions, Comparison];
  endComparison: [object, null];
  select: [{ instance: number | null; file?: string } | { product: string }, boolean];
  show: [{ view: View }, boolean];
  views: [{ views: View[] }, null];
  theme: [{ theme: Theme; properties?: Record<string, string> }, null];
  model: [{ enabled: boolean }, null];
  close: [object, null];
}

export type Command = {
  [Type in keyof Commands]: { type: Type; id?: number | string } & Commands[Type][0];
}[keyof Commands];

export type FrameEvents = Omit<InspectorEvents, "navigate" | "compare">;

export type FrameErrorCode = ErrorCode | "bad-message" | "no-answer";

export type FrameMessage =
  | { type: "ready"; started: number }
  | { type: "result"; id?: number | string; value?: unknown; error?: { code: FrameErrorCode; message: string } }
  | { type: "want"; want: string; name: string; path: string; wantedBy: string }
  | { type: "event"; name: keyof FrameEvents; detail: unknown };

export const isOurs = (data: unknown): data is { version: unknown } =>
  typeof data === "object" && (data as { protocol?: unknown } | null)?.protocol === ENVELOPE.protocol;
