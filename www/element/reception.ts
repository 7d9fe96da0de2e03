// Takes what the user picks or drops, and decides whether that opens anew, is added, or is a schema.
import { html, type TemplateResult } from "lit";
import { open, type StepError } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { messageOf } from "../../wording/thrown.js";
import { canReopen, type Assets, type FileRequest, type Session } from "../session/session.js";
import { completes, dropped, inOrder, picked, titleOf, type Arrival } from "./arrivals.js";

export type Picking = "files" | "folder" | "more" | "comparing";

export interface Desk {
  /** Also while files are being added to it. */
  session(): Session | undefined;
  assets(): Assets;
  load(request: FileRequest): void;
  reopen(change: Partial<FileRequest>): void;
  add(files: Arrival[]): Promise<unknown>;
  compare(file: File): void;
  tell(notice: string): void;
}

const isSchema = ({ name }: Arrival) => /^[^/]*\.(exp|express)$/i.test(name);

export class Reception {
  /** A schema that came before any file. */
  #schema?: File;
  #picking?: Picking;

  constructor(readonly desk: Desk) {}

  get input(): TemplateResult {
    return html`<input type="file" hidden multiple @change=${this.#onPicked} />`;
  }

  /** `root` holds `input`. */
  pick(root: ParentNode, what: Picking): void {
    const input = root.querySelector<HTMLInputElement>("input[type=file]")!;
    [input.webkitdirectory, input.multiple, this.#picking] = [what === "folder", what !== "comparing", what];
    input.click();
  }

  readonly #onPicked = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const [first] = input.files!;
    if (this.#picking !== "comparing") void this.#take(picked(input.files!), this.#picking === "more");
    else if (first) this.desk.compare(first);
    [input.value, input.webkitdirectory, input.multiple, this.#picking] = ["", false, true, undefined];
  };

  takeDrop(transfer: DataTransfer): void {
    dropped(transfer).then(
      (arrivals) => this.#take(arrivals),
      (error: unknown) => this.desk.tell(`The folder could not be read. ${messageOf(error)}`),
    );
  }

  readonly #membersOf = async (zip: File): Promise<string[]> => {
    const file = await open(zip, this.desk.assets()).catch(() => undefined);
    return (await file?.summary().finally(() => file.close()))?.archive?.members ?? [];
  };

  async #take(arrivals: Arrival[], isAdded = false): Promise<void> {
    const [{ desk }, session] = [this, this.desk.session()];
    const [schema, steps] = [arrivals.find(isSchema)?.source, inOrder(arrivals.filter((it) => !isSchema(it)))];
    const [first] = steps;
    if (first && (isAdded || (session && (await completes(steps, session, this.#membersOf))))) {
      await desk.add(steps).then(
        () =>
          desk.tell(
            isAdded
              ? ""
              : `Added to the assembly that was open: ${steps.length > 1 ? counted(steps.length, "file") : first.name}.`,
          ),
        (error: StepError) => error.code === "aborted" || desk.tell(error.message),
      );
    } else if (first) {
      const what = steps.length > 1 ? { name: titleOf(steps), source: steps } : { ...first, name: first.source.name };
      desk.load({ ...what, schema: schema ?? this.#schema, takesAll: true });
      this.#schema = undefined;
    } else if (!schema) {
      desk.tell("It holds no files.");
    } else if (session && canReopen(session.request)) {
      desk.reopen({ schema });
    } else {
      this.#schema = schema;
      desk.tell(`The schema ${schema.name} will be used for the next file that you open.`);
    }
  }
}
