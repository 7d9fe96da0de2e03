// The element's one file: opening it, checking it behind, and letting it go.
import { StepError, type Progress } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import { openSession, type Assets, type Checking, type FileRequest, type Session } from "./session.js";

export type Holding =
  | { stage: "empty"; failure?: { name: string; error: StepError } }
  | { stage: "opening"; name: string; progress?: Progress }
  | { stage: "open"; session: Session; checking: Checking };

export interface Owner {
  changed(): void;
  progressed(progress: Progress): void;
}

export class FileHolder {
  holding: Holding = { stage: "empty" };
  #abort = new AbortController();

  constructor(readonly owner: Owner) {}

  get session(): Session | undefined {
    return this.holding.stage === "open" ? this.holding.session : undefined;
  }

  #set(holding: Holding): void {
    this.holding = holding;
    this.owner.changed();
  }

  /** The old file goes first, so that two large ones are never held together. */
  async open(request: FileRequest, options: Assets): Promise<Session> {
    this.close();
    const [{ signal }, { name }] = [this.#abort, request];
    this.#set({ stage: "opening", name });
    const onProgress = (progress: Progress) => {
      this.#set({ stage: "opening", name, progress });
      this.owner.progressed(progress);
    };
    try {
      const session = await openSession(request, { ...options, signal, onProgress });
      if (signal.aborted) {
        void session.file.close();
        throw new StepError("aborted", "It was cancelled.");
      }
      this.#set({ stage: "open", session, checking: { done: 0 } });
      // The first view's questions go before the check's first step.
      setTimeout(() => this.#check(session, signal), 30);
      return session;
    } catch (thrown) {
      const error =
        thrown instanceof StepError ? thrown : new StepError("internal", messageOf(thrown), { cause: thrown });
      if (!signal.aborted) this.#set({ stage: "empty", failure: { name, error } });
      throw error;
    }
  }

  async #check(session: Session, signal: AbortSignal): Promise<void> {
    let shownPercent = 0;
    const show = (checking: Checking) => signal.aborted || this.#set({ stage: "open", session, checking });
    const onProgress = (progress: Progress) => {
      const percent = Math.floor((100 * progress.loaded) / progress.total!);
      if (percent === shownPercent || signal.aborted) return;
      shownPercent = percent;
      show({ done: percent / 100 });
      this.owner.progressed(progress);
    };
    try {
      show({ done: 1, problems: await session.file.problems({ signal, onProgress }) });
    } catch (error) {
      show({ done: 0, failure: `The file could not be checked. ${messageOf(error)}` });
    }
  }

  close(): void {
    this.#abort.abort();
    this.#abort = new AbortController();
    this.session?.model.allow(false);
    void this.session?.file.close();
    this.#set({ stage: "empty" });
  }
}
