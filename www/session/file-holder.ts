// The element's file or set: opening it, checking it behind, and letting it go.
import { StepError, type Progress, type SetEntry } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import { openSession, type Checking, type FileRequest, type Opening, type Session } from "./session.js";

export type Holding =
  | { stage: "empty"; failure?: { name: string; error: StepError } }
  | { stage: "opening"; name: string; progress?: Progress }
  | { stage: "open"; session: Session; checking: Checking };

export interface Owner {
  changed(): void;
  progressed(progress: Progress): void;
}

function release({ model, file, delivery }: Session): void {
  model.allow(false);
  void (delivery ?? file).close();
}

export class FileHolder {
  holding: Holding = { stage: "empty" };
  #abort = new AbortController();
  /** Ends the check of the file in front. */
  #turn = new AbortController();

  /** While files are added. */
  #before?: Holding;

  constructor(readonly owner: Owner) {}

  get session(): Session | undefined {
    return this.holding.stage === "open" ? this.holding.session : undefined;
  }

  #set(holding: Holding): void {
    this.holding = holding;
    this.owner.changed();
  }

  /** The old file goes first, so that two large ones are never held together. */
  async open(request: FileRequest, options: Omit<Opening, "signal" | "onProgress">): Promise<Session> {
    this.close();
    return this.#take(request.name, (task) => openSession(request, { ...options, ...task }));
  }

  /** If this fails or is cancelled, the set stays as it was. */
  async add(entries: SetEntry[]): Promise<Session> {
    const before = this.holding;
    const { delivery } = this.session!;
    this.#restart();
    this.#before = before;
    try {
      return await this.#take(delivery!.request.name, (task) => delivery!.extended(entries, task));
    } catch (error) {
      if (this.#before === before) this.cancel();
      throw error;
    } finally {
      if (this.#before === before) this.#before = undefined;
    }
  }

  get isAdding(): boolean {
    return this.#before !== undefined;
  }

  /** Gives up adding. */
  cancel(): void {
    const before = this.#before;
    if (before?.stage !== "open") return;
    this.#before = undefined;
    this.#restart();
    this.#show(before.session);
  }

  /** Brings one file of the set to the front. It does not tell the owner, who is about to render. */
  turnTo(name: string | undefined): void {
    const session = this.session?.delivery?.sessionOf(name);
    if (session && session !== this.session) this.#show(session, false);
  }

  #show(session: Session, isTold = true): void {
    this.holding = { stage: "open", session, checking: { done: 0 } };
    if (isTold) this.owner.changed();
    this.#turn.abort();
    const { signal } = (this.#turn = new AbortController());
    // The first view's questions go before the check's first step.
    setTimeout(() => this.#check(session, signal), 30);
  }

  async #take(
    name: string,
    open: (task: Pick<Opening, "signal" | "onProgress">) => Promise<Session>,
  ): Promise<Session> {
    const { signal } = this.#abort;
    this.#set({ stage: "opening", name });
    const onProgress = (progress: Progress) => {
      if (signal.aborted) return;
      this.#set({ stage: "opening", name, progress });
      this.owner.progressed(progress);
    };
    try {
      const session = await open({ signal, onProgress });
      if (signal.aborted) {
        release(session);
        throw new StepError("aborted", "It was cancelled.");
      }
      this.#show(session);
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
      const problems = await session.file.problems({ signal, onProgress });
      show({ done: 1, problems });
      if (!session.delivery) session.wants = await session.file.externalFiles();
      if (session.wants?.length) show({ done: 1, problems });
    } catch (error) {
      show({ done: 0, failure: `The file could not be checked. ${messageOf(error)}` });
    }
  }

  #restart(): void {
    this.#turn.abort();
    this.#abort.abort();
    this.#abort = new AbortController();
  }

  close(): void {
    this.#restart();
    for (const held of [this.holding, this.#before]) if (held?.stage === "open") release(held.session);
    this.#before = undefined;
    this.#set({ stage: "empty" });
  }
}
