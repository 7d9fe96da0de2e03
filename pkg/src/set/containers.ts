// The containment trees of all files, side by side. No containment leads from one file into another.
import type { Page, TreeNode } from "../../wasm/results.js";
import type { SetNode } from "./api.js";
import { askEach, Spread, type Window } from "./lists.js";
import type { Member } from "./member.js";
import { nodeIn } from "./parts.js";

export class Containers {
  readonly #members: Member[];
  readonly #nodes: { member: Member; id: number }[] = [];
  readonly #numbers = new Map<string, number>();
  #spread?: Promise<Spread>;

  constructor(members: Member[]) {
    this.#members = members.filter(({ summary }) => summary.relationCounts.some(({ kind }) => kind === "containment"));
  }

  #roots(): Promise<Spread> {
    const count = async ({ file }: Member) => (await file.tree("containment", { limit: 0 })).total;
    return (this.#spread ??= askEach(this.#members, "selecting", {}, count).then((it) =>
      Spread.inTurn(this.#members, it),
    ));
  }

  #numbered(member: Member, { total, items }: Page<TreeNode>): Page<SetNode> {
    const number = (id: number) => {
      const key = `${id} ${member.name}`;
      return this.#numbers.get(key) ?? this.#numbers.set(key, this.#nodes.push({ member, id }) - 1).get(key)!;
    };
    return { total, items: items.map((node) => nodeIn(member, node, number(node.id))) };
  }

  async tree(parent: number | undefined, [offset, limit]: Window, maxItems: number): Promise<Page<SetNode>> {
    const load = async (member: Member, options: object) =>
      this.#numbered(member, await member.file.tree("containment", { ...options, maxItems }));
    if (parent === undefined) return (await this.#roots()).page([offset, limit], load);
    const above = this.#nodes[parent];
    return above ? load(above.member, { offset, limit, parent: above.id }) : { total: 0, items: [] };
  }

  async pathTo(member: Member, id: number): Promise<number[]> {
    const [root, ...below] = await member.file.pathTo(id, { list: "containment" });
    return (await this.#roots()).rowOf(member, root).flatMap((row) => [row, ...below]);
  }
}
