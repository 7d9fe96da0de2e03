// The element's public face, without Lit in it, so that a host needs no other types.
import type {
  Comparison,
  ErrorCode,
  OpenOptions,
  Progress,
  Ref,
  SetEntry,
  SetFile,
  Source,
  StepFile,
  StepSet,
  Summary,
  Supplier,
} from "step-inspector";
import type { InspectorLocation, View } from "../session/location.js";

export type Theme = "auto" | "light" | "dark";

export interface LoadOptions extends Pick<OpenOptions, "encoding" | "member" | "schema"> {
  /** The name to show. Default: a File's own, or the end of the address. */
  name?: string;
}

export interface CompareWithOptions extends LoadOptions {
  /** Whether the second file is the earlier of the two. Default: the open one is. */
  isEarlier?: boolean;
}

export type SetInput = Iterable<SetEntry | File> | Source;

/** The `detail` of each event. None of them bubbles. */
export interface InspectorEvents {
  /** For a set: the summary of its first top file, and `files`. Adding files fires it again. */
  load: { name: string; summary: Summary; files?: SetFile[] };
  error: { code: ErrorCode; message: string };
  progress: Progress;
  /** `null` where the selection was cleared. `product` is the id of the product, for a product, version or definition. */
  select: (Ref & { product: number | null; file?: string }) | null;
  /** Two files have been compared, which are named in their order. `null` where the comparison has ended. */
  compare: { before: string; after: string; comparison: Comparison } | null;
  /** The view, the selection or a view's layout changed. With `replace` it is no step of its own in a history. */
  navigate: { location: InspectorLocation; replace: boolean };
}

type OwnListener<Name extends keyof InspectorEvents> = (event: CustomEvent<InspectorEvents[Name]>) => void;

interface OwnListeners {
  addEventListener<Name extends keyof InspectorEvents>(
    name: Name,
    listener: OwnListener<Name>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof InspectorEvents>(
    name: Name,
    listener: OwnListener<Name>,
    options?: boolean | EventListenerOptions,
  ): void;
}

export interface InspectorMembers {
  /** The address of a file to fetch and open. */
  src: string | null | undefined;
  /** The views to offer, separated by spaces. Default: all. */
  views: string | null | undefined;
  theme: Theme;
  /** Whether only the host opens files: no Open button, no dropping, no samples. */
  locked: boolean;
  /** Whether to leave out the 3D view and the measures. Nothing of them is then fetched. */
  noModel: boolean;
  wasm: OpenOptions["wasm"];
  meshWasm: OpenOptions["meshWasm"];
  worker: OpenOptions["worker"];
  /** Asked for each file that an open one names and that was not given. Without it nothing is. */
  supply: Supplier | null | undefined;
  /** The open file, for the host's own questions; in a set, the one in front. The element closes it. */
  readonly file: StepFile | null;
  readonly set: StepSet | null;
  location: InspectorLocation;
  /** Rejects, and fires `error`, if the file cannot be opened. */
  open(source: Source, options?: LoadOptions): Promise<Summary>;
  /** Opens several files, or all members of a ZIP archive. An entry's source may be a URL. */
  openSet(files: SetInput, options?: Omit<LoadOptions, "member">): Promise<SetFile[]>;
  /** Adds to what is open. If this rejects, that stays as it was. */
  addFiles(files: SetInput): Promise<SetFile[]>;
  /** Opens a second file, and shows what differs. It waits for a file that is opening. The open file stays if this rejects. */
  compareWith(source: Source, options?: CompareWithOptions): Promise<Comparison>;
  /** Closes the second file, or cancels the work on it. */
  endComparison(): void;
  close(): void;
  /** These two wait for a file that is opening, and resolve to whether it has what was asked for. */
  select(id: number | null, file?: string): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  /** Returns whether the view is offered. */
  show(view: View): boolean;
  /** Returns whether there is a search box. */
  focusSearch(): boolean;
}

export type StepInspectorElement = OwnListeners & HTMLElement & InspectorMembers;
