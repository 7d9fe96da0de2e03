import type { ErrorCode, OpenOptions, Progress, Ref, Source, StepFile, Summary } from "./../pkg/src/index.js";
import type { InspectorLocation, View } from "./location.js";
export type Theme = "auto" | "light" | "dark";
export interface LoadOptions extends Pick<OpenOptions, "encoding" | "member" | "schema"> {
  name?: string;
}
export interface InspectorEvents {
  load: {
    name: string;
    summary: Summary;
  };
  error: {
    code: ErrorCode;
    message: string;
  };
  progress: Progress;
  select:
    | (Ref & {
        product: number | null;
      })
    | null;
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
  wasm: OpenOptions["wasm"];
  worker: OpenOptions["worker"];
  readonly file: StepFile | null;
  location: InspectorLocation;
  open(source: Source, options?: LoadOptions): Promise<Summary>;
  close(): void;
  select(id: number | null): Promise<boolean>;
  selectProduct(identifierOrAlias: string): Promise<boolean>;
  show(view: View): boolean;
  focusSearch(): boolean;
}
export type StepInspectorElement = OwnListeners & HTMLElement & InspectorMembers;
export {};
