// What one file of a delivery says at a glance.
import type { AssignmentOf } from "../api.js";
import type { DeliveryRow } from "./api.js";
import type { Member } from "./member.js";

const MOST_CERTIFICATIONS = 100;
const MOST_TOPS_WEIGHED = 50;

export type Glance = Pick<DeliveryRow, "top" | "otherTops" | "approvals" | "certifications">;

export const noGlance = (): Glance => ({
  top: null,
  otherTops: 0,
  approvals: [],
  certifications: { total: 0, items: [] },
});

export async function glanceAt({ file }: Member): Promise<Glance> {
  const few = { limit: MOST_TOPS_WEIGHED, maxItems: 0 };
  const [designs, containers, certifications] = await Promise.all([
    file.tree("assembly", few),
    file.tree("containment", few),
    file.assignmentPage({ kind: "certification", withDates: true, limit: MOST_CERTIFICATIONS, maxItems: 4 }),
  ]);
  const weight = (it: (typeof designs.items)[number]) => it.partCount ?? it.childCount;
  const [largest] = designs.items.toSorted((a, b) => weight(b) - weight(a));
  const node =
    (largest?.childCount ? largest : (containers.items[0] ?? largest)) ??
    (await file.products({ limit: 1, maxItems: 0 })).items.map((it) => ({ ...it, type: "PRODUCT" }))[0];
  const record = node && (await file.productRecord(node.id, { maxItems: 20, maxEntries: 200 }));
  if (!node || !record) return { ...noGlance(), certifications };

  const { product, facts } = record;
  const holds = (version: (typeof product.versions)[number]) =>
    version.id === node.id || version.definitions.some((it) => it.id === node.id);
  const version = product.versions.find(holds) ?? (product.versions.length === 1 ? product.versions[0] : undefined);
  // The approval of another revision says nothing of this one.
  const others = new Set(
    product.versions.filter((it) => it !== version).flatMap((it) => [it.id, ...it.definitions.map(({ id }) => id)]),
  );
  const approvals = facts.filter(
    ({ assignment, on }) => assignment.kind === "approval" && on.some(({ id }) => !others.has(id)),
  );
  const { id, type, label } = node;
  return {
    top: { id, type, label, identifier: product.identifier, name: product.name, revision: version?.revision ?? null },
    otherTops: Math.max(0, (node === largest ? designs : containers).total - 1),
    approvals: approvals.map((it) => it.assignment as AssignmentOf<"approval">),
    certifications,
  };
}
