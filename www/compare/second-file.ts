// The element's hold on a comparison. All else of comparing is loaded on demand.
import { StepError, type Comparison, type Source } from "step-inspector";
import type { CompareWithOptions, InspectorEvents } from "../element/api.js";
import { nameIn, type Assets, type Session } from "../session/session.js";
import type { Comparing } from "./comparing.js";

export interface Owner {
  changed(): void;
  compared(detail: InspectorEvents["compare"]): void;
}

export class SecondFile {
  comparing?: Comparing;
  /** Counts the times that it was ended, so that a start can tell whether it is still wanted. */
  #ends = 0;

  constructor(readonly owner: Owner) {}

  async start(session: Session, source: Source, options: CompareWithOptions, assets: Assets): Promise<Comparison> {
    this.end();
    const ends = this.#ends;
    const { Comparing } = await import("./comparing.js").catch((cause: unknown) => {
      throw new StepError("wasm-failed", "The script for comparing could not be fetched.", { cause });
    });
    if (ends !== this.#ends) throw new StepError("aborted", "It was cancelled.");
    const name = options.name ?? (source instanceof URL ? nameIn(source) : (source as Partial<File>)?.name);
    this.comparing = new Comparing(session, name ?? "second file", this.owner);
    return this.comparing.start(source, options, assets);
  }

  /** A comparison lasts as long as the file, or the set, that it was made for. */
  follow(session: Session | undefined, allowsModel: boolean): void {
    const own = this.comparing?.session;
    if (own && (own.delivery ?? own) !== (session?.delivery ?? session)) this.end();
    this.comparing?.outcome?.session.model.allow(allowsModel);
  }

  end(): void {
    const { comparing } = this;
    this.#ends++;
    this.comparing = undefined;
    comparing?.end();
    if (comparing?.outcome) this.owner.compared(null);
    this.owner.changed();
  }
}
