// Products, versions and definitions that were added, removed or changed.
import { groundsOf } from "../../../../wording/changes.js";
import { quantity } from "../../../../wording/parts.js";
import type { ChangeSide, ChangeSubject } from "../api.js";
import { ownLabel } from "../facts/fields.js";
import type { Finding, Findings } from "../findings.js";
import { isGeneric, isNumberedByWriter, revisionName, revisionOf } from "../labels.js";
import { each, type Both } from "../pairing.js";
import { branchesAbove, isAssembly, partOf, titleOf, type Issue, type Part, type View } from "../revision.js";
import { listed, stated } from "../texts.js";

/** `across` says whether it counts between two writers, each of which fills some fields in its own way. */
type Field<T> = [what: string, read: (node: T) => string | null, across?: "never" | "if both say"];

/** Unless it only repeats what the product is called. */
function remark(text: string | null, { product }: Part): string {
  const own = stated(text);
  return own === product.identifier?.trim() || own === product.name?.trim() || isNumberedByWriter(own) ? "" : own;
}

const PRODUCT: Field<Part>[] = [
  ["description", ({ product }) => stated(product.description)],
  ["categories", ({ product }) => listed(product.categories, Infinity), "never"],
];
const versionRemark = ({ version, part }: Issue) => remark(version.description, part);
const VERSION: Field<Issue>[] = [
  ["made or bought", ({ version }) => stated(version.source), "if both say"],
  ["stage", ({ version }) => version.stage],
];
const DEFINITION: Field<View>[] = [
  ["definition's id", ({ definition }) => stated(definition.identifier), "never"],
  ["definition's name", ({ definition }) => stated(definition.name), "never"],
  ["note on the definition", ({ definition }) => stated(definition.description), "never"],
  ["sort of definition", ({ definition }) => stated(definition.context), "never"],
  ["life cycle stage", ({ definition }) => stated(definition.lifeCycleStage), "never"],
  ["external file", ({ definition }) => definition.externalFile],
  ["documents", ({ definition }) => listed(definition.documents.map(ownLabel), Infinity), "if both say"],
];

function compareFields<T extends Part | Issue | View>(
  findings: Findings,
  subject: ChangeSubject,
  part: Part,
  nodes: Both<T>,
  fields: Field<T>[],
): void {
  for (const [what, read, across] of fields) {
    const texts = each(nodes, (node) => read(node) ?? "");
    if (texts[0] === texts[1]) continue;
    const [own, others] = each(texts, (text, side) => remark(text, partOf(nodes[side])));
    const counts = findings.isOneWriter || (across === "if both say" ? own && others : across !== "never");
    if (own === others || !counts) continue;
    const [before, after] = each(texts, (text, side) => ({ text: text || "none", ids: [nodes[side].id] }));
    findings.add({ subject, parts: [part], what, before, after });
  }
}

function compareTitles(findings: Findings, parts: Both<Part>): void {
  const [numbers, names] = (["identifier", "name"] as const).map((field) =>
    each(parts, ({ product }) => (isNumberedByWriter(product[field] ?? "") ? "" : (product[field]?.trim() ?? ""))),
  ) as Both<Both<string>>;
  const [isRenumbered, isRenamed] = [numbers[0] !== numbers[1], names[0] !== names[1]];
  if (!isRenumbered && !isRenamed) return;
  const titles = each(parts, titleOf);
  const isOneText = parts.every((_, side) => !numbers[side] || !names[side] || numbers[side] === names[side]);
  if (isOneText && titles[0] === titles[1] && !findings.isOneWriter) return;
  const what = isRenumbered && isRenamed ? (isOneText ? "name" : "number and name") : isRenamed ? "name" : "number";
  const both = each(parts, (_, side) => `${numbers[side] || "none"}, ${names[side] || "none"}`);
  const texts = !isRenamed ? numbers : !isRenumbered ? names : titles[0] === titles[1] ? both : titles;
  const [before, after] = each(parts, ({ id }, side) => ({ text: texts[side] || "none", ids: [id] }));
  const note = `matched by ${groundsOf(parts[0].match!.by)}`;
  findings.add({ subject: "product", parts: [parts[1]], what, before, after, note });
}

function reportLone(
  findings: Findings,
  part: Part,
  own: ChangeSide,
  rest: Pick<Finding, "subject" | "what" | "note" | "implied">,
): void {
  findings.add({ parts: [part], before: part.side ? null : own, after: part.side ? own : null, ...rest });
}

function reportLoneProduct(findings: Findings, part: Part): void {
  const revisions = listed(part.versions.map(revisionOf));
  const uses = branchesAbove(part).map(
    (it) => `${quantity(it.quantity, it.unit)} in ${findings.labels.of(it.whole.part)}`,
  );
  const isDocument = part.product.categories.some((it) => it.toLowerCase() === "document");
  const what = part.product.individual
    ? "individual"
    : isAssembly(part)
      ? "assembly"
      : isDocument
        ? "document"
        : "product";
  const text = part.title + (revisions && `, rev ${revisions}`);
  // Some writers put each solid into a product of its own, beneath the one that has the name.
  const implied = isGeneric(part.title) && uses.length > 0 && branchesAbove(part).every((it) => !it.whole.part.partner);
  reportLone(
    findings,
    part,
    { text, ids: [part.id] },
    { subject: "product", what, note: listed(uses, 3, "; "), implied },
  );
}

/** A new revision's note is part of that change. */
function compareIssues(findings: Findings, issues: Both<Issue>): void {
  const [{ part }, notes] = [issues[0], each(issues, versionRemark)];
  const [before, after] = each(issues, (it) => ({ text: revisionOf(it) || "none", ids: [it.id] }));
  const note = notes[0] === notes[1] ? null : notes[1];
  if (before.text !== after.text)
    findings.add({ subject: "revision", parts: [part], what: "revision", before, after, note });
  else
    compareFields(findings, "revision", part, issues, [
      ["note on the revision", ({ version }) => stated(version.description), "if both say"],
    ]);
  compareFields(findings, "revision", part, issues, VERSION);
}

function compareVersions(findings: Findings, part: Part): void {
  for (const issue of part.versions) {
    if (!issue.partner) {
      const own = { text: revisionName(issue), ids: [issue.id] };
      reportLone(findings, part, own, {
        subject: "revision",
        what: "revision",
        note: stated(issue.version.description),
      });
      continue;
    }
    if (!part.side) compareIssues(findings, [issue, issue.partner]);
    for (const view of issue.views) {
      const { identifier, name, context } = view.definition;
      const text = () => listed([identifier, name, context].map(stated)) || "unnamed";
      if (!view.partner)
        reportLone(findings, part, { text: text(), ids: [view.id] }, { subject: "revision", what: "definition" });
      else if (!part.side) compareFields(findings, "revision", part, [view, view.partner], DEFINITION);
    }
  }
}

function haveSameFields<T extends object>(one: T, other: T): boolean {
  for (const name in one) {
    const own = one[name];
    const others = other[name];
    if (own === others || name === "id") continue;
    if (!Array.isArray(own) || !Array.isArray(others) || own.length !== others.length) return false;
    if (own.some((it, at) => it !== others[at])) return false;
  }
  return true;
}

/** Most products are. Telling so field by field is much quicker than wording each field. */
function areWrittenAlike(one: Part, other: Part): boolean {
  if (one.versions.length !== 1 || other.versions.length !== 1 || one.views.length !== other.views.length) return false;
  const isSameView = ({ definition, partner }: View) => partner && haveSameFields(definition, partner.definition);
  return (
    haveSameFields(one.product, other.product) &&
    haveSameFields(one.versions[0]!.version, other.versions[0]!.version) &&
    one.views.every(isSameView)
  );
}

export async function compareProducts(findings: Findings): Promise<void> {
  for (const part of findings.revisions.flatMap(({ parts }) => parts)) {
    if (part.partner && areWrittenAlike(part, part.partner)) continue;
    if (!part.partner) reportLoneProduct(findings, part);
    else compareVersions(findings, part);
    if (part.partner && !part.side) {
      compareTitles(findings, [part, part.partner]);
      compareFields(findings, "product", part, [part, part.partner], PRODUCT);
    }
    const rest = findings.work.pause();
    if (rest) await rest;
  }
}
