// Which file a name means, and who wants each file.
import { Directory, folded, isStepName, pathsOf, unescaped } from "../../../wording/file-names.js";
import { brief, listed, type Faults, type Lead, type Target } from "./faults.js";
import { isRead, type External, type Given, type Member } from "./member.js";

/** The paths of the files that a supplier has given, by the path that it was asked for. */
export type Answers = Map<string, string[]>;

export function splitAddress(address: string): [file: string, anchor: string] {
  const at = address.indexOf("#");
  return at < 0 ? [address, ""] : [address.slice(0, at), unescaped(address.slice(at + 1))];
}

/** An anchor's value may be a further address. */
export const addressIn = (value: string): string | undefined => /^<(.*?)>/s.exec(value)?.[1];

/** What has its shape or its components here may well name its own file, or the CAD system's. */
export const isNeeded = ({ roots, parts }: Member, { shaped, file, node }: External): boolean =>
  isStepName(file ?? "") ? !shaped || !roots.includes(node) : !shaped && !parts.has(node);

export function namesIn(member: Member): string[] {
  const { externals, summary } = member;
  const addresses = [
    ...summary.externalReferences.map((it) => it.address),
    ...summary.anchors.map((it) => addressIn(it.value)),
  ];
  const names = [
    ...externals.map((it) => isNeeded(member, it) && it.file),
    ...addresses.map((it) => it && splitAddress(it)[0]),
  ];
  return [...new Set(names)].filter((name): name is string => Boolean(name));
}

export interface Search {
  /** Whether the file may well be naming itself, by a path of another machine. */
  mayBeOwn?: boolean;
  /** Tells whether a file that is known to be another name's is this one's too. */
  fits?(member: Member): Promise<boolean>;
}

export class Finder {
  readonly wantedBy = new Map<Given, Set<Member>>();
  readonly #directory = new Directory<Given>();
  readonly #byPath = new Map<string, Given>();
  /** The files that name each one by its very path. */
  readonly #claims = new Map<Given, Set<Member>>();

  constructor(
    all: Given[],
    readonly answers: Answers,
    readonly faults: Faults,
  ) {
    for (const given of all) {
      this.#directory.add(given.path, given);
      this.#byPath.set(given.path, given);
      // Edition 3 lets an archive's name stand for its root file.
      const archive = /^(.+)\/ISO-10303\.p21$/i.exec(given.path)?.[1];
      if (archive && (isStepName(archive) || /\.zip$/i.test(archive))) this.#directory.add(archive, given);
    }
    for (const from of all.filter(isRead))
      for (const { found, isByPath } of namesIn(from).map((name) => this.#directory.find(name, from.path)))
        for (const it of isByPath ? found : []) this.#claims.set(it, (this.#claims.get(it) ?? new Set()).add(from));
  }

  has(name: string, from: Member): boolean {
    return this.#directory.find(name, from.path).found.some(isRead);
  }

  want(given: Given, from: Member): void {
    if (given !== from) this.wantedBy.set(given, (this.wantedBy.get(given) ?? new Set()).add(from));
  }

  /** The one file that `name` means in `from`. A fault is put down to `by`. */
  async find(name: string, from: Member, by: Required<Target>, { mayBeOwn, fits }: Search = {}): Promise<Lead> {
    const [{ faults }, [path = ""]] = [this, pathsOf(name, from.path)];
    const { found: matched, isByPath } = this.#directory.find(name, from.path);
    const answered = isByPath ? [] : (this.answers.get(path) ?? []);
    const supplied = this.#byPath.get(answered[0] ?? "");
    const isOwn = mayBeOwn && matched.length === 1;
    const found = supplied ? [supplied] : matched.filter((it) => isByPath || isOwn || it !== from);
    const [given, names] = [found[0], answered.length > 1 ? answered : found.map((it) => it.name)];
    if (names.length > 1)
      return faults.add(
        "ambiguous",
        name,
        by,
        names,
        `${brief(name)} could be any of ${listed(names)}, so none is used.`,
      );

    const claims = isByPath || supplied || given === from ? undefined : this.#claims.get(given!);
    const isAnothers = given && claims?.has(from) && !(isRead(given) && (await fits?.(given)));
    if (!given || isAnothers)
      return faults.add("missing", name, by, [], `${brief(name)} is missing.`, [folded(path), folded(name)]);
    this.want(given, from);
    const file = brief(given.name);
    if (!isRead(given))
      return faults.add("unreadable", name, by, names, `${file} could not be read. ${given.error.message}`);
    if (claims) faults.add("doubtful", name, by, names, `There is no ${brief(path)}, so ${file} is used in its place.`);
    if (given.isCut && given !== from)
      faults.add("cut-short", name, by, names, `${file} is cut short, so some of what it held is lost.`);
    return { name, target: { member: given } };
  }
}
