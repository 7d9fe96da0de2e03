// What each file names in others, where that leads, and what is wrong on the way.
import { cut } from "../../../wording/text.js";
import type { SetFault } from "./api.js";
import { isRead, type External, type Given, type Member } from "./member.js";
import { Directory, isStepName, pathsOf, unescaped } from "./names.js";
import type { Answers } from "./supply.js";

/** Anchors may lead to further anchors. */
const MOST_HOPS = 32;
const NAMES_LISTED = 5;
const NO_REVISION = /^(any|none|null|\/null|unknown|unspecified|\W*)$/i;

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
  /** Whether the node has bodies of its own all the same. */
  shaped?: boolean;
}

function split(address: string): [file: string, anchor: string] {
  const at = address.indexOf("#");
  return at < 0 ? [address, ""] : [address.slice(0, at), unescaped(address.slice(at + 1))];
}

const addressIn = (value: string) => /^<(.*?)>/s.exec(value)?.[1];

export function namesIn({ externals, summary }: Member): string[] {
  const addresses = [
    ...summary.externalReferences.map((it) => it.address),
    ...summary.anchors.map((it) => addressIn(it.value)),
  ];
  const names = [...externals.map((it) => it.file), ...addresses.map((it) => it && split(it)[0])];
  return [...new Set(names)].filter((name): name is string => Boolean(name));
}

const brief = (text: string) => cut(text, 120);
const listed = (files: string[]) =>
  files.slice(0, NAMES_LISTED).map(brief).join(", ") + (files.length > NAMES_LISTED ? ", …" : "");
const plain = (text: string | null) => text?.trim().toLowerCase() || undefined;
const only = <T>(found: T[]) => (found.length === 1 ? found[0] : undefined);

export class References {
  readonly #directory = new Directory<Given>();
  readonly #byPath = new Map<string, Given>();
  readonly #answers: Answers;
  readonly #faults = new Map<string, SetFault>();
  /** By the node. */
  readonly leads = new Map<Member, Map<number, Lead>>();
  /** By the id in the REFERENCE section. */
  readonly #followed = new Map<Member, Map<number, Lead>>();
  readonly #anchors = new Map<Member, Map<string, string>>();
  readonly #addresses = new Map<Member, Map<number, string>>();
  /** For an address without a file, such as a UUID. */
  readonly #anchored = new Map<string, Member[]>();
  readonly #rootRows = new Map<Member, Promise<RootRow[]>>();
  readonly wantedBy = new Map<Given, Set<Member>>();

  private constructor(all: Given[], answers: Answers) {
    this.#answers = answers;
    for (const given of all) {
      this.#directory.add(given.path, given);
      this.#byPath.set(given.path, given);
      // Edition 3 lets an archive's name stand for its root file.
      const archive = /^(.+)\/ISO-10303\.p21$/i.exec(given.path)?.[1];
      if (archive && (isStepName(archive) || /\.zip$/i.test(archive))) this.#directory.add(archive, given);
      if (!isRead(given)) continue;
      const { anchors, externalReferences } = given.summary;
      this.#anchors.set(given, new Map(anchors.map(({ name, value }) => [unescaped(name), value])));
      this.#addresses.set(given, new Map(externalReferences.map(({ id, address }) => [id, address])));
      for (const name of this.#anchors.get(given)!.keys())
        (this.#anchored.get(name) ?? this.#anchored.set(name, []).get(name)!).push(given);
    }
  }

  static async of(all: Given[], answers: Answers, pause: () => Promise<void>): Promise<References> {
    const references = new References(all, answers);
    for (const member of all.filter(isRead)) await references.#trace(member).then(pause);
    return references;
  }

  get faults(): SetFault[] {
    return [...this.#faults.values()];
  }

  follow(member: Member, id: number): Target | undefined {
    return this.#followed.get(member)?.get(id)?.target;
  }

  report(code: SetFault["code"], name: string, by: Required<Target>, files: string[], message: string): Lead {
    const key = `${code} ${message}`;
    const fault = this.#faults.get(key) ?? { code, message, name, wantedBy: [], files };
    this.#faults.set(key, fault).get(key)!.wantedBy.push({ file: by.member.name, id: by.id });
    return { name, fault: code };
  }

  async #trace(member: Member): Promise<void> {
    const [leads, followed] = [new Map<number, Lead>(), new Map<number, Lead>()];
    this.leads.set(member, leads);
    this.#followed.set(member, followed);
    for (const [id, address] of this.#addresses.get(member)!)
      followed.set(id, await this.#address({ member, id }, address));
    for (const [node, id] of member.lacking) {
      const lead = followed.get(id ?? -1);
      const inner = lead?.target?.id === undefined ? [] : await lead.target.member.definitionsOf(lead.target.id);
      leads.set(
        node,
        inner.length === 1 ? { ...lead!, target: { ...lead!.target!, id: inner[0] } } : (lead ?? { name: "" }),
      );
    }
    for (const external of member.externals) {
      const lead = await this.#external(member, external);
      if (lead) leads.set(external.node, { ...lead, shaped: external.shaped });
    }
  }

  /** The one file that `name` means in `from`. */
  #file(name: string, from: Member, by: Required<Target>): Lead {
    const answered = this.#answers.get(pathsOf(name, from.path)[0]!) ?? [];
    const { found: matched, isByPath } = this.#directory.find(name, from.path);
    // A file that names a namesake in another folder does not mean itself.
    const others = isByPath || matched.length < 2 ? matched : matched.filter((it) => it !== from);
    const supplied = isByPath ? undefined : this.#byPath.get(answered[0] ?? "");
    const found = supplied ? [supplied] : others;
    const [given, names] = [found[0], answered.length > 1 && !isByPath ? answered : found.map((it) => it.name)];
    if (names.length > 1)
      return this.report(
        "ambiguous",
        name,
        by,
        names,
        `${brief(name)} could be any of ${listed(names)}, so none is used.`,
      );
    if (!given) return this.report("missing", name, by, [], `${brief(name)} is missing.`);
    if (given !== from) this.wantedBy.set(given, (this.wantedBy.get(given) ?? new Set()).add(from));
    if (isRead(given)) return { name, target: { member: given } };
    return this.report("unreadable", name, by, names, `${brief(given.name)} could not be read. ${given.error.message}`);
  }

  async #address(by: Required<Target>, first: string): Promise<Lead> {
    let [member, address] = [by.member, first];
    const way: string[] = [];
    for (let hops = 0; hops < MOST_HOPS; hops++) {
      const [name, anchor] = split(address);
      if (name) {
        const lead = this.#file(name, member, by);
        if (!lead.target) return lead;
        member = lead.target.member;
      } else if (!this.#anchors.get(member)!.has(anchor)) {
        const holder = only(this.#anchored.get(anchor) ?? []);
        if (holder) this.wantedBy.set(holder, (this.wantedBy.get(holder) ?? new Set()).add(member));
        member = holder ?? member;
      }
      way.push(member.name);
      // A number is an id, for a file of an earlier edition. Without either, it is the whole file.
      const number = /^\d+$/.test(anchor) ? anchor : anchor ? undefined : only(member.roots);
      const value = this.#anchors.get(member)!.get(anchor) ?? `#${number}`;
      const id = Number(/^#(\d+)/.exec(value)?.[1] ?? NaN);
      const next = addressIn(value) ?? this.#addresses.get(member)!.get(id);
      if (next !== undefined) {
        address = next;
        continue;
      }
      if (Number.isSafeInteger(id) && (await member.file.instance(id, { maxItems: 0 })))
        return { name: first, target: { member, id } };
      const lack = anchor ? `has no instance for the anchor “${brief(anchor)}”` : "has no one top product";
      return this.report("no-target", first, by, [member.name], `${brief(member.name)} ${lack}.`);
    }
    const files = [...new Set(way)];
    return this.report(
      "cycle",
      first,
      by,
      files,
      `The address ${brief(first)} leads round in a circle, through ${listed(files)}.`,
    );
  }

  /** `undefined` for a top product that only names its own file. */
  async #external(member: Member, external: External): Promise<Lead | undefined> {
    const by = { member, id: external.node };
    if (external.file === null)
      return this.report(
        "no-target",
        "a file that is not named",
        by,
        [],
        "A part is held in a file that is not named.",
      );
    const { name, target, fault } = this.#file(external.file, member, by);
    if (!target) return { name, fault };
    const holder = target.member;
    if (holder === member && (external.shaped || member.parts.has(by.id) || member.roots.includes(by.id)))
      return undefined;
    if (holder.roots.length === 0) return { name, target };
    const id = await this.#meant(holder, external);
    if (id === undefined) {
      const wanted = external.identifier ? `“${brief(external.identifier)}”` : "the part";
      const message = `${brief(holder.name)} has several top products, and which is ${wanted} cannot be told.`;
      return this.report("no-target", name, by, [holder.name], message);
    }
    await this.#compareRevisions(by, external, { member: holder, id });
    return { name, target: { member: holder, id } };
  }

  #roots(member: Member): Promise<RootRow[]> {
    const read = () =>
      Promise.all(
        member.roots.map(async (id) => {
          const [node, { identifier, name }] = await member.rowsOf(id);
          const { geometry = [] } = (await member.file.productRecord(id, { maxEntries: 0 })) ?? {};
          const isEmpty = node.childCount === 0 && !geometry.some((it) => it.definition === id && it.bodyCount > 0);
          return { id, identifier: plain(identifier), name: plain(name), isEmpty };
        }),
      );
    return this.#rootRows.get(member) ?? this.#rootRows.set(member, read()).get(member)!;
  }

  /** Part numbers need not agree across files, so they count only where there is a choice. */
  async #meant(holder: Member, { identifier, selects }: External): Promise<number | undefined> {
    const product = selects && identifier ? only(await holder.file.findProducts(identifier)) : undefined;
    const selected = product && only(await holder.definitionsOf(product.id));
    if (selected !== undefined || holder.roots.length === 1) return selected ?? holder.roots[0];
    const [roots, wanted] = [await this.#roots(holder), plain(identifier)];
    const named = roots.filter((it) => wanted && (it.identifier === wanted || it.name === wanted));
    return (only(named) ?? only((named.length ? named : roots).filter((it) => !it.isEmpty)))?.id;
  }

  async #compareRevisions(by: Required<Target>, external: External, { member, id }: Required<Target>): Promise<void> {
    if (NO_REVISION.test(external.revision?.trim() ?? "")) return;
    const [, { identifier, revision }] = await member.rowsOf(id);
    // Under another number, revisions are counted otherwise.
    if (plain(identifier) !== plain(external.identifier)) return;
    if (NO_REVISION.test(revision?.trim() ?? "") || plain(revision) === plain(external.revision)) return;
    const message = `${brief(member.name)} holds revision ${brief(revision!)}, but revision ${brief(external.revision!)} is wanted.`;
    this.report("revision", external.file!, by, [member.name], message);
  }
}

interface RootRow {
  id: number;
  identifier?: string;
  name?: string;
  isEmpty: boolean;
}
