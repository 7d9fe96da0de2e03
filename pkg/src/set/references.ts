// Where each file's references to others lead.
import { folded, unescaped } from "../../../wording/file-names.js";
import { hasLooseShape, numbered, only, otherRevision, plain, topMeant } from "./choice.js";
import { brief, Faults, listed, type Lead, type Target } from "./faults.js";
import { addressIn, Finder, isNeeded, splitAddress, type Answers } from "./finder.js";
import { isRead, type External, type Given, type Member } from "./member.js";

/** Anchors may lead to further anchors. */
const MOST_HOPS = 32;

export class References {
  readonly faults = new Faults();
  readonly finder: Finder;
  /** By the node. */
  readonly leads = new Map<Member, Map<number, Lead>>();
  /** By the id in the REFERENCE section. */
  readonly #followed = new Map<Member, Map<number, Lead>>();
  readonly #anchors = new Map<Member, Map<string, string>>();
  readonly #addresses = new Map<Member, Map<number, string>>();
  /** For an address without a file, such as a UUID. */
  readonly #anchored = new Map<string, Member[]>();

  private constructor(all: Given[], answers: Answers) {
    this.finder = new Finder(all, answers, this.faults);
    for (const member of all.filter(isRead)) {
      const { anchors, externalReferences } = member.summary;
      this.#anchors.set(member, new Map(anchors.map(({ name, value }) => [unescaped(name), value])));
      this.#addresses.set(member, new Map(externalReferences.map(({ id, address }) => [id, address])));
      for (const name of this.#anchors.get(member)!.keys())
        (this.#anchored.get(name) ?? this.#anchored.set(name, []).get(name)!).push(member);
    }
  }

  static async of(all: Given[], answers: Answers, pause: () => Promise<void>): Promise<References> {
    const references = new References(all, answers);
    for (const member of all.filter(isRead)) await references.#trace(member).then(pause);
    return references;
  }

  follow(member: Member, id: number): Target | undefined {
    return this.#followed.get(member)?.get(id)?.target;
  }

  async #trace(member: Member): Promise<void> {
    const [leads, followed] = [new Map<number, Lead>(), new Map<number, Lead>()];
    this.leads.set(member, leads);
    this.#followed.set(member, followed);
    for (const [id, address] of this.#addresses.get(member)!)
      followed.set(id, await this.#address({ member, id }, address));
    for (const [node, id] of member.lacking) {
      const { target, ...lead } = followed.get(id ?? -1) ?? { name: "" };
      const definition = target?.id === undefined ? undefined : only(await target.member.definitionsOf(target.id));
      leads.set(node, { ...lead, target: target && { ...target, id: definition ?? target.id } });
    }
    const numbers = new Map<string, Set<string>>();
    for (const { file, identifier } of member.externals)
      if (file && identifier)
        numbers.set(folded(file), (numbers.get(folded(file)) ?? new Set<string>()).add(identifier));
    for (const external of member.externals) {
      const lead = await this.#external(member, external, numbers.get(folded(external.file ?? "")));
      if (lead) leads.set(external.node, lead);
    }
  }

  async #address(by: Required<Target>, first: string): Promise<Lead> {
    let [member, address] = [by.member, first];
    const way: string[] = [];
    for (let hops = 0; hops < MOST_HOPS; hops++) {
      const [name, anchor] = splitAddress(address);
      if (name) {
        const lead = await this.finder.find(name, member, by);
        if (!lead.target) return lead;
        member = lead.target.member;
      } else if (!this.#anchors.get(member)!.has(anchor)) {
        const holder = only(this.#anchored.get(anchor) ?? []);
        if (holder) this.finder.want(holder, member);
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
      return this.faults.add("no-target", first, by, [member.name], `${brief(member.name)} ${lack}.`);
    }
    const files = [...new Set(way)];
    return this.faults.add(
      "cycle",
      first,
      by,
      files,
      `The address ${brief(first)} leads round in a circle, through ${listed(files)}.`,
    );
  }

  /** `undefined` where it needs no other file. `numbers` are those of all that the member has in that file. */
  async #external(member: Member, external: External, numbers = new Set<string>()): Promise<Lead | undefined> {
    const [{ faults }, { file: name, identifier, shaped }, by] = [this, external, { member, id: external.node }];
    if (!isNeeded(member, external) && !(name && this.finder.has(name, member))) return undefined;
    if (name === null)
      return faults.add("no-target", "a file that is not named", by, [], "A part is held in a file that is not named.");
    const mayBeOwn = shaped || member.parts.has(by.id) || member.roots.includes(by.id);
    const fits = async (it: Member) => (await numbered(it, identifier)) !== undefined;
    const lead = await this.finder.find(name, member, by, { mayBeOwn, fits });
    const holder = lead.target?.member;
    if (!holder || holder === member) return shaped || (holder && mayBeOwn) ? undefined : this.#within(lead);

    const [file, files] = [brief(holder.name), [holder.name]];
    if (holder.roots.length === 0)
      return (await hasLooseShape(holder))
        ? lead
        : faults.add("no-target", name, by, files, `${file} holds no product and no shape.`);
    // A file that stands for several numbers is a library of parts.
    const selected = external.selects || numbers.size > 1 ? await numbered(holder, identifier) : undefined;
    const id = selected ?? (await topMeant(holder, external));
    if (id === undefined) {
      const wanted = plain(identifier) ? `“${brief(identifier!)}”` : "the part";
      return faults.add(
        "no-target",
        name,
        by,
        files,
        `${file} has several top products, and which is ${wanted} cannot be told.`,
      );
    }
    if (selected === undefined && numbers.size > 1 && holder.roots.length === 1)
      faults.add(
        "doubtful",
        name,
        by,
        files,
        `The one top product of ${file} is used for several numbers: ${listed([...numbers])}.`,
      );
    const revision = await otherRevision(holder, id, external);
    if (revision)
      faults.add(
        "revision",
        name,
        by,
        files,
        `${file} holds revision ${brief(revision)}, but revision ${brief(external.revision!)} is wanted.`,
      );
    return { name, target: { member: holder, id } };
  }

  /** A component that names its assembly's own file leads back to the top. */
  #within(lead: Lead): Lead {
    return lead.target ? { ...lead, target: { ...lead.target, id: lead.target.member.roots[0] } } : lead;
  }
}
