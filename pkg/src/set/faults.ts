// Gathers what is wrong between the files of a set, each thing once.
import { cut } from "../../../wording/text.js";
import type { SetFault } from "./api.js";
import type { Member } from "./member.js";

const NAMES_LISTED = 5;

export interface Target {
  member: Member;
  /** Absent where the file has geometry but no product. */
  id?: number;
}

/** Where a node's model is, or why that is not known. */
export interface Lead {
  name: string;
  target?: Target;
  fault?: SetFault["code"];
}

export const brief = (text: string): string => cut(text, 120);

export const listed = (texts: string[]): string =>
  texts.slice(0, NAMES_LISTED).map(brief).join(", ") + (texts.length > NAMES_LISTED ? ", …" : "");

export class Faults {
  readonly all: SetFault[] = [];
  readonly #known = new Map<string, SetFault>();

  /** Faults that share one of `keys` are one. */
  add(
    code: SetFault["code"],
    name: string,
    by: Required<Target>,
    files: string[],
    message: string,
    keys = [message],
  ): Lead {
    let fault = keys.map((key) => this.#known.get(`${code} ${key}`)).find(Boolean);
    const severity = code === "revision" || code === "doubtful" ? "warning" : "error";
    if (!fault) this.all.push((fault = { code, severity, message, name, wantedBy: [], files }));
    for (const key of keys) this.#known.set(`${code} ${key}`, fault);
    fault.wantedBy.push({ file: by.member.name, id: by.id });
    return { name, fault: code };
  }
}
