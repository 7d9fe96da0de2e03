// Asks the caller's supplier for the files that are named and were not given, to any depth.
import { unlessAborted } from "../error.js";
import type { SetEntry, Supplied, Supplier } from "./api.js";
import { isEntry } from "./entries.js";
import { MAX_FILES, tooMany, type Intake } from "./intake.js";
import { isRead, type Given, type Member } from "./member.js";
import { Directory, lastStep, pathsOf, tidy } from "../../../wording/file-names.js";
import { namesIn, type Answers } from "./finder.js";

/** A host's server is not to be flooded. */
const ASKED_AT_ONCE = 6;

function entriesIn(answer: Supplied, path: string): SetEntry[] {
  if (answer === null || answer === undefined) return [];
  if (Array.isArray(answer)) return answer;
  return [isEntry(answer) ? answer : { name: /^\.\.\/|:/.test(path) ? lastStep(path) : path, source: answer }];
}

/** Returns the further files. `fresh` are those of `all` whose wants have not been asked for. */
export async function gather(
  supply: Supplier,
  { all, fresh, answers }: { all: Given[]; fresh: Given[]; answers: Answers },
  intake: Intake,
  signal?: AbortSignal,
): Promise<Given[]> {
  const [given, paths, further] = [new Directory<Given>(), new Set(all.map((it) => it.path)), [] as Given[]];
  const supplied = new Set([...answers.values()].flat());
  for (const it of all) if (!supplied.has(it.path)) given.add(it.path, it);

  /** The given file that has led to each supplied one. It is no part of itself, whatever its name. */
  const origins = new Map<Given, Given>();

  const ask = async (name: string, member: Member) => {
    const path = pathsOf(name, member.path)[0]!;
    const { found, isByPath } = given.find(name, member.path);
    const origin = origins.get(member) ?? member;
    if (answers.has(path) || found.some((it) => isByPath || (it !== member && it !== origin))) return;
    if (answers.size >= MAX_FILES) throw tooMany();
    answers.set(path, []);
    intake.check();
    let entries: SetEntry[];
    try {
      entries = entriesIn(paths.has(path) ? null : await supply(name, { path, wantedBy: member.name, signal }), path);
    } catch (error) {
      entries = entriesIn({ name: lastStep(path), source: () => Promise.reject(error) }, path);
    }
    answers.set(
      path,
      entries.map((it) => tidy(it.name)),
    );
    // Of several candidates none is read.
    if (entries.length !== 1 || paths.has(tidy(entries[0]!.name))) return;
    paths.add(tidy(entries[0]!.name));
    for (const it of await intake.open(entries)) {
      further.push(it);
      origins.set(it, origin);
    }
  };

  for (let wanting = fresh; wanting.length;) {
    const known = further.length;
    const wants = wanting.filter(isRead).flatMap((member) => namesIn(member).map((name) => [name, member] as const));
    const turns = wants.values();
    const lane = async () => {
      for (const [name, member] of turns) await ask(name, member);
    };
    await unlessAborted(Promise.all(Array.from({ length: ASKED_AT_ONCE }, lane)), signal);
    wanting = further.slice(known);
  }
  // They arrive in any order.
  return further.toSorted((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}
