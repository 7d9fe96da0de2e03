import type { Summary } from "./../../pkg/src/index.js";
import type { LoadOptions, Theme } from "../element-api.js";
import type { View } from "../location.js";
import { type FrameErrorCode, type FrameEvents } from "./protocol.js";
export type { FrameErrorCode, FrameEvents };
export interface InspectorFrame {
  readonly ready: Promise<void>;
  load(bytes: ArrayBuffer | ArrayBufferView | Blob, options?: LoadOptions): Promise<Summary>;
  select(id: number | null): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  show(view: View): Promise<boolean>;
  setViews(views: View[]): Promise<void>;
  setTheme(theme: Theme, properties?: Record<string, string>): Promise<void>;
  close(): Promise<void>;
  on<Name extends keyof FrameEvents>(name: Name, listener: (detail: FrameEvents[Name]) => void): () => void;
  disconnect(): void;
}
export interface ConnectOptions {
  origin?: string;
  timeout?: number;
}
export declare function connect(frame: HTMLIFrameElement, { origin, timeout }?: ConnectOptions): InspectorFrame;
