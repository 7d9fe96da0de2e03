import type { ErrorCode, Summary } from "./../../pkg/src/index.js";
import type { InspectorEvents, LoadOptions, Theme } from "../element-api.js";
import type { View } from "../location.js";
export declare const ENVELOPE: {
  readonly protocol: "step-inspector";
  readonly version: 1;
};
export interface Commands {
  load: [
    {
      bytes: ArrayBuffer | ArrayBufferView | Blob;
    } & LoadOptions,
    Summary,
  ];
  select: [
    (
      | {
          instance: number | null;
        }
      | {
          product: string;
        }
    ),
    boolean,
  ];
  show: [
    {
      view: View;
    },
    boolean,
  ];
  views: [
    {
      views: View[];
    },
    null,
  ];
  theme: [
    {
      theme: Theme;
      properties?: Record<string, string>;
    },
    null,
  ];
  close: [object, null];
}
export type Command = {
  [Type in keyof Commands]: {
    type: Type;
    id?: number | string;
  } & Commands[Type][0];
}[keyof Commands];
export type FrameEvents = Omit<InspectorEvents, "navigate">;
export type FrameErrorCode = ErrorCode | "bad-message" | "no-answer";
export type FrameMessage =
  | {
      type: "ready";
      started: number;
    }
  | {
      type: "result";
      id?: number | string;
      value?: unknown;
      error?: {
        code: FrameErrorCode;
        message: string;
      };
    }
  | {
      type: "event";
      name: keyof FrameEvents;
      detail: unknown;
    };
export declare const isOurs: (data: unknown) => data is {
  version: unknown;
};
