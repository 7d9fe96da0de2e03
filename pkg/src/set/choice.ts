// Which of a file's products a stand-in means.
import type { Scene } from "../shape/reading.js";
import type { External, Member } from "./member.js";

const NO_REVISION = /^(any|none|null|\/null|unknown|unspecified|\W*)$/i;

export const plain = (text: string | null): string | undefined => text?.trim().toLowerCase() || undefined;
export const only = <T>(found: T[]): T | undefined => (found.length === 1 ? found[0] : undefined);
const revisionOf = (text: string | null) => (NO_REVISION.test(text?.trim() ?? "") ? undefined : plain(text));

interface Top {
  id: number;
  identifier?: string;
  name?: string;
  revision?: string;
  isEmpty: boolean;
}

const tops = new WeakMap<Member, Promise<Top[]>>();

async function topOf(member: Member, id: number): Promise<Top> {
  const [node, { identifier, name, revision }] = await member.rowsOf(id);
  const { geometry = [] } = (await member.file.productRecord(id, { maxEntries: 0 })) ?? {};
  const isEmpty = node.childCount === 0 && !geometry.some((it) => it.definition === id && it.bodyCount > 0);
  return { id, identifier: plain(identifier), name: plain(name), revision: revisionOf(revision), isEmpty };
}

/** The definition of the only product with this number, at any depth. */
export async function numbered(holder: Member, identifier: string | null): Promise<number | undefined> {
  const product = identifier ? only(await holder.file.findProducts(identifier)) : undefined;
  return product && only(await holder.definitionsOf(product.id));
}

/** Part numbers need not agree across files, so they count only where there is a choice. */
export async function topMeant(holder: Member, { identifier, revision }: External): Promise<number | undefined> {
  if (holder.roots.length === 1) return holder.roots[0];
  if (!tops.has(holder)) tops.set(holder, Promise.all(holder.roots.map((id) => topOf(holder, id))));
  const wanted = plain(identifier);
  const tests = [
    (it: Top) => wanted !== undefined && (it.identifier === wanted || it.name === wanted),
    (it: Top) => !it.isEmpty,
  ];
  let left = await tops.get(holder)!;
  const narrow = (test: (it: Top) => boolean) => (left = left.some(test) ? left.filter(test) : left);
  tests.forEach(narrow);
  // A revision tells apart only the versions of one product.
  if (left.every((it) => it.identifier === left[0]!.identifier)) narrow((it) => it.revision === revisionOf(revision));
  return only(left)?.id;
}

/** The revision that a definition has, if it has the wanted number in another. */
export async function otherRevision(holder: Member, id: number, wanted: External): Promise<string | undefined> {
  if (!revisionOf(wanted.revision)) return undefined;
  const [, { identifier, revision }] = await holder.rowsOf(id);
  const differs = revisionOf(revision) && revisionOf(revision) !== revisionOf(wanted.revision);
  return differs && plain(identifier) === plain(wanted.identifier) ? revision! : undefined;
}

export const hasLooseShape = async (holder: Member): Promise<boolean> =>
  (await holder.ask<Scene>("scene", undefined, true)).placements.length > 0;
