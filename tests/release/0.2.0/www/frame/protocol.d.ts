import type { Comparison, ErrorCode, SetFile, Summary } from "./../../pkg/src/index.js";
import type { CompareWithOptions, InspectorEvents, LoadOptions, Theme } from "../element/api.js";
import type { View } from "../session/location.js";
export declare const ENVELOPE: {
  readonly protocol: "step-inspector";
  readonly version: 1;
};
export type Bytes = ArrayBuffer | ArrayBufferView | Blob;
export interface FrameFile {
  name: string;
  bytes: Bytes;
}
export interface Commands {
  load: [
    {
      bytes: Bytes;
    } & LoadOptions,
    Summary,
  ];
  loadSet: [
    {
      files: FrameFile[];
    } & Omit<LoadOptions, "member">,
    SetFile[],
  ];
  add: [
    {
      files: FrameFile[];
    },
    SetFile[],
  ];
  supply: [
    {
      enabled: boolean;
    },
    null,
  ];
  supplied: [
    {
      want: string;
      bytes?: Bytes | null;
      name?: string;
      error?: string;
    },
    null,
  ];
  compare: [
    {
      bytes: Bytes;
    } & CompareWithOptions,
    Comparison,
  ];
  endComparison: [object, null];
  select: [
    (
      | {
          instance: number | null;
          file?: string;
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
  model: [
    {
      enabled: boolean;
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
export type FrameEvents = Omit<InspectorEvents, "navigate" | "compare">;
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
      type: "want";
      want: string;
      name: string;
      path: string;
      wantedBy: string;
    }
  | {
      type: "event";
      name: keyof FrameEvents;
      detail: unknown;
    };
export declare const isOurs: (data: unknown) => data is {
  version: unknown;
};
