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
} from "./../../pkg/src/index.js";
import type { InspectorLocation, View } from "../session/location.js";
export type Theme = "auto" | "light" | "dark";
export interface LoadOptions extends Pick<OpenOptions, "encoding" | "member" | "schema"> {
  name?: string;
}
export interface CompareWithOptions extends LoadOptions {
  isEarlier?: boolean;
}
export type SetInput = Iterable<SetEntry | File> | Source;
export interface InspectorEvents {
  load: {
    name: string;
    summary: Summary;
    files?: SetFile[];
  };
  error: {
    code: ErrorCode;
    message: string;
  };
  progress: Progress;
  select:
    | (Ref & {
        product: number | null;
        file?: string;
      })
    | null;
  compare: {
    before: string;
    after: string;
    comparison: Comparison;
  } | null;
  navigate: {
    location: InspectorLocation;
    replace: boolean;
  };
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
  src: string | null | undefined;
  views: string | null | undefined;
  theme: Theme;
  locked: boolean;
  noModel: boolean;
  wasm: OpenOptions["wasm"];
  meshWasm: OpenOptions["meshWasm"];
  worker: OpenOptions["worker"];
  supply: Supplier | null | undefined;
  readonly file: StepFile | null;
  readonly set: StepSet | null;
  location: InspectorLocation;
  open(source: Source, options?: LoadOptions): Promise<Summary>;
  openSet(files: SetInput, options?: Omit<LoadOptions, "member">): Promise<SetFile[]>;
  addFiles(files: SetInput): Promise<SetFile[]>;
  compareWith(source: Source, options?: CompareWithOptions): Promise<Comparison>;
  endComparison(): void;
  close(): void;
  select(id: number | null, file?: string): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  show(view: View): boolean;
  focusSearch(): boolean;
}
export type StepInspectorElement = OwnListeners & HTMLElement & InspectorMembers;
export {};
