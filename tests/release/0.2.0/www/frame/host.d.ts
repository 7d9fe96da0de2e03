import type { Comparison, SetFile, Summary } from "./../../pkg/src/index.js";
import type { CompareWithOptions, LoadOptions, Theme } from "../element/api.js";
import type { View } from "../session/location.js";
import { type Bytes, type FrameErrorCode, type FrameEvents, type FrameFile } from "./protocol.js";
export type { FrameErrorCode, FrameEvents, FrameFile };
export type FrameSupplier = (
  name: string,
  wanted: {
    path: string;
    wantedBy: string;
  },
) => Answer | Promise<Answer>;
type Answer = Bytes | FrameFile | null | undefined;
export interface InspectorFrame {
  readonly ready: Promise<void>;
  load(bytes: ArrayBuffer | ArrayBufferView | Blob, options?: LoadOptions): Promise<Summary>;
  loadSet(files: FrameFile[], options?: Omit<LoadOptions, "member">): Promise<SetFile[]>;
  add(files: FrameFile[]): Promise<SetFile[]>;
  supply(supplier: FrameSupplier | null): Promise<void>;
  compareWith(bytes: Bytes, options?: CompareWithOptions): Promise<Comparison>;
  endComparison(): Promise<void>;
  select(id: number | null, file?: string): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  show(view: View): Promise<boolean>;
  setViews(views: View[]): Promise<void>;
  setTheme(theme: Theme, properties?: Record<string, string>): Promise<void>;
  setModel(enabled: boolean): Promise<void>;
  close(): Promise<void>;
  on<Name extends keyof FrameEvents>(name: Name, listener: (detail: FrameEvents[Name]) => void): () => void;
  disconnect(): void;
}
export interface ConnectOptions {
  origin?: string;
  timeout?: number;
}
export declare function connect(frame: HTMLIFrameElement, { origin, timeout }?: ConnectOptions): InspectorFrame;
