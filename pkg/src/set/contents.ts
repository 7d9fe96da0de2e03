// The files of a set at one time, with all that is worked out from them. Adding files makes a new one.
import type { TaskOptions } from "../api.js";
import { instanceId } from "../arguments.js";
import { StepError } from "../error.js";
import type { SetRoot } from "./api.js";
import { Assembly, type Node } from "./assembly.js";
import { Assignments } from "./assignments.js";
import { Containers } from "./containers.js";
import { askEach, Recent, Spread } from "./lists.js";
import { isRead, type Given, type Member } from "./member.js";
import { Parts } from "./parts.js";
import type { Target } from "./faults.js";
import { References } from "./references.js";
import { SetStock } from "./scene.js";
import type { Answers } from "./finder.js";

/** Files that were picked from several folders may share a name. */
function nameApart(all: Given[]): void {
  const [taken, counts] = [new Set(all.map((it) => it.name)), new Map<string, number>()];
  for (const given of all) {
    const { name } = given;
    let count = counts.get(name) ?? 0;
    if (count++) {
      while (taken.has(`${name} (${count})`)) count++;
      taken.add((given.name = `${name} (${count})`));
    }
    counts.set(name, count);
  }
}

export class Contents {
  readonly members: Member[];
  readonly parts: Parts;
  readonly containers: Containers;
  readonly assignments: Assignments;
  readonly stock: SetStock;
  readonly products: Spread;
  readonly #byName: Map<string, Member>;
  readonly #hits = new Recent<Spread>();

  private constructor(
    readonly all: Given[],
    readonly answers: Answers,
    readonly references: References,
    readonly assembly: Assembly,
  ) {
    const members = (this.members = all.filter(isRead));
    this.#byName = new Map(members.map((it) => [it.name, it]));
    this.parts = new Parts(assembly);
    this.containers = new Containers(members);
    this.assignments = new Assignments(members);
    this.stock = new SetStock(members, references);
    this.products = Spread.inTurn(
      members,
      members.map(({ summary }) => summary.productCount),
    );
  }

  /** `check` may throw to end the work. */
  static async of(all: Given[], answers: Answers, check: () => void): Promise<Contents> {
    nameApart(all);
    const members = all.filter(isRead);
    const references = await References.of(all, answers, () => members[0]!.channel.breathe().then(check));
    return new Contents(all, answers, references, await Assembly.of(members, references));
  }

  member(name: string): Member | undefined {
    return this.#byName.get(name);
  }

  targetsOf(root: SetRoot | undefined | null): Target[] {
    if (root === undefined || root === null) return this.assembly.tops.map((member) => ({ member }));
    if (typeof root !== "object") return this.assembly.nodes.slice(instanceId(root), root + 1);
    if (typeof root.file !== "string") throw new StepError("bad-argument", "A root is a node's id, or { file, id }.");
    const member = this.member(root.file);
    return member ? [{ member, id: root.id === undefined ? undefined : instanceId(root.id) }] : [];
  }

  async nodesOf(root: SetRoot | undefined): Promise<Node[] | undefined> {
    if (root === undefined || root === null) return undefined;
    const [{ member, id } = {} as Partial<Target>] = this.targetsOf(root);
    const ids = !member ? [] : id === undefined ? member.roots : await member.definitionsOf(id);
    return [...new Set(ids.flatMap((it) => this.assembly.find(member!, it) ?? []))];
  }

  /** The product that an instance belongs to, and then those in other files that are the same. */
  async productsOf(member: Member, id: number): Promise<Required<Target>[]> {
    const productOf = async (it: Required<Target>) =>
      (await it.member.file.instance(it.id, { maxItems: 0 }))?.product ?? null;
    const nodes = (await this.nodesOf({ file: member.name, id }))!;
    const found = new Map<string, Required<Target>>();
    for (const it of [{ member, id }, ...nodes.flatMap((node) => [node, ...node.kin])]) {
      const product = await productOf(it);
      if (product !== null) found.set(`${product} ${it.member.name}`, { member: it.member, id: product });
    }
    return [...found.values()];
  }

  hits(query: string, options: TaskOptions): Promise<Spread> {
    return this.#hits.get(query, async () => {
      const counts = await askEach(this.members, "selecting", options, async (member, task) => {
        const { total } = await member.file.search(query, { ...task, limit: 0 });
        return { total, leading: total && (await member.ask<number>("leadingHits", query)) };
      });
      return Spread.of(this.members, [
        ...counts.map(({ leading }, owner): [number, number, number] => [owner, 0, leading]),
        ...counts.map(({ leading, total }, owner): [number, number, number] => [owner, leading, total]),
      ]);
    });
  }
}
