// The rows of a set's assembly tree and bill of materials, put together from those of its files.
import type { Page, TreeNode } from "../../wasm/results.js";
import type { SetMaterialsRow, SetNode } from "./api.js";
import type { Assembly, Link, Node, Row } from "./assembly.js";
import { pageOf, type Window } from "./lists.js";
import type { Member } from "./member.js";

/** As in one file's bill of materials. */
const MOST_USES_NAMED = 1000;

const marksOf = ({ marks }: TreeNode, { name }: Member) => marks.map((mark) => ({ ...mark, file: name }));

function whereabouts({ number, member, id, lead, kin }: Node, own: { externalFile: string | null }) {
  const externalFile = lead && !lead.target ? own.externalFile : null;
  const fault = lead?.fault ?? (member.isCut && kin.length ? "cut-short" : null);
  return { id: number, file: member.name, instance: id, externalFile, fault };
}

/** The node of a tree that lies within one file. */
export const nodeIn = (member: Member, node: TreeNode, number: number): SetNode => ({
  ...node,
  id: number,
  file: member.name,
  instance: node.id,
  fault: null,
  linkFile: node.linkCount ? member.name : null,
  standIn: null,
  marks: marksOf(node, member),
  branch: null,
});

export class Parts {
  #namesakes?: Promise<Set<string>>;

  constructor(readonly assembly: Assembly) {}

  /** Some writers give the top product of every file one name. What the assembly calls it then says more. */
  async #isNameless(node: Node, label: string): Promise<boolean> {
    this.#namesakes ??= (async () => {
      const [seen, repeated] = [new Set<string>(), new Set<string>()];
      const held = this.assembly.nodes.filter((it) => it.kin.length);
      const labels = await Promise.all(held.map(async ({ member, id }) => (await member.rowsOf(id))[0].label));
      for (const it of labels) (seen.has(it) ? repeated : seen).add(it);
      return repeated;
    })();
    return node.kin.length > 0 && (await this.#namesakes).has(label);
  }

  async alone(node: Node): Promise<SetNode> {
    const [own] = await node.member.rowsOf(node.id);
    const { rows, partCount } = node;
    return { ...nodeIn(node.member, own, 0), ...whereabouts(node, own), childCount: rows.length, partCount };
  }

  /** `use` is the row in the whole's file. */
  async #used(row: Row, { whole, part }: Link, use: TreeNode): Promise<SetNode> {
    const [alone, { id, type, label }] = [await this.alone(part), use];
    const isStandIn = whole.member !== part.member || id !== part.id;
    const isNew = ({ kind, value }: TreeNode["marks"][number]) =>
      !alone.marks.some((it) => it.kind === kind && it.value === value);
    return {
      ...use,
      ...whereabouts(part, alone),
      type: alone.type,
      product: alone.product,
      label: use.product !== null && (await this.#isNameless(part, alone.label)) ? label : alone.label,
      marks: [...alone.marks, ...marksOf(use, whole.member).filter(isNew)],
      childCount: row.closesCycle ? 0 : alone.childCount,
      partCount: alone.partCount,
      cycle: row.closesCycle,
      linkFile: whole.member.name,
      standIn: isStandIn ? { id, type, label } : null,
      branch: row.number,
    };
  }

  #uses({ links }: Row, maxItems: number): Promise<TreeNode[]> {
    let room = maxItems;
    const named = links.filter(({ branch }, at) => (room -= branch.uses) + branch.uses > 0 || at === 0);
    return Promise.all(
      named.map(async ({ whole, branch }) => (await whole.member.rowsOf(whole.id, branch.index, maxItems))[0]),
    );
  }

  async tree(parent: number | undefined, window: Window, maxItems: number): Promise<Page<SetNode>> {
    if (parent === undefined) return pageOf(this.assembly.roots, window, (root) => this.alone(root));
    return pageOf(this.assembly.nodes[parent]?.rows ?? [], window, async (row) => {
      const uses = await this.#uses(row, maxItems);
      return {
        ...(await this.#used(row, row.links[0], uses[0]!)),
        quantity: row.amount,
        links: uses.flatMap((it) => it.links).slice(0, maxItems),
        occurrences: uses.flatMap((it) => it.occurrences).slice(0, maxItems),
        linkCount: row.links.reduce((sum, { branch }) => sum + branch.uses, 0),
      };
    });
  }

  async occurrences(number: number, [offset, limit]: Window): Promise<Page<SetNode>> {
    const [row, page]: [Row | undefined, Page<SetNode>] = [this.assembly.rows[number], { total: 0, items: [] }];
    for (const link of row?.links ?? []) {
      const [{ whole, branch }, skipped] = [link, Math.max(0, offset - page.total)];
      page.total += branch.uses;
      if (skipped >= branch.uses || page.items.length >= limit) continue;
      const [{ links }] = await whole.member.rowsOf(whole.id, branch.index, 1);
      const { items } = await whole.member.file.occurrences(links[0]!, {
        offset: skipped,
        limit: limit - page.items.length,
      });
      for (const use of items) page.items.push(await this.#used(row!, link, use));
    }
    return page;
  }

  async materials(roots: Node[] | undefined, window: Window): Promise<Page<SetMaterialsRow>> {
    return pageOf(await this.assembly.totals(roots), window, async ({ amount, links }) => {
      let room = MOST_USES_NAMED;
      const named = links.filter(({ branch }) => (room -= branch.uses) + branch.uses > 0);
      const uses = await Promise.all(
        named.map(async ({ whole, branch }) => (await whole.member.rowsOf(whole.id, branch.index))[1]),
      );
      const [{ part, branch }] = links;
      const [, own] = await part.member.rowsOf(part.id);
      const { label, identifier, name } =
        uses[0]!.product !== null && (await this.#isNameless(part, own.label)) ? uses[0]! : own;
      const offered = uses.flatMap((it, at) =>
        it.substitutes.map((one) => ({ ...one, file: named[at]!.whole.member.name })),
      );
      return {
        ...own,
        ...whereabouts(part, own),
        label,
        identifier,
        name,
        quantity: amount,
        unit: branch.unit,
        assembly: part.rows.length > 0,
        occurrences: [...new Set(uses.flatMap((it) => it.occurrences))],
        substitutes: [...new Map(offered.map((it) => [`${it.id} ${it.file}`, it])).values()],
      };
    });
  }

  /** The node that an instance stands for in its file's tree; for a usage, also its link and its place in that. */
  async locate(member: Member, id: number): Promise<{ node?: Node; link?: [whole: Node, index: number, use: number] }> {
    const steps = await member.file.pathTo(id, { list: "assembly" });
    const use = (await member.file.occurrences(id, { limit: 0 })).total > 0 ? steps.pop() : undefined;
    let [whole, at]: (number | undefined)[] = [undefined, member.roots[steps[0] ?? -1]];
    for (const index of steps.slice(1)) [whole, at] = [at, member.parts.get(at!)![index]!.part];
    const [node, above] = [at, whole].map((it) => (it === undefined ? undefined : this.assembly.find(member, it)));
    return { node, link: above && use !== undefined ? [above, steps.at(-1)!, use] : undefined };
  }

  async pathTo(member: Member, id: number): Promise<number[]> {
    const { node, link } = await this.locate(member, id);
    if (!link) return node ? this.assembly.pathTo(node) : [];
    const [whole, index, use] = link;
    const isIt = ({ branch }: Link) => branch.index === index;
    const at = whole.rows.findIndex(({ links }) => links.some(isIt));
    const links = whole.rows[at]?.links ?? [];
    const before = links.slice(0, links.findIndex(isIt)).reduce((sum, { branch }) => sum + branch.uses, 0);
    const path = this.assembly.pathTo(whole);
    return path.length && at >= 0 ? [...path, at, before + use] : [];
  }
}
