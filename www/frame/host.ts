// The portal's side of the frame: the entry `step-inspector/frame`, and the global `StepInspectorFrame`.
import type { Comparison, SetFile, Summary } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import type { CompareWithOptions, LoadOptions, Theme } from "../element/api.js";
import type { View } from "../session/location.js";
import {
  ENVELOPE,
  isOurs,
  type Bytes,
  type Commands,
  type FrameErrorCode,
  type FrameEvents,
  type FrameFile,
  type FrameMessage,
} from "./protocol.js";

export type { FrameErrorCode, FrameEvents, FrameFile };

/** `name` is a text from a file, and must be checked before it becomes a path or an address. */
export type FrameSupplier = (name: string, wanted: { path: string; wantedBy: string }) => Answer | Promise<Answer>;
type Answer = Bytes | FrameFile | null | undefined;

/** Commands may be given at once: they wait for the frame. A failure is an `Error` with a `code`. */
export interface InspectorFrame {
  /** Resolves when the frame has answered. */
  readonly ready: Promise<void>;
  load(bytes: ArrayBuffer | ArrayBufferView | Blob, options?: LoadOptions): Promise<Summary>;
  /** Several files. A ZIP archive among them stands for its members. */
  loadSet(files: FrameFile[], options?: Omit<LoadOptions, "member">): Promise<SetFile[]>;
  add(files: FrameFile[]): Promise<SetFile[]>;
  /** From now on, the frame asks this for each file that an open one names and that was not given. */
  supply(supplier: FrameSupplier | null): Promise<void>;
  /** Compares the loaded file with a second one, and shows what differs. */
  compareWith(bytes: Bytes, options?: CompareWithOptions): Promise<Comparison>;
  endComparison(): Promise<void>;
  select(id: number | null, file?: string): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  show(view: View): Promise<boolean>;
  setViews(views: View[]): Promise<void>;
  /** `properties` are `--step-inspector-*` custom properties. */
  setTheme(theme: Theme, properties?: Record<string, string>): Promise<void>;
  /** Turns the 3D view and the measures off or on. Turned off before `load`, nothing of them is fetched. */
  setModel(enabled: boolean): Promise<void>;
  close(): Promise<void>;
  /** Returns the function that stops listening. */
  on<Name extends keyof FrameEvents>(name: Name, listener: (detail: FrameEvents[Name]) => void): () => void;
  disconnect(): void;
}

export interface ConnectOptions {
  /** The frame's origin. Default: that of its `src`. Nothing is sent to, or taken from, any other. */
  origin?: string;
  /** Milliseconds to wait for the frame's first answer. Default: 30,000. */
  timeout?: number;
}

const GREETING_INTERVAL = 250;

const failure = (code: FrameErrorCode, message: string) => Object.assign(new Error(message), { code });

/** `frame` shows the inspector's page with `?embed`. It need not have loaded yet. */
export function connect(frame: HTMLIFrameElement, { origin, timeout = 30_000 }: ConnectOptions = {}): InspectorFrame {
  if (!origin && !frame.src)
    throw failure("bad-argument", "Give the frame its src before connecting, or pass its origin.");
  const target = new URL(origin ?? frame.src).origin;
  const waiting = new Map<unknown, { resolve(value: never): void; reject(error: Error): void }>();
  const events = new EventTarget();
  // Ids must not repeat those of an earlier connection to the same frame.
  const prefix = Math.random().toString(36).slice(2);
  let [count, ended]: [number, Error | undefined] = [0, undefined];
  const answerTo = <T>(id: unknown) => new Promise<T>((resolve, reject) => waiting.set(id, { resolve, reject }));
  const ready = answerTo<void>("ready");

  let started: number | undefined;
  const lose = (error: Error) => {
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
  };

  let supplier: FrameSupplier | null = null;
  const supply = async ({ want, name, path, wantedBy }: FrameMessage & { type: "want" }) => {
    try {
      const answer = await supplier?.(name, { path, wantedBy });
      // A Blob has a method of this name.
      const isNamed = answer && "bytes" in answer && typeof answer.bytes !== "function";
      post({ ...(isNamed ? answer : { bytes: answer }), type: "supplied", want });
    } catch (error) {
      post({ type: "supplied", want, error: messageOf(error) || "The portal failed." });
    }
  };

  const listen = ({ source, origin: from, data }: MessageEvent<unknown>) => {
    if (source !== frame.contentWindow || from !== target || !isOurs(data)) return;
    const message = data as unknown as FrameMessage;
    if (message.type === "event")
      return void events.dispatchEvent(new CustomEvent(message.name, { detail: message.detail }));
    if (message.type === "want") return void supply(message);
    if (message.type === "ready") {
      if (started !== undefined && started !== message.started) {
        lose(failure("closed", "The frame was reloaded. Load the file again."));
        if (supplier) post({ type: "supply", enabled: true });
      }
      started = message.started;
    }
    const { id, value, error } =
      message.type === "result" ? message : { id: message.type, value: undefined, error: undefined };
    if (error) waiting.get(id)?.reject(failure(error.code, error.message));
    else waiting.get(id)?.resolve(value as never);
    waiting.delete(id);
  };
  const end = (error: Error) => {
    ended = error;
    // The frame would wait for ever for the files that it asks for.
    if (supplier) post({ type: "supply", enabled: false });
    removeEventListener("message", listen);
    lose(error);
  };
  const post = (message: object) => frame.contentWindow?.postMessage({ ...ENVELOPE, ...message }, target);
  const send = async <Type extends keyof Commands>(
    type: Type,
    fields: Commands[Type][0],
  ): Promise<Commands[Type][1]> => {
    await ready;
    if (ended) throw ended;
    if (!frame.contentWindow) throw failure("closed", "The frame is no longer in the page.");
    const id = `${prefix}-${++count}`;
    post({ ...fields, type, id });
    return answerTo(id);
  };

  addEventListener("message", listen);
  // A frame that loads later announces itself. One that has already loaded must be asked.
  const greeting = setInterval(() => post({ type: "hello" }), GREETING_INTERVAL);
  const advice = `Its address must end in ?embed, and its step-inspector-allowed-origins must list ${location.origin}.`;
  const patience = setTimeout(
    () => end(failure("no-answer", `The inspector's frame did not answer. ${advice}`)),
    timeout,
  );
  const stopWaiting = () => {
    clearInterval(greeting);
    clearTimeout(patience);
  };
  ready.then(stopWaiting, stopWaiting);

  return {
    ready,
    load: (bytes, options) => send("load", { ...options, bytes }),
    loadSet: (files, options) => send("loadSet", { ...options, files }),
    add: (files) => send("add", { files }),
    async supply(given) {
      supplier = given;
      await send("supply", { enabled: Boolean(given) });
    },
    compareWith: (bytes, options) => send("compare", { ...options, bytes }),
    endComparison: async () => void (await send("endComparison", {})),
    select: (instance, file) => send("select", { instance, file }),
    selectProduct: (product) => send("select", { product }),
    show: (view) => send("show", { view }),
    setViews: async (views) => void (await send("views", { views })),
    setTheme: async (theme, properties) => void (await send("theme", { theme, properties })),
    setModel: async (enabled) => void (await send("model", { enabled })),
    close: async () => void (await send("close", {})),
    on(name, listener) {
      const handle = (event: Event) => listener((event as CustomEvent).detail);
      events.addEventListener(name, handle);
      return () => events.removeEventListener(name, handle);
    },
    disconnect: () => end(failure("closed", "The connection to the frame has been ended.")),
  };
}
