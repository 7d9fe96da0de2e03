// What is wrong between the files of a set, in words.
import type { Place, SetFault } from "../pkg/src/set/api.js";
import { andMore } from "./numbers.js";

const FILES_NAMED = 3;

/** Follows the name of a part's file. */
export const FAULT_WORDS: Record<SetFault["code"], string> = {
  missing: "is missing",
  ambiguous: "fits several files",
  unreadable: "cannot be read",
  "no-target": "does not show which part is meant",
  cycle: "leads round in a circle",
  "cut-short": "is cut short",
  doubtful: "may be another part's",
  revision: "holds another revision",
};

export function someFiles(names: string[]): string {
  const files = [...new Set(names)];
  const more = files.length > FILES_NAMED ? ` ${andMore(files.length - FILES_NAMED)}` : "";
  return files.slice(0, FILES_NAMED).join(", ") + more;
}

export const namedBy = (places: Place[]): string => `It is wanted by ${someFiles(places.map(({ file }) => file))}.`;
