// What the tests of sets share.
import { openSet } from "../../pkg/dist/node/index.js";

export const entriesOf = (files) => Object.entries(files).map(([name, text]) => ({ name, source: Buffer.from(text) }));

export async function setOf(t, files, options) {
  const set = await openSet(Buffer.isBuffer(files) || Array.isArray(files) ? files : entriesOf(files), options);
  t.after(() => set.close());
  return set;
}

/** The assembly as lines such as "  2 Row @row.stp". */
export async function outline(set, parent, indent = "") {
  const lines = [];
  for (const node of (await set.tree("assembly", { parent })).items) {
    const remark = node.cycle ? " cycle" : node.fault ? ` ${node.fault}` : "";
    lines.push(`${indent}${node.quantity ?? "top"} ${node.label} @${node.file}${remark}`);
    if (node.childCount) lines.push(...(await outline(set, node.id, `${indent}  `)));
  }
  return lines;
}

export const faultsOf = async (set) => (await set.faults()).map(({ code, name, files }) => [code, name, ...files]);
export const boxOf = async (set, root) => (await set.measure({ root })).box?.map((it) => Math.round(it) + 0);
