// The assembly across all files: which node stands for which, and the tree and the totals that come of it.
import { cut } from "../../../wording/text.js";
import type { Branch, Member } from "./member.js";
import type { Lead } from "./faults.js";
import type { References } from "./references.js";

/** A definition in the file that has its parts, or else its shape. */
export interface Node {
  /** From 0. */
  number: number;
  member: Member;
  id: number;
  /** Where it names another file, and has stayed a node of its own. */
  lead?: Lead;
  rows: Row[];
  /** The row by which a walk first comes to it. */
  reachedBy?: Row;
  /** The definitions in other files that are this one. */
  kin: { member: Member; id: number }[];
  partCount: number | null;
}

/** A branch of one file. */
export interface Link {
  whole: Node;
  part: Node;
  branch: Branch;
}

/** A row of the tree or of the bill of materials, with all the links that it sums up. */
export interface Row {
  number: number;
  amount: number | null;
  closesCycle: boolean;
  links: [Link, ...Link[]];
}

/** `src/browse/joined.rs` describes these. */
type Summed = [amount: number | null, closesCycle: boolean, links: number[]];
interface Joined {
  roots: number[];
  branches: Summed[];
  counts: (number | null)[];
}

const FILES_NAMED = 8;

export class Assembly {
  readonly nodes: Node[] = [];
  rows: Row[] = [];
  roots: Node[] = [];
  /** The files whose top products are the set's. */
  readonly tops: Member[] = [];
  readonly #references: References;
  readonly #known = new Map<Member, Map<number, Node>>();
  readonly #links: Link[] = [];
  readonly #topNodes: Node[] = [];
  #totals?: { key: string; rows: Promise<Row[]> };

  private constructor(references: References) {
    this.#references = references;
  }

  static async of(members: Member[], references: References): Promise<Assembly> {
    const assembly = new Assembly(references);
    assembly.#grow(members);
    if (assembly.nodes.length) assembly.#take(await assembly.#join<Joined>());
    return assembly;
  }

  find(member: Member, id: number): Node | undefined {
    return this.#known.get(member)?.get(id);
  }

  /** Follows stand-ins to the definition that they end at. One that has components of its own keeps them. */
  #node(first: Member, firstId: number): Node {
    const way: Node["kin"] = [];
    const passed = new Set<Lead>();
    let [member, id, node] = [first, firstId, this.find(first, firstId)];
    while (!node) {
      let lead = this.#references.leads.get(member)?.get(id);
      if (lead && passed.has(lead))
        lead = this.#reportCycle(
          lead.name,
          { member, id },
          way.map((it) => it.member),
        );
      if (lead?.target?.id === undefined || member.parts.has(id)) {
        node = { number: this.nodes.length, member, id, lead, rows: [], kin: [], partCount: null };
        this.nodes.push(node);
        way.push({ member, id });
        break;
      }
      passed.add(lead);
      way.push({ member, id });
      [member, id] = [lead.target.member, lead.target.id];
      node = this.find(member, id);
    }
    for (const it of way) {
      const known = this.#known.get(it.member) ?? this.#known.set(it.member, new Map()).get(it.member)!;
      if (!known.has(it.id) && (it.member !== node.member || it.id !== node.id)) node.kin.push(it);
      known.set(it.id, node);
    }
    return node;
  }

  #reportCycle(name: string, by: { member: Member; id: number }, way: Member[]): Lead {
    const files = [...new Set(way.map((it) => it.name))];
    const shown = [...files.slice(0, FILES_NAMED), ...(files.length > FILES_NAMED ? ["…"] : []), files[0]!];
    const message = `The files lead round in a circle: ${shown.map((it) => cut(it, 120)).join(" → ")}.`;
    return this.#references.faults.add("cycle", name, by, files, message);
  }

  /** From the files that no other wants, and then from those that only a cycle of files leads to. */
  #grow(members: Member[]): void {
    const reached = new Set<Member>();
    const holders = new Set<Member>();
    for (const [from, leads] of this.#references.leads)
      for (const { target } of leads.values()) if (target && target.member !== from) holders.add(target.member);
    let walked = 0;
    const start = (top: Member) => {
      this.tops.push(top);
      this.#topNodes.push(...top.roots.map((root) => this.#node(top, root)));
      for (; walked < this.nodes.length; walked++) {
        const whole = this.nodes[walked]!;
        for (const branch of whole.member.parts.get(whole.id) ?? [])
          this.#links.push({ whole, part: this.#node(whole.member, branch.part), branch });
      }
      // A set's walk takes in what is added on the way.
      const wanted = new Set([top]);
      for (const member of wanted) {
        reached.add(member);
        for (const { target } of this.#references.leads.get(member)!.values())
          if (target && !reached.has(target.member)) wanted.add(target.member);
      }
    };
    for (const member of members) if (!holders.has(member)) start(member);
    const wantsOthers = (it: Member) => [...this.#references.leads.get(it)!.values()].some(({ target }) => target);
    for (const member of members) if (!reached.has(member) && wantsOthers(member)) start(member);
    // An assembly that keeps its own components is also the product of the file that it names.
    for (const node of this.nodes) {
      const { member, id } = node.lead?.target ?? {};
      if (!member || id === undefined || this.find(member, id)) continue;
      node.kin.push({ member, id });
      this.#known.set(member, (this.#known.get(member) ?? new Map<number, Node>()).set(id, node));
    }
  }

  #join<T>(roots?: Node[]): Promise<T> {
    const units = new Map<string | null, number>([[null, 0]]);
    const links = this.#links.flatMap(({ whole, part, branch: { amount, unit, isSubstitute } }) => [
      whole.number,
      part.number,
      amount ?? NaN,
      units.get(unit) ?? units.set(unit, units.size).get(unit)!,
      Number(isSubstitute),
    ]);
    const numbers = (nodes: Node[]) => Uint32Array.from(nodes, (node) => node.number);
    const unknown = Uint8Array.from(this.nodes, ({ lead }) => Number(Boolean(lead && !lead.target)));
    const asked = [numbers(this.#topNodes), Float64Array.from(links), unknown, roots && numbers(roots)] as const;
    return this.nodes[0]!.member.ask("join", ...asked);
  }

  #rows(summed: Summed[]): Row[] {
    return summed.map(([amount, closesCycle, links], number) => ({
      number,
      amount,
      closesCycle,
      links: links.map((at) => this.#links[at]!) as Row["links"],
    }));
  }

  #take({ roots, branches, counts }: Joined): void {
    [this.roots, this.rows] = [roots.map((number) => this.nodes[number]!), this.#rows(branches)];
    for (const row of this.rows) row.links[0].whole.rows.push(row);
    for (const node of this.nodes) node.partCount = counts[node.number]!;
    this.#doubtAboveCuts();
    // Depth first, as the core cuts the cycles.
    const seen = new Set(this.roots);
    for (const stack = this.roots.map((root) => root.rows.values()).toReversed(); stack.length;) {
      const row = stack.at(-1)!.next().value;
      const part = row?.links[0].part;
      if (!part) stack.pop();
      else if (row.closesCycle) this.#explainCycle(row.links[0]);
      else if (!seen.has(part)) {
        seen.add(part);
        part.reachedBy = row;
        stack.push(part.rows.values());
      }
    }
  }

  /** A file that is cut short may have lost components. */
  #doubtAboveCuts(): void {
    const unsure = new Set(this.nodes.filter((node) => node.member.isCut && node.kin.length));
    const wholes = this.nodes.map((): Node[] => []);
    for (const { whole, part } of unsure.size ? this.#links : []) wholes[part.number]!.push(whole);
    for (const node of unsure) {
      node.partCount = null;
      for (const whole of wholes[node.number]!) unsure.add(whole);
    }
  }

  /** A cycle that names no file is that file's own problem. */
  #explainCycle({ whole, part, branch }: Link): void {
    const way = [whole];
    while (way.at(-1) !== part && way.at(-1)!.reachedBy) way.push(way.at(-1)!.reachedBy!.links[0].whole);
    const lead = this.#references.leads.get(whole.member)?.get(branch.part);
    const members = way.map((node) => node.member).toReversed();
    if (lead?.target || new Set(members).size > 1)
      this.#reportCycle(lead?.name ?? part.member.name, { member: whole.member, id: branch.part }, members);
  }

  totals(roots = this.roots): Promise<Row[]> {
    const key = roots.map((node) => node.number).join();
    if (this.#totals?.key !== key)
      this.#totals = {
        key,
        rows: key ? this.#join<Summed[]>(roots).then((it) => this.#rows(it)) : Promise.resolve([]),
      };
    return this.#totals.rows;
  }

  pathTo(node: Node): number[] {
    const path: number[] = [];
    for (; node.reachedBy; node = node.reachedBy.links[0].whole)
      path.push(node.reachedBy.links[0].whole.rows.indexOf(node.reachedBy));
    return this.roots.includes(node) ? [this.roots.indexOf(node), ...path.toReversed()] : [];
  }
}
